import { Exact } from '@tocsin/contracts';
import { closeIn, freshDatabase } from '@tocsin/testkit';
import { sql } from 'kysely';
import { arrayOf, columnsOf } from './columns';
import { connectDatabase } from './connect';
import { insertRows } from './rows';

const own = closeIn(afterAll);
const TEXTS = [
  '',
  'NULL',
  '{"a",b}\\\n\t',
  'añ',
  '警报 🔔',
  '警'.repeat(64),
  'x'.repeat(65),
  'é'.repeat(5000),
  null,
];
let db;

beforeAll(async () => {
  db = connectDatabase(await freshDatabase(), 'public');
  own({ close: () => db.destroy() });
});

test.each([[TEXTS], [[]]])('columns arrive as they were given, in order', async (texts) => {
  const rows = texts.map((text, n) => ({ text, n: n * 2 ** 40, amount: `0.1${n}`, tags: { text } }));
  const types = { text: 'text', n: 'bigint', amount: 'numeric', tags: 'jsonb' };
  const read = await sql`select * from ${columnsOf(rows, types)} as given`.execute(db);
  expect(read.rows).toEqual(rows.map((row, n) => ({ ...row, ordinality: n + 1 })));
});

test('a column without values is null in every row, and a decimal keeps its digits', async () => {
  const rows = ['1e-30', '123456789012345678901234.5'].map((text) => ({ amount: new Exact(text) }));
  const read =
    await sql`select * from ${columnsOf(rows, { none: 'text', amount: 'numeric' })} as given`.execute(db);
  expect(read.rows).toMatchObject(rows.map(({ amount }) => ({ none: null, amount: amount.toFixed() })));
});

test.each([
  ['bigint', [0, -1, 2 ** 31, -(2 ** 32) - 1, Number.MAX_SAFE_INTEGER, Number.MIN_SAFE_INTEGER, null]],
  ['uuid', ['00ff0000-0000-4000-8000-0123456789ab', null]],
])('every %s arrives whole', async (type, values) => {
  const read = await sql`select unnest(${arrayOf(type, values)}) as value`.execute(db);
  expect(read.rows.map(({ value }) => value)).toEqual(values);
});

test('what is not of its type is refused', async () => {
  expect(() => arrayOf('bigint', [1.5])).toThrow('1.5 is not a whole number');
  await expect(sql`select ${arrayOf('uuid', ['no uuid'])}`.execute(db)).rejects.toThrow();
});

test('rows that are inserted by their columns come back as they were', async () => {
  await sql`create table notes (id int, body json, at timestamptz, terms int[], title text)`.execute(db);
  const rows = TEXTS.map((text, id) => ({
    id,
    body: { text },
    at: id % 2 ? new Date(id) : null,
    terms: id % 2 ? [] : [id, -1],
    title: `title ${id}`,
  }));
  await insertRows(db, 'notes', rows, {
    types: { id: 'bigint', body: 'json', at: 'timestamptz', terms: 'int[]' },
  });
  expect(await db.selectFrom('notes').selectAll().orderBy('id').execute()).toEqual(rows);
});
