import type { Tags } from '@tocsin/contracts';
import { columnsOf, zip } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import type { Tables } from '../tables';
import { addUp, findWidestScope, groupByMinute, type Minute, type Row } from './add-up';
import type { Batch } from './append';
import { loadFilters } from './filters';

const ROWS_PER_STATEMENT = 2000;

/** A partition of `event_minutes`, or a temporary table like one. */
export interface Target {
  table: string;
  period: Date;
}

const MINUTE_COLUMNS = { tenant_id: 'text', event_type: 'text', scope: 'text', minute: 'bigint' };
const ROW_COLUMNS = {
  ...MINUTE_COLUMNS,
  ...{ subject: 'text', tags_key: 'uuid', tags: 'jsonb', count: 'bigint', failure_count: 'bigint' },
  ...{ value_count: 'bigint', value_sum: 'numeric', value_min: 'numeric', value_max: 'numeric' },
  created_at: 'bigint',
};

async function readStoredTags(
  db: Kysely<Tables>,
  table: string,
  minutes: readonly Minute[],
): Promise<Tags[][]> {
  const asked = minutes.map(({ tenant_id, event_type, minute }) => ({
    tenant_id,
    event_type,
    minute,
    scope: findWidestScope(tenant_id),
  }));
  const { rows } = await sql<{ stored: Tags[] }>`
    select (
      select coalesce(json_agg(tags), '[]') from ${sql.table(table)} m
      where (m.tenant_id, m.event_type, m.scope, m.subject, m.minute)
          = (s.tenant_id, s.event_type, s.scope, '', to_timestamp(s.minute / 1000))) as stored
    from ${columnsOf(asked, MINUTE_COLUMNS)} as s order by ordinality`.execute(db);
  return rows.map(({ stored }) => stored);
}

async function upsertRows(
  trx: Kysely<Tables>,
  { table, period }: Target,
  rows: readonly Row[],
): Promise<void> {
  await sql`
    insert into ${sql.table(table)} as m
    select tenant_id, event_type, scope, subject, to_timestamp(minute / 1000), tags_key, tags, count, failure_count,
      value_count, coalesce(value_sum, 0), value_min, value_max, to_timestamp(created_at / 1000::float8), ${period}
    from ${columnsOf(rows, ROW_COLUMNS)} as given
    on conflict (tenant_id, event_type, scope, subject, minute, tags_key) do update set
      count = m.count + excluded.count,
      failure_count = m.failure_count + excluded.failure_count,
      value_count = m.value_count + excluded.value_count,
      value_sum = m.value_sum + excluded.value_sum,
      value_min = least(m.value_min, excluded.value_min),
      value_max = greatest(m.value_max, excluded.value_max)`.execute(trx);
}

/** Counts the batches into the target, which nobody else may be writing. Gives the number of rows written. */
export async function addToMinutes(
  trx: Kysely<Tables>,
  target: Target,
  batches: readonly Batch[],
): Promise<number> {
  const minutes = await groupByMinute(batches);
  const findFilters = await loadFilters(
    trx,
    batches.map(({ tenant_id }) => tenant_id),
  );
  let waiting: Row[] = [];
  let written = 0;
  for (const [minute, stored] of zip(minutes, await readStoredTags(trx, target.table, minutes))) {
    for (const row of addUp(minute, findFilters(minute.tenant_id, minute.event_type), stored)) {
      written += 1;
      if (waiting.push(row) < ROWS_PER_STATEMENT) continue;
      await upsertRows(trx, target, waiting);
      waiting = [];
    }
  }
  if (waiting.length > 0) await upsertRows(trx, target, waiting);
  return written;
}
