import { type Expression, type Insertable, type Kysely, type RawBuilder, sql, type SqlBool } from 'kysely';
import { indexBy, unique } from '../collections';
import { columnsOf } from './columns';

/** Rows made from `from` up to but not including `to`; either may be left open. */
export function createdBetween({ from, to }: { from?: string; to?: string }): Expression<SqlBool> {
  const at = (time: string | undefined, open: string): Date | string => (time ? new Date(time) : open);
  return sql`created_at >= ${at(from, '-infinity')} and created_at < ${at(to, 'infinity')}`;
}

/** `column = any(values)`: one parameter however many values there are. */
export function isAnyOf(column: string, values: Iterable<string | number>): Expression<SqlBool> {
  return sql`${sql.ref(column)} = any(${unique(values)})`;
}

/** In any letter case. Unlike with `ilike`, no character of `text` is special. */
export function contains(column: string | Expression<unknown>, text: string): Expression<SqlBool> {
  return sql`strpos(lower(${typeof column === 'string' ? sql.ref(column) : column}), lower(${text})) > 0`;
}

/**
 * The given rows as a relation with the columns of `table`. Missing columns are null. The limit tells the planner
 * how few they are, so that a join goes by the index. Do not add `isAnyOf` to that join: it would be tried for each row.
 */
export function rowsOf(table: string, rows: readonly object[]): RawBuilder<unknown> {
  return sql`(select * from json_populate_recordset(null::${sql.table(table)}, ${JSON.stringify(rows)})
    limit ${rows.length}::int)`;
}

type Column<Row> = keyof Row & string;

/**
 * Inserts any number of rows, all with the same columns, in one statement.
 * `types` has the SQL type of each column that is not text, for the faster way of `columnsOf`.
 * With `newerBy`, a row is replaced only by one that is higher in that column. With `keepOld`, none is.
 */
export async function insertRows<Tables, Table extends keyof Tables & string>(
  db: Kysely<Tables>,
  table: Table,
  rows: readonly Insertable<Tables[Table]>[],
  {
    replaceOn,
    newerBy,
    keepOld,
    types,
  }: {
    replaceOn?: readonly Column<Tables[Table]>[];
    newerBy?: Column<Tables[Table]>;
    keepOld?: boolean;
    types?: Readonly<Record<string, string>>;
  } = {},
): Promise<void> {
  const [first] = rows;
  if (!first) return;
  // Column names come from our own code. Joining them as text is much cheaper than as query nodes.
  const columns = Object.keys(first);
  const list = sql.raw(columns.map((column) => `"${column}"`).join());
  const assignments = columns.map((column) => `"${column}" = excluded."${column}"`).join();
  const isNewer = newerBy ? `where excluded.${newerBy} > ${table}.${newerBy}` : '';
  const replace = replaceOn
    ? `on conflict (${replaceOn.join()}) do update set ${assignments} ${isNewer}`
    : '';
  const onConflict = sql.raw(keepOld ? 'on conflict do nothing' : replace);
  const given = types
    ? columnsOf<object>(rows, Object.fromEntries(columns.map((column) => [column, types[column]])))
    : rowsOf(table, rows);
  await sql`
    insert into ${sql.table(table)} (${list}) select ${list} from ${given} as given ${onConflict}`.execute(
    db,
  );
}

/**
 * Locks and returns the row of each key, making it if need be. `table` has the primary key `key` and
 * a column `touched_at`. Everyone locks in the same order, so batches cannot deadlock.
 */
export async function lockKeys<Tables, Table extends keyof Tables & string>(
  db: Kysely<Tables>,
  table: Table,
  keys: Iterable<string>,
  now: number,
): Promise<Map<string, Tables[Table]>> {
  const { rows } = await sql<Tables[Table] & { key: string }>`
    insert into ${sql.table(table)} (key, touched_at)
    select key, ${new Date(now)} from unnest(${unique(keys).sort()}::uuid[]) as key
    on conflict (key) do update set touched_at = excluded.touched_at
    returning *`.execute(db);
  return indexBy(rows, ({ key }) => key);
}

/** Locks what has no row to lock, until the transaction ends. In one order, so batches cannot deadlock. */
export async function lockNames<Tables>(trx: Kysely<Tables>, names: Iterable<string>): Promise<void> {
  await sql`
    select pg_advisory_xact_lock(hashtextextended(name, 0))
    from unnest(${unique(names).sort()}::text[]) as name`.execute(trx);
}
