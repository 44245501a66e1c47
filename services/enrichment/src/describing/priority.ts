import {
  Exact,
  type Priority,
  type PriorityLevel,
  type Severity,
  type TenantSettings,
} from '@tocsin/contracts';
import { createMemo, extended } from '@tocsin/runtime';

type Scoring = Pick<TenantSettings, 'weights' | 'thresholds'>;
export type Breakdown = Priority['priority_breakdown'];

/** Each from 0 to 100. */
export type Factors = Record<keyof Scoring['weights'], number>;

/** The level that a declared severity guarantees. */
const FLOORS: Record<Severity, keyof Scoring['thresholds'] | null> = {
  info: null,
  low: null,
  warning: 'standard',
  medium: 'standard',
  high: 'important',
  urgent: 'critical',
  critical: 'critical',
};

export function levelOf(
  score: number,
  { critical, important, standard }: Scoring['thresholds'],
): PriorityLevel {
  if (score >= critical) return 'critical';
  if (score >= important) return 'important';
  return score >= standard ? 'standard' : 'info';
}

/** Exact arithmetic is slow, and the alerts of a storm share a few combinations. */
const sums = createMemo<number>(1000);

/** The weighted sum, computed exactly and rounded down. Unless the issue is handled, its severity is a floor. */
export function weigh(
  factors: Factors,
  { severity, isHandled }: { severity: Severity; isHandled: boolean },
  { weights, thresholds }: Scoring,
): Breakdown {
  const names = Object.keys(weights) as (keyof Factors)[];
  const weighted_score = sums(names.map((name) => `${weights[name]}*${factors[name]}`).join(), () =>
    Exact.sum(...names.map((name) => new Exact(weights[name]).times(factors[name])))
      .floor()
      .toNumber(),
  );
  const floor = isHandled ? null : FLOORS[severity];
  const severity_floor = floor ? thresholds[floor] : 0;
  const base_score = Math.max(weighted_score, severity_floor);
  return extended(factors, { weights, weighted_score, severity_floor, base_score, escalation_boost: 0 });
}

/** The boost goes on the base score, so it never stacks. */
export function prioritise(
  breakdown: Breakdown,
  boost: number,
  { thresholds }: Pick<TenantSettings, 'thresholds'>,
): Omit<Priority, 'ai_reasoning_summary'> {
  const priority_score = Math.min(100, breakdown.base_score + boost);
  return {
    priority_score,
    priority_level: levelOf(priority_score, thresholds),
    priority_breakdown: { ...breakdown, escalation_boost: boost },
    confidence_score: new Exact(breakdown.confidence).div(100).toNumber(),
  };
}
