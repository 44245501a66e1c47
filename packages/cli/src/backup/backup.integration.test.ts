import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { SERVICES } from '@tocsin/contracts';
import { migrateWithin, openClient, schemaOf } from '@tocsin/runtime';
import { closeIn, freshDatabase, query, REPOSITORY, scratchFolder, Timeline, until } from '@tocsin/testkit';
import { backUp, restore } from '.';
import { loadService } from '../run/services';

const own = closeIn(afterEach);
// A restore gives it the tables of its release, so those that are named here never change.
const SAMPLE = join(REPOSITORY, 'packages/acceptance/test/releases/0.1.0/tocsin.backup');

const inScratch = (name) => join(own(scratchFolder()).path, name);
const external = async () => ({ DATABASE_URL: await freshDatabase(), TOCSIN_DATA_DIR: inScratch('data') });

async function connect(url) {
  const client = await openClient(url);
  own({ close: () => client.end() });
  return client;
}

/** Every row, sequence, constraint and trigger, read without the backup's code. */
async function contentsOf(url) {
  const client = await connect(url);
  const column = async (text) => (await client.query({ text, rowMode: 'array' })).rows.flat();
  const contents = {
    sequences: await column('select (sequencename, last_value)::text from pg_sequences order by 1'),
    rules: await column(`select conname from pg_constraint where contype = 'f'
      union all select tgname from pg_trigger where not tgisinternal and tgenabled = 'O' order by 1`),
  };
  const tables = `select relid::regclass::text from pg_stat_user_tables where relname !~ '^kysely' order by 1`;
  for (const table of await column(tables))
    contents[table] = await column(`select t::text from ${table} t order by 1`);
  return contents;
}

describe('a backup', () => {
  let source, contents;
  const ownForAll = closeIn(afterAll);
  beforeAll(async () => {
    source = { DATABASE_URL: await freshDatabase(), TOCSIN_DATA_DIR: ownForAll(scratchFolder()).path };
    await restore(SAMPLE, source);
    const database = new URL(source.DATABASE_URL).pathname.slice(1);
    await query(
      source.DATABASE_URL,
      `insert into ingestion.set_aside
      select gen_random_uuid(), null, 'q', 'k', decode(repeat('00ff5c2e0a', 200000), 'hex'), E'\\\\.', '2026-03-02'`,
    );
    contents = await contentsOf(source.DATABASE_URL);
    // Under this, a careless copy would swap days and months.
    await query(source.DATABASE_URL, `alter database ${database} set datestyle = 'SQL, DMY'`);
  });

  test('is of one moment, whatever is written meanwhile, and restores under a role for each service', async () => {
    const file = inScratch('tocsin.backup');
    const writer = await connect(source.DATABASE_URL);
    await writer.query('begin; lock gateway.api_keys');
    const saving = backUp(file, source);
    const waiters = `select from pg_locks where not granted and relation = 'gateway.api_keys'::regclass`;
    await until('the backup has come that far', async () => (await writer.query(waiters)).rowCount > 0);
    await writer.query('delete from gateway.audit_log; delete from gateway.api_keys; commit');
    expect(await saving).toMatchObject({
      holds_secret_key: false,
      warnings: [expect.stringContaining('keep it')],
    });

    const target = await external();
    const roleOf = (service) => `${new URL(target.DATABASE_URL).pathname.slice(1)}_${schemaOf(service)}`;
    const schemas = SERVICES.map(
      (one) => `create role ${roleOf(one)}; create schema ${schemaOf(one)} authorization ${roleOf(one)};`,
    );
    await query(target.DATABASE_URL, schemas.join(''));
    await restore(file, target);
    expect(await contentsOf(target.DATABASE_URL)).toEqual(contents);
    expect(contents.rules).toEqual(expect.arrayContaining(['added', 'chain_nodes_id_fkey']));
    const owners = await query(
      target.DATABASE_URL,
      `select distinct tableowner from pg_tables where schemaname !~ '^(pg_|information)'`,
    );
    expect(owners.map(({ tableowner }) => tableowner).sort()).toEqual(SERVICES.map(roleOf).sort());
  });

  test('fails, and keeps the last one, when its login cannot read everything', async () => {
    const url = new URL(source.DATABASE_URL);
    [url.username, url.password] = [`${url.pathname.slice(1)}_reader`, 'reader'];
    await query(
      source.DATABASE_URL,
      `create role ${url.username} login password 'reader';
      grant usage on schema ${SERVICES.map(schemaOf)} to ${url.username};
      grant select on all tables in schema ${SERVICES.map(schemaOf)} to ${url.username};
      grant select on all sequences in schema ${SERVICES.map(schemaOf)} to ${url.username};
      revoke select on notification.routes from ${url.username}`,
    );
    const file = inScratch('tocsin.backup');
    writeFileSync(file, 'the last one');
    await expect(backUp(file, { ...source, DATABASE_URL: url.href })).rejects.toThrow(
      'permission denied for table routes',
    );
    expect([readFileSync(file, 'utf8'), readdirSync(join(file, '..'))]).toEqual([
      'the last one',
      ['tocsin.backup'],
    ]);
  });

  test('is not restored over data', async () => {
    await expect(restore(SAMPLE, source)).rejects.toThrow('has a Tocsin in it already');
  });

  test('of nothing is refused', async () => {
    const env = await external();
    await expect(backUp(inScratch('x'), env)).rejects.toThrow('has no Tocsin in it');
    await expect(backUp(inScratch('x'), { ...env, DATABASE_URL: '' })).rejects.toThrow(
      'there is no database in',
    );
  });
});

