import { closeIn, freshDatabase } from '@tocsin/testkit';
import { pino } from 'pino';
import { ManualClock } from '../clock';
import { connectDatabase } from '../database/connect';
import { migrate } from '../database/migrate';
import { runtimeMigrations } from '../database/tables';
import { Receipts } from './receipts';

const own = closeIn(afterAll);
let db;

beforeAll(async () => {
  db = connectDatabase(await freshDatabase(), 'example');
  own({ close: () => db.destroy() });
  await migrate(db, 'example', runtimeMigrations);
});
beforeEach(() => db.deleteFrom('receipts').execute());

/**
 * Each word is a batch and each letter a message, in capitals if it is redelivered. After a batch that ends in "!"
 * the process crashes before the broker has its acknowledgement. Only "x" has no time of its own.
 * Returns the messages that were handled.
 */
async function play(story) {
  const consumer = { hasOwnTime: async ({ body }) => body !== 'x' };
  const start = () =>
    new Receipts(consumer, { db, clock: new ManualClock(0), log: pino({ level: 'silent' }) });
  let receipts = start();
  let handled = '';
  for (const word of story.split(' ')) {
    const crashes = word.endsWith('!');
    const batch = [...word.replace('!', '')].map((letter) => ({
      body: letter.toLowerCase(),
      fingerprint: 2 ** 47 + letter.toLowerCase().charCodeAt(0),
      isRedelivered: letter !== letter.toLowerCase(),
      acknowledge: async () => !crashes,
    }));
    await receipts.skipCommitted(async (messages) => {
      await receipts.write(db, messages);
      handled += messages.map(({ body }) => body).join('');
      await receipts.acknowledge(messages);
    })(batch);
    if (crashes) receipts = start();
  }
  return handled;
}

test.each([
  ['what was committed counts once', 'ab! AB', 'ab'],
  ['what was only fetched still counts', 'a! AB', 'ab'],
  ['a second crash repeats nothing either', 'a! AB! ABC', 'abc'],
  ['identical messages all count', 'aa a', 'aaa'],
  ['the twin of an acknowledged message counts, though it is redelivered', 'a b! BA', 'aba'],
  ['so does the twin of a committed one', 'a! AA', 'aa'],
  ['and a twin that comes after the redelivery', 'a! A A', 'aa'],
  ['and one that is no redelivery', 'a! a', 'aa'],
  ['a message that its sender repeats is never skipped', 'a a! A', 'aaa'],
  ['nor is one without a time of its own', 'ax! AX', 'axx'],
])('%s', async (_name, story, expected) => {
  expect(await play(story)).toBe(expected);
});
