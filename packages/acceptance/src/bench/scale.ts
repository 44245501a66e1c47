import { HOUR } from '@tocsin/contracts';
import { chunks, isoTime, systemClock } from '@tocsin/runtime';
import { makeLoad, pipelineRate, prepare, publishAll, type Shape, timeLoad, USUAL } from './load';
import { type Benchmark, type Figure, onRig, ratio } from './rig';

const BASE: Shape = { ...USUAL, events: 200_000 };
const HISTORY = 100_000;
/** It ends before any rule's window, and lies within the last day, over which events are checked to be counted. */
const HISTORY_MS = 20 * HOUR;

const TENFOLD: Record<string, Partial<Shape>> = {
  rules: { rulePairs: 10 * BASE.rulePairs },
  subjects: { subjects: 10 * BASE.subjects },
  'tenants, and their rules': { tenants: 10 * BASE.tenants },
};

/** The same series have had so many events before. */
const rateAfter = (events: number): Promise<number> =>
  onRig(async (rig) => {
    const start = systemClock.now() - HISTORY_MS - 2 * HOUR;
    const past = makeLoad({ ...BASE, events }, (n) => isoTime(start + Math.floor((n / events) * HISTORY_MS)));
    const load = makeLoad(BASE);
    const far = await prepare(rig, load);
    let sent = 0;
    for (const messages of chunks(past.messages, HISTORY / past.perMessage)) {
      await publishAll(rig.publisher, messages, past);
      await far.untilThrough((sent += HISTORY));
    }
    return timeLoad(load, rig.publisher, {
      untilThrough: (count) => far.untilThrough(events + count),
      untilOut: () => far.untilOut(events),
      check: () => far.check(events),
    });
  })();

export const scale: Benchmark = async () => {
  const cost = (what: string, times: number): Figure =>
    ratio(`The cost of an event with 10 times the ${what}`, times, { atMost: 1.5 });
  const usual = await pipelineRate(makeLoad(BASE));
  const figures: Figure[] = [];
  for (const [what, more] of Object.entries(TENFOLD))
    figures.push(cost(what, usual / (await pipelineRate(makeLoad({ ...BASE, ...more })))));
  return [...figures, cost('stored history', (await rateAfter(HISTORY)) / (await rateAfter(10 * HISTORY)))];
};