test('a backup from before a migration is restored as it was, and migrated by the next start', async () => {
  const [old, target, file] = [await external(), await external(), inScratch('tocsin.backup')];
  const { 'runtime-001': runtime, 'gateway-001': first } = (await loadService('gateway')).migrations;
  const client = await connect(old.DATABASE_URL);
  await client.query('set search_path = gateway');
  await migrateWithin(client, 'gateway', { 'runtime-001': runtime, 'gateway-001': first });
  await client.query(`insert into inbox values (gen_random_uuid(), '2026-03-02')`);
  await backUp(file, old);
  expect(await restore(file, target)).toMatchObject({ services: ['gateway'], rows: 1 });
  expect(await contentsOf(target.DATABASE_URL)).toEqual(await contentsOf(old.DATABASE_URL));

  const tocsin = own(await Timeline.start({ database: target.DATABASE_URL }));
  expect(await tocsin.api.post('/session/links')).toHaveProperty('url');
  expect(await query(target.DATABASE_URL, 'select from gateway.inbox')).toHaveLength(1);
});

test('a faulty backup is refused with its cause, and leaves the database empty', async () => {
  const zipped = readFileSync(SAMPLE);
  const text = gunzipSync(zipped).toString('latin1');
  const edited = (edit) => gzipSync(Buffer.from(edit(text), 'latin1'));
  const faults = [
    [Buffer.from('rules: []'), 'is not a backup: incorrect header check'],
    [Buffer.alloc(0), 'is not a backup'],
    [gzipSync('create table alerts ();'), 'it has no manifest'],
    [zipped.subarray(0, 20_000), 'unexpected end of file'],
    [Buffer.concat([zipped.subarray(0, -8), Buffer.alloc(4), zipped.subarray(-4)]), 'incorrect data check'],
    [edited((all) => all.slice(0, -1)), 'it ends too soon'],
    [edited((all) => `${all}more`), 'it goes on after its last table'],
    [edited((all) => all.replace('"tocsin_backup":1', '"tocsin_backup":2')), 'a later release'],
    [edited((all) => all.replace('"gateway-002"', '"gateway-999"')), 'a later release of Tocsin (0.1.0)'],
  ];
  const [env, file] = [await external(), inScratch('tocsin.backup')];
  await expect(restore(file, env)).rejects.toThrow(`cannot read ${file}: ENOENT`);
  for (const [bytes, cause] of faults) {
    writeFileSync(file, bytes);
    await expect(restore(file, env)).rejects.toThrow(cause);
  }
  expect(await query(env.DATABASE_URL, `select from pg_namespace where nspname = 'ingestion'`)).toEqual([]);
});
