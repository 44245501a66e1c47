import { CompiledQuery, type Kysely } from 'kysely';
import type { Client } from 'pg';
import { isoTime, systemClock } from '../clock';
import { adoptStrayTables, findStraySchema, type Query } from './stray-tables';
import { setLocally } from './transactions';

/**
 * SQL by name, applied in name order. A released migration is never edited. A `step` moves a bounded part of a large
 * table: it is run again and again, each time in a transaction of its own, until it returns no row.
 */
export type Migrations = Readonly<Record<string, string | { step: string }>>;

/**
 * For a migration. Unlike PostgreSQL's own method, LZ4 costs less than writing the bytes that it saves. A build
 * without it keeps the column as it was.
 */
export function compressWithLz4(table: string, column: string): string {
  return `
    do $$ begin
      alter table ${table} alter ${column} set compression lz4, alter ${column} set storage extended, reset (toast_tuple_target);
    exception when feature_not_supported then null;
    end $$;`;
}

/** Whoever holds the advisory lock with the `hashtext` of this name keeps the schema from being migrated. */
export function migrationLockOf(schema: string): string {
  return `tocsin.${schema}`;
}

async function readApplied(query: Query, schema: string): Promise<string[]> {
  const table = `${schema}.kysely_migration`;
  const found = await query('select from pg_class where oid = to_regclass($1)', [table]);
  if (found.length === 0) return [];
  return (await query<{ name: string }>(`select name from ${table}`)).map(({ name }) => name).sort();
}

/**
 * Resolves to false if a step has more to do. Kysely's own migrator holds a lock for the session, which a pooler in
 * transaction mode would leave behind.
 */
async function applyMissing(query: Query, schema: string, migrations: Migrations): Promise<boolean> {
  await query(setLocally({ search_path: schema, statement_timeout: '0', lock_timeout: '0' }));
  const names = Object.keys(migrations).sort();
  // Most starts have nothing to do, and need not wait for a backup's lock.
  const isCurrent = (await readApplied(query, schema)).join() === names.join();
  if (isCurrent && !(await findStraySchema(query, schema))) return true;

  await query('select pg_advisory_xact_lock(hashtext($1))', [migrationLockOf(schema)]);
  const applied = await readApplied(query, schema);
  const unknown = applied.find((name) => !names.includes(name));
  if (unknown) throw new Error(`migration ${unknown} is missing; a later release of Tocsin has applied it`);
  const scripts = applied.map((name) => migrations[name]).filter((script) => typeof script === 'string');
  if (applied.length === 0) await createHistory(query, schema);
  else await adoptStrayTables(query, schema, scripts.join(';\n'));

  for (const name of names.filter((one) => !applied.includes(one))) {
    const migration = migrations[name] as Migrations[string];
    if (typeof migration === 'string') await query(migration);
    else if ((await query(migration.step)).length > 0) return false;
    await query('insert into kysely_migration values ($1, $2)', [name, isoTime(systemClock.now())]);
  }
  return true;
}

async function createHistory(query: Query, schema: string): Promise<void> {
  // "If not exists" would fail for a role that has been given its schema, and may create none.
  const found = await query('select from pg_namespace where nspname = $1', [schema]);
  if (found.length === 0) await query(`create schema ${schema}`);
  await query(
    'create table if not exists kysely_migration (name varchar(255) primary key, timestamp varchar(255) not null)',
  );
}

/** Applies the missing migrations. Of replicas that start together, one works at a time and the others wait. */
export async function migrate<Tables>(
  db: Kysely<Tables>,
  schema: string,
  migrations: Migrations,
): Promise<void> {
  for (let isDone = false; !isDone;) {
    isDone = await db.transaction().execute((trx) => {
      const query: Query = async <Row>(text: string, values?: unknown[]) =>
        (await trx.executeQuery<Row>(CompiledQuery.raw(text, values))).rows;
      return applyMissing(query, schema, migrations);
    });
  }
}

/** Migrates in the transaction that `client` has open, so that it can be undone with the rest. */
export async function migrateWithin(client: Client, schema: string, migrations: Migrations): Promise<void> {
  const query: Query = async <Row>(text: string, values?: unknown[]) =>
    (await client.query(text, values)).rows as Row[];
  for (let isDone = false; !isDone;) isDone = await applyMissing(query, schema, migrations);
}
