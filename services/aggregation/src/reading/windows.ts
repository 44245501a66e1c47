import type { TalliedTotals, Tallies, Window, WindowTotals } from '@tocsin/contracts';
import { columnsOf, extended, passesFilters, sumBy, zip } from '@tocsin/runtime';
import { type Kysely, type RawBuilder, sql } from 'kysely';
import type { Recent, RecentCell } from '../recent/recent';
import { IS_UNFOLDED, minutesWith } from '../recent/rows';
import type { Tables } from '../tables';
import { named, talliesBy } from './tallies';

// The index finds the rows by their stored minute, which is never the earlier of the two.
const STORED_IN_WINDOW = sql`
  event_minutes m
  where (m.tenant_id, m.event_type, m.scope, m.subject) = (w.tenant_id, w.event_type, w.scope, w.subject)
    and m.minute >= to_timestamp(w."from" / 1000::float8) and m.minute - m.ahead_by >= to_timestamp(w."from" / 1000::float8)
    and m.minute - m.ahead_by < coalesce(to_timestamp(w."to" / 1000::float8), 'infinity') and m.tags @> w.filters`;

const MINUTES_IN_WINDOW = sql`
  select scope, minute - ahead_by as minute, tags, count, failure_count, value_count, value_sum, value_min, value_max
  from ${STORED_IN_WINDOW}
  union all
  select w.scope, to_timestamp(minute / 1000), tags, count, failure_count, value_count, value_sum, value_min, value_max
  from json_to_recordset(w.cells) as cells (
    segment uuid, minute bigint, tags jsonb, count bigint, failure_count bigint,
    value_count bigint, value_sum numeric, value_min numeric, value_max numeric)
  where ${IS_UNFOLDED}`;

export const TOTALS = sql`
  coalesce(sum(count), 0)::bigint as count,
  coalesce(sum(failure_count), 0)::bigint as failure_count,
  coalesce(sum(value_count), 0)::bigint as value_count,
  coalesce(sum(value_sum), 0) as sum,
  min(value_min) as min,
  max(value_max) as max`;

const WINDOW = {
  ...{ tenant_id: 'text', event_type: 'text', scope: 'text', subject: 'text' },
  ...{ filters: 'jsonb', from: 'bigint', to: 'bigint' },
};

function cellsIn(recent: Recent, window: Omit<Window, 'subject'>): RecentCell[] {
  return recent.cells(window, window).filter(({ tags }) => passesFilters(tags, window.filters));
}

/** Each window brings its own recent cells, since a join with all of them could take quadratic time. */
function asked(recent: Recent, windows: readonly Window[]): RawBuilder<unknown> {
  const rows = windows.map((window) => {
    const cells = cellsIn(recent, window).map(
      ({ tenant_id, event_type, scope, subject, tags_key, created_at, ...figures }) => figures,
    );
    return extended(window, { cells: cells.length > 0 ? cells : undefined });
  });
  return sql`${columnsOf(rows, { ...WINDOW, tally_at: 'bigint', cells: 'json' })} as w`;
}

export async function totalWindows(
  db: Kysely<Tables>,
  recent: Recent,
  windows: readonly Window[],
): Promise<TalliedTotals[]> {
  const minutes = sql`(${MINUTES_IN_WINDOW}) as minutes`;
  const { rows } = await sql<WindowTotals & { tallies: Tallies | null }>`
    select totals.*, case when totals.count >= w.tally_at then
      coalesce((select tallies from (${talliesBy('scope', minutes)}) as tallied), '{}') end as tallies
    from ${asked(recent, windows)}, lateral (
      select ${TOTALS}, (date_part('epoch', min(minute)) * 1000)::bigint as first_minute from ${minutes}) as totals
    order by ordinality`.execute(db);
  return rows.map((row) => ({ ...row, tallies: row.tallies ? named(row.tallies) : undefined }));
}

/** Quicker than their totals, and never less. It is more only if `recent` has been folded since it was read. */
export async function mostInWindows(
  db: Kysely<Tables>,
  recent: Recent,
  windows: readonly Window[],
): Promise<number[]> {
  if (windows.length === 0) return [];
  const { rows } = await sql<{ stored: number }>`
    select (select coalesce(sum(count), 0)::bigint from ${STORED_IN_WINDOW}) as stored
    from ${columnsOf(windows, WINDOW)} as w order by ordinality`.execute(db);
  return zip(windows, rows).map(
    ([window, { stored }]) => stored + sumBy(cellsIn(recent, window), ({ count }) => count),
  );
}

export async function tallyWindows(
  db: Kysely<Tables>,
  recent: Recent,
  windows: readonly Window[],
): Promise<Tallies[]> {
  // The offset keeps the planner to one index scan per window.
  const minutes = sql`${asked(recent, windows)}, lateral (${MINUTES_IN_WINDOW} offset 0) as minutes`;
  const { rows } = await talliesBy<{ ordinality: number }>('ordinality', minutes).execute(db);
  const byPosition = new Map(rows.map(({ ordinality, tallies }) => [ordinality - 1, tallies]));
  return windows.map((_window, position) => named(byPosition.get(position) ?? {}));
}

export async function listSubjects(
  db: Kysely<Tables>,
  recent: Recent,
  window: Omit<Window, 'subject' | 'to' | 'tally_at'>,
): Promise<string[]> {
  const { rows } = await sql<{ subject: string }>`
    select distinct subject from ${minutesWith(cellsIn(recent, { ...window, to: undefined }))}
    where (tenant_id, event_type, scope) = (${window.tenant_id}, ${window.event_type}, ${window.scope})
      and minute >= ${new Date(window.from)} and tags @> ${JSON.stringify(window.filters)}::jsonb`.execute(
    db,
  );
  return rows.map(({ subject }) => subject);
}
