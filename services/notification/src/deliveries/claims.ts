import { SECOND } from '@tocsin/contracts';
import { digestOf, groupBy, indexBy, insertRows, isAnyOf, lockKeys, type Unit } from '@tocsin/runtime';
import { type Kysely, type RawBuilder, sql } from 'kysely';
import type { Progress, Settled } from '../channels/channel';
import { channelKinds } from '../channels/kinds';
import type { Batch, Content, Message } from '../messages/message';
import { SEND_DEADLINE_MS } from '../outbound/http';
import type { Tables } from '../tables';
import { pack, type Ready, SHOWN_OF_GROUP } from './pack';
import { type Address, ADDRESS_COLUMNS, type Leased, messageOfOne, type Parcel } from './parcel';

/** A claimed delivery comes due again after this, which is how a send cut short by a crash is taken up. */
const LEASE_MS = SEND_DEADLINE_MS + 5 * SECOND;
export const SINGLES_PER_STEP = 500;
export const LANES_PER_STEP = 50;
/** For each replica and channel without a pace. */
const MAX_UNDER_WAY = 32;
/** A tenant with this many under way sends one at a time to each channel. */
const MAX_UNDER_WAY_OF_TENANT = 1024;
const MAX_PER_MESSAGE = 10_000;

const PACED = Object.entries(channelKinds).flatMap(([type, { pace }]) => (pace ? [type] : []));
const ADDRESS = sql.raw(ADDRESS_COLUMNS.map((column) => `channel.${column}`).join());

/** Steps through the index a channel at a time, so the backlog of one that is busy or down is never read. */
const WAITING_CHANNELS = sql`
  waiting as (
    (select channel_id from deliveries where status = 'pending' order by channel_id limit 1)
    union all
    select (select d.channel_id from deliveries d
            where d.status = 'pending' and d.channel_id > waiting.channel_id order by d.channel_id limit 1)
    from waiting where channel_id is not null)`;

/** Every tenant's first channel before anyone's second, so that a step which fills up has passed no tenant over. */
const IN_TURNS = sql`row_number() over (partition by channel.tenant_id order by random()), random()`;

/**
 * The delivery `d` is due, and no earlier one is pending. The range starts at `d`'s own key, and only one index fits it.
 * Given two equalities, a planner that has not seen the backlog yet reads the whole channel for each delivery.
 * A mail that waits for only some of its recipients is out of the line, so that it does not hold up the others.
 * That planner takes a plain `is null` to be rare, and would then read the whole channel too.
 */
function isNext(now: number): RawBuilder<unknown> {
  return sql`d.status = 'pending' and d.next_attempt_at <= ${new Date(now)} and d.serial = case when d.settled is null then (
    select serial from deliveries e
    where e.status = 'pending' and num_nulls(e.settled) > 0 and (e.order_key, e.channel_id) >= (d.order_key, d.channel_id)
    order by e.order_key, e.channel_id, e.serial limit 1) else d.serial end`;
}

/** A large group is released in several steps, and waits for the last of them. */
function isReady(now: number): RawBuilder<unknown> {
  return sql`${isNext(now)} and (d.group_key is null or not exists (
    select from deliveries h
    where h.status = 'held' and h.group_key = d.group_key and h.next_attempt_at <= ${new Date(now)} offset 0))`;
}

/** Leases the deliveries in the relation `due`. One that was being sent already has lost its sender. */
function lease(messageId: RawBuilder<unknown>, now: number): RawBuilder<unknown> {
  return sql`
    cut_short as (
      insert into attempts (delivery_id, number, at, outcome, answer)
      select id, attempts, next_attempt_at - ${LEASE_MS} * interval '1 ms', 'interrupted', 'the sender stopped before it had an answer'
      from due where sending on conflict do nothing)
    update deliveries d
    set attempts = d.attempts + 1, sending = true, message_id = ${messageId}, next_attempt_at = ${new Date(now + LEASE_MS)}
    from due where d.id = due.id and d.id = any(array(select id from due))`;
}

