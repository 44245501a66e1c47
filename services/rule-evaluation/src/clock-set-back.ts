import { isoTime, rowsOf, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import { longestSpanMs } from './event/window';
import { lockRules } from './rules/locking';
import { schedule } from './rules/runs';
import type { Tables } from './tables';

/** Rules run by their intervals from now. What a subject has sent lies in the future, so it gets a whole window anew. */
export async function restartRuleTimers(unit: Unit<Tables>): Promise<void> {
  const { trx, now } = unit;
  const at = new Date(now);
  await trx
    .updateTable('watermark')
    .set({ at: new Date(0) })
    .where('at', '>', at)
    .execute();

  // A log rule passes over the entries that arrived before it was made.
  await sql`
    update rules set created_at = ${at}, body = (body::jsonb || ${JSON.stringify({ created_at: isoTime(now) })})::json
    where kind = 'log' and created_at > ${at}`.execute(trx);
  const isAhead = sql<boolean>`next_run_at > ${at}`;
  await schedule(unit, [
    ...(await lockRules(unit, 'log', isAhead)),
    ...(await lockRules(unit, 'metric', isAhead)),
  ]);
  await trx.updateTable('rules').set({ last_run_at: at }).where('last_run_at', '>', at).execute();
  await trx.updateTable('crossings').set({ clear_at: at }).where('clear_at', '>', at).execute();

  await trx
    .updateTable('event_states')
    .set({ rising_since: at, check_at: sql`check_at - (rising_since - ${at})` })
    .where('rising_since', '>', at)
    .execute();
  const latest = (await lockRules(unit, 'event', sql`true`)).map((rule) => ({
    rule_id: rule.id,
    check_at: new Date(now + longestSpanMs(rule)),
  }));
  await sql`
    update event_states as state set check_at = latest.check_at
    from ${rowsOf('event_states', latest)} as latest
    where state.rule_id = latest.rule_id and state.check_at > latest.check_at`.execute(trx);
}
