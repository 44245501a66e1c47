import type { Agenda } from '@tocsin/runtime';
import { sql } from 'kysely';

/** When each pending delivery comes due that waits for nothing but its time. */
const NEXT_DELIVERIES = sql`
  select greatest(next_attempt_at, paused_until, opens_at) as due_at from delivery_queue d
    join channels c on c.id = d.channel_id left join rate_limits on key = c.rate_limit_key
  where status = 'pending' and (settled is not null or not exists (
    select from delivery_queue e where e.status = 'pending' and e.settled is null
      and (e.order_key, e.channel_id) = (d.order_key, d.channel_id) and e.serial < d.serial))`;

export const agenda: Agenda = {
  dueTimes: sql`
    select due_at from routed_alerts
    union all select snoozed_until from incidents
    union all select fallback_at from delivery_queue
    union all select release_at from balance_threads
    union all ${NEXT_DELIVERIES}`,
  unfinished: (now) => sql`
    select from routed_alerts where due_at <= ${now}
    union all select from incidents where snoozed_until <= ${now}
    union all select from delivery_queue where sending or fallback_at <= ${now}
    union all select from (${NEXT_DELIVERIES}) as next where due_at <= ${now}`,
};
