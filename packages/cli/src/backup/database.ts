import {
  type Environment,
  findEmbeddedPostgres,
  hostSettings,
  openClient,
  type Own,
  readSettings,
  startEmbeddedPostgres,
} from '@tocsin/runtime';
import { type Client, escapeIdentifier } from 'pg';
import { DataFolder } from '../data-folder';
import { obtainSecret } from '../secrets';
import type { SavedTable } from './format';

/** Whatever the server's defaults, values are written in one exact form, and a long copy is not cut short. */
const SETTINGS = {
  client_encoding: 'UTF8',
  datestyle: 'ISO',
  intervalstyle: 'postgres',
  timezone: 'UTC',
  extra_float_digits: '3',
  row_security: 'off',
  statement_timeout: '0',
  lock_timeout: '0',
  transaction_timeout: '0',
  idle_in_transaction_session_timeout: '0',
};

export interface Database {
  /** Opens a transaction on a connection of its own. Unless it is committed, it is undone in the end. */
  begin(mode: string): Promise<Client>;
  /** For messages. */
  place: string;
}

/** The caller holds the folder's lock. */
export async function startEmbedded(folder: DataFolder, own: Own): Promise<string> {
  return own(await startEmbeddedPostgres(folder.database, obtainSecret(folder, 'postgres.password'))).url;
}

/** That of a running Tocsin, or else one that is started for as long as it is needed. */
export function reachEmbedded(folder: DataFolder, own: Own): Promise<string> {
  if (!folder.has('postgres'))
    throw new Error(`there is no database in ${folder.path}; set TOCSIN_DATA_DIR or DATABASE_URL`);
  return folder.whenFree(() => {
    const lock = folder.tryLocking();
    if (!lock) return findEmbeddedPostgres(folder.database, obtainSecret(folder, 'postgres.password'));
    own(lock);
    return startEmbedded(folder, own);
  });
}

/** The database that `tocsin up` would use. */
export async function openDatabase(
  env: Environment,
  own: Own,
  embedded: () => Promise<string>,
): Promise<Database> {
  const { DATABASE_URL } = readSettings(hostSettings.pick({ DATABASE_URL: true }), env);
  const folder = new DataFolder(env);
  const url = DATABASE_URL ?? (await embedded());
  return {
    place: DATABASE_URL ? 'the database at DATABASE_URL' : `the database in ${folder.path}`,
    async begin(mode) {
      const client = await openClient(url);
      own({ close: () => client.end() });
      await client.query(`begin ${mode}`);
      // For this transaction only, since a pooler may be in between. Older servers lack some of the settings.
      await client.query(
        'select set_config(key, value, true) from json_each_text($1) where current_setting(key, true) is not null',
        [SETTINGS],
      );
      return client;
    },
  };
}

export function qualified(schema: string, name: string): string {
  return `${escapeIdentifier(schema)}.${escapeIdentifier(name)}`;
}

export function listColumns({ columns }: SavedTable): string {
  return columns.map(escapeIdentifier).join();
}

/**
 * From the catalogue, which lists them even for a login that may not read them: a backup must fail, not skip.
 * A partitioned table is listed once, with the periods of its partitions.
 */
export async function tablesOf(client: Client, schema: string): Promise<SavedTable[]> {
  const { rows } = await client.query<SavedTable & { is_partitioned: boolean }>(
    `select relname as name, array_agg(attname::text order by attnum) as columns, relkind = 'p' as is_partitioned
    from pg_class join pg_attribute on attrelid = pg_class.oid
    where relnamespace = to_regnamespace($1) and relkind in ('r', 'p') and not relispartition and relname !~ '^kysely_'
      and attnum > 0 and not attisdropped and attgenerated = ''
    group by relname, relkind order by relname`,
    [schema],
  );
  const tables: SavedTable[] = [];
  for (const { is_partitioned, ...table } of rows)
    tables.push(
      is_partitioned ? { ...table, periods: await listPeriods(client, schema, table.name) } : table,
    );
  return tables;
}

async function listPeriods(client: Client, schema: string, table: string): Promise<string[]> {
  const { rows } = await client.query<{ period: string }>(
    `select period::text from ${qualified(schema, 'list_partitions')}($1)`,
    [qualified(schema, table)],
  );
  return rows.map(({ period }) => period);
}
