import { type Context, type Health, isoTime, STALL_MS, withFaults } from '@tocsin/runtime';
import { sql } from 'kysely';
import type { Tables } from './tables';

/** Rules that go by time wait for the watermark, so they stand still with it, wherever it is held up. */
export function watchWatermarks({ db, clock }: Context<Tables>): (own: Health) => Promise<Health> {
  const startedAt = clock.elapsed();
  return async (own) => {
    if (own.database !== 'connected') return own;
    const { at, is_whole } = await db
      .selectFrom('watermark')
      .select([sql<Date>`min(at)`.as('at'), sql<boolean>`bool_and(behind = '{}')`.as('is_whole')])
      .executeTakeFirstOrThrow();
    const report = { ...own, judged_until: is_whole ? isoTime(at) : null };
    const lagMs = Math.min(clock.now() - at.getTime(), clock.elapsed() - startedAt);
    const detail = 'signals take over a minute to reach the rules, so silence is not judged';
    return withFaults(report, lagMs > STALL_MS ? [{ code: 'stalled', detail }] : []);
  };
}
