import { closeIn, freshDatabase, query, startRelay, until } from '@tocsin/testkit';
import { sql } from 'kysely';
import { Unavailable } from '../errors';
import { connectDatabase } from './connect';

const own = closeIn(afterEach);
let url;
beforeAll(async () => (url = await freshDatabase()));

async function setUp(patienceMs) {
  const relay = own(await startRelay(url));
  const db = connectDatabase(relay.url, 'public', { patienceMs });
  own({ close: () => db.destroy() });
  return { relay, db };
}

const SLEEPERS = `from pg_stat_activity where datname = current_database() and wait_event = 'PgSleep'`;

test.each([
  ['is cut', (relay) => relay.cut()],
  ['is ended by the server', () => query(url, `select pg_terminate_backend(pid) ${SLEEPERS}`)],
])('a connection that %s in a transaction is an outage', async (_name, lose) => {
  const { relay, db } = await setUp();
  const failure = db
    .transaction()
    .execute((trx) => sql`select pg_sleep(100)`.execute(trx))
    .catch((error) => error);
  await until('it runs', async () => (await query(url, `select ${SLEEPERS}`)).length > 0);
  await lose(relay);
  expect(await failure).toBeInstanceOf(Unavailable);
  await query(url, `select pg_terminate_backend(pid, 30000) ${SLEEPERS}`);
});

test.each([
  ['the server still answers others', (relay) => relay.silence()],
  ['the server answers nobody', (relay) => relay.loseAnswers()],
])('a silent connection is given up when %s, and the next one works', async (_name, silence) => {
  const { relay, db } = await setUp(300);
  await db.transaction().execute(async () => {});
  silence(relay);
  await expect(sql`select 1`.execute(db)).rejects.toThrow('PostgreSQL: the connection has gone silent');
  relay.mend();
  expect((await sql`select 1 as one`.execute(db)).rows).toEqual([{ one: 1 }]);
});

test('a slow statement is waited for, and a bad one is not an outage', async () => {
  const { db } = await setUp(1500);
  await sql`select pg_sleep(2)`.execute(db);
  await expect(sql`select 1 / 0`.execute(db)).rejects.toMatchObject({ code: '22012' });
  await expect(sql`select ${{ unwritable: 1n }}::json`.execute(db)).rejects.toThrow(TypeError);
});
