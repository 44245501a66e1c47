import { setTimeout as sleep } from 'node:timers/promises';
import { START_ORDER, startServices } from '@tocsin/cli';
import { openHost } from '@tocsin/runtime';
import { Api, closeIn, connectPublisher, freshBrokers, freshSettings, Program, until } from '@tocsin/testkit';

const own = closeIn(afterEach);
const [EVENTS, PER_MESSAGE, KILLS] = [120_000, 100, 4];
const MOST_BYTES_PER_COMMIT = 2 * 1024 * 1024;

/** One series of ingestion's metrics, or NaN while it has none. */
async function readMetric({ TOCSIN_INGESTION_URL: url }, series) {
  const metrics = await fetch(`${url}/metrics`).then((response) => response.text(), String);
  return Number(new RegExp(`^${series}.* (\\d+)$`, 'm').exec(metrics)?.[1]);
}

/** Queues events without ids, kills ingestion again and again while it reads them, and gives how many were counted. */
async function countAcrossKills(makeEvent) {
  const settings = { ...(await freshSettings()), ...(await freshBrokers()), TOCSIN_LOG_LEVEL: 'silent' };
  const startIngestion = () => own(Program.tocsin(['serve', 'ingestion'], settings));
  const api = Api.of(settings);
  const first = startIngestion();
  const others = START_ORDER.filter((name) => name !== 'ingestion');
  await startServices(others, openHost(settings, own), own);
  await api.untilHealthy();
  await first.close();

  const publisher = own(await connectPublisher(settings.RABBITMQ_URL));
  const makeMessage = (_, at) =>
    Array.from({ length: PER_MESSAGE }, (_, n) => makeEvent(at * PER_MESSAGE + n));
  const messages = Array.from({ length: EVENTS / PER_MESSAGE }, makeMessage);
  await Promise.all(messages.map((events) => publisher.publish('event.ping', events)));
  for (let kill = 0; kill < KILLS; kill++) {
    // So that there is always something to accept, however much the last process got done.
    await publisher.publish('event.filler', { tenant_id: 'acme', event_type: 'filler' });
    const ingestion = startIngestion();
    await until(
      'it is at work',
      async () => (await readMetric(settings, 'tocsin_signals_total{kind="event",outcome="accepted"')) > 0,
    );
    await sleep(kill * 20);
    await ingestion.stop('SIGKILL');
  }

  startIngestion();
  await api.untilHealthy();
  const count = async (type) => {
    const { buckets } = await api.get(`/aggregates?tenant_id=acme&event_type=${type}`);
    return buckets.reduce((sum, bucket) => sum + bucket.count, 0);
  };
  async function sendThrough(event_type) {
    await publisher.publish('event.marker', { tenant_id: 'acme', event_type });
    await until(`"${event_type}" is counted`, async () => (await count(event_type)) > 0, 250);
  }
  await sendThrough('behind the queue');
  // What a killed process left in the outbox is sent later than what came after it.
  await until(
    'the outbox is empty',
    async () => (await readMetric(settings, 'tocsin_outbox_messages')) === 0,
  );
  await sendThrough('behind the outbox');
  return count('ping');
}

test('events with their own times count exactly once', async () => {
  const from = Date.now() - EVENTS;
  const makeEvent = (n) => ({ tenant_id: 'acme', event_type: 'ping', occurred_at: new Date(from + n) });
  expect(await countAcrossKills(makeEvent)).toBe(EVENTS);
});

test('of identical messages none is lost, and each kill repeats at most one commit', async () => {
  const event = { tenant_id: 'acme', event_type: 'ping', metadata: { padding: 'x'.repeat(100) } };
  const counted = await countAcrossKills(() => event);
  expect(counted).toBeGreaterThanOrEqual(EVENTS);
  expect(counted).toBeLessThanOrEqual(
    EVENTS + (KILLS * MOST_BYTES_PER_COMMIT) / JSON.stringify(event).length + KILLS * PER_MESSAGE,
  );
});
