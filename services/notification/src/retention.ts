import { DAY, HOUR } from '@tocsin/contracts';
import { type Context, type Job, retentionJob } from '@tocsin/runtime';
import { type Kysely, type RawBuilder, sql } from 'kysely';
import { removeChanges } from './changes/log';
import { STREAM_MS } from './stream/log';
import type { Tables } from './tables';

export const LOG_MS = 30 * DAY;

const CHANGES_PER_STEP = 2000;

/** What happened to an alert stays for as long as the alert does. Other entries go once nothing points to them. */
function expireChangesJob(db: Kysely<Tables>): Job {
  const selectExpired = (now: number): RawBuilder<unknown> => sql`
    select position from changes c
    where kind <> 'change' and created_at < ${new Date(now - STREAM_MS)}
      and not exists (select from routed_alerts a where (a.id, a.position) = (c.alert_id, c.position))
      and not exists (select from delivery_queue d where d.position = c.position)
      and not exists (select from delivery_log d where (d.alert_id, d.position) = (c.alert_id, c.position))
      and not exists (select from delivery_log d where d.alert_id is null and d.position = c.position)
    limit ${CHANGES_PER_STEP}`;
  return {
    name: 'expire changes',
    everyMs: HOUR,
    startsLater: true,
    async run(now) {
      const which = sql<boolean>`position = any(array(${selectExpired(now)}))`;
      return (await db.transaction().execute((trx) => removeChanges(trx, which))) === CHANGES_PER_STEP;
    },
  };
}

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
    expireChangesJob(db),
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
