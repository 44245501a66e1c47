import { closeIn, freshDatabase } from '@tocsin/testkit';
import { connectDatabase } from './connect';
import { migrate } from './migrate';

const own = closeIn(afterEach);

test('each migration runs once, and a database from a later version is refused', async () => {
  const db = connectDatabase(await freshDatabase(), 'example');
  own({ close: () => db.destroy() });
  const first = { a: "create table notes as select 'a' as text" };
  const second = { ...first, b: "insert into notes values ('b')" };
  for (const migrations of [first, first, second, second]) await migrate(db, 'example', migrations);
  expect(await db.selectFrom('notes').select('text').execute()).toEqual([{ text: 'a' }, { text: 'b' }]);

  for (const migrations of [first, { ...first, c: 'select' }])
    await expect(migrate(db, 'example', migrations)).rejects.toThrow('migration b is missing');
});

test('replicas that start together migrate once, and a failed migration leaves nothing behind', async () => {
  const url = await freshDatabase();
  const replicas = [1, 2, 3].map(() => connectDatabase(url, 'example'));
  for (const db of replicas) own({ close: () => db.destroy() });
  const a = 'create table notes as select 1 as n';
  await expect(migrate(replicas[0], 'example', { a, b: 'select 1 / 0' })).rejects.toThrow('division by zero');
  await Promise.all(replicas.map((db) => migrate(db, 'example', { a })));
  expect(await replicas[0].selectFrom('notes').selectAll().execute()).toEqual([{ n: 1 }]);
});

test('a step is repeated until it has nothing left to do, and goes on where it was stopped', async () => {
  const db = connectDatabase(await freshDatabase(), 'example');
  own({ close: () => db.destroy() });
  const a = 'create table old as select generate_series(1, 5) as n; create table new (n int)';
  const move = (value) => ({
    step: `with moved as (delete from old where n in (select n from old order by n limit 2) returning n)
      insert into new select ${value} from moved returning n`,
  });
  const read = async () => (await db.selectFrom('new').select('n').orderBy('n').execute()).map(({ n }) => n);
  await expect(migrate(db, 'example', { a, b: move('n + 0 / (n - 3)') })).rejects.toThrow('division by zero');
  expect(await read()).toEqual([1, 2]);
  await migrate(db, 'example', { a, b: move('n'), c: 'drop table old' });
  expect(await read()).toEqual([1, 2, 3, 4, 5]);
});