/** Planning a claim takes milliseconds, so it is not tried while there is nothing to find. */
export async function hasPending(db: Kysely<Tables>): Promise<boolean> {
  const { rows } =
    await sql`select from deliveries where status = 'pending' order by channel_id limit 1`.execute(db);
  return rows.length > 0;
}

/** The same, for what is sent one message at a time. */
export async function hasPendingInLanes(db: Kysely<Tables>): Promise<boolean> {
  const { rows } = await sql`
    with recursive ${WAITING_CHANNELS}
    (select from deliveries where status = 'pending' and group_key is not null order by channel_id limit 1)
    union all
    select from waiting where (select type from channels where id = channel_id) = any(${PACED}) limit 1`.execute(
    db,
  );
  return rows.length > 0;
}

/** Claims deliveries that go out side by side and one to a message. `underWay` has the channel of each send in hand. */
export async function claimSingles(
  db: Kysely<Tables>,
  underWay: readonly Address[],
  now: number,
): Promise<Parcel[]> {
  const busy = Object.fromEntries(
    [...groupBy(underWay, ({ id }) => id)].map(([id, { length }]) => [id, length]),
  );
  const crowded = [...groupBy(underWay, ({ tenant_id }) => tenant_id)].flatMap(([tenant, { length }]) =>
    length >= MAX_UNDER_WAY_OF_TENANT ? [tenant] : [],
  );
  const { rows } = await sql<Leased & { content: Content; channel: Address }>`
    with recursive ${WAITING_CHANNELS}, due as (
      select next.*, to_json(channel) as channel
      from (
        select ${ADDRESS} from waiting
        cross join lateral (select * from channels where id = waiting.channel_id offset 0) as channel
        where type <> all(${PACED}) and coalesce(paused_until <= ${new Date(now)}, true)
        order by ${IN_TURNS}) as channel
      cross join lateral (
        select id, attempts, sending, next_attempt_at from deliveries d
        where d.channel_id = channel.id and d.group_key is null and ${isNext(now)}
        order by d.next_attempt_at
        limit greatest(0, case when channel.tenant_id = any(${crowded}) then 1 else ${MAX_UNDER_WAY}::int end
          - coalesce((${JSON.stringify(busy)}::jsonb ->> channel.id::text)::int, 0))
        for update skip locked) as next
      limit ${SINGLES_PER_STEP}
    ), ${lease(sql`d.id`, now)}
    returning d.id, d.attempts, d.trying_since, d.content, due.channel`.execute(db);
  return rows.map(({ channel, content, ...delivery }) => ({
    id: delivery.id,
    channel,
    holdsLane: false,
    deliveries: [delivery],
    message: messageOfOne(content),
  }));
}

/** The channels whose turn it is, of those that send one message at a time: paced ones, and any with a group. */
export async function channelsInTurn(db: Kysely<Tables>, now: number): Promise<Address[]> {
  const at = new Date(now);
  const { rows } = await sql<Address>`
    with recursive ${WAITING_CHANNELS}
    select ${ADDRESS} from waiting
    cross join lateral (select * from channels where id = waiting.channel_id offset 0) as channel
    where coalesce(channel.paused_until <= ${at}, true)
      and coalesce((select opens_at from lanes where key = channel.lane) <= ${at}, true)
      and case when channel.type = any(${PACED})
        then exists (select from deliveries d where d.channel_id = channel.id and ${isReady(now)})
        else exists (select from deliveries d where d.channel_id = channel.id and d.group_key is not null and ${isReady(now)}) end
    order by ${IN_TURNS} limit ${LANES_PER_STEP}`.execute(db);
  return rows;
}

/** How long until the lane is open. If that is 0, it is locked. */
export async function waitForLane({ trx, now }: Unit<Tables>, { lane }: Address): Promise<number> {
  const opensAt = (await lockKeys(trx, 'lanes', [lane], now)).get(lane)?.opens_at;
  return Math.max(0, (opensAt?.getTime() ?? now) - now);
}

