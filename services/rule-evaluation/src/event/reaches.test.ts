import { MINUTE } from '@tocsin/contracts';
import { openClient } from '@tocsin/runtime';
import { closeIn, freshDatabase, until } from '@tocsin/testkit';
import { migrations } from '../tables';
import { ANYTHING, reachOf } from './reaches';

const own = closeIn(afterAll);
const rule = { filters: {}, aggregate: 'count', operator: '>=', threshold: '10', window: '5m' };
const within = (leastCount, minutes) => ({ filters: {}, leastCount, lengthMs: minutes * MINUTE });

test.each([
  ['a count', [{}], within(10, 5)],
  ['failures, which are no more than the count', [{ aggregate: 'failure_count' }], within(10, 5)],
  ['a warning', [{ warn_threshold: '4' }], within(4, 5)],
  ['a fraction', [{ operator: '>', threshold: '2.5' }], within(2, 5)],
  ['a threshold that no count can be', [{ threshold: '1'.repeat(30) }], within(Number.MAX_SAFE_INTEGER, 5)],
  ['the lowest threshold with the longest window', [{ threshold: '3' }, { window: '1h' }], within(3, 60)],
  ['absence', [{}, { operator: '<' }], ANYTHING],
  ['equality', [{ operator: '==' }, {}], ANYTHING],
  ['a sum, which one event can carry over', [{ aggregate: 'sum' }], ANYTHING],
  ['a highest value', [{ aggregate: 'max' }], ANYTHING],
  ['a period', [{ window: null, period: 'day' }], ANYTHING],
])('the reach of %s', (_name, rules, expected) => {
  expect(reachOf(rules.map((fields) => ({ ...rule, ...fields })))).toEqual(expected);
});

test('an edit that ends while its revision is being asked for is seen', async () => {
  const url = await freshDatabase();
  const [editor, reader] = [await openClient(url), await openClient(url)];
  own({ close: () => Promise.all([editor.end(), reader.end()]) });
  await editor.query(Object.values(migrations).join(';'));
  await editor.query(
    `begin; select pg_advisory_xact_lock(1); insert into rule_revisions values ('acme', gen_random_uuid())`,
  );
  const reading = reader.query(
    `select * from latest_revisions(array(select 'acme' from pg_advisory_xact_lock(1)))`,
  );
  const waiting = `select from pg_locks where pid = ${reader.processID} and not granted`;
  await until('it has begun', async () => (await editor.query(waiting)).rowCount > 0);
  await editor.query('commit');
  expect((await reading).rows).toEqual([{ tenant_id: 'acme', revision: expect.any(String) }]);
});
