import { SERVICES } from '@tocsin/contracts';
import { migrateWithin, openClient, schemaOf } from '@tocsin/runtime';
import { closeIn, freshDatabase, query } from '@tocsin/testkit';
import { loadService } from './services';

const own = closeIn(afterEach);

async function start(url, schema, migrations) {
  const client = await openClient(url);
  own({ close: () => client.end() });
  await client.query('begin');
  await migrateWithin(client, schema, migrations);
  await client.query('commit');
}

const listObjects = async (url, schema) =>
  (
    await query(
      url,
      `select relname::text as name from pg_class where relnamespace = $1::regnamespace and relname !~ '^kysely'
      union all select proname from pg_proc where pronamespace = $1::regnamespace
        and coalesce(proconfig::text, '') !~ 'public' order by 1`,
      [schema],
    )
  ).map(({ name }) => name);

test.each(SERVICES)('tables that release 0.1.0 left in public move to %s, and no others', async (service) => {
  const [schema, { migrations }] = [schemaOf(service), await loadService(service)];
  const [url, sound] = [await freshDatabase(), await freshDatabase()];
  const all = Object.keys(migrations).sort();
  // Release 0.1.0 had no migration in steps, nor those that follow one.
  const names = all.filter(
    (name) => name.startsWith('runtime') || !all.some((one) => one <= name && migrations[one].step),
  );
  await query(
    url,
    `create table neighbour (n serial);
    ${names.map((name) => migrations[name]).join(';\n')};
    insert into jobs (name, due_at) values ('kept', 'epoch');
    create schema ${schema};
    create table ${schema}.kysely_migration as select unnest('{${names}}'::text[]) as name, '' as timestamp`,
  );

  await start(url, schema, migrations);
  await start(sound, schema, migrations);
  expect(await listObjects(url, schema)).toEqual(await listObjects(sound, schema));
  expect(await listObjects(url, 'public')).toEqual(['neighbour', 'neighbour_n_seq']);
  expect(await query(url, `select name from ${schema}.jobs`)).toEqual([{ name: 'kept' }]);
});
