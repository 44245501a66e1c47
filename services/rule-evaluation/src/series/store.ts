import { arrayOf, chunks, columnsOf, groupBy, insertRows, type Unit } from '@tocsin/runtime';
import { type Expression, type Kysely, sql, type SqlBool } from 'kysely';
import { byTime, listSamples, type Sample, type Steps } from '../engine/steps';
import type { SeriesKind } from '../sources';
import type { Tables } from '../tables';
import { type Example, type NewExamples, parseExamples } from './examples';
import { packSteps, type SeriesRecord, toBody, toRecord, unpackSteps } from './record';

export interface StoredSeries {
  key: string;
  tenant: string;
  record: SeriesRecord;
  dueAt: number;
}

export interface ChangedSeries extends StoredSeries {
  kind: SeriesKind;
  examples: NewExamples;
}

const hasKey = (keys: readonly string[]): Expression<SqlBool> => sql`key = any(${arrayOf('text', keys)})`;

export function isOfSelection(id: number): Expression<SqlBool> {
  return sql`key >= ${`${id}:`} and key < ${`${id};`}`;
}

export const readSelectionId = (key: string): number => Number.parseInt(key);

/** `wait` locks them in the order of their keys, so that batches cannot deadlock. */
export async function readSeries(
  db: Kysely<Tables>,
  keys: readonly string[],
  now: number,
  lock?: 'wait' | 'skip',
): Promise<Map<string, StoredSeries>> {
  const locking = { wait: sql`order by key for update`, skip: sql`for update skip locked`, none: sql`` };
  const { rows } = await sql<Tables['series'] & { due: number | null }>`
    select key, tenant_id, body, states, (date_part('epoch', due_at) * 1000)::bigint as due
    from series where ${hasKey(keys)} ${locking[lock ?? 'none']}`.execute(db);
  return new Map(
    rows.map(({ key, tenant_id, body, states, due }) => [
      key,
      { key, tenant: tenant_id, record: toRecord(body, states, now), dueAt: due ?? Infinity },
    ]),
  );
}

export async function listKeys(
  db: Kysely<Tables>,
  id: number,
  limit?: number,
  after = '',
): Promise<string[]> {
  const { rows } = await sql<{ key: string }>`
    select key from series where ${isOfSelection(id)} and key > ${after} order by key limit ${limit ?? null}`.execute(
    db,
  );
  return rows.map(({ key }) => key);
}

function toColumns(all: readonly ChangedSeries[]): ReturnType<typeof columnsOf> {
  const rows = all.map(({ key, kind, tenant, record, dueAt, examples }) => ({
    key,
    kind,
    tenant,
    body: toBody(record),
    states: record.states,
    due: dueAt === Infinity ? null : Math.ceil(dueAt),
    action: examples.action,
    lines: examples.lines,
  }));
  return columnsOf(rows, {
    ...{ key: 'text collate "C"', kind: 'text', tenant: 'text', body: 'json', states: 'json' },
    ...{ due: 'bigint', action: 'text', lines: 'text' },
  });
}

const DUE_AT = sql`timestamptz 'epoch' + due * interval '1 ms'`;

/** Gives the keys that another replica had first. */
export async function insertSeries(
  { trx }: Unit<Tables>,
  all: readonly ChangedSeries[],
): Promise<Set<string>> {
  if (all.length === 0) return new Set();
  const { rows } = await sql<{ key: string }>`
    with given as materialized ${toColumns(all)},
    inserted as (
      insert into series (key, kind, tenant_id, body, states, due_at, examples)
      select key, kind, tenant, body, states, ${DUE_AT}, lines from given order by key
      on conflict do nothing returning key)
    select key from given except table inserted`.execute(trx);
  return new Set(rows.map(({ key }) => key));
}

export async function saveSeries({ trx }: Unit<Tables>, all: readonly ChangedSeries[]): Promise<void> {
  if (all.length === 0) return;
  await sql`
    update series set body = given.body, states = given.states, due_at = ${DUE_AT},
      earlier_examples = case action when 'append' then earlier_examples when 'rotate' then examples end,
      examples = case when action <> 'append' then lines else coalesce(examples || lines, examples, lines) end
    from ${toColumns(all)} as given where series.key = given.key`.execute(trx);
}

export async function deleteSeries({ trx }: Unit<Tables>, keys: readonly string[]): Promise<void> {
  if (keys.length > 0) await sql`delete from series where ${hasKey(keys)}`.execute(trx);
}

/** Of each series, the first `room` characters of both stretches. */
export async function readExamples(
  { trx }: Unit<Tables>,
  keys: readonly string[],
  room: number,
): Promise<Map<string, Example[]>> {
  if (keys.length === 0) return new Map();
  const { rows } = await sql<{ key: string; earlier: string | null; later: string | null }>`
    select key, left(earlier_examples, ${room}::int) as earlier, left(examples, ${room}::int) as later
    from series where ${hasKey(keys)}`.execute(trx);
  return new Map(
    rows.map(({ key, earlier, later }) => [key, [earlier ?? '', later ?? ''].flatMap(parseExamples)]),
  );
}

export async function archiveSteps(
  { trx }: Unit<Tables>,
  all: readonly { key: string; steps: Steps; expiresAt: number }[],
): Promise<void> {
  const rows = all.map(({ key, steps, expiresAt }) => ({
    key,
    until: steps.times.at(-1) ?? 0,
    steps: packSteps(steps),
    expires_at: new Date(expiresAt),
  }));
  for (const some of chunks(rows, 1000)) await insertRows(trx, 'old_steps', some);
}

/** Takes the steps since `from` out of the archive, for series that are locked. */
export async function takeOldSteps(
  { trx }: Unit<Tables>,
  wanted: readonly { key: string; from: number }[],
): Promise<Map<string, Sample[]>> {
  if (wanted.length === 0) return new Map();
  const { rows } = await sql<Tables['old_steps']>`
    delete from old_steps using ${columnsOf(wanted, { key: 'text collate "C"', from: 'bigint' })} as wanted
    where old_steps.key = wanted.key and until >= "from" returning old_steps.key, steps`.execute(trx);
  return new Map(
    [...groupBy(rows, ({ key }) => key)].map(([key, own]) => [
      key,
      own.flatMap(({ steps }) => listSamples(unpackSteps(steps))).sort(byTime),
    ]),
  );
}
