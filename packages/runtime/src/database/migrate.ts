import { Kysely, type Migration, Migrator, PostgresDialect, type PostgresPoolClient, sql } from 'kysely';
import type { Client } from 'pg';

/** SQL by name, applied in name order. A released migration is never edited. */
export type Migrations = Readonly<Record<string, string>>;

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

function asMigration(statements: string): Migration {
  return { up: async (db) => void (await sql.raw(statements).execute(db)) };
}

/** Kysely reads the whole catalogue to find this out, which is a good part of a start. */
async function isUpToDate<Tables>(
  db: Kysely<Tables>,
  schema: string,
  migrations: Migrations,
): Promise<boolean> {
  const table = `${schema}.kysely_migration`;
  const { rows: found } = await sql`select from pg_class where oid = to_regclass(${table})`.execute(db);
  if (found.length === 0) return false;
  const { rows } = await sql<{ name: string }>`select name from ${sql.table(table)}`.execute(db);
  return rows.length === Object.keys(migrations).length && rows.every(({ name }) => name in migrations);
}

async function applyMissing<Tables>(
  db: Kysely<Tables>,
  schema: string,
  migrations: Migrations,
  { disableTransactions = false } = {},
): Promise<void> {
  const runnable = Object.entries(migrations).map(([name, text]) => [name, asMigration(text)] as const);
  const { error } = await new Migrator({
    db,
    migrationTableSchema: schema,
    disableTransactions,
    // The runtime's migrations and the service's are two series in one table.
    allowUnorderedMigrations: true,
    provider: { getMigrations: () => Promise.resolve(Object.fromEntries(runnable)) },
  }).migrateToLatest();
  if (error) throw error as Error;
}

/** Whoever holds the advisory lock with the `hashtext` of this name keeps the schema from being migrated. */
export function migrationLockOf(schema: string): string {
  return `tocsin.${schema}`;
}

export async function migrate<Tables>(
  db: Kysely<Tables>,
  schema: string,
  migrations: Migrations,
): Promise<void> {
  if (await isUpToDate(db, schema, migrations)) return;
  await db.connection().execute(async (connection) => {
    // Kysely locks while it migrates, but not while it creates the schema and its own tables.
    await sql`select pg_advisory_lock(hashtext(${migrationLockOf(schema)}))`.execute(connection);
    try {
      await applyMissing(connection, schema, migrations);
    } finally {
      // This fails only if the connection is lost, and its locks with it.
      await sql`select pg_advisory_unlock_all()`.execute(connection).catch(() => {});
    }
  });
}

/** Migrates in the transaction that `client` has open, so that it can be undone with the rest. */
export function migrateWithin(client: Client, schema: string, migrations: Migrations): Promise<void> {
  const connection = { query: client.query.bind(client), release() {} } as PostgresPoolClient;
  const pool = { connect: () => Promise.resolve(connection), end: () => Promise.resolve() };
  const db = new Kysely({ dialect: new PostgresDialect({ pool }) });
  return applyMissing(db, schema, migrations, { disableTransactions: true });
}
