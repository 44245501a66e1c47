import { DAY, HOUR, MINUTE, type TenantSettings } from '@tocsin/contracts';
import { type Context, type Job, nextTimeOfDay } from '@tocsin/runtime';
import { type Expression, sql, type SqlBool } from 'kysely';
import { deleteAlerts } from './store';
import type { Tables } from '../tables';

/** The next time that the tenant's clock shows the time of its clean-up; null when it has none. */
export function nextCleanupOf(
  { time_zone, cleanup }: Pick<TenantSettings, 'time_zone' | 'cleanup'>,
  now: number,
): Date | null {
  return cleanup?.enabled ? new Date(nextTimeOfDay(cleanup.at, time_zone, now)) : null;
}

/** An old alert is not history while it is still being detected or sent again, or a later alert continues it. */
function isOlderThan(time: number): Expression<SqlBool> {
  const at = new Date(time);
  return sql`created_at < ${at} and last_detected_at < ${at} and (not is_open or (
    not exists (select from fingerprints where key = alerts.key and touched_at >= ${at}
      and states::jsonb @> jsonb_build_array(jsonb_build_object('alert_id', alerts.id)))
    and not (kind = 'alert' and exists (
      select from alerts later where later.key = alerts.key and later.is_open and later.continues_alert_id = alerts.id))))`;
}

/** Each tenant's own daily clean-up. One that was missed during downtime runs on return. */
export function cleanupJob({ transact }: Context<Tables>): Job {
  return {
    name: 'clean up alerts',
    everyMs: MINUTE / 4,
    dueAt: sql`select min(cleanup_at) from settings`,
    run: () =>
      transact(async (unit) => {
        const { trx, now } = unit;
        const due = await trx
          .selectFrom('settings')
          .select(['tenant_id', 'body'])
          .where('cleanup_at', '<=', new Date(now))
          .orderBy('cleanup_at')
          .limit(1)
          .forUpdate()
          .executeTakeFirst();
        if (!due?.body.cleanup) return false;
        const isOld = isOlderThan(now - due.body.cleanup.retention_days * DAY);
        if (await deleteAlerts(unit, sql`tenant_id = ${due.tenant_id} and ${isOld}`)) return true;
        await trx
          .updateTable('settings')
          .set({ cleanup_at: nextCleanupOf(due.body, now) })
          .where('tenant_id', '=', due.tenant_id)
          .execute();
        return true;
      }),
  };
}

/** The server's retention, for the tenants that have not chosen their own. */
export function expiryJob({ transact, settings }: Context<Tables>): Job {
  const keepMs = settings.TOCSIN_ALERT_RETENTION;
  const hasNotChosen = sql`tenant_id not in (select tenant_id from settings where body ->> 'cleanup' is not null)`;
  return {
    name: 'expire alerts',
    everyMs: Math.min(keepMs, HOUR),
    run: (now) =>
      transact((unit) => deleteAlerts(unit, sql`${isOlderThan(now - keepMs)} and ${hasNotChosen}`)),
  };
}
