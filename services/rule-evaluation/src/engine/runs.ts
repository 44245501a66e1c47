import { sumBy } from '@tocsin/runtime';
import type { Advanced, Moment, RuleState } from './advance';
import { holds } from './condition';
import { findOutage } from './listening';
import { findNextRun, type Plan } from './plan';
import { addSamples, countLeading, NO_STEPS, type Sample, sliceSteps, type Steps } from './steps';
import { Window } from './window';

// A log rule without a window reports its matches run by run. Its steps are the matches that it has yet to report.

/** `run` is a run by hand. `flush` reports what there is, and ends nothing. */
export type Demand = 'run' | 'flush';

/** When the matches of one interval first reach the threshold, if they do. */
function findCrossing(plan: Plan, steps: Steps, samples: readonly Sample[]): number | undefined {
  const start = steps.times.at(-1) ?? 0;
  const window = new Window(plan, steps, start);
  const isReached = (): boolean => holds(window.value ?? 0, plan.condition.alarm);
  if (isReached()) return start;
  for (const { at, part } of samples) {
    window.moveTo(at);
    window.add({ at: Math.max(at, start), part });
    if (isReached()) return at;
  }
  return undefined;
}

const countMatches = ({ parts }: Steps): number => sumBy(parts as number[], (count) => count);

export function advanceRuns(
  plan: Plan,
  stored: Steps,
  before: RuleState | undefined,
  samples: readonly Sample[],
  { now, progress, isSweep }: Moment,
  demand?: Demand,
): Advanced & { steps: Steps } {
  const { timing, condition } = plan;
  const { level: from = 'ok', reportedAt } = before ?? {};
  const isByClock = plan.runs?.origin !== undefined;
  const pendingSince = before?.pendingSince ?? samples[0]?.at;
  const at = isSweep && !demand ? Math.max(progress.until, stored.times.at(-1) ?? 0) : now;
  const last = from === 'ok' ? (isByClock ? pendingSince : undefined) : (reportedAt ?? 0);
  const runAt = last === undefined ? Infinity : findNextRun(plan, last);

  // A threshold is counted over a sliding interval until it is reached, and again once a run has fallen short.
  const isCounting =
    !isByClock && (from === 'ok' || (runAt <= at && !holds(countMatches(stored), condition.alarm)));
  const crossedAt = isCounting ? findCrossing(plan, stored, samples) : undefined;
  let steps = addSamples(stored, samples, plan);
  const countedAt = isCounting ? (crossedAt ?? steps.times.at(-1) ?? 0) : -Infinity;
  steps = sliceSteps(
    steps,
    countLeading(steps, (time) => timing.findExit(time) <= countedAt),
  );

  const value = countMatches(steps);
  const isEnough = holds(value, condition.alarm);
  if (isEnough && (crossedAt !== undefined || demand || runAt <= at)) {
    const runFrom = Math.max((crossedAt ?? runAt) - timing.lengthMs, reportedAt ?? 0);
    return {
      steps: NO_STEPS,
      state: { level: 'in_alarm', at, reportedAt: at },
      transitions: [{ from, level: 'in_alarm', at, until: at, value, runFrom }],
      dueAt: findNextRun(plan, at),
    };
  }

  // Bursts that come about once an interval are one problem. Nor does a run end anything if it was empty only because
  // its entries wait in a queue, or because Tocsin was down.
  const quietFrom = Math.max(
    isByClock ? runAt - timing.lengthMs : runAt,
    findOutage(progress, timing.lengthMs)[1],
  );
  const endAt = from === 'ok' ? Infinity : quietFrom + timing.lengthMs;
  if (from !== 'ok' && (demand === 'run' || (isSweep && endAt <= progress.until))) {
    const transitions = [{ from, level: 'ok', at, until: at, value } as const];
    return { steps, state: { level: 'ok', at, reportedAt }, transitions, dueAt: Infinity };
  }
  const state = { level: from, at, reportedAt, pendingSince: value > 0 ? pendingSince : undefined };
  return { steps, state, transitions: [], dueAt: isEnough ? runAt : endAt };
}
