import { type Expression, type Insertable, type Kysely, type RawBuilder, sql, type SqlBool } from 'kysely';
import { indexBy, unique } from '../collections';
import { arrayOf } from './columns';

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
 * The JSON of `documents` travels apart, and is parsed once. With those, it has only the columns that the rows have.
 */
export function rowsOf<Row extends object>(
  table: string,
  rows: readonly Row[],
  documents: readonly (keyof Row & string)[] = [],
): RawBuilder<unknown> {
  if (documents.length === 0) {
    return sql`(select * from json_populate_recordset(null::${sql.table(table)}, ${JSON.stringify(rows)})
      limit ${rows.length}::int)`;
  }
  const plain = Object.keys(rows[0] ?? {}).filter((name) => !(documents as readonly string[]).includes(name));
  const leftOut = Object.fromEntries(documents.map((name) => [name, undefined]));
  const rest = JSON.stringify(rows.map((row) => ({ ...row, ...leftOut })));
  const unnested = documents.map((name) => {
    const texts = rows.map((row) => (row[name] == null ? null : JSON.stringify(row[name])));
    return sql`unnest(${arrayOf('text', texts)})::json as ${sql.id(name)}`;
  });
  const names = [...plain.map((name) => `(plain)."${name}"`), ...documents.map((name) => `"${name}"`)];
  return sql`(select ${sql.raw(names.join())} from (
    select json_populate_recordset(null::${sql.table(table)}, ${rest}) as plain, ${sql.join(unnested)}
    limit ${rows.length}::int) as parts)`;
}

type Column<Row> = keyof Row & string;

/**
 * Inserts any number of rows, all with the same columns, in one statement. `documents` are its large JSON columns.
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
    documents,
  }: {
    replaceOn?: readonly Column<Tables[Table]>[];
    newerBy?: Column<Tables[Table]>;
    keepOld?: boolean;
    documents?: readonly Column<Insertable<Tables[Table]>>[];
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
  const given = rowsOf(table, rows, documents);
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
