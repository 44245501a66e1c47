import { floorTo, MINUTE, OPERATOR_TENANT, SECOND } from '@tocsin/contracts';
import {
  attemptInHalves,
  type Context,
  dueIfAny,
  ensurePartitions,
  findPeriod,
  insertRows,
  type Job,
  lockNames,
  type Partitioning,
  sumBy,
  unique,
} from '@tocsin/runtime';
import { type Expression, type Kysely, type Selectable, sql, type SqlBool } from 'kysely';
import type { Tables } from '../tables';
import { addToMinutes, type Target } from './add-to-minutes';

/** About 100,000 events. The more a step has, the more of them share a row. */
const STEP = { bytes: 4 * 1024 * 1024, batches: 20_000 };

type Pending = Selectable<Tables['pending_events']>;

export function partitionMinutes({ settings }: Context<Tables>): Partitioning {
  return { table: 'event_minutes', keepMs: settings.TOCSIN_AGGREGATE_RETENTION, periods: 8 };
}

/** Gives the partition to write to. One transaction writes at a time, as the caps on tallies and the global rows need. */
export async function lockMinutes(trx: Kysely<Tables>, context: Context<Tables>): Promise<Target> {
  await lockNames(trx, ['roll up events']);
  const period = findPeriod(partitionMinutes(context), context.clock.now());
  await ensurePartitions(trx, [{ table: 'event_minutes', period }]);
  return { table: `event_minutes_${period.getTime() / SECOND}`, period };
}

/** Removes and gives a step's worth of batches, tenant by tenant. */
export async function takePending(trx: Kysely<Tables>, which: Expression<SqlBool>): Promise<Pending[]> {
  const { rows } = await sql<Pending>`
    delete from pending_events where ctid = any(array(
      select ctid from (
        select ctid, sum(octet_length(events)) over (order by tenant_id, serial rows unbounded preceding) - octet_length(events) as start
        from pending_events where ${which} order by tenant_id, serial limit ${STEP.batches}) as oldest
      where start < ${STEP.bytes}))
    returning *`.execute(trx);
  return rows.sort((a, b) => a.serial - b.serial);
}

/** Resolves to true if more may be waiting. */
async function rollUpStep(context: Context<Tables>, which: Expression<SqlBool>): Promise<boolean> {
  const { transact, log } = context;
  const startedAt = performance.now();
  let rows = 0;
  const { taken, failures } = await transact(async (unit) => {
    const target = await lockMinutes(unit.trx, context);
    const taken = await takePending(unit.trx, which);
    if (taken.length === 0) return { taken, failures: [] };
    const failures = await attemptInHalves(unit, taken, async (some) => {
      rows += await addToMinutes(unit.trx, target, some);
    });
    await insertRows(
      unit.trx,
      'pending_events',
      failures.map(({ item }) => item),
    );
    return { taken, failures };
  });

  for (const { item, reason } of failures)
    log.error(
      { tenant_id: item.tenant_id, cause: reason },
      'a batch of events is missing from the counts, and will be tried again',
    );
  if (taken.length === failures.length) return false;
  const bytes = sumBy(taken, ({ events }) => Buffer.byteLength(events));
  const tenants = unique(taken.map(({ tenant_id }) => tenant_id)).length;
  const ms = Math.round(performance.now() - startedAt);
  log.info(
    { events: sumBy(taken, ({ count }) => count), batches: taken.length, tenants, rows, ms },
    'events rolled up',
  );
  return bytes >= STEP.bytes || taken.length === STEP.batches;
}

/** Brings a tenant's minutes up to date for a query. The operator's, which are the global ones, need every tenant's. */
export async function rollUp(context: Context<Tables>, tenant = OPERATOR_TENANT): Promise<void> {
  const isOwn = tenant === OPERATOR_TENANT ? sql`true` : sql`tenant_id = ${tenant}`;
  const { rows } = await sql<{ last: number | null }>`
    select max(serial) as last from pending_events where ${isOwn}`.execute(context.db);
  // What arrives meanwhile is left, so that this ends under any load.
  const last = rows[0]?.last;
  for (let hasMore = last != null; hasMore;)
    hasMore = await rollUpStep(context, sql`${isOwn} and serial <= ${last}`);
}

/** It leaves what has arrived in the present minute, so that most rows are written just once. */
export function rollUpJob(context: Context<Tables>): Job {
  return {
    name: 'roll up events',
    everyMs: MINUTE,
    dueAt: dueIfAny(sql`select from pending_events`),
    run: (now) =>
      rollUpStep(context, sql`date_trunc('minute', created_at) <> ${new Date(floorTo(MINUTE, now))}`),
  };
}
