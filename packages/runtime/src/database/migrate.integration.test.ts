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
