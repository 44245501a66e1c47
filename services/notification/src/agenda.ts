import type { Agenda } from '@tocsin/runtime';
import { sql } from 'kysely';

/** When each pending delivery comes due that waits for nothing but its time. */
const NEXT_DELIVERIES = sql`
  select greatest(next_attempt_at, paused_until, opens_at) as due_at from deliveries d
    join channels c on c.id = d.channel_id left join lanes on key = c.lane
  where status = 'pending' and (settled is not null or not exists (
    select from deliveries e where e.status = 'pending' and e.settled is null
      and (e.order_key, e.channel_id) = (d.order_key, d.channel_id) and e.serial < d.serial))`;

export const agenda: Agenda = {
  dueTimes: sql`
    select due_at from known_alerts
    union all select fallback_at from deliveries
    union all select release_at from balance_threads
    union all ${NEXT_DELIVERIES}`,
  unfinished: (now) => sql`
    select from known_alerts where due_at <= ${now}
    union all select from deliveries where sending or fallback_at <= ${now}
    union all select from (${NEXT_DELIVERIES}) as next where due_at <= ${now}`,
};
