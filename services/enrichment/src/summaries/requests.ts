import { randomUUID } from 'node:crypto';
import type { Alert } from '@tocsin/contracts';
import { indexBy, insertRows, isAnyOf, rowsOf, type Unit } from '@tocsin/runtime';
import { type Insertable, type Kysely, sql } from 'kysely';
import type { Tables } from '../tables';
import type { Profile } from '../tenants/profiles';
import { needsSummary } from './schedule';

export interface Claim {
  alert_id: string;
  lease: string;
  attempts: number;
}

function rowOf(alert: Alert, now: number, due_at: Date | null): Insertable<Tables['summary_requests']> {
  const { id: alert_id, priority_score, occurrence_count, severity } = alert;
  const generation = { occurrence_count, severity, generated_at: new Date(now) };
  return { alert_id, priority_score, ...generation, due_at, attempts: 0, lease: null };
}

/** Queues those of these locked alerts that need a summary, each at most once. Resolves to true if any does. */
export async function requestSummaries(
  { trx, now }: Unit<Tables>,
  alerts: readonly Alert[],
  profileOf: (tenant: string) => Profile,
): Promise<boolean> {
  if (alerts.length === 0) return false;
  const ids = alerts.map(({ id }) => id);
  const known = await trx
    .selectFrom('summary_requests')
    .selectAll()
    .where(isAnyOf('alert_id', ids))
    .execute();
  const generations = indexBy(known, ({ alert_id }) => alert_id);
  const rows = alerts
    .filter((alert) =>
      needsSummary(
        alert,
        generations.get(alert.id),
        profileOf(alert.tenant_id).settings.summary_triggers,
        now,
      ),
    )
    .map((alert) => rowOf(alert, now, new Date(now)));
  if (rows.length === 0) return false;
  await sql`
    insert into summary_requests select * from ${rowsOf('summary_requests', rows)} as given
    on conflict (alert_id) do update set
      priority_score = excluded.priority_score,
      due_at = coalesce(summary_requests.due_at, excluded.due_at)`.execute(trx);
  return true;
}

/** A claimed request falls due again when its lease ends, so a crash loses none. */
export async function claimDue(
  db: Kysely<Tables>,
  { limit, leaseMs }: { limit: number; leaseMs: number },
  now: number,
): Promise<Claim[]> {
  const { rows } = await sql<Claim>`
    update summary_requests
    set due_at = ${new Date(now + leaseMs)}, lease = ${randomUUID()}, attempts = attempts + 1
    where alert_id = any(array(
      select alert_id from summary_requests where due_at <= ${new Date(now)}
      order by priority_score desc, due_at limit ${limit} for update skip locked))
    returning alert_id, lease, attempts`.execute(db);
  return rows;
}

export async function postpone(db: Kysely<Tables>, { alert_id, lease }: Claim, until: number): Promise<void> {
  await db
    .updateTable('summary_requests')
    .set({ due_at: new Date(until), lease: null })
    .where('alert_id', '=', alert_id)
    .where('lease', '=', lease)
    .execute();
}

/** Removes a claimed request. Resolves to false if another has taken it over. */
export async function release(trx: Kysely<Tables>, { alert_id, lease }: Claim): Promise<boolean> {
  const { numDeletedRows } = await trx
    .deleteFrom('summary_requests')
    .where('alert_id', '=', alert_id)
    .where('lease', '=', lease)
    .executeTakeFirstOrThrow();
  return numDeletedRows > 0;
}

/** Notes which version the model was asked about, in place of any request for the alert. */
export function recordGeneration({ trx, now }: Unit<Tables>, asked: Alert): Promise<void> {
  return insertRows(trx, 'summary_requests', [rowOf(asked, now, null)], { replaceOn: ['alert_id'] });
}
