import { indexBy, isAnyOf } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import type { Tables } from '../tables';
import { IN_TURNS, isNext, type LeasedRow, leaseDue, PACED_TYPES, selectDueChannels } from './leases';
import { findDisabling, type Outgoing, readMessages } from './outgoing';

export const SINGLES_PER_STEP = 500;

export type DueChannel = Pick<Tables['channels'], 'id' | 'tenant_id' | 'type'>;

/** In the order of their turns. */
export async function listDueChannels(db: Kysely<Tables>, now: number): Promise<DueChannel[]> {
  const { rows } = await sql<DueChannel>`
    with recursive ${selectDueChannels(now)} select id, tenant_id, type from channel order by ${IN_TURNS}`.execute(
    db,
  );
  return rows;
}

/** Leases deliveries that go out side by side and one to a message, as many for each channel as it has room for. */
export async function claimSingles(
  trx: Kysely<Tables>,
  due: readonly DueChannel[],
  findRoom: (channel: DueChannel) => number,
  now: number,
): Promise<Outgoing[]> {
  const open = due.filter((channel) => !PACED_TYPES.includes(channel.type) && findRoom(channel) > 0);
  const rooms = open.map((channel) => Math.min(findRoom(channel), SINGLES_PER_STEP / 2));
  const { rows } = await sql<LeasedRow>`
    with due as (
      select next.* from unnest(${open.map(({ id }) => id)}::uuid[], ${rooms}::int[]) as channel (id, room), lateral (
        select id, attempts, sending, next_attempt_at from delivery_queue d
        where d.channel_id = channel.id and d.group_key is null and ${isNext(now)}
        order by d.next_attempt_at limit room for update skip locked) as next
      limit ${SINGLES_PER_STEP}
    ), ${leaseDue(sql`id`, now)}`.execute(trx);
  if (rows.length === 0) return [];

  const named = isAnyOf(
    'id',
    rows.map(({ channel_id }) => channel_id),
  );
  const channels = indexBy(
    await trx.selectFrom('channels').selectAll().where(named).execute(),
    ({ id }) => id,
  );
  const messages = await readMessages(trx, rows);
  return rows
    .sort((a, b) => a.serial - b.serial)
    .flatMap((delivery) => {
      const { id, channel_id } = delivery;
      const [channel, message] = [channels.get(channel_id), messages.get(id)];
      if (!channel || !message) return [];
      return {
        id,
        channel,
        message,
        disabledBy: findDisabling(channel),
        holdsRateLimit: false,
        leasedAt: now,
        deliveries: [delivery],
      };
    });
}
