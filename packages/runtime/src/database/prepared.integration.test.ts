import { closeIn, freshDatabase } from '@tocsin/testkit';
import { openClient } from './connect';
import { isOutage } from './errors';
import { MOST_PREPARED, MOST_USES, queryPrepared } from './prepared';

const own = closeIn(afterEach);
let url;
beforeAll(async () => (url = await freshDatabase()));
afterEach(() => jest.restoreAllMocks());

async function connect() {
  const client = await openClient(url);
  own({ close: () => client.end() });
  const kept = async () =>
    (
      await client.query(
        'select statement, (generic_plans + custom_plans)::int as uses from pg_prepared_statements',
      )
    ).rows;
  return { kept, run: async (text, ...values) => (await queryPrepared(client, [], { text, values })).rows };
}

/** However busy the machine is, no statement is slow. */
const stopTime = () => jest.spyOn(performance, 'now').mockReturnValue(0);

test('a small statement is kept, and made anew after many uses', async () => {
  stopTime();
  const { run, kept } = await connect();
  for (let n = 0; n < MOST_USES + 2; n++) expect(await run('select $1::int as n', n)).toEqual([{ n }]);
  expect(await kept()).toEqual([{ statement: 'select $1::int as n', uses: 2 }]);
});

test('one that has been slow is made anew', async () => {
  const { run, kept } = await connect();
  for (let n = 0; n < 2; n++) await run('select pg_sleep($1)', 0.05);
  expect(await kept()).toEqual([{ statement: 'select pg_sleep($1)', uses: 1 }]);
});

test.each([
  ['a long text', 'select $1::text', ['x'.repeat(20_000)]],
  ['a long list', 'select $1::int[]', [Array(100).fill(1)]],
  ['several statements', 'select 1; select 2', []],
  ['a command', 'set jit = off', []],
])('%s is not kept', async (_name, text, values) => {
  const { run, kept } = await connect();
  await run(text, ...values);
  expect(await kept()).toEqual([]);
});

test('the oldest gives way when there are too many', async () => {
  const { run, kept } = await connect();
  for (let n = 0; n <= MOST_PREPARED; n++) await run(`select ${n}`);
  const statements = (await kept()).map(({ statement }) => statement);
  expect([statements.length, statements.includes('select 0')]).toEqual([MOST_PREPARED, false]);
});

test('one that has failed works once its cause is gone', async () => {
  stopTime();
  const { run } = await connect();
  await expect(run('select from late')).rejects.toMatchObject({ code: '42P01' });
  await run('create table late ()');
  expect(await run('select from late')).toEqual([]);
});

test("a newer replica's migration fails one statement, as an outage, and none on the other connections", async () => {
  stopTime();
  const both = [await connect(), await connect()];
  await both[0].run('create table things as select 1 as old');
  for (const { run } of both) await run('select * from things');
  await both[0].run('alter table things add new int');
  expect(await both[0].run('select * from things').catch(isOutage)).toBe(true);
  for (const { run } of both) expect(await run('select * from things')).toEqual([{ old: 1, new: null }]);
});
