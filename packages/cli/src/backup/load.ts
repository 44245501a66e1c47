import { pipeline } from 'node:stream/promises';
import { SERVICES } from '@tocsin/contracts';
import { migrateWithin, migrationLockOf, type Migrations, schemaOf } from '@tocsin/runtime';
import type { Client } from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { loadService } from '../run/services';
import { type Database, listColumns, qualified, tablesOf } from './database';
import type { Backup, SavedService } from './format';
import { type KeyChoice, type RestoredKeys, reviewAccess } from './keys';

/** Those that had been run, which give the tables their shape of then. The next start runs the later ones. */
async function migrationsOf(saved: SavedService, version: string): Promise<Migrations> {
  const { migrations } = await loadService(saved.name);
  if (!saved.migrations.every((name) => Object.hasOwn(migrations, name)))
    throw new Error(`the backup is of a later release of Tocsin (${version}); restore it with that one`);
  return Object.fromEntries(Object.entries(migrations).filter(([name]) => saved.migrations.includes(name)));
}

/** Where a service has a role of its own, its tables must belong to that role. */
async function actAsOwnerOf(client: Client, schema: string): Promise<void> {
  await client.query('set local role to default');
  await client.query(
    `select set_config('role', pg_get_userbyid(nspowner), true) from pg_namespace where nspname = $1`,
    [schema],
  );
}

/** The rows hold what the triggers once did, and come in no order. Foreign keys are checked when they are put back. */
async function withoutRules(client: Client, schema: string, work: () => Promise<void>): Promise<void> {
  const { rows } = await client.query<{ lift: string; restore: string }>(
    `select format('alter table %s drop constraint %I', conrelid::regclass, conname) as lift,
      format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) as restore
    from pg_constraint where connamespace = to_regnamespace($1) and contype = 'f'
    union all
    select format('alter table %s disable trigger user', oid::regclass),
      format('alter table %s enable trigger user', oid::regclass)
    from pg_class where relnamespace = to_regnamespace($1) and relhastriggers`,
    [schema],
  );
  for (const { lift } of rows) await client.query(lift);
  await work();
  for (const { restore } of rows) await client.query(restore);
}

async function fill(
  client: Client,
  { name, tables, sequences }: SavedService,
  backup: Backup,
): Promise<number> {
  const schema = schemaOf(name);
  let rows = 0;
  await withoutRules(client, schema, async () => {
    for (const table of tables) {
      const target = qualified(schema, table.name);
      // A migration may have given it rows.
      await client.query(`delete from ${target}`);
      for (const period of table.periods ?? [])
        await client.query('select ensure_partition($1, $2)', [table.name, period]);
      const copy = client.query(copyFrom(`copy ${target} (${listColumns(table)}) from stdin`));
      await pipeline(backup.nextTable(), copy);
      rows += copy.rowCount;
      if (copy.rowCount > 0) await client.query(`analyze ${target}`);
    }
  });
  for (const [sequence, last] of Object.entries(sequences))
    await client.query('select setval($1, $2)', [qualified(schema, sequence), last]);
  return rows;
}

export interface RestoreOptions extends KeyChoice {
  /** Undo it all at the end. */
  dryRun?: boolean;
}

/** All in one transaction, so that a failure leaves the database as it was. */
export async function load(
  database: Database,
  backup: Backup,
  options: RestoreOptions,
): Promise<RestoredKeys & { rows: number }> {
  const { services, version } = backup.manifest;
  const client = await database.begin('isolation level read committed');
  for (const schema of SERVICES.map(schemaOf))
    await client.query('select pg_advisory_xact_lock(hashtext($1))', [migrationLockOf(schema)]);
  for (const { name } of services) {
    if ((await tablesOf(client, schemaOf(name))).length > 0) {
      throw new Error(
        `${database.place} has a Tocsin in it already; restore into a new TOCSIN_DATA_DIR, or an empty database`,
      );
    }
  }

  let rows = 0;
  let keys: RestoredKeys = { keys: [], keys_left_out: [] };
  for (const service of services) {
    await actAsOwnerOf(client, schemaOf(service.name));
    await migrateWithin(client, schemaOf(service.name), await migrationsOf(service, version));
    rows += await fill(client, service, backup);
    if (service.name === 'gateway') keys = await reviewAccess(client, options);
  }
  await backup.finish();
  await client.query(options.dryRun ? 'rollback' : 'commit');
  return { rows, ...keys };
}
