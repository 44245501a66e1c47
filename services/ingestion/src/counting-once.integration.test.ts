import { DAY, HOUR, MINUTE } from '@tocsin/contracts';
import { findPeriod, ManualClock, migrateWithin, openClient, openHost } from '@tocsin/runtime';
import { closeIn, freePorts, freshSettings, query } from '@tocsin/testkit';
import { service } from './main';
import { partitionKeys } from './periods';
import { keyOfIdentity } from './signal-keys';

const own = closeIn(afterEach);
const KEEP_MS = 14 * DAY;
const BOUNDARY = findPeriod(partitionKeys(KEEP_MS), Date.parse('2026-03-02T09:00:00Z')).getTime();

/** Ingestion alone, on a bus that hands it the test's messages and notes the signals that it sends on. */
async function startReplica(settings, time, sentOn) {
  const clock = new ManualClock(time);
  const handlers = {};
  const bus = {
    state: () => 'in-process',
    subscribe: ({ exchange }, handle) => ((handlers[exchange] = handle), { close() {} }),
    async publish(messages) {
      for (const { routingKey, body } of messages) {
        const { id, items } = JSON.parse(body);
        if (!routingKey.startsWith('watermark')) sentOn.set(id, items);
      }
    },
  };
  const host = openHost({ ...settings, ...(await freePorts()) }, own, clock);
  own(await service.start({ ...host, bus }));
  const deliver =
    (exchange, routingKey) =>
    (...messages) =>
      handlers[exchange](
        messages.map(({ messageId, items }) => ({
          routingKey,
          messageId,
          tenantId: 'acme',
          body: Buffer.from(JSON.stringify(items)),
        })),
      );
  return {
    clock,
    sendEvents: deliver('signals', 'event.paid'),
    sendAlerts: deliver('alerts', 'alert.till.down'),
  };
}

async function start(times, settings) {
  const sentOn = new Map();
  const replicas = [];
  for (const time of times)
    replicas.push(await startReplica((settings ??= await freshSettings()), time, sentOn));
  return { replicas, settings, listAccepted: () => [...sentOn.values()].flat() };
}

const paid = (fields) => ({ event_type: 'paid', ...fields });

test('an id counts once for just as long as it is kept, whichever partition it is in', async () => {
  const {
    replicas: [{ clock, sendEvents }],
    listAccepted,
  } = await start([BOUNDARY - DAY]);
  const times = [-DAY, MINUTE, HOUR, KEEP_MS - DAY, KEEP_MS - DAY + 1, KEEP_MS + HOUR, 3000 * DAY];
  for (const time of times) {
    clock.moveTo(BOUNDARY + time);
    await sendEvents({ items: paid({ id: 'e1' }) });
  }
  expect(listAccepted().map(({ at }) => at - BOUNDARY)).toEqual([-DAY, KEEP_MS - DAY + 1, 3000 * DAY]);
});

test.each([
  ['the end of a period', 0],
  ['the end of its overlap with the next', 5 * MINUTE],
])('replicas on both sides of %s count an id once between them', async (_where, offset) => {
  const { replicas, listAccepted } = await start([BOUNDARY + offset - 1, BOUNDARY + offset + 1]);
  for (let round = 0; round < 10; round++) {
    const items = Array.from({ length: 200 }, (_, n) => paid({ id: `${round} ${n}` }));
    await Promise.all(replicas.map(({ sendEvents }) => sendEvents({ items })));
  }
  expect(listAccepted()).toHaveLength(2000);
});

test("an alert's id that has come into use again is kept from then on", async () => {
  const {
    replicas: [{ clock, sendAlerts }],
    settings,
    listAccepted,
  } = await start([BOUNDARY - DAY]);
  for (const [time, status] of [
    [-DAY, 'firing'],
    [-HOUR, 'resolved'],
    [DAY, 'firing'],
  ]) {
    clock.moveTo(BOUNDARY + time);
    await sendAlerts({ items: { id: 'a1', type: 'down', title: 'Down', status } });
  }
  clock.moveTo(BOUNDARY + KEEP_MS + HOUR);
  await query(settings.DATABASE_URL, `drop table if exists ingestion.signal_keys_${BOUNDARY / 1000}`);
  await sendAlerts({ items: { id: 'a1', type: 'down', title: 'Down', status: 'firing' } });
  expect(listAccepted().map(({ status }) => status)).toEqual(['firing', 'resolved', 'firing']);
});

test('an id from before the keys were partitioned is still known', async () => {
  const settings = await freshSettings();
  const client = await openClient(settings.DATABASE_URL);
  own({ close: () => client.end() });
  const earlier = { ...service.migrations };
  delete earlier['ingestion-003'];
  await client.query('begin');
  await migrateWithin(client, 'ingestion', earlier);
  const key = keyOfIdentity({ tenant_id: 'acme' }, 'event', 'old');
  await client.query('insert into signal_keys values ($1, $2)', [key, new Date(BOUNDARY - DAY)]);
  await client.query('commit');

  const { replicas, listAccepted } = await start([BOUNDARY + DAY], settings);
  await replicas[0].sendEvents({ items: [paid({ id: 'old' }), paid({ id: 'new' })] });
  expect(listAccepted()).toMatchObject([{ id: 'new' }]);
});

test("a message's items without ids count once, and its id on another body costs no neighbour", async () => {
  const {
    replicas: [{ sendEvents }],
    settings,
    listAccepted,
  } = await start([BOUNDARY - DAY]);
  const message = (messageId, ...values) => ({ messageId, items: values.map((value) => paid({ value })) });
  const mixed = message('m1', 1, 2, 3, 4, 5);
  Object.assign(mixed.items[2], { id: 'own' });
  Object.assign(mixed.items[4], { tenant_id: 'other' });
  await sendEvents(mixed, mixed);
  await sendEvents(message('m2', 6, 7, 8), message('m1', 90, 91), mixed, message('m3', 9));
  expect(
    listAccepted()
      .map(({ value }) => Number(value))
      .sort(),
  ).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9]);
  const refused = await query(settings.DATABASE_URL, 'select body from ingestion.set_aside');
  expect(refused.map(({ body }) => JSON.parse(body))).toMatchObject([[{ value: 90 }, { value: 91 }]]);
});
