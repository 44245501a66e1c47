import { type Load, makeLoad, pipelineRate, type Shape, USUAL } from './load';
import { bareRate } from './peers/bare-rate';
import { type Benchmark, type Figure, ratio } from './rig';

/** Times are compared only within a run, so release 0.1.0 runs too if its folder is given. */
async function compareWithRelease(load: Load, ours: number): Promise<Figure[]> {
  const release = process.env.TOCSIN_BENCH_RELEASE;
  if (!release) return [];
  const theirs = await pipelineRate(load, { release });
  return [
    { name: 'The earlier release', value: theirs, unit: 'a second' },
    ratio('Tocsin beside that', ours / theirs, load.perMessage > 1 ? { atLeast: 2 } : undefined),
  ];
}

function besideBareConsumer(shape: Shape, atLeast: number): Benchmark {
  return async () => {
    const load = makeLoad(shape);
    const [bare, ours] = [await bareRate(load), await pipelineRate(load)];
    return [
      { name: `Events through the pipeline, ${shape.perMessage} a message`, value: ours, unit: 'a second' },
      { name: 'A bare consumer that only inserts them', value: bare, unit: 'a second' },
      ratio('Tocsin beside it', ours / bare, { atLeast }),
      ...(await compareWithRelease(load, ours)),
    ];
  };
}

export const throughput = besideBareConsumer(USUAL, 1);
export const skewed = besideBareConsumer({ ...USUAL, isSkewed: true }, 1);
export const singles = besideBareConsumer({ ...USUAL, events: 200_000, perMessage: 1 }, 0.6);
