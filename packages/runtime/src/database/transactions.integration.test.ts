import { closeIn, freshDatabase, query } from '@tocsin/testkit';
import { sql } from 'kysely';
import { SetupError } from '../errors';
import { connectDatabase, probeDatabase } from './connect';
import { migrate } from './migrate';

const own = closeIn(afterEach);
const NOTES = { a: 'create table notes (n int primary key)' };

async function setUp(options = '') {
  const url = await freshDatabase();
  const db = connectDatabase(`${url}?options=${encodeURIComponent(options)}`, 'example');
  own({ close: () => db.destroy() });
  await migrate(db, 'example', NOTES);
  return { url, db };
}

test.each([
  '-c statement_timeout=60s',
  '-c search_path=public',
  '-c datestyle=SQL,DMY -c timezone=Asia/Tokyo -c extra_float_digits=-10',
  '-c default_transaction_isolation=serializable',
])('with the options "%s", tables are in their schema and values come back exactly', async (options) => {
  const { url, db } = await setUp(options);
  expect(await query(url, `select schemaname from pg_tables where tablename = 'notes'`)).toEqual([
    { schemaname: 'example' },
  ]);
  const at = new Date('2026-03-02T23:00:00Z');
  const read = sql`
    select ${at}::timestamptz as at, ${at}::timestamptz::date::text as day, 1 / 3::float8 as third,
      current_setting('transaction_isolation') as level, count(*) from notes`;
  const rows = [{ at, day: '2026-03-02', third: 1 / 3, level: 'read committed', count: 0 }];
  expect((await read.execute(db)).rows).toEqual(rows);
  expect((await db.transaction().execute((trx) => read.execute(trx))).rows).toEqual(rows);
});

test("the user's time limit holds for statements, but not for migrations", async () => {
  const { db } = await setUp('-c statement_timeout=1s');
  await migrate(db, 'example', { ...NOTES, b: 'select pg_sleep(1.1)' });
  await expect(sql`select pg_sleep(60)`.execute(db)).rejects.toThrow('statement timeout');
});

test('an option that PostgreSQL does not know is not waited for', async () => {
  const failure = await probeDatabase(`${await freshDatabase()}?options=-c%20colour=red`).catch(
    (error) => error,
  );
  expect(failure).toBeInstanceOf(SetupError);
  expect(failure.message).toContain('colour');
});

test('a statement outside a transaction commits by itself, also after one that failed', async () => {
  const { url, db } = await setUp();
  const add = (to, n) => to.insertInto('notes').values({ n }).execute();
  await add(db, 1);
  await expect(add(db, 1)).rejects.toMatchObject({ code: '23505' });
  const undone = db.transaction().execute((trx) => add(trx, 2).then(() => add(trx, 1)));
  await expect(undone).rejects.toMatchObject({ code: '23505' });
  await add(db, 3);
  expect(await query(url, 'select n from example.notes order by n')).toEqual([{ n: 1 }, { n: 3 }]);
});

test('a transaction keeps the isolation level that it asks for', async () => {
  const { db } = await setUp();
  const { rows } = await db
    .transaction()
    .setIsolationLevel('repeatable read')
    .execute((trx) => sql`show transaction_isolation`.execute(trx));
  expect(rows).toEqual([{ transaction_isolation: 'repeatable read' }]);
});
