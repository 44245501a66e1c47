import { closeIn, freshDatabase, query } from '@tocsin/testkit';
import { sql } from 'kysely';
import { openClient, connectDatabase } from './connect';
import { queryInConvoy } from './convoy';
import { defer } from './deferred';
import { MOST_PREPARED } from './prepared';

const own = closeIn(afterEach);
let url, db;

beforeAll(async () => {
  url = await freshDatabase();
  await query(url, 'create table notes (n int primary key, text text)');
});
beforeEach(async () => {
  await query(url, 'delete from notes');
  db = connectDatabase(url, 'public');
  own({ close: () => db.destroy() });
});

const add = (trx, n, text = '') => defer(trx, sql`insert into notes values (${n}, ${text})`);
const stored = async () => (await query(url, 'select n from notes order by n')).map(({ n }) => n);
const transact = (work) => db.transaction().execute(work);
const OPEN = `select from pg_stat_activity where datname = current_database() and state = 'idle in transaction'`;

test('nothing is sent until an answer is needed, and that answer sees the writes', async () => {
  await transact(async (trx) => {
    await add(trx, 1);
    await add(trx, 2);
    expect(await query(url, OPEN)).toHaveLength(0);
    expect((await sql`select count(*) from notes`.execute(trx)).rows).toEqual([{ count: 2 }]);
    expect(await query(url, OPEN)).toHaveLength(1);
    await add(trx, 3);
    expect(await stored()).toEqual([]);
  });
  expect(await stored()).toEqual([1, 2, 3]);
});

test('outside a transaction nothing waits', async () => {
  await transact((trx) => add(trx, 1));
  await add(db, 2);
  expect(await stored()).toEqual([1, 2]);
});

test.each([
  ['a large write', (trx) => add(trx, 1, 'x'.repeat(20_000))],
  ['a long run of writes', (trx) => Promise.all(Array.from({ length: 20 }, (_, n) => add(trx, n)))],
  ['a script', (trx) => add(trx, 1).then(() => sql`select 1; select 2`.execute(trx))],
])('%s is sent at once, inside its transaction', async (_name, write) => {
  const failure = transact(async (trx) => {
    await write(trx);
    expect(await query(url, OPEN)).toHaveLength(1);
    throw new Error('undone');
  });
  await expect(failure).rejects.toThrow('undone');
  expect(await stored()).toEqual([]);
});

test('a write that fails fails the commit with its own cause, and the connection works afterwards', async () => {
  const twice = transact(async (trx) => {
    for (const n of [1, 1, 2]) await add(trx, n);
  });
  await expect(twice).rejects.toMatchObject({ code: '23505' });
  await transact((trx) => add(trx, 3));
  expect(await stored()).toEqual([3]);
});

test('a value that cannot be sent fails its own write', async () => {
  await transact((trx) => expect(add(trx, 1, { unwritable: 1n })).rejects.toThrow(TypeError));
});

test('after a savepoint, a write fails by itself and can be undone alone', async () => {
  await transact(async (trx) => {
    await add(trx, 1);
    await sql`savepoint here`.execute(trx);
    await expect(add(trx, 1)).rejects.toMatchObject({ code: '23505' });
    await sql`rollback to savepoint here`.execute(trx);
    await add(trx, 3);
  });
  expect(await stored()).toEqual([1, 3]);
});

test('a statement is not given up for another of the same round trip', async () => {
  jest.spyOn(performance, 'now').mockReturnValue(0);
  own({ close: () => jest.restoreAllMocks() });
  await add(db, 1);
  for (let n = 1; n < MOST_PREPARED; n++) await sql.raw(`select ${n}`).execute(db);
  await transact((trx) => add(trx, 2).then(() => sql`select 0`.execute(trx)));
  expect(await stored()).toEqual([1, 2]);
});

test('nothing runs after a statement that fails, even outside a transaction', async () => {
  const client = await openClient(url);
  own({ close: () => client.end() });
  const [failing, write] = ['begin read never', 'insert into notes values (1)'].map((text) => ({
    text,
    values: [],
  }));
  await expect(queryInConvoy(client, [failing, write], write)).rejects.toMatchObject({ code: '42601' });
  expect(await stored()).toEqual([]);
});
