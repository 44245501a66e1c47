import { setTimeout as sleep } from 'node:timers/promises';
import {
  OPERATOR_TENANT,
  SECOND,
  topics,
  type WatchedSignal,
  type Watermark,
  WATERMARK_INTERVAL_MS,
} from '@tocsin/contracts';
import { type Context, indexBy, insertRows, isAnyOf, isInFuture, latestOf, type Unit } from '@tocsin/runtime';
import { type Expression, type Kysely, sql, type SqlBool } from 'kysely';
import { addOutage, type Progress } from './engine/listening';
import type { Tables } from './tables';

/** One that took longer to arrive has been behind a backlog, in which replicas may have overtaken each other. */
const MAX_LAG_MS = 10 * SECOND;
const MAX_WAIT_MS = 5 * SECOND;
const POLL_MS = 25;

/** The operator's rules count every tenant's events, so they are behind when anyone is. */
function isBehind({ behind = [] }: Pick<Watermark, 'behind'>, tenant: string): boolean {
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

/**
 * Gives the time since the last one. A break in listening lasted from the watermark before it to the time that
 * the next one gives.
 */
export async function storeWatermark(
  { trx, now }: Unit<Tables>,
  kind: WatchedSignal,
  watermarks: readonly Watermark[],
): Promise<number> {
  const row = trx.selectFrom('watermark').selectAll().where('kind', '=', kind);
  let stored = await row.forUpdate().executeTakeFirstOrThrow();
  const last = stored.at.getTime();
  for (const one of watermarks.toSorted((a, b) => a.at - b.at)) {
    const { at, behind = [], listening_since: since = 0 } = latestUpTo([one], now);
    const [before, lastEnd = 0] = [stored.at.getTime(), stored.outages.at(-1)?.[1]];
    const from = Math.max(before, lastEnd);
    if (before > 0 && since > from) stored.outages = addOutage(stored.outages, [from, Math.min(since, now)]);
    if (at >= before)
      stored = {
        ...stored,
        at: new Date(at),
        behind,
        whole_at: behind.length > 0 ? stored.whole_at : new Date(at),
      };
  }
  await insertRows(trx, 'watermark', [stored], { replaceOn: ['kind'] });
  return last > 0 ? stored.at.getTime() - last : 0;
}

export async function readProgress(
  db: Kysely<Tables>,
  now: number,
): Promise<(kind: WatchedSignal, tenant: string) => Progress> {
  const rows = indexBy(await db.selectFrom('watermark').selectAll().execute(), ({ kind }) => kind);
  return (kind, tenant) => {
    const { at, whole_at, behind, outages } = rows.get(kind) as Tables['watermark'];
    const until = (isBehind({ behind }, tenant) ? whole_at : at).getTime();
    return { until: Math.min(until || now, now), outages };
  };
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

/** Whether watermarks arrive, though an idle Tocsin issues few. */
export function isFlowing({ at }: Watermark, now: number): boolean {
  return now - at <= WATERMARK_INTERVAL_MS + MAX_LAG_MS;
}

export function isCaughtUp(watermark: Watermark, tenant: string, now: number): boolean {
  return isFlowing(watermark, now) && !isBehind(watermark, tenant);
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
