import { durationMs, floorTo, type Rule, type RuleInput } from '@tocsin/contracts';
import { rowsOf, type Unit, withIsoTimes } from '@tocsin/runtime';
import { type Selectable, sql } from 'kysely';
import { hasRuns } from '../engine/plan';
import type { StoredRule, Tables } from '../tables';
import { toShownRule } from './channels';

export type Periodic = Extract<Rule, { interval: string }>;
type Statistic = 'run_count' | 'alert_count' | 'last_run_at' | 'next_run_at' | 'warnings';
type WithoutStatistics<Input> = Input extends unknown ? Omit<Input, Statistic> : never;

type Row = Selectable<Tables['rules']>;

/** A log rule's run that has nothing to report leaves no trace, so its runs are counted by the clock. */
function countElapsedRuns(row: Row, now: number): Pick<Row, 'run_count' | 'last_run_at' | 'next_run_at'> {
  const { body, run_count, last_run_at, next_run_at } = row;
  if (body.kind !== 'log' || !next_run_at || next_run_at.getTime() > now)
    return { run_count, last_run_at, next_run_at };
  const [next, intervalMs] = [nextRunOf(body, now), durationMs(body.interval)];
  return {
    run_count: run_count + Math.round((next - next_run_at.getTime()) / intervalMs),
    last_run_at: new Date(Math.max(next - intervalMs, last_run_at?.getTime() ?? 0)),
    next_run_at: new Date(next),
  };
}

export function withStatistics(row: Row, now: number): Rule {
  const body = toShownRule(row.body);
  if (body.kind === 'event' || (body.kind === 'log' && !hasRuns(body))) return body;
  return { ...body, alert_count: row.alert_count, ...withIsoTimes(countElapsedRuns(row, now)) };
}

/** Before a log rule's interval changes, or it stops. */
export async function recordElapsedRuns({ trx, now }: Unit<Tables>, previous: StoredRule): Promise<void> {
  const row = await trx
    .selectFrom('rules')
    .selectAll()
    .where('id', '=', previous.id)
    .executeTakeFirstOrThrow();
  await trx
    .updateTable('rules')
    .set(countElapsedRuns({ ...row, body: previous }, now))
    .where('id', '=', row.id)
    .execute();
}

export function withoutStatistics(input: RuleInput): WithoutStatistics<RuleInput> {
  const { run_count, alert_count, last_run_at, next_run_at, warnings, ...definition } = input as RuleInput &
    Record<Statistic, unknown>;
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

/** Log runs are reported under the locks of their series, which must not wait for a rule that is being saved. */
export async function countAlerts(
  { trx }: Unit<Tables>,
  reports: readonly { id: string; alert_count: number }[],
): Promise<void> {
  await sql`
    update rules set alert_count = rules.alert_count + reported.alert_count
    from (select id, sum(alert_count) as alert_count from ${rowsOf('rules', reports)} as given group by id) as reported
    where rules.id = reported.id`.execute(trx);
}
