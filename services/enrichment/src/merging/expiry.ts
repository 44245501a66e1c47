import { SECOND, type Watermark } from '@tocsin/contracts';
import { isAnyOf, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import { resolve } from '../alerts/responses';
import { lockAlerts, saveAlerts } from '../alerts/store';
import type { Tables } from '../tables';
import { fromFingerprintsRow, updateFingerprints } from './fingerprints';

/** Watermarks are issued every second. After a longer gap, senders may have tried in vain to reach us. */
const MAX_GAP_MS = 2 * SECOND;
const EXPIRIES_PER_STEP = 1000;

/** Records the watermark. The time for which Tocsin was not listening is added to every expiry. */
async function allowForAbsence({ trx }: Unit<Tables>, at: Date): Promise<void> {
  const { previous } = await trx
    .insertInto('watermark')
    .values({ is_only: true, at, previous: at })
    .onConflict((conflict) => conflict.column('is_only').doUpdateSet({ at, previous: sql`watermark.at` }))
    .returning('previous')
    .executeTakeFirstOrThrow();
  if (at.getTime() - previous.getTime() <= MAX_GAP_MS) return;

  const heardAt = sql`to_timestamp((states #>> '{0,fired_order}')::float / 1e6)`;
  // A fingerprint that is locked is being heard from this moment.
  await sql`
    update fingerprints set expires_at = expires_at + (${at}::timestamptz - greatest(${previous}, ${heardAt}))
    where key = any(array(
      select key from fingerprints where expires_at is not null and ${heardAt} < ${at} for update skip locked))`.execute(
    trx,
  );
}

/**
 * Resolves each alert that was not sent again in time. A watermark tells the time here, since it
 * travels behind the re-sends: while they wait in a queue, so does the expiry.
 */
export async function expireAlerts(unit: Unit<Tables>, { at, behind = [] }: Watermark): Promise<void> {
  const { trx, now } = unit;
  await allowForAbsence(unit, new Date(at));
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
