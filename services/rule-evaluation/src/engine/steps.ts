import type { Reducer } from './reducers';
import type { Timing } from './timing';

/** What the signals of one instant, or of one step, come to. */
export interface Sample {
  at: number;
  part: unknown;
}

/** A series by time step, oldest first. A step has the time of its last signal, and leaves a window with that. */
export interface Steps {
  times: number[];
  parts: unknown[];
}

export interface Measuring {
  reducer: Reducer;
  timing: Timing;
}

export const NO_STEPS: Steps = { times: [], parts: [] };

export const byTime = (a: { at: number }, b: { at: number }): number => a.at - b.at;

export function listSamples({ times, parts }: Steps): Sample[] {
  return times.map((at, index) => ({ at, part: parts[index] }));
}

export function sliceSteps({ times, parts }: Steps, from: number, to?: number): Steps {
  return { times: times.slice(from, to), parts: parts.slice(from, to) };
}

/** How many steps at the start pass the test. */
export function countLeading({ times }: Steps, isOld: (at: number) => boolean): number {
  const count = times.findIndex((at) => !isOld(at));
  return count < 0 ? times.length : count;
}

/** The samples must be in order of time. */
export function addSamples(steps: Steps, samples: readonly Sample[], { reducer, timing }: Measuring): Steps {
  const [first] = samples;
  if (!first) return steps;
  const start = timing.startStep(first.at);
  const untouched = steps.times.findLastIndex((at) => at < start) + 1;
  const { times, parts } = sliceSteps(steps, 0, untouched);
  for (const { at, part } of listSamples(sliceSteps(steps, untouched)).concat(samples).sort(byTime)) {
    const last = times.length - 1;
    const isSameStep = (times[last] ?? -Infinity) >= timing.startStep(at);
    times[isSameStep ? last : last + 1] = at;
    parts[isSameStep ? last : last + 1] = isSameStep ? reducer.merge(parts[last], part) : part;
  }
  return { times, parts };
}
