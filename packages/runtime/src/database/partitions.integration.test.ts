import { DAY, HOUR } from '@tocsin/contracts';
import { closeIn, freshDatabase } from '@tocsin/testkit';
import { sql } from 'kysely';
import { connectDatabase } from './connect';
import { migrate } from './migrate';
import { ensurePartitions, findPeriod, partitionByPeriod, partitionRetentionJob } from './partitions';
import { runtimeMigrations } from './tables';

const own = closeIn(afterEach);
const START = Date.parse('2026-01-15T09:00:00Z');
const notes = { table: 'notes', keepMs: DAY, periods: 4 };

async function openNotes(oldRows = '') {
  const db = connectDatabase(await freshDatabase(), 'example');
  own({ close: () => db.destroy() });
  await migrate(db, 'example', {
    ...runtimeMigrations,
    a: `create table notes (text text primary key, at timestamptz not null); ${oldRows}`,
    b: partitionByPeriod('notes', 'at'),
  });
  return {
    db,
    write: (text, at) =>
      db.transaction().execute(async (trx) => {
        const period = findPeriod(notes, at);
        await ensurePartitions(trx, [{ table: 'notes', period }]);
        await trx
          .insertInto('notes')
          .values({ text, at: new Date(at), period })
          .execute();
      }),
    expire: (now) => partitionRetentionJob(db, notes).run(now),
    read: async () =>
      (await db.selectFrom('notes').select('text').orderBy('text').execute()).map(({ text }) => text),
  };
}

test('rows from before the table was partitioned, and later ones, stay until their period has expired', async () => {
  const { write, expire, read } = await openNotes(
    "insert into notes values ('old', '2026-01-15T08:00:00.5Z')",
  );
  await write('new', START);
  await write('years on', START + 3000 * DAY);
  await expire(START + 23 * HOUR);
  expect(await read()).toEqual(['new', 'old', 'years on']);
  await expire(START + 26 * HOUR);
  expect(await read()).toEqual(['new', 'years on']);
  await expire(START + 27 * HOUR);
  expect(await read()).toEqual(['years on']);

  await write('set back', START);
  await expect(write('set back', START)).rejects.toThrow('duplicate key');
});

test('writers that need the same new partition all succeed', async () => {
  const { write, read } = await openNotes();
  for (let day = 0; day < 5; day++)
    await Promise.all([1, 2, 3, 4].map((writer) => write(`${day} ${writer}`, START + day * DAY)));
  expect(await read()).toHaveLength(20);
});

test('a long reader holds up no writer, and only puts off the drop', async () => {
  const { db, write, expire, read } = await openNotes();
  await write('old', START);
  await db.transaction().execute(async (backup) => {
    await sql`select from notes`.execute(backup);
    await Promise.all([expire(START + 2 * DAY), write('new', START + 2 * DAY)]);
  });
  expect(await read()).toEqual(['new', 'old']);
  await expire(START + 2 * DAY);
  expect(await read()).toEqual(['new']);
});
