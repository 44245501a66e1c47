import { isAnyOf } from '@tocsin/runtime';
import { type Kysely, type RawBuilder, sql } from 'kysely';
import { channelKinds } from '../channels/kinds';
import type { Tables } from '../tables';
import { LEASE_MS, type Leased, type Stored } from './outgoing';

export const PACED_TYPES = Object.entries(channelKinds).flatMap(([type, { pace }]) => (pace ? [type] : []));

/**
 * The next attempt of each channel that has a delivery pending, as the relation `waiting`. It steps through the index a
 * channel at a time, so the backlog of one that is busy or down is never read.
 */
const WAITING = sql`
  waiting as (
    (select channel_id, next_attempt_at from delivery_queue where status = 'pending' order by 1, 2 limit 1)
    union all
    select next.* from waiting, lateral (
      select channel_id, next_attempt_at from delivery_queue d
      where status = 'pending' and d.channel_id > waiting.channel_id order by 1, 2 limit 1) as next)`;

export const NEXT_ATTEMPT = sql`
  with recursive ${WAITING}
  select min(greatest(next_attempt_at, (select paused_until from channels where id = channel_id))) from waiting`;

/** The channels that have a delivery due and are not paused, as the relation `channel`. */
export function selectDueChannels(now: number): RawBuilder<unknown> {
  const at = new Date(now);
  return sql`
    ${WAITING}, channel as (
      select found.* from waiting, lateral (select * from channels where id = waiting.channel_id offset 0) as found
      where next_attempt_at <= ${at} and coalesce(paused_until <= ${at}, true))`;
}

/** Every tenant's first channel before anyone's second, so that a step which fills up has passed no tenant over. */
export const IN_TURNS = sql`row_number() over (partition by channel.tenant_id order by random()), random()`;

/**
 * The delivery `d` is due, and no earlier one is pending. The range starts at `d`'s own key, and only one index fits it.
 * Given two equalities, a planner that has not seen the backlog yet reads the whole channel for each delivery.
 * A mail that waits for only some of its recipients is out of the line, so that it does not hold up the others.
 * That planner takes a plain `is null` to be rare, and would then read the whole channel too.
 */
export function isNext(now: number): RawBuilder<unknown> {
  return sql`d.status = 'pending' and d.next_attempt_at <= ${new Date(now)} and d.serial = case when d.settled is null then (
    select serial from delivery_queue e
    where e.status = 'pending' and num_nulls(e.settled) > 0 and (e.order_key, e.channel_id) >= (d.order_key, d.channel_id)
    order by e.order_key, e.channel_id, e.serial limit 1) else d.serial end`;
}

export type LeasedRow = Leased & Stored & { channel_id: string; serial: number };

/** Leases the deliveries in the relation `due`. One that was being sent already has lost its sender. */
export function leaseDue(messageId: RawBuilder<unknown>, now: number): RawBuilder<LeasedRow> {
  return sql`
    cut_short as (
      insert into attempts (delivery_id, number, at, outcome, answer)
      select id, attempts, next_attempt_at - ${LEASE_MS} * interval '1 ms', 'interrupted', 'the sender stopped before it had an answer'
      from due where sending on conflict do nothing)
    update delivery_queue
    set attempts = attempts + 1, sending = true, message_id = ${messageId}, next_attempt_at = ${new Date(now + LEASE_MS)}
    where id = any(array(select id from due))
    returning id, serial, attempts, retries, trying_since, channel_id, position, type, occasion, happened_at, incident_id, incident_status`;
}

/** Gives back leases for which no attempt was made. */
export async function releaseLeases(
  trx: Kysely<Tables>,
  unsent: readonly Leased[],
  now: number,
): Promise<void> {
  if (unsent.length === 0) return;
  await sql`
    update delivery_queue set attempts = attempts - 1, sending = false, next_attempt_at = ${new Date(now)}
    where ${isAnyOf(
      'id',
      unsent.map(({ id }) => id),
    )} and sending
      and id::text || attempts = any(${unsent.map(({ id, attempts }) => id + attempts)})`.execute(trx);
}
