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
