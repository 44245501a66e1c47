import { closeIn } from '@tocsin/testkit';
import { sql } from 'kysely';
import { openStore } from '../../test/store';
import { appendChanges, HEAD } from './log';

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
