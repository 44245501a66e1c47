import { SECOND, topics, type Watermark } from '@tocsin/contracts';
import { type Context, isAnyOf, type Job, MAX_SKEW_MS, publishing, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import { resolve } from '../alerts/responses';
import { lockAlerts, saveAlerts } from '../alerts/store';
import type { Tables } from '../tables';
import { fromFingerprintsRow, updateFingerprints } from './fingerprints';

const EXPIRIES_PER_STEP = 1000;

/** Records the watermark. The time since the last one for which Tocsin was not listening is added to every expiry. */
async function allowForAbsence({ trx, now }: Unit<Tables>, watermark: Watermark): Promise<void> {
  const at = new Date(watermark.at);
  // Watermarks can overtake each other, so the stored one goes back only with the clock.
  const latest = sql<Date>`
    case when watermark.at between ${at} and ${new Date(now + MAX_SKEW_MS)} then watermark.at else ${at} end`;
  const { previous } = await trx
    .insertInto('watermark')
    .values({ is_only: true, at, previous: at })
    .onConflict((conflict) =>
      conflict.column('is_only').doUpdateSet({ at: latest, previous: sql`watermark.at` }),
    )
    .returning('previous')
    .executeTakeFirstOrThrow();
  const backAt = new Date(Math.min(watermark.at, watermark.listening_since ?? Infinity));
  if (backAt <= previous) return;

  const heardAt = sql`to_timestamp((states #>> '{0,fired_order}')::float / 1e6)`;
  // A fingerprint that is locked is being heard from this moment.
  await sql`
    update fingerprints set expires_at = expires_at + (${backAt}::timestamptz - greatest(${previous}, ${heardAt}))
    where key = any(array(
      select key from fingerprints where expires_at is not null and ${heardAt} < ${backAt} for update skip locked))`.execute(
    trx,
  );
}

/**
 * Resolves each alert that was not sent again in time. A watermark tells the time here, since it
 * travels behind the re-sends: while they wait in a queue, so does the expiry.
 */
export async function expireAlerts(unit: Unit<Tables>, watermark: Watermark): Promise<void> {
  const { trx, now } = unit;
  const { at, behind = [] } = watermark;
  await allowForAbsence(unit, watermark);
  const rows = await trx
    .selectFrom('fingerprints')
    .selectAll()
    .where('expires_at', '<=', new Date(at))
    .where(sql<boolean>`tenant_id <> all(${behind})`)
    .orderBy('expires_at')
    .limit(EXPIRIES_PER_STEP)
    .forUpdate()
    .skipLocked()
    .execute();
  if (rows.length === 0) return;

  const expired = rows.map(fromFingerprintsRow).map(({ states, ...row }) => ({
    ...row,
    states: states.map((state) => ({ ...state, is_firing: false, expires_at: null })),
  }));
  await updateFingerprints(unit, expired);
  const alerts = await lockAlerts(
    trx,
    sql`${isAnyOf(
      'key',
      rows.map(({ key }) => key),
    )} and is_open`,
  );
  await saveAlerts(
    unit,
    alerts.map((alert) => resolve(alert, { outcome: 'expired' }, now)),
  );
}

/** Ingestion's own watermarks are too rare for an expiry to wait for. */
export function requestWatermarkJob({ transact }: Context<Tables>): Job {
  return {
    name: 'request a watermark',
    everyMs: SECOND,
    dueAt: sql`select min(expires_at) from fingerprints`,
    run: publishing(transact, topics.watermarkIssued, (at) => ({ at })),
  };
}
