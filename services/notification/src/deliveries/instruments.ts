import { SECOND } from '@tocsin/contracts';
import { type Context, type Health, oneAtATime, type Series } from '@tocsin/runtime';
import { sql } from 'kysely';
import type { Tables } from '../tables';

const BUCKETS = [0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300, 1800];

export type Ended = Pick<Tables['delivery_queue'], 'attempts' | 'accepted_at'>;

/** A receiver that fails is its tenant's trouble, and anything else is the operator's, so the two are told apart.
 * Gives what adds the same figures to `/health`. */
export function watchUndelivered({ db, clock, metrics }: Context<Tables>): (own: Health) => Promise<Health> {
  const read = oneAtATime(async () => {
    const now = new Date(clock.now());
    const { rows } = await sql<{ channel_state: string; count: number; seconds: number }>`
      select channel_state, coalesce(sum(count), 0)::bigint as count,
        coalesce(extract(epoch from ${now} - min(since)), 0)::float as seconds
      from (
        select channel_id, count(*), min(trying_since) as since, bool_or(last_error is not null) as has_retries from delivery_queue
        where status = 'pending' and trying_since <= ${now} group by channel_id) as due
      join channels on id = channel_id
      right join (values ('working', false), ('failing', true)) as states (channel_state, is_failing)
        on is_failing = (has_retries or coalesce(paused_until > ${now}, false))
      group by channel_state`.execute(db);
    return rows;
  });
  const each = (field: 'count' | 'seconds') => async (): Promise<Series[]> =>
    (await read()).map((row) => [{ channel_state: row.channel_state }, row[field]]);
  metrics.gauge('tocsin_undelivered_messages', 'Deliveries that are due', ['channel_state'], each('count'));
  metrics.gauge(
    'tocsin_undelivered_oldest_seconds',
    'Since the oldest came due',
    ['channel_state'],
    each('seconds'),
  );
  return async (own) => {
    const rows = own.database === 'connected' ? await read().catch(() => []) : [];
    const byState = rows.map(
      ({ channel_state, count, seconds }) =>
        [`to_${channel_state}_channels`, { due: count, oldest_seconds: seconds }] as const,
    );
    return rows.length > 0 ? { ...own, deliveries: Object.fromEntries(byState) } : own;
  };
}

export function createDeliveryTimer({
  metrics,
  clock,
}: Context<Tables>): (deliveries: readonly Ended[]) => void {
  const help = "From a signal's acceptance to its receiver's answer";
  const seconds = metrics.seconds('tocsin_signal_to_delivery_seconds', help, ['attempt'], BUCKETS);
  for (const attempt of ['first', 'later']) seconds.zero({ attempt });
  return (deliveries) => {
    for (const { attempts, accepted_at } of deliveries) {
      if (!accepted_at) continue;
      const elapsedMs = Math.max(0, clock.now() - accepted_at.getTime());
      seconds.observe({ attempt: attempts === 1 ? 'first' : 'later' }, elapsedMs / SECOND);
    }
  };
}
