import { MINUTE } from '@tocsin/contracts';
import type { Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import type { Tables } from './tables';

/** Long enough for a send that is under way to end. */
const LONGEST_WAIT_MS = MINUTE / 3;

/** Whatever waits is looked at again now, and a wait that began in the future begins again. */
export async function restartWaits({ trx, now }: Unit<Tables>): Promise<void> {
  const [at, soon] = [new Date(now), new Date(now + LONGEST_WAIT_MS)];
  const statements = [
    sql`update routed_alerts set due_at = ${at} where due_at > ${at}`,
    sql`update delivery_queue set next_attempt_at = least(next_attempt_at, ${soon}),
          fallback_at = fallback_at - greatest(trying_since - ${at}, '0'), trying_since = least(trying_since, ${at}),
          created_at = least(created_at, ${at})
        where status = 'pending'`,
    sql`update channels set paused_until = ${soon} where paused_until > ${soon}`,
    sql`update rate_limits set opens_at = least(opens_at, ${soon}), clear_at = least(clear_at, ${soon})
        where greatest(opens_at, clear_at) > ${soon}`,
    sql`update balance_threads set release_at = ${soon} where release_at > ${soon}`,
  ];
  for (const statement of statements) await statement.execute(trx);
}
