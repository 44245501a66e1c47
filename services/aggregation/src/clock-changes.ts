import { floorTo, MINUTE } from '@tocsin/contracts';
import type { Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import type { Folder } from './recent/fold';
import type { Tables } from './tables';
import { reviseAll } from './watching/heads';

/**
 * Nothing says whether the old clock was fast or the new one is slow, so no count leaves its minute. It is only marked
 * with how far the clock has gone back since, which keeps it at its true age in rules' windows.
 */
export async function markCountsAhead(
  { trx, now }: Unit<Tables>,
  folder: Folder,
  setBackMs: number,
): Promise<void> {
  // What is being counted in the present minute already goes by the new clock.
  await folder.allExcept(floorTo(MINUTE, now));
  // With a key of their own, the rows stay apart from what is counted when their minute comes again.
  await sql`
    with watched as (
      select tenant_id, event_type, max(length_ms) * interval '1 ms' as length from tracked_reaches group by 1, 2)
    update event_minutes m
    set ahead_by = ${Math.ceil(setBackMs / MINUTE)}::float8 * interval '1 minute', tags_key = gen_random_uuid()
    where ahead_by = '0' and (created_at > ${new Date(now)} or exists (
      select from watched w where (w.tenant_id, w.event_type) = (m.tenant_id, m.event_type)
        and m.minute >= ${new Date(floorTo(MINUTE, now))}::timestamptz - w.length))`.execute(trx);
  await reviseAll(trx, now);
}

/** A clock that skips what it had lost was slow, so those counts had the right time. */
export async function unmarkCountsAhead({ trx, now }: Unit<Tables>, skippedMs: number): Promise<void> {
  const { numAffectedRows } = await sql`
    update event_minutes set ahead_by = '0'
    where ahead_by > '0' and ahead_by <= ${skippedMs + MINUTE}::float8 * interval '1 ms'`.execute(trx);
  if (numAffectedRows) await reviseAll(trx, now);
}

/** Metric rows are ordered by arrival, so one from the future would keep out its corrections. */
export async function backdateArrivals({ trx, now }: Unit<Tables>): Promise<void> {
  for (const table of ['metric_entities', 'metric_facts'] as const) {
    await trx.updateTable(table).set({ arrival: 0 }).where('touched_at', '>', new Date(now)).execute();
  }
}