async function readMessage(
  trx: Kysely<Tables>,
  members: readonly Pick<Ready, 'id'>[],
  cause: Batch['cause'],
  lists = 1,
): Promise<Message | undefined> {
  const ids = members.slice(0, lists).map(({ id }) => id);
  const rows = await trx
    .selectFrom('deliveries')
    .select(['id', 'content', 'group_labels'])
    .where(isAnyOf('id', ids))
    .execute();
  const byId = indexBy(rows, ({ id }) => id);
  const [first, ...rest] = ids.flatMap((id) => byId.get(id) ?? []);
  if (!first || members.length === 1 || !('data' in first.content))
    return first && messageOfOne(first.content);

  const notices = rest.flatMap(({ content }) => ('data' in content ? [content] : []));
  const isGroup = cause === 'group' && first.content.occasion !== 'digest';
  const batch: Batch = {
    cause: cause === 'group' && !isGroup ? 'digest' : cause,
    labels: (isGroup && first.group_labels) || {},
    count: members.length,
    shown: [first.content, ...notices.slice(0, isGroup ? SHOWN_OF_GROUP - 1 : lists)],
  };
  return { kind: 'batch', batch };
}

async function readProgress(trx: Kysely<Tables>, ids: readonly string[]): Promise<Progress> {
  const { rows } = await sql<{ settled: Settled; is_own: boolean }>`
    select distinct e.settled, ${isAnyOf('e.id', ids)} as is_own from deliveries d
    join deliveries e on (e.order_key, e.channel_id) = (d.order_key, d.channel_id) and e.serial <= d.serial
    where ${isAnyOf('d.id', ids)} and e.status = 'pending' and e.settled is not null`.execute(trx);
  return {
    settled: rows.find(({ is_own }) => is_own)?.settled ?? {},
    ahead: rows.flatMap(({ settled, is_own }) => (is_own ? [] : [settled])),
  };
}

/** Leases deliveries as one message, and closes the channel's lane, which is locked, until that has been sent. */
export async function claimAsOne(
  { trx, now }: Unit<Tables>,
  channel: Address,
  members: readonly Pick<Ready, 'id'>[],
  cause: Batch['cause'],
): Promise<Parcel | undefined> {
  const ids = members.map(({ id }) => id);
  const id = ids.length > 1 ? digestOf(ids.toSorted().join()) : ids[0];
  const message = await readMessage(trx, members, cause, channelKinds[channel.type].lists);
  if (!id || !message) return undefined;
  const { rows: deliveries } = await sql<Leased>`
    with due as (
      select id, attempts, sending, next_attempt_at from deliveries
      where ${isAnyOf('id', ids)} and status || '' = 'pending' order by id for update
    ), ${lease(sql`${id}`, now)}
    returning d.id, d.attempts, d.trying_since`.execute(trx);
  if (deliveries.length === 0) return undefined;
  const closed = { key: channel.lane, touched_at: new Date(now), opens_at: new Date(now + LEASE_MS) };
  await insertRows(trx, 'lanes', [closed], { replaceOn: ['key'] });
  const progress = channel.type === 'email' ? await readProgress(trx, ids) : undefined;
  return { id, channel, holdsLane: true, deliveries, message, progress };
}

export async function claimNextMessage(unit: Unit<Tables>, channel: Address): Promise<Parcel | undefined> {
  const kind = channelKinds[channel.type];
  if (await waitForLane(unit, channel)) return undefined;
  const { rows } = await sql<Ready>`
    select id, type, rank, group_key, message_id, settled from deliveries d
    where d.channel_id = ${channel.id} and ${isReady(unit.now)} and ${kind.pace ? sql`true` : sql`d.group_key is not null`}
    order by settled is not null, rank desc, serial limit ${kind.lists ? MAX_PER_MESSAGE : 1}`.execute(
    unit.trx,
  );
  const { members, cause } = pack(rows, kind);
  return claimAsOne(unit, channel, members, cause);
}
