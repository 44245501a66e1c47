import { randomUUID } from 'node:crypto';
import type { Alert, BalanceChange, Digest } from '@tocsin/contracts';
import { columnsOf, isAnyOf, sumBy, type Unit } from '@tocsin/runtime';
import { type Expression, type Kysely, type RawBuilder, sql, type SqlBool } from 'kysely';
import type { Tables } from '../tables';

export type Body = Alert | BalanceChange | Digest;

/** An entry of the log of changes, which has the only copy of what is streamed and sent. */
export interface Change<Of extends Body = Body> {
  kind: Tables['changes']['kind'];
  alert_id: string | null;
  body: Of;
  /** These two are set once it has been appended. */
  position?: number;
  json?: string;
}

/** The top 16 bits of this log's advisory locks, which set them apart from those of other programs. */
const LOCK_TAG = sql.lit(0x7463);

/**
 * Positions come from a sequence, so they do not become visible in order. Before it takes any, a writer marks where
 * the sequence stands with a shared lock, which nobody waits for. Readers stay behind the lowest such mark.
 */
const MARK_WRITER = sql`select pg_advisory_xact_lock_shared(${LOCK_TAG}::bigint << 48 | last_value) from change_positions`;

/** Selects the position up to which every entry has been committed or never will be. */
export const HEAD: RawBuilder<number> = sql`(
  select (
    select least(taken.last_value, min((classid::bigint & 65535) << 32 | objid::bigint)) from pg_locks
    where locktype = 'advisory' and classid::bigint >> 16 = ${LOCK_TAG} and mode = 'ShareLock'
      and database = (select oid from pg_database where datname = current_database()))
  from change_positions as taken)`;

/** The bodies of a batch are much alike, so they are stored together, a line each, where they compress to a tenth. */
const BLOCK_LENGTH = 40_000;

/** The JSON of a row of `changes`. */
export const BODY: RawBuilder<string> = sql`(select split_part(lines, E'\n', line) from change_bodies where id = block)`;

export function selectBody(position: string): RawBuilder<string> {
  return sql`(select ${BODY} from changes where changes.position = ${sql.ref(position)})`;
}

export async function appendChanges({ trx, now }: Unit<Tables>, changes: readonly Change[]): Promise<void> {
  if (changes.length === 0) return;
  const blocks: { id: string; lines: string[]; length: number }[] = [];
  const entries = changes.map((change) => {
    const { kind, alert_id, body } = change;
    let block = blocks.at(-1);
    if (!block || block.length >= BLOCK_LENGTH)
      blocks.push((block = { id: randomUUID(), lines: [], length: 0 }));
    const json = (change.json = JSON.stringify(body));
    block.length += json.length;
    return { tenant_id: body.tenant_id, alert_id, kind, block: block.id, line: block.lines.push(json) };
  });
  const joined = blocks.map(({ id, lines }) => ({ id, lines: lines.join('\n') }));
  const { rows } = await sql<{ position: number }>`
    with marked as materialized (${MARK_WRITER}),
    stored as (insert into change_bodies select id, lines from ${columnsOf(joined, { id: 'uuid', lines: 'text' })} as given)
    insert into changes (tenant_id, alert_id, kind, block, line, created_at)
    select tenant_id, alert_id, kind, block, line, ${new Date(now)}
    from ${columnsOf(entries, { tenant_id: 'text', alert_id: 'uuid', kind: 'text', block: 'uuid', line: 'bigint' })} as given
    where exists (select from marked)
    returning position`.execute(trx);
  for (const [at, change] of changes.entries()) change.position = rows[at]?.position;
}

export async function readBodies(
  db: Kysely<Tables>,
  pointers: readonly { position: number | null }[],
): Promise<Map<number, Body>> {
  if (pointers.length === 0) return new Map();
  const rows = await db
    .selectFrom('changes')
    .select(['position', BODY.as('body')])
    .where(
      isAnyOf(
        'position',
        pointers.flatMap(({ position }) => position ?? []),
      ),
    )
    .orderBy('position')
    .execute();
  return new Map(rows.map(({ position, body }) => [position, JSON.parse(body) as Body]));
}

export const readAlerts = readBodies as (
  ...args: Parameters<typeof readBodies>
) => Promise<Map<number, Alert>>;

/** Removes entries with their text, and gives how many. */
export async function removeChanges(trx: Kysely<Tables>, which: Expression<SqlBool>): Promise<number> {
  const { rows } = await sql<{ id: string; removed: number; is_empty: boolean }>`
    with gone as (delete from changes where ${which} returning block, line),
    by_block as (select block, array_agg(line) as numbers from gone group by block order by block)
    update change_bodies set lines = (
      select string_agg(case when number = any(numbers) then '' else text end, E'\n' order by number)
      from unnest(string_to_array(lines, E'\n')) with ordinality as each (text, number))
    from by_block where id = block
    returning id, cardinality(numbers) as removed, btrim(lines, E'\n') = '' as is_empty`.execute(trx);
  const empty = rows.filter(({ is_empty }) => is_empty).map(({ id }) => id);
  await trx.deleteFrom('change_bodies').where(isAnyOf('id', empty)).execute();
  return sumBy(rows, ({ removed }) => removed);
}

export async function removeAlertChanges({ trx }: Unit<Tables>, alertIds: readonly string[]): Promise<void> {
  await removeChanges(trx, isAnyOf('alert_id', alertIds));
  // The head moves on with the commit, which ends what every replica has cached of the log.
  await sql`with marked as materialized (${MARK_WRITER}) select nextval('change_positions') from marked`.execute(
    trx,
  );
}
