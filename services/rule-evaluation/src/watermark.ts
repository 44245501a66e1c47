import { setTimeout as sleep } from 'node:timers/promises';
import { OPERATOR_TENANT, SECOND, topics, type WatchedSignal, type Watermark } from '@tocsin/contracts';
import { type Context, isAnyOf, isInFuture, latestOf, type Unit } from '@tocsin/runtime';
import { type Expression, type Kysely, sql, type SqlBool } from 'kysely';
import type { Tables } from './tables';

/** Watermarks are issued every second, so one this old means that signals are waiting in our queues. */
const MAX_LAG_MS = 10 * SECOND;
const MAX_WAIT_MS = 5 * SECOND;
const POLL_MS = 25;

/** The operator's rules count every tenant's events, so they are behind when anyone is. */
function isBehind({ behind = [] }: Watermark, tenant: string): boolean {
  return tenant === OPERATOR_TENANT ? behind.length > 0 : behind.includes(tenant);
}

/** Selects the rules that the watermark does not speak for. */
export function rulesBehind({ behind = [] }: Watermark): Expression<SqlBool> {
  return behind.length === 0 ? sql`false` : isAnyOf('tenant_id', [...behind, OPERATOR_TENANT]);
}

/** One that was on its way when the clock was set back would keep out all that follow, so it counts as of now. */
export function latestUpTo(watermarks: readonly Watermark[], now: number): Watermark {
  const latest = latestOf(watermarks);
  return isInFuture(latest.at, now) ? { ...latest, at: now } : latest;
}

export async function storeWatermark(
  { trx, now }: Unit<Tables>,
  kind: WatchedSignal,
  watermarks: readonly Watermark[],
): Promise<void> {
  const { at, behind = [] } = latestUpTo(watermarks, now);
  const update = trx.updateTable('watermark').set({ at: new Date(at), behind });
  await update.where('kind', '=', kind).where('at', '<=', new Date(at)).execute();
}

export async function readWatermark(db: Kysely<Tables>, kind: WatchedSignal): Promise<Watermark> {
  const row = await db
    .selectFrom('watermark')
    .select(['at', 'behind'])
    .where('kind', '=', kind)
    .executeTakeFirstOrThrow();
  return { at: row.at.getTime(), behind: row.behind };
}

/** False when it is too old to judge silence by. */
export function isRecent({ at }: Watermark, now: number): boolean {
  return now - at <= MAX_LAG_MS;
}

/** Whether all of the tenant's signals up to `time` have been counted. */
export function hasPassed(watermark: Watermark, tenant: string, time: number): boolean {
  return watermark.at >= time && !isBehind(watermark, tenant);
}

export function isCaughtUp(watermark: Watermark, tenant: string, now: number): boolean {
  return isRecent(watermark, now) && !isBehind(watermark, tenant);
}

/** Sends a watermark after the signals that have been accepted so far, and gives it a few seconds to come round. */
export async function awaitSignals(
  { db, transact, clock }: Context<Tables>,
  tenant: string,
  kinds: readonly WatchedSignal[],
): Promise<void> {
  const at = clock.now();
  await transact((unit) => Promise.resolve(unit.publish(topics.watermarkIssued, [{ at }])));
  let waited = 0;
  for (const kind of kinds) {
    for (; waited < MAX_WAIT_MS && !hasPassed(await readWatermark(db, kind), tenant, at); waited += POLL_MS)
      await sleep(POLL_MS);
  }
}
