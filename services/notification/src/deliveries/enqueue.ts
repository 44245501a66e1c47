import { insertRows, isAnyOf, keyOf, type Unit } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import { rankLevel } from '../incidents/incident';
import type { Tables } from '../tables';
import type { NewDelivery } from './delivery';
import type { Dispatcher } from './dispatcher';
import { reportOutcomes } from './outcomes';
import { LEASE_MS, type Outgoing, toMessage } from './outgoing';

type QueueRow = Omit<Tables['delivery_queue'], 'serial' | 'settled'>;
type CommonRow = Omit<
  Tables['delivery_log'],
  'serial' | 'status' | 'attempts' | 'message_id' | 'last_attempt'
>;

const TYPES = {
  ...Object.fromEntries(
    ['id', 'alert_id', 'change_id', 'channel_id', 'incident_id', 'order_key', 'group_key', 'message_id'].map(
      (name) => [name, 'uuid'],
    ),
  ),
  ...Object.fromEntries(
    [
      'happened_at',
      'created_at',
      'updated_at',
      'accepted_at',
      'trying_since',
      'next_attempt_at',
      'fallback_at',
    ].map((name) => [name, 'timestamptz']),
  ),
  position: 'bigint',
  attempts: 'bigint',
  retries: 'bigint',
  rank: 'bigint',
  sending: 'boolean',
  reason: 'json',
};

function toCommonRow(
  { id, channel, change, changeId, incident, ...delivery }: NewDelivery,
  now: Date,
): CommonRow {
  return {
    id,
    tenant_id: change.body.tenant_id,
    alert_id: change.alert_id,
    position: change.position ?? 0,
    change_id: changeId,
    channel_id: channel.stored ? channel.id : null,
    channel: channel.name,
    type: delivery.type,
    occasion: delivery.occasion ?? null,
    happened_at: new Date(delivery.timestamp),
    incident_id: incident?.id ?? null,
    incident_status: incident?.status ?? null,
    order_key: delivery.orderKey,
    reason: delivery.reason,
    created_at: now,
    updated_at: now,
  };
}

function toQueueRow(delivery: NewDelivery, isLeased: boolean, { now, acceptedAt }: Unit<Tables>): QueueRow {
  const { id, channel, change, groupKey, dueAt = now } = delivery;
  const status = delivery.status === 'held' ? 'held' : channel.stored ? 'pending' : 'failed';
  const isPending = status === 'pending';
  return Object.assign(toCommonRow(delivery, new Date(now)), {
    status,
    rank: 'priority_level' in change.body ? rankLevel(change.body.priority_level) : 0,
    group_key: groupKey ?? null,
    attempts: isLeased ? 1 : 0,
    retries: 0,
    sending: isLeased,
    message_id: isLeased ? id : null,
    accepted_at: acceptedAt !== undefined && isPending && dueAt <= now ? new Date(acceptedAt) : null,
    trying_since: new Date(dueAt),
    next_attempt_at: status === 'failed' ? null : new Date(isLeased ? now + LEASE_MS : dueAt),
    fallback_at: isPending && channel.fallbackAfterMs ? new Date(dueAt + channel.fallbackAfterMs) : null,
    last_error: status === 'failed' ? `there is no channel named "${channel.name}"` : null,
  } as const);
}

/** The channels that send nothing just now, and the lines in which something is waiting already. */
async function findBlocked(
  trx: Kysely<Tables>,
  due: readonly NewDelivery[],
  now: number,
): Promise<Set<string>> {
  if (due.length === 0) return new Set();
  const [channels, orderKeys] = [due.map(({ channel }) => channel.id), due.map(({ orderKey }) => orderKey)];
  const { rows } = await sql<{ channel_id: string; order_key: string | null }>`
    select id as channel_id, null as order_key from channels
    where ${isAnyOf('id', channels)} and (paused_until > ${new Date(now)} or health ->> 'status' = 'disabled')
    union
    select channel_id, order_key from delivery_queue where status = 'pending' and ${isAnyOf('order_key', orderKeys)}`.execute(
    trx,
  );
  return new Set(
    rows.map(({ channel_id, order_key }) => (order_key ? keyOf(channel_id, order_key) : channel_id)),
  );
}

