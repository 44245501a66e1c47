import { type ServiceName, SERVICES } from '@tocsin/contracts';
import { isoTime, migrationLockOf, schemaOf, systemClock } from '@tocsin/runtime';
import type { Client } from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { version } from '../invocation';
import { type Database, listColumns, qualified, tablesOf } from './database';
import { FORMAT, type Manifest, type SavedService, type Section, writeBackup } from './format';

/** Read one by one, since pg_sequences gives null, and no error, for one that this login may not read. */
async function sequencesOf(client: Client, schema: string): Promise<SavedService['sequences']> {
  const { rows: names } = await client.query<{ name: string }>(
    'select sequencename as name from pg_sequences where schemaname = $1',
    [schema],
  );
  const sequences: SavedService['sequences'] = {};
  for (const { name } of names) {
    const { rows } = await client.query<{ last_value: string }>(
      `select last_value::text from ${qualified(schema, name)} where is_called`,
    );
    if (rows[0]) sequences[name] = rows[0].last_value;
  }
  return sequences;
}

async function describe(client: Client, name: ServiceName): Promise<SavedService | undefined> {
  const schema = schemaOf(name);
  const tables = await tablesOf(client, schema);
  if (tables.length === 0) return undefined;
  const applied = await client.query<{ name: string }>(
    `select name from ${qualified(schema, 'kysely_migration')} order by name`,
  );
  return {
    name,
    migrations: applied.rows.map((row) => row.name),
    sequences: await sequencesOf(client, schema),
    tables,
  };
}

/** Writes every service's tables as they were at one moment, and holds up nothing but a migration. */
export async function save(
  database: Database,
  file: string,
  secretKey: Manifest['secret_key'],
): Promise<{ manifest: Manifest; rows: number }> {
  // A table that a migration rewrites would look empty to the snapshot, so the locks are taken before it is.
  const locks = await database.begin('read only');
  for (const name of SERVICES)
    await locks.query('select pg_advisory_xact_lock_shared(hashtext($1))', [migrationLockOf(schemaOf(name))]);
  const client = await database.begin('isolation level repeatable read, read only');
  const taken_at = isoTime(systemClock.now());

  const services: SavedService[] = [];
  for (const name of SERVICES) {
    const service = await describe(client, name);
    if (service) services.push(service);
  }
  if (services.length === 0) throw new Error(`${database.place} has no Tocsin in it`);

  let rows = 0;
  function* tables(): Generator<Section> {
    for (const { name, tables } of services) {
      for (const table of tables) {
        const query = `select ${listColumns(table)} from ${qualified(schemaOf(name), table.name)}`;
        const copy = client.query(copyTo(`copy (${query}) to stdout`));
        yield copy;
        rows += copy.rowCount;
      }
    }
  }
  const manifest: Manifest = { tocsin_backup: FORMAT, version, taken_at, secret_key: secretKey, services };
  await writeBackup(file, manifest, tables());
  return { manifest, rows };
}
