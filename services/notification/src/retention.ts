import { DAY } from '@tocsin/contracts';
import { type Context, type Job, retentionJob } from '@tocsin/runtime';
import { sql } from 'kysely';
import { STREAM_MS } from './stream/log';
import type { Tables } from './tables';

export const LOG_MS = 30 * DAY;

export function retentionJobs({ db, settings }: Context<Tables>): Job[] {
  const whileInUse = (table: 'tenants' | 'flaps' | 'rate_limits'): Job =>
    retentionJob(db, { table, column: 'touched_at', keepMs: 2 * DAY });
  return [
    ...(['tenants', 'flaps', 'rate_limits'] as const).map(whileInUse),
    retentionJob(db, {
      table: 'balance_threads',
      column: 'touched_at',
      keepMs: settings.TOCSIN_ALERT_RETENTION,
    }),
    retentionJob(db, {
      table: 'changes',
      column: 'created_at',
      keepMs: STREAM_MS,
      where: sql`kind <> 'change'
        and not exists (select from routed_alerts a where (a.id, a.position) = (changes.alert_id, changes.position))
        and not exists (select from delivery_queue d where d.position = changes.position)
        and not exists (select from delivery_log d where (d.alert_id, d.position) = (changes.alert_id, changes.position))
        and not exists (select from delivery_log d where d.alert_id is null and d.position = changes.position)`,
    }),
    retentionJob(db, {
      table: 'delivery_queue',
      column: 'updated_at',
      keepMs: LOG_MS,
      where: sql`status = 'failed'`,
    }),
    retentionJob(db, { table: 'delivery_log', column: 'updated_at', keepMs: LOG_MS }),
    retentionJob(db, { table: 'attempts', column: 'at', keepMs: LOG_MS }),
    // Without its row, the next apply would start a file's silence all over again.
    retentionJob(db, {
      table: 'silences',
      column: 'ends_at',
      keepMs: LOG_MS,
      where: sql`(body ->> 'managed')::boolean is not true`,
    }),
    retentionJob(db, { table: 'routed_alerts', column: 'deleted_at', keepMs: LOG_MS }),
  ];
}