/** Those that are first in their line, go out singly, and have room at their channel. */
function chooseLeased(
  due: readonly NewDelivery[],
  blocked: ReadonlySet<string>,
  dispatcher: Dispatcher,
): Set<NewDelivery> {
  const [leased, taken] = [new Set<NewDelivery>(), new Set(blocked)];
  const rooms = new Map<string, number>();
  for (const delivery of due) {
    const { channel, orderKey, groupKey, dueAt } = delivery;
    const line = keyOf(channel.id, orderKey);
    const room = channel.stored ? (rooms.get(channel.id) ?? dispatcher.findRoom(channel.stored)) : 0;
    if (room > 0 && !dueAt && !groupKey && !channel.kind.pace && !taken.has(line) && !taken.has(channel.id)) {
      leased.add(delivery);
      rooms.set(channel.id, room - 1);
    }
    taken.add(line);
  }
  return leased;
}

function toOutgoing({ id, channel, change, ...delivery }: NewDelivery, now: number): Outgoing {
  return {
    id,
    channel: channel.stored as Tables['channels'],
    holdsRateLimit: false,
    leasedAt: now,
    deliveries: [{ id, attempts: 1, retries: 0, trying_since: new Date(now) }],
    message: toMessage(delivery, change.body, change.json),
  };
}

/** An acknowledgement or resolve that waits for its group must not keep a later call for attention waiting. */
async function hurryThoseAhead({ trx, now }: Unit<Tables>, behind: readonly NewDelivery[]): Promise<void> {
  if (behind.length === 0) return;
  const lines = behind.map(({ channel, orderKey }) => channel.id + orderKey);
  await sql`
    update delivery_queue set next_attempt_at = ${new Date(now)}
    where ${isAnyOf(
      'order_key',
      behind.map(({ orderKey }) => orderKey),
    )} and channel_id::text || order_key = any(${lines})
      and status = 'pending' and attempts = 0 and next_attempt_at > ${new Date(now)}`.execute(trx);
}

/**
 * Stores deliveries whose changes are in the log. What a healthy channel can take at once is stored as already leased,
 * and `dispatcher` sends it from memory after the commit. `released` are held deliveries that give way to these.
 */
export async function enqueue(
  unit: Unit<Tables>,
  deliveries: readonly NewDelivery[],
  { dispatcher, released = [] }: { dispatcher?: Dispatcher; released?: readonly string[] },
): Promise<void> {
  const { trx, now } = unit;
  if (released.length > 0)
    await trx
      .deleteFrom('delivery_queue')
      .where(isAnyOf('id', released))
      .where('status', '=', 'held')
      .execute();

  const pending = deliveries.filter(({ status }) => status === 'pending');
  const blocked = await findBlocked(trx, pending, now);
  const leased = dispatcher ? chooseLeased(pending, blocked, dispatcher) : new Set<NewDelivery>();
  const queued = deliveries
    .filter(({ status }) => status !== 'suppressed')
    .map((one) => toQueueRow(one, leased.has(one), unit));
  await insertRows(trx, 'delivery_queue', queued, { keepOld: true, types: TYPES });
  await hurryThoseAhead(
    unit,
    pending.filter((one) => !leased.has(one) && (one.dueAt ?? now) <= now),
  );

  const suppressed = deliveries
    .filter(({ status }) => status === 'suppressed')
    .map((one) =>
      Object.assign(toCommonRow(one, new Date(now)), { status: 'suppressed', attempts: 0 } as const),
    );
  await insertRows(trx, 'delivery_log', suppressed, { keepOld: true, types: TYPES });
  reportOutcomes(
    unit,
    queued.filter(({ status }) => status === 'failed'),
  );

  unit.afterCommit(() => {
    dispatcher?.send([...leased].map((one) => toOutgoing(one, now)));
    if (leased.size < pending.length) dispatcher?.wake();
  });
}
