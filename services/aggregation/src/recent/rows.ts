import { columnsOf, groupBy } from '@tocsin/runtime';
import { type Kysely, type RawBuilder, sql } from 'kysely';
import type { MinutesTable, Tables } from '../tables';
import type { RecentCell } from './recent';
import type { Segment } from './segments';
import type { Cell } from './sums';

const CELL = {
  ...{ tenant_id: 'text collate "C"', event_type: 'text collate "C"' },
  ...{ scope: 'text collate "C"', subject: 'text collate "C"' },
  ...{ minute: 'bigint', tags_key: 'uuid', tags: 'jsonb', count: 'bigint', failure_count: 'bigint' },
  ...{ value_count: 'bigint', value_sum: 'numeric', value_min: 'numeric', value_max: 'numeric' },
  created_at: 'bigint',
};

const AS_MINUTE = sql`
  tenant_id, event_type, scope, subject, to_timestamp(minute / 1000), tags_key, tags, count, failure_count,
  coalesce(value_count, 0), coalesce(value_sum, 0), value_min, value_max, to_timestamp(created_at / 1000.0),
  interval '0'`;

export const IS_UNFOLDED = sql`segment in (select id from event_segments)`;

/** `event_minutes` with these cells as further rows. So one key may have several. */
export function minutesWith(cells: readonly RecentCell[]): RawBuilder<unknown> {
  if (cells.length === 0) return sql`event_minutes`;
  const given = columnsOf(cells, { ...CELL, segment: 'uuid' });
  return sql`(select * from event_minutes union all select ${AS_MINUTE} from ${given} as cells where ${IS_UNFOLDED})
    as event_minutes`;
}

const CELLS_PER_STATEMENT = 500;

/** Is told how long a full statement has taken, and may hold back the next. */
export type Rest = (busyMs: number) => Promise<void>;

/** No two of the cells may be for one row. */
export async function addToMinutes(
  trx: Kysely<Tables>,
  table: MinutesTable,
  cells: Iterable<Cell>,
  rest?: Rest,
): Promise<void> {
  const waiting: Cell[] = [];
  const write = (): Promise<unknown> =>
    sql`
        insert into ${sql.table(table)} as m select ${AS_MINUTE} from ${columnsOf(waiting.splice(0), CELL)} as cells
        on conflict (tenant_id, event_type, scope, subject, minute, tags_key) do update set
          count = m.count + excluded.count,
          failure_count = m.failure_count + excluded.failure_count,
          value_count = m.value_count + excluded.value_count,
          value_sum = m.value_sum + excluded.value_sum,
          value_min = least(m.value_min, excluded.value_min),
          value_max = greatest(m.value_max, excluded.value_max)`.execute(trx);
  for (const cell of cells) {
    if (waiting.push(cell) < CELLS_PER_STATEMENT) continue;
    const startedAt = performance.now();
    await write();
    await rest?.(performance.now() - startedAt);
  }
  if (waiting.length > 0) await write();
}

/** Segments of one period have different types, so they can share statements. */
export async function addSegments(
  trx: Kysely<Tables>,
  table: MinutesTable,
  segments: readonly Segment[],
  rest?: Rest,
): Promise<void> {
  function* cellsOf(some: readonly Segment[]): Generator<Cell> {
    for (const { sums } of some) yield* sums.cells();
  }
  const byPeriod = [...groupBy(segments, ({ row }) => row.period.getTime())].sort(([a], [b]) => a - b);
  for (const [, some] of byPeriod) await addToMinutes(trx, table, cellsOf(some), rest);
}
