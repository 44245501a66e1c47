import { isAnyOf, type Unit } from '@tocsin/runtime';
import { type Kysely, type Selectable, type SelectQueryBuilder, sql } from 'kysely';
import type { Tables } from '../tables';
import { reportOutcomes } from './outcomes';

/** Those that a delivery takes with it from the queue to the log. */
export const SHARED_COLUMNS = `id, serial, tenant_id, alert_id, position, change_id, channel_id, channel, type, occasion,
  happened_at, incident_id, incident_status, order_key, reason, message_id, attempts, created_at`;

export type AnyDelivery = Omit<Selectable<Tables['delivery_log']>, 'status'> &
  Pick<Tables['delivery_queue'], 'sending' | 'next_attempt_at' | 'last_error'> & {
    status: Tables['delivery_queue' | 'delivery_log']['status'];
  };

/** The queue and the log as one relation. */
export const ALL_DELIVERIES = sql<AnyDelivery>`(
  select ${sql.raw(SHARED_COLUMNS)}, status, updated_at, sending, next_attempt_at, last_error, null::jsonb as last_attempt
  from delivery_queue
  union all
  select ${sql.raw(SHARED_COLUMNS)}, status, updated_at, false, null::timestamptz, null::text, last_attempt from delivery_log)`;

export function selectDeliveries(
  db: Kysely<Tables>,
): SelectQueryBuilder<Tables & { d: AnyDelivery }, 'd', object> {
  return db.selectFrom(ALL_DELIVERIES.as('d'));
}

/** The present name of the channel of the delivery `d`, or its last one if it is gone. */
export const CHANNEL_NAME = sql<string>`coalesce((select name from channels where id = d.channel_id), d.channel)`;

/** Has the deliveries that wait to be tried again tried now. */
export async function hurryRetries({ trx, now }: Unit<Tables>, channelIds: readonly string[]): Promise<void> {
  if (channelIds.length === 0) return;
  await sql`
    update delivery_queue set next_attempt_at = ${new Date(now)}
    where id = any(array(
      select id from delivery_queue
      where status = 'pending' and ${isAnyOf('channel_id', channelIds)} and next_attempt_at > ${new Date(now)}
        and attempts > 0 and not sending
      for update skip locked))`.execute(trx);
}

export async function failPending(unit: Unit<Tables>, channelId: string): Promise<void> {
  const failed = await unit.trx
    .updateTable('delivery_queue')
    .set({
      status: 'failed',
      sending: false,
      next_attempt_at: null,
      fallback_at: null,
      last_error: 'the channel was deleted',
      updated_at: new Date(unit.now),
    })
    .where('channel_id', '=', channelId)
    .where('status', '=', 'pending')
    .returning(['id', 'tenant_id', 'alert_id', 'channel', 'attempts', 'last_error'])
    .execute();
  reportOutcomes(unit, failed);
}
