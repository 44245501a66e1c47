import type { DigestPeriod, DigestSchedule } from '@tocsin/contracts';
import { isAnyOf } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import type { Tables } from '../tables';

type Database = Kysely<Tables>;

export type Subscription = Tables['digest_subscriptions'] & {
  id: string;
  tenant_id: string;
  day: DigestSchedule['weekly'];
};

/** Brings the table into line with the channels' `digest` fields, and reads it. */
export async function currentSubscriptions(db: Database): Promise<Subscription[]> {
  await sql`
    with wanted as (
      select id, 'daily' as period, updated_at from channels where digest ->> 'daily' = 'true'
      union all
      select id, 'weekly', updated_at from channels where digest ->> 'weekly' is not null
    ), ended as (
      delete from digest_subscriptions
      where not exists (select from wanted where (id, wanted.period) = (channel_id, digest_subscriptions.period))
    )
    insert into digest_subscriptions (channel_id, period, subscribed_at)
    select * from wanted on conflict do nothing`.execute(db);
  return db
    .selectFrom('digest_subscriptions')
    .innerJoin('channels', 'id', 'channel_id')
    .selectAll('digest_subscriptions')
    .select(['id', 'tenant_id'])
    .select(sql<Subscription['day']>`case period when 'weekly' then digest ->> 'weekly' end`.as('day'))
    .execute();
}

/** Moves subscriptions on to the end of a period, and returns those that nobody has moved there or ended meanwhile. */
export async function advance(
  trx: Database,
  subscriptions: readonly Subscription[],
  { period, to }: { period: DigestPeriod; to: string },
): Promise<Subscription[]> {
  const ids = subscriptions.map(({ id }) => id);
  const moved = await trx
    .updateTable('digest_subscriptions')
    .set({ covered_until: new Date(to) })
    .where(isAnyOf('channel_id', ids))
    .where('period', '=', period)
    .where(sql<boolean>`coalesce(covered_until, subscribed_at) < ${new Date(to)}`)
    .returning('channel_id')
    .execute();
  return subscriptions.filter(({ id }) => moved.some(({ channel_id }) => channel_id === id));
}
