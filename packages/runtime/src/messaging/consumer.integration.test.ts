import { queues } from '@tocsin/contracts';
import { closeIn, eventually, freshDatabase } from '@tocsin/testkit';
import { pino } from 'pino';
import { z } from 'zod';
import { ManualClock } from '../clock';
import { indexBy } from '../collections';
import { connectDatabase } from '../database/connect';
import { migrate } from '../database/migrate';
import { runtimeMigrations } from '../database/tables';
import { Unavailable } from '../errors';
import { Metrics } from '../metrics';
import { startScheduler } from '../scheduler';
import { createConsumer } from './consumer';
import { seal } from './envelopes';
import { startOutbox } from './outbox';
import { on } from './subscription';
import { createTransact } from './unit';

const own = closeIn(afterEach);
const topic = { name: 'numbers', version: 1, queue: queues.events, item: z.object({ n: z.number() }) };
const incoming = (body, routingKey = topic.name) => ({ routingKey, body: Buffer.from(body) });
const message = (...numbers) =>
  incoming(
    seal(
      topic,
      numbers.map((n) => ({ n })),
      'trace-1',
    )[0].body,
  );

/** A consumer that stores numbers, in a table that refuses negative ones, and sends them on. */
async function setUp(hook = () => {}) {
  const db = connectDatabase(await freshDatabase(), 'example');
  own({ close: () => db.destroy() });
  await migrate(db, 'example', {
    ...runtimeMigrations,
    numbers: 'create table numbers (n int check (n >= 0))',
  });
  const [clock, log] = [new ManualClock(0), pino({ level: 'silent' })];
  const bus = {
    isDown: false,
    sent: [],
    state: () => 'connected',
    async publish(messages) {
      if (bus.isDown) throw new Unavailable('down');
      bus.sent.push(...messages.map(({ body }) => JSON.parse(body)));
    },
  };
  const scheduler = own(startScheduler({ db, clock, log }));
  const startSender = () => own(startOutbox({ db, bus, clock, log, scheduler }));
  const outbox = startSender();
  const subscription = on(topic, async (unit, items) => {
    unit.publish(topic, items);
    await unit.trx.insertInto('numbers').values(items).execute();
    hook();
  });
  const parts = {
    transact: createTransact(db, { outbox, clock, scheduler }),
    clock,
    log,
    metrics: new Metrics(),
  };
  const rows = (table) => db.selectFrom(table).selectAll().execute();
  return {
    ...{ bus, db, outbox, startSender, rows, parts },
    consumer: createConsumer(queues.events, [subscription], parts),
    stored: async () => (await rows('numbers')).map(({ n }) => n).sort(),
    // The outbox may send a message again under its id, which consumers recognise. A second id is a fault.
    sentOn: () =>
      [...indexBy(bus.sent, ({ id }) => id).values()].flatMap(({ items }) => items.map(({ n }) => n)).sort(),
  };
}

test('a batch of very many items commits in parts, and an outage repeats none of them', async () => {
  const handled = [];
  let outages = 1;
  const { parts } = await setUp();
  const subscription = {
    accepts: () => true,
    read: ({ body }) => ({ items: Array(15_000).fill(String(body)), refusals: [] }),
    async handle(_unit, items) {
      if (items.includes('c') && outages-- > 0) throw new Unavailable('down');
      handled.push([...new Set(items)]);
    },
  };
  const consumer = createConsumer(queues.events, [subscription], parts);
  const batch = ['a', 'b', 'c'].map((body) => incoming(body));
  await expect(consumer.process(batch)).rejects.toThrow('down');
  await consumer.process(batch);
  expect(handled).toEqual([['a', 'b'], ['c']]);
});

test('a message counts once, within a batch, across batches and across replicas', async () => {
  const { consumer, stored, sentOn, bus } = await setUp();
  const [a, b] = [message(1, 2), message(3)];
  await Promise.all([consumer.process([a, a, b]), consumer.process([b, a])]);
  await consumer.process([a]);
  expect(await stored()).toEqual([1, 2, 3]);
  expect(sentOn()).toEqual([1, 2, 3]);
  expect(bus.sent[0]).toMatchObject({ type: 'numbers', version: 1, correlation_id: 'trace-1' });
});

