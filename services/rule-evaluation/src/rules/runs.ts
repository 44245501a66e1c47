import { durationMs, floorTo, type Rule, type RuleInput } from '@tocsin/contracts';
import { rowsOf, type Unit, withIsoTimes } from '@tocsin/runtime';
import { type Selectable, sql } from 'kysely';
import type { Tables } from '../tables';
import { withoutChannelIds } from './channels';

export type Periodic = Extract<Rule, { interval: string }>;
type Statistic = 'run_count' | 'alert_count' | 'last_run_at' | 'next_run_at';
type WithoutStatistics<Input> = Input extends unknown ? Omit<Input, Statistic> : never;

export function withStatistics(row: Selectable<Tables['rules']>): Rule {
  const body = withoutChannelIds(row.body);
  const { run_count, alert_count, last_run_at, next_run_at } = row;
  if (!('interval' in body)) return body;
  return { ...body, run_count, alert_count, ...withIsoTimes({ last_run_at, next_run_at }) };
}

export function withoutStatistics(input: RuleInput): WithoutStatistics<RuleInput> {
  if (!('interval' in input)) return input;
  const { run_count, alert_count, last_run_at, next_run_at, ...definition } = input;
  return definition;
}

/**
 * Runs keep to a grid, so that they neither drift nor pile up after downtime. A log rule's starts at its
 * creation, which makes its first interval a whole one. Metric rules share the clock's, and so their queries.
 */
export function nextRunOf(rule: Pick<Periodic, 'kind' | 'interval' | 'created_at'>, now: number): number {
  const start = rule.kind === 'log' ? Date.parse(rule.created_at) : 0;
  const intervalMs = durationMs(rule.interval);
  return start + floorTo(intervalMs, now - start) + intervalMs;
}

export async function schedule({ trx, now }: Unit<Tables>, rules: readonly Periodic[]): Promise<void> {
  const rows = rules.map((rule) => ({
    id: rule.id,
    next_run_at: rule.enabled ? new Date(nextRunOf(rule, now)) : null,
  }));
  await sql`update rules set next_run_at = run.next_run_at from ${rowsOf('rules', rows)} as run
    where rules.id = run.id`.execute(trx);
}

/** Saving a rule moves its next run only when it has to, so that a run which is due is not skipped. */
export async function reschedule(unit: Unit<Tables>, rule: Periodic, previous?: Periodic): Promise<void> {
  if (rule.enabled !== previous?.enabled || rule.interval !== previous.interval) await schedule(unit, [rule]);
}

/** Counts a run of each rule, by its id, with the number of alerts that it has opened. */
export async function countRuns(
  { trx, now }: Unit<Tables>,
  opened: ReadonlyMap<string, number>,
): Promise<void> {
  const rows = [...opened].map(([id, alert_count]) => ({ id, alert_count }));
  await sql`
    update rules
    set run_count = rules.run_count + 1, alert_count = rules.alert_count + run.alert_count, last_run_at = ${new Date(now)}
    from ${rowsOf('rules', rows)} as run
    where rules.id = run.id`.execute(trx);
}
