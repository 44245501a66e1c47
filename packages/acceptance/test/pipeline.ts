import { chunks } from '@tocsin/runtime';
import {
  closeIn,
  Cluster,
  connectPublisher,
  eventually,
  freshBrokers,
  freshSettings,
  startLarkBot,
  startWebhookReceiver,
  untilCounted,
  untilJudged,
} from '@tocsin/testkit';
import { accessLog, eventsOf } from './access-log';

let own, settings, api, publisher;

async function publish(events) {
  for (const message of chunks(events, 50)) await publisher.publish('event.http.request', message);
}

const sum = (buckets, field) => buckets.reduce((total, bucket) => total + bucket[field], 0);
const readBuckets = async (tenant, range = '') =>
  (await api.get(`/aggregates?tenant_id=${tenant}&event_type=http.request${range}`)).buckets;
const thatDay = '&from=2024-10-04T00:00:00Z&to=2024-10-05T00:00:00Z';

async function watchForScanners(tenant_id) {
  const [webhook, lark] = [own(await startWebhookReceiver()), own(await startLarkBot())];
  await api.post('/channels', {
    tenant_id,
    name: 'hook',
    type: 'webhook',
    url: webhook.url,
    secret: webhook.secret,
  });
  await api.post('/channels', { tenant_id, name: 'chat', type: 'lark', url: lark.url, secret: lark.secret });
  await api.post('/routes', { tenant_id, name: 'all', match: {}, channels: ['hook', 'chat'] });
  await api.post('/rules', {
    ...{ tenant_id, kind: 'event', name: 'Scanner', event_type: 'http.request', scope: 'client' },
    ...{ filters: { error_code: '404' }, operator: '>=', threshold: '50', window: '15m' },
  });
  const stream = own(await api.stream(`tenant_id=${tenant_id}`));
  return { webhook, lark, stream, repeats: own(await api.stream(`tenant_id=${tenant_id}&repeats=true`)) };
}

/** Waits until the whole log has had its effect and every message about it has gone out. */
async function finalAlerts(tenant, { stream, repeats }) {
  await untilJudged(settings);
  return eventually(async () => {
    const alerts = await api.alerts(`tenant_id=${tenant}`);
    expect(alerts.map(({ observed }) => Number(observed)).sort((a, b) => b - a)).toEqual(accessLog.scanners);
    expect(alerts.map(({ notification_status }) => notification_status)).toEqual(Array(3).fill('sent'));
    // The stream of repeats shows how far notification has come.
    const latest = new Map(repeats.events.map(({ alert }) => [alert.id, alert.version]));
    expect(alerts.map(({ id }) => latest.get(id))).toEqual(alerts.map(({ version }) => version));
    const { deliveries } = await api.get(`/deliveries?tenant_id=${tenant}`);
    expect(deliveries.map(({ status }) => status)).toEqual(Array(6).fill('sent'));
    expect(stream.events.length).toBeGreaterThanOrEqual(3);
    return alerts;
  });
}

function heard({ webhook, lark, stream }) {
  return {
    stream: stream.events.map(({ alert }) => alert.id).sort(),
    webhook: webhook.accepted.map(({ type, data }) => `${type} ${data.id}`).sort(),
    lark: lark.cards.map(({ header }) => header.title.content).sort(),
  };
}

function onceEach(alerts) {
  return {
    stream: alerts.map(({ id }) => id).sort(),
    webhook: alerts.map(({ id }) => `alert.opened ${id}`).sort(),
    lark: alerts.map(({ subject }) => `Scanner: client ${subject}`).sort(),
  };
}

/** Declares the tests. `reachDatabase` may put something between the services and their database. */
export function testPipeline(reachDatabase = (url) => url) {
  const ownForAll = closeIn(afterAll);
  own = closeIn(afterEach);
  beforeAll(async () => {
    settings = { ...(await freshSettings()), ...(await freshBrokers()) };
    settings.DATABASE_URL = await reachDatabase(settings.DATABASE_URL, ownForAll);
    ({ api } = ownForAll(new Cluster(settings)));
    await api.untilHealthy();
    publisher = ownForAll(await connectPublisher(settings.RABBITMQ_URL));
  });

  test('at its own times it fills the right buckets, raises nothing, and counts once when sent twice', async () => {
    const listeners = await watchForScanners('history');
    for (let round = 0; round < 2; round++) {
      await publish(eventsOf('history', { atTheirOwnTimes: true }));
      await untilCounted(settings);
      const buckets = await readBuckets('history', thatDay);
      expect([buckets.length, sum(buckets, 'count'), sum(buckets, 'failure_count')]).toEqual([
        accessLog.buckets,
        accessLog.total,
        accessLog.failures,
      ]);
      expect(buckets[0]).toMatchObject({
        bucket_start_at: '2024-10-04T00:00:00Z',
        bucket_end_at: '2024-10-04T00:04:59Z',
      });
    }
    expect(await api.alerts('tenant_id=history')).toEqual([]);
    expect(heard(listeners)).toEqual(onceEach([]));
  });

  test('as happening now it opens three alerts, tells of each once, and sent again changes nothing', async () => {
    const listeners = await watchForScanners('live');
    await publish(eventsOf('live', { atTheirOwnTimes: false }));
    const alerts = await finalAlerts('live', listeners);
    expect(heard(listeners)).toEqual(onceEach(alerts));
    const buckets = await readBuckets('live');

    await publish(eventsOf('live', { atTheirOwnTimes: false }));
    expect(await finalAlerts('live', listeners)).toEqual(alerts);
    expect(await readBuckets('live')).toEqual(buckets);
    expect(heard(listeners)).toEqual(onceEach(alerts));
    expect([listeners.webhook.requests.length, listeners.lark.requests.length]).toEqual([3, 3]);
  });
}
