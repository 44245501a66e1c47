import { closeIn } from '@tocsin/testkit';
import { sql } from 'kysely';
import { openStore } from '../../test/store';
import { appendChanges, HEAD, readBodies, removeChanges } from './log';

const own = closeIn(afterAll);

test('writers do not wait for each other, and the head stays behind the first that has not ended', async () => {
  const db = await openStore(own);
  const readHead = async () => (await sql`select ${HEAD} as head`.execute(db)).rows[0].head;
  async function append() {
    const trx = await db.startTransaction().execute();
    await appendChanges({ trx, now: 0 }, [{ kind: 'change', alert_id: null, body: { tenant_id: 'acme' } }]);
    return trx;
  }

  const [first, second, third] = [await append(), await append(), await append()];
  await third.commit().execute();
  expect(await readHead()).toBe(0);
  await first.commit().execute();
  expect(await readHead()).toBe(1);
  await second.rollback().execute();
  expect(await readHead()).toBe(3);
});

test('a removed entry takes its text along, and leaves its neighbours as they were', async () => {
  const db = await openStore(own);
  const changes = Array.from({ length: 50 }, (_, n) => ({
    kind: 'change',
    alert_id: null,
    body: { tenant_id: 'acme', title: `<${n}>\n警${'.'.repeat(2000)}` },
  }));
  await db.transaction().execute((trx) => appendChanges({ trx, now: 0 }, changes));
  const readStored = async () =>
    (await db.selectFrom('change_bodies').select('lines').execute()).map(({ lines }) => lines);

  expect(await removeChanges(db, sql`position % 2 = 1`)).toBe(25);
  const kept = changes.filter(({ position }) => position % 2 === 0).map(({ body }) => body);
  expect([...(await readBodies(db, changes)).values()]).toEqual(kept);
  expect((await readStored()).join().match(/<\d+>/g)).toHaveLength(25);

  await removeChanges(db, sql`true`);
  expect(await readStored()).toEqual([]);
});
