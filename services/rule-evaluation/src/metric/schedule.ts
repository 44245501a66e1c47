import type { MetricRule } from '@tocsin/contracts';
import { nextTimeOfDay, rowsOf, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import { nextRunOf } from '../rules/runs';
import type { Tables } from '../tables';

/** A run that would fall outside the rule's hours waits for their start. */
export function findNextRun(rule: MetricRule, now: number): number {
  const next = nextRunOf(rule, now);
  if (!rule.scheduled_hours) return next;
  const { start, end } = rule.scheduled_hours;
  const after = (timeOfDay: string, time: number): number =>
    nextTimeOfDay(timeOfDay, rule.time_zone ?? 'utc', time);
  const isWithinHours = after(end, next) < after(start, next);
  return isWithinHours ? next : after(start, now);
}

export async function scheduleRules({ trx, now }: Unit<Tables>, rules: readonly MetricRule[]): Promise<void> {
  const rows = rules.map((rule) => ({
    id: rule.id,
    next_run_at: rule.enabled ? new Date(findNextRun(rule, now)) : null,
  }));
  await sql`
    update rules set next_run_at = run.next_run_at from ${rowsOf('rules', rows)} as run where rules.id = run.id`.execute(
    trx,
  );
}

/** Saving a rule moves its next run only when it has to, so that a run which is due is not skipped. */
export async function rescheduleRule(
  unit: Unit<Tables>,
  rule: MetricRule,
  previous?: MetricRule,
): Promise<void> {
  const describe = (one: MetricRule): string =>
    JSON.stringify([one.enabled, one.interval, one.scheduled_hours, one.time_zone]);
  if (!previous || describe(rule) !== describe(previous)) await scheduleRules(unit, [rule]);
}
