import { DAY, durationMs, type EventRule, Exact, type Level, type WindowTotals } from '@tocsin/contracts';
import type { Decimal } from 'decimal.js';
import { holds } from '../compare';
import type { Span } from './window';

export type Condition = Pick<
  EventRule,
  'aggregate' | 'operator' | 'threshold' | 'warn_threshold' | 'recover_threshold' | 'for' | 'auto_resolve'
>;

export interface State {
  level: Level;
  /** Since when a higher level has held, while it waits out the rule's `for`. */
  risingSince: number | null;
  /** When time alone can next change the outcome. */
  checkAt: number | null;
}

export const CLEAR: State = { level: 'ok', risingSince: null, checkAt: null };

export interface Situation {
  totals: WindowTotals;
  span: Span;
  now: number;
  /** False for a re-check, which is never a repeat. */
  hasNewEvents: boolean;
  /** Events may be waiting in our own queues, so the totals can be too low. */
  behind: boolean;
}

export interface Decision {
  state: State;
  /** Present when there is something to tell: the rule holds at `state.level`, or at `ok` has cleared. */
  observed?: Decimal;
}

const RANK: Record<Level, number> = { ok: 0, warning: 1, in_alarm: 2 };

/** Null means no data: there is a count of nothing, but no highest of nothing. */
export function observe(aggregate: Condition['aggregate'], totals: WindowTotals): Decimal | null {
  if (aggregate === 'avg')
    return totals.value_count === 0 ? null : new Exact(totals.sum).div(totals.value_count);
  const value = totals[aggregate];
  return value === null ? null : new Exact(value);
}

function isRising({ operator }: Condition): boolean {
  return operator.startsWith('>');
}

export function isCount({ aggregate }: Condition): boolean {
  return aggregate === 'count' || aggregate === 'failure_count';
}

/** Whether events leaving the window can make the rule hold, so that even quiet subjects need watching. */
export function canHoldByTimeAlone(rule: Condition): boolean {
  return !(isRising(rule) && (isCount(rule) || rule.aggregate === 'max'));
}

/** A saved rule is checked for the subjects seen since then: one that fell silent just before is absent too. */
export function seenSince(rule: Condition, span: Span): number {
  return span.from - (canHoldByTimeAlone(rule) ? Math.max(span.lengthMs, DAY) : 0);
}

function levelOf(rule: Condition, observed: Decimal, current: Level): Level {
  const { operator, threshold, warn_threshold, recover_threshold } = rule;
  if (holds(observed, operator, threshold)) return 'in_alarm';
  if (warn_threshold != null && holds(observed, operator, warn_threshold)) return 'warning';
  const recovered =
    recover_threshold == null || holds(observed, isRising(rule) ? '<' : '>', recover_threshold);
  if (recovered || current === 'ok') return 'ok';
  return warn_threshold == null ? current : 'warning';
}

/** Whether the step from one level to another could be the work of events that have not been counted yet. */
function restsOnMissingEvents(rule: Condition, from: Level, to: Level): boolean {
  const growsWithEvents = isCount(rule) || rule.aggregate === 'sum';
  if (!growsWithEvents || from === to) return false;
  return RANK[to] > RANK[from] ? !isRising(rule) : !rule.operator.startsWith('<');
}

export function earliest(...times: (number | null)[]): number | null {
  const known = times.filter((time) => time !== null);
  return known.length === 0 ? null : Math.min(...known);
}

/** The one decision for event rules, whatever prompts it. */
export function decide(rule: Condition, before: State, situation: Situation): Decision {
  const { totals, span, now, hasNewEvents, behind } = situation;
  const nextExpiry = totals.first_minute === null ? null : span.expiryOf(totals.first_minute);
  const watch = (level: Level, risingSince: number | null = null, dueAt: number | null = null): State => ({
    level,
    risingSince,
    checkAt:
      level !== 'ok' || risingSince !== null || canHoldByTimeAlone(rule) ? earliest(nextExpiry, dueAt) : null,
  });

  const observed = observe(rule.aggregate, totals);
  if (observed === null) return { state: watch(before.level) };

  const level = levelOf(rule, observed, before.level);
  if (behind && restsOnMissingEvents(rule, before.level, level))
    return { state: { ...before, checkAt: now } };

  const repeat = hasNewEvents && before.level !== 'ok' ? observed : undefined;
  if (RANK[level] > RANK[before.level]) {
    const since = before.risingSince ?? now;
    const dueAt = since + (rule.for ? durationMs(rule.for) : 0);
    return now < dueAt
      ? { state: watch(before.level, since, dueAt), observed: repeat }
      : { state: watch(level), observed };
  }
  if (level !== 'ok') return { state: watch(level), observed: repeat };
  return { state: watch('ok'), observed: before.level !== 'ok' && rule.auto_resolve ? observed : undefined };
}
