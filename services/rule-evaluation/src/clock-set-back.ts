import { WATERMARK_INTERVAL_MS } from '@tocsin/contracts';
import { isoTime, MAX_SKEW_MS, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import { lockRules } from './rules/locking';
import { schedule } from './rules/runs';
import type { Tables } from './tables';

/** Rules run by their intervals from now. A series brings its own times back when it is next read. */
export async function restartRuleTimers(unit: Unit<Tables>): Promise<void> {
  const { trx, now } = unit;
  const at = new Date(now);
  await sql`update watermark set at = 'epoch', whole_at = 'epoch', outages = '[]' where at > ${at}`.execute(
    trx,
  );

  // A rule passes over what came before it was saved.
  for (const field of ['created_at', 'updated_at'])
    await sql`
      with moved as (
        update rules set body = (body::jsonb || ${JSON.stringify({ [field]: isoTime(now) })})::json,
          created_at = least(created_at, ${at}), judged_from = null
        where kind <> 'metric' and (body ->> ${field}::text)::timestamptz > ${at} returning tenant_id)
      update rule_sets set revision = gen_random_uuid() where tenant_id in (table moved)`.execute(trx);
  const isAhead = sql<boolean>`next_run_at > ${at}`;
  await schedule(unit, [
    ...(await lockRules(unit, 'log', isAhead)),
    ...(await lockRules(unit, 'metric', isAhead)),
  ]);
  await trx.updateTable('rules').set({ last_run_at: at }).where('last_run_at', '>', at).execute();
  await sql`
    update series set due_at = ${at}, moved_back_ms = (body ->> 'savedAt')::bigint - ${now}
    where (body ->> 'savedAt')::bigint > ${now + MAX_SKEW_MS}`.execute(trx);
}

/** A clock that skips what it had lost was slow, so the series had the right times before. */
export async function undoSetBack({ trx, now }: Unit<Tables>, skippedMs: number): Promise<void> {
  if (skippedMs <= 2 * WATERMARK_INTERVAL_MS) return;
  await sql`
    update series set due_at = ${new Date(now)}, moved_back_ms = null,
      body = body::jsonb || jsonb_build_object('moveForwardMs', moved_back_ms)
    where moved_back_ms <= ${skippedMs + WATERMARK_INTERVAL_MS}`.execute(trx);
}
