import { digestOf, indexBy, insertRows, isAnyOf, lockKeys, type Unit } from '@tocsin/runtime';
import { type Kysely, type RawBuilder, sql } from 'kysely';
import type { Progress, Settled } from '../channels/channel';
import { channelKinds } from '../channels/kinds';
import type { Batch, Message } from '../messages/message';
import type { Tables } from '../tables';
import { IN_TURNS, isNext, type LeasedRow, leaseDue, PACED_TYPES, selectDueChannels } from './leases';
import { findDisabling, LEASE_MS, type Outgoing, readMessages } from './outgoing';
import { pack, type Ready } from './pack';

type Channel = Tables['channels'];

export const CHANNELS_PER_STEP = 50;
const MAX_PER_MESSAGE = 10_000;

/** A large group is routed in several steps, and waits for the last of them. */
function isReady(now: number): RawBuilder<unknown> {
  return sql`${isNext(now)} and (d.group_key is null or not exists (
    select from routed_alerts a where a.tenant_id = d.tenant_id and a.due_at <= d.created_at offset 0))`;
}

/** The channels whose turn it is, of those that send one message at a time: paced ones, and any with a group. */
export async function listChannelsInTurn(db: Kysely<Tables>, now: number): Promise<Channel[]> {
  const { rows } = await sql<Channel>`
    with recursive ${selectDueChannels(now)}
    select * from channel
    where coalesce((select opens_at from rate_limits where key = channel.rate_limit_key) <= ${new Date(now)}, true)
      and case when channel.type = any(${PACED_TYPES})
        then exists (select from delivery_queue d where d.channel_id = channel.id and ${isReady(now)})
        else exists (select from delivery_queue d where d.channel_id = channel.id and d.group_key is not null and ${isReady(now)}) end
    order by ${IN_TURNS} limit ${CHANNELS_PER_STEP}`.execute(db);
  return rows;
}

/** How long until the channel's rate limit lets a message through. If that is 0, the limit is locked. */
export async function lockRateLimit(
  { trx, now }: Unit<Tables>,
  { rate_limit_key: key }: Channel,
): Promise<number> {
  const opensAt = (await lockKeys(trx, 'rate_limits', [key], now)).get(key)?.opens_at;
  return Math.max(0, (opensAt?.getTime() ?? now) - now);
}

/** `members` come with the most important first. */
async function composeBatch(
  trx: Kysely<Tables>,
  channel: Channel,
  members: readonly LeasedRow[],
  packedAs: Batch['cause'],
): Promise<Message | undefined> {
  const cause = packedAs === 'group' && members[0]?.occasion === 'digest' ? 'digest' : packedAs;
  const most = cause === 'group' ? channel.alerts_shown : (channelKinds[channel.type].lists ?? 1);
  const [first, ...rest] = (await readMessages(trx, members.slice(0, most))).values();
  if (members.length === 1 || first?.kind !== 'notice') return first;

  const others = rest.flatMap((message) => (message.kind === 'notice' ? [message.notice] : []));
  const { incident } = first.notice;
  const status = members.reduce((a, b) => (b.serial > a.serial ? b : a)).incident_status;
  const batch: Batch = { cause, count: members.length, shown: [first.notice, ...others] };
  if (cause === 'group' && incident) batch.incident = { ...incident, status: status ?? incident.status };
  return { kind: 'batch', batch };
}

async function readProgress(trx: Kysely<Tables>, ids: readonly string[]): Promise<Progress> {
  const { rows } = await sql<{ settled: Settled; is_own: boolean }>`
    select distinct e.settled, ${isAnyOf('e.id', ids)} as is_own from delivery_queue d
    join delivery_queue e on (e.order_key, e.channel_id) = (d.order_key, d.channel_id) and e.serial <= d.serial
    where ${isAnyOf('d.id', ids)} and e.status = 'pending' and e.settled is not null`.execute(trx);
  return {
    settled: rows.find(({ is_own }) => is_own)?.settled ?? {},
    ahead: rows.flatMap(({ settled, is_own }) => (is_own ? [] : [settled])),
  };
}

/** Leases deliveries as one message, and closes the channel's rate limit, which is locked, until that has been sent. */
export async function claimAsOne(
  { trx, now }: Unit<Tables>,
  channel: Channel,
  ids: readonly string[],
  cause: Batch['cause'],
): Promise<Outgoing | undefined> {
  const id = ids.length > 1 ? digestOf(ids.toSorted().join()) : ids[0];
  if (!id) return undefined;
  const { rows } = await sql<LeasedRow>`
    with due as (
      select id, attempts, sending, next_attempt_at from delivery_queue
      where ${isAnyOf('id', ids)} and status || '' = 'pending' order by id for update
    ), ${leaseDue(sql`${id}`, now)}`.execute(trx);
  const leased = indexBy(rows, (row) => row.id);
  const deliveries = ids.flatMap((one) => leased.get(one) ?? []);
  const message = await composeBatch(trx, channel, deliveries, cause);
  if (!message) return undefined;

  const closed = {
    key: channel.rate_limit_key,
    touched_at: new Date(now),
    opens_at: new Date(now + LEASE_MS),
  };
  await insertRows(trx, 'rate_limits', [closed], { replaceOn: ['key'] });
  const progress = channel.type === 'email' ? await readProgress(trx, ids) : undefined;
  return {
    id,
    channel,
    disabledBy: findDisabling(channel),
    holdsRateLimit: true,
    leasedAt: now,
    deliveries,
    message,
    progress,
  };
}

export async function claimNextMessage(unit: Unit<Tables>, channel: Channel): Promise<Outgoing | undefined> {
  const kind = channelKinds[channel.type];
  if (await lockRateLimit(unit, channel)) return undefined;
  const { rows } = await sql<Ready>`
    select id, type, rank, group_key, message_id, settled from delivery_queue d
    where d.channel_id = ${channel.id} and ${isReady(unit.now)} and ${kind.pace ? sql`true` : sql`d.group_key is not null`}
    order by settled is not null, rank desc, serial limit ${kind.lists ? MAX_PER_MESSAGE : 1}`.execute(
    unit.trx,
  );
  const { members, cause } = pack(rows, kind);
  return claimAsOne(
    unit,
    channel,
    members.map(({ id }) => id),
    cause,
  );
}
