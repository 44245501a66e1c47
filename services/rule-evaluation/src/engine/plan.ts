import {
  DEFAULT_FORGET_AFTER,
  DEFAULT_MAX_DELAY,
  durationMs,
  floorTo,
  type RuleInput,
} from '@tocsin/contracts';
import { classify, type Condition } from './condition';
import { REDUCERS } from './reducers';
import type { Waits } from './state';
import type { Measuring } from './steps';
import { createTiming } from './timing';

/** An event rule or a log rule, stored or not. */
export type SeriesRule = Extract<RuleInput, { kind: 'event' | 'log' }> & { tenant_id: string };

/** A rule in the engine's terms. */
export interface Plan extends Measuring, Waits {
  condition: Condition;
  /** What an empty window does. Such a change waits until the signals of its time are known to have been counted. */
  onSilence: 'fires' | 'clears' | 'nothing';
  /** Whether steps that leave the window can make it hold. */
  canRiseByTime: boolean;
  forgetMs: number;
  maxDelayMs: number;
  /** For a log rule without a window. With an `origin`, its runs are by the clock. */
  runs?: { origin?: number };
}

export function hasRuns(rule: SeriesRule): rule is Extract<SeriesRule, { kind: 'log' }> {
  return rule.kind === 'log' && !rule.window && !rule.period;
}

function toCondition({
  operator: given,
  threshold,
  warn_threshold,
  recover_threshold,
}: SeriesRule): Condition {
  const operator = given ?? '>=';
  return {
    alarm: { operator, threshold },
    warning: warn_threshold == null ? undefined : { operator, threshold: warn_threshold },
    recovery:
      recover_threshold == null
        ? undefined
        : { operator: operator.startsWith('>') ? '<' : '>', threshold: recover_threshold },
  };
}

/** `createdAt` is where the runs of a log rule start. */
export function planRule(rule: SeriesRule, createdAt = 0): Plan {
  const aggregate = rule.aggregate ?? 'count';
  const [reducer, condition] = [REDUCERS[aggregate], toCondition(rule)];
  const timing = createTiming(hasRuns(rule) ? { window: rule.interval } : rule);
  const empty = reducer.measure(undefined);
  const onSilence =
    empty === null ? 'nothing' : classify(condition, empty, 'ok') === 'ok' ? 'clears' : 'fires';
  const onlyGrows = aggregate.endsWith('count') || aggregate === 'max';
  const forMs = durationMs(rule.for ?? '0s');
  const forgetMs = durationMs(rule.forget_after ?? DEFAULT_FORGET_AFTER);
  return {
    reducer,
    timing,
    condition,
    onSilence,
    canRiseByTime: onSilence === 'fires' || !(onlyGrows && condition.alarm.operator.startsWith('>')),
    forMs,
    keepFiringMs: durationMs(rule.keep_firing_for ?? '0s'),
    // A subject is not forgotten before its silence has been told.
    forgetMs: forgetMs > timing.lengthMs + forMs ? forgetMs : timing.lengthMs + forMs + forgetMs,
    maxDelayMs: durationMs(rule.max_delay ?? DEFAULT_MAX_DELAY),
    runs: hasRuns(rule) ? { origin: rule.threshold === '1' ? createdAt : undefined } : undefined,
  };
}

/** Runs by the clock neither drift nor pile up after downtime. The others follow the last report. */
export function findNextRun({ runs, timing: { lengthMs } }: Plan, after: number): number {
  const origin = runs?.origin ?? after;
  return origin + floorTo(lengthMs, after - origin) + lengthMs;
}