test('an item that fails is set aside alone, and nothing of it is sent on', async () => {
  const { consumer, stored, sentOn, rows } = await setUp();
  await consumer.process([message(1, -2, 3), message(4), message('five', 6)]);
  expect(await stored()).toEqual([1, 3, 4, 6]);
  expect(sentOn()).toEqual([1, 3, 4, 6]);
  const setAside = (await rows('set_aside')).map(({ body, reason }) => [JSON.parse(body).items, reason]);
  expect(setAside.sort((x, y) => x[1].localeCompare(y[1]))).toEqual([
    [[{ n: 'five' }], 'n: must be a number'],
    [[{ n: -2 }], expect.stringContaining('violates check constraint')],
  ]);
});

test.each([
  ['text', incoming('hello'), 'not a numbers message: must be an object'],
  ['an unknown routing key', incoming('{}', 'letters'), 'routing key: must be one of numbers'],
  [
    'a newer version',
    incoming(seal({ ...topic, version: 2 }, [{ n: 1 }], '')[0].body),
    'version: 2 is newer',
  ],
])('%s is set aside whole, once however often it comes', async (_name, bad, reason) => {
  const { consumer, stored, rows } = await setUp();
  await consumer.process([bad, message(7)]);
  await consumer.process([bad]);
  expect(await stored()).toEqual([7]);
  expect(await rows('set_aside')).toMatchObject([
    { reason: expect.stringContaining(reason), body: bad.body },
  ]);
});

test('fields that a newer service added are tolerated', async () => {
  const { consumer, stored } = await setUp();
  const envelope = { ...JSON.parse(message(0).body), later: true, items: [{ n: 1, later: true }] };
  await consumer.process([incoming(JSON.stringify(envelope))]);
  expect(await stored()).toEqual([1]);
});

test('an outage sets nothing aside and leaves the message to be processed again', async () => {
  let isDown = true;
  const { consumer, stored, sentOn, rows } = await setUp(() => {
    if (isDown) throw new Unavailable('a peer is down');
  });
  const batch = [message(1, 2)];
  await expect(consumer.process(batch)).rejects.toThrow('a peer is down');
  expect([await stored(), sentOn(), await rows('set_aside')]).toEqual([[], [], []]);
  isDown = false;
  await consumer.process(batch);
  expect(await stored()).toEqual([1, 2]);
});

test('what was committed but not sent is sent by the next process', async () => {
  const { consumer, bus, outbox, startSender, sentOn, rows } = await setUp();
  bus.isDown = true;
  await consumer.process([message(1)]);
  await outbox.close();
  expect(await rows('outbox')).toHaveLength(1);

  bus.isDown = false;
  startSender();
  await eventually(async () => expect(await rows('outbox')).toEqual([]));
  expect(sentOn()).toEqual([1]);
});

test('a large batch goes out as several messages', () => {
  const items = Array.from({ length: 30 }, (_, n) => ({ n, text: 'x'.repeat(100_000) }));
  const sealed = seal(topic, items, '');
  expect(Math.max(...sealed.map(({ body }) => body.length))).toBeLessThan(1024 * 1024);
  expect(sealed.flatMap(({ body }) => JSON.parse(body).items)).toEqual(items);
});

test('the outbox is behind from a failed send until that message has gone out', async () => {
  const { consumer, bus, db, outbox, sentOn } = await setUp();
  const untilBehind = (expected) => eventually(async () => expect(await outbox.isBehind(db)).toBe(expected));
  await untilBehind(false);
  bus.isDown = true;
  await consumer.process([message(1)]);
  await untilBehind(true);
  bus.isDown = false;
  await untilBehind(false);
  expect(sentOn()).toEqual([1]);
});

test('before its first sweep, an outbox is behind only if an earlier process has left something', async () => {
  const { consumer, bus, db, startSender } = await setUp();
  bus.state = () => 'disconnected';
  expect(await startSender().isBehind(db)).toBe(false);
  bus.isDown = true;
  await consumer.process([message(1)]);
  expect(await startSender().isBehind(db)).toBe(true);
});
