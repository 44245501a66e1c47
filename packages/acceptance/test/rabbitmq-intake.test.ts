import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { START_ORDER, startServices } from '@tocsin/cli';
import { createPublisher } from '@tocsin/client';
import { INTERNAL_EXCHANGE, queues, topics } from '@tocsin/contracts';
import { openHost } from '@tocsin/runtime';
import {
  Api,
  closeIn,
  connectPublisher,
  eventually,
  freshBrokers,
  freshSettings,
  ONLY_AS_ACME,
  PUBLISH_ONLY,
  REPOSITORY,
  startRelay,
  until,
  untilCounted,
} from '@tocsin/testkit';
import { connect } from 'amqplib';

const own = closeIn(afterAll);
let direct, api, publisher, relays;

beforeAll(async () => {
  direct = { ...(await freshSettings()), ...(await freshBrokers()), TOCSIN_LOG_LEVEL: 'silent' };
  const settings = { ...direct };
  relays = {};
  for (const name of ['DATABASE_URL', 'RABBITMQ_URL', 'REDIS_URL']) {
    relays[name] = own(await startRelay(direct[name]));
    settings[name] = relays[name].url;
  }
  await startServices(START_ORDER, openHost(settings, own), own);
  api = Api.of(settings);
  await api.untilHealthy();
  publisher = own(await connectPublisher(direct.RABBITMQ_URL));
});

async function counted(tenant) {
  await untilCounted(direct);
  const { buckets } = await api.get(`/aggregates?tenant_id=${tenant}&event_type=ping`);
  return buckets.reduce((sum, { count }) => sum + count, 0);
}

const ping = (tenant_id, more) => ({ tenant_id, event_type: 'ping', ...more });
const titles = async (tenant) => (await api.alerts(`tenant_id=${tenant}`)).map(({ title }) => title);

test('a message id makes items without ids count once', async () => {
  for (const messageId of ['m1', 'm1', 'm2'])
    await publisher.publish('event.ping', [ping('ids'), ping('ids')], { messageId });
  expect(await counted('ids')).toBe(4);
});

test("an event without a time has its message's, in seconds or milliseconds", async () => {
  const sentAt = Date.parse('2024-10-04T12:00:00Z');
  for (const timestamp of [sentAt / 1000, sentAt, 0])
    await publisher.publish('event.ping', ping('stamped'), { timestamp });
  expect(await counted('stamped')).toBe(1);
  const range = 'from=2024-10-04T12:00:00Z&to=2024-10-04T12:01:00Z';
  expect((await api.get(`/aggregates?tenant_id=stamped&event_type=ping&${range}`)).buckets).toMatchObject([
    { count: 2 },
  ]);
});

test('a CloudEvent counts once by its source and id', async () => {
  const event = { specversion: '1.0', type: 'ping', id: '1', tenantid: 'cloud' };
  for (const source of ['/a', '/a', '/b']) await publisher.publish('event.ping', { ...event, source });
  expect(await counted('cloud')).toBe(2);
});

test('a ready-made alert comes in on the alerts exchange', async () => {
  await publisher.publish('alert.inventory.low_stock', {
    tenant_id: 'bakery',
    type: 'low_stock',
    title: 'Flour is low',
  });
  await eventually(async () => expect(await titles('bakery')).toEqual(['Flour is low']));
});

test('a balance comes in on the signals exchange', async () => {
  await publisher.publish('balance.anything.at.all', {
    tenant_id: 'bank',
    wallet_id: 'w1',
    credit_balance: '12.50',
  });
  await eventually(async () =>
    expect(await api.get('/wallets/w1?tenant_id=bank')).toMatchObject({ credit_balance: '12.50' }),
  );
});

test('logs take their index from the routing key, and text its tenant from a header', async () => {
  const tenant_id = 'logs';
  await api.post('/rules', { tenant_id, kind: 'log', name: 'Errors', index: 'app.*', query: 'level:error' });
  await publisher.publish('log.app.eu', [{ tenant_id, level: 'error' }]);
  await publisher.publish('log.web', { tenant_id, level: 'error' });
  await publisher.publish('log.app.us', 'level=error n=1\nlevel=info n=2', { headers: { tenant_id } });
  await api.post('/rules/evaluate', { tenant_id });
  await eventually(async () =>
    expect(await api.alerts('tenant_id=logs')).toMatchObject([
      { log_count: 2, metadata: { indices: ['app.eu', 'app.us'] } },
    ]),
  );
});

test('a metric row takes its platform from the routing key', async () => {
  await publisher.publish('metric.tiktok', { tenant_id: 'ads', metric_date: '2026-01-15', spend: 1.5 });
  await eventually(async () =>
    expect(await api.get('/metrics/totals?tenant_id=ads&platform=tiktok')).toMatchObject({ spend: '1.5' }),
  );
});

test('bad items are set aside with their field and cause, and the rest go through', async () => {
  await publisher.publish('event.ping', [
    ping('mixed'),
    ping('mixed', { value: 'many' }),
    { event_type: 'ping' },
    ping('mixed'),
  ]);
  await publisher.publish('event.ping', 'not json');
  await publisher.publish('evnet.ping', ping('mixed'));
  expect(await counted('mixed')).toBe(2);

  const { items } = await api.get('/set-aside');
  expect(items.map(({ reason }) => reason).sort()).toEqual([
    expect.stringMatching(/^not valid JSON/),
    expect.stringMatching(/^routing key: must be one of event.<event_type>/),
    'tenant_id: is required',
    'value: must be a decimal number, such as "120.50"',
  ]);

  const [admin, stranger] = [await api.withKey('mixed', 'admin'), await api.withKey('other', 'admin')];
  const visible = (await admin.get('/set-aside')).items;
  expect(visible).toMatchObject([
    {
      service: 'ingestion',
      routing_key: 'event.ping',
      body: JSON.stringify(ping('mixed', { value: 'many' })),
    },
  ]);
  const path = `/set-aside/${visible[0].id}`;
  expect((await stranger.request('POST', `${path}/replay`)).status).toBe(404);
  expect((await stranger.request('DELETE', path)).status).toBe(404);
  expect(await admin.post(`${path}/replay`)).toEqual({ replayed: false, reason: visible[0].reason });
  for (const { id } of items) await api.must('DELETE', `/set-aside/${id}`);
  expect((await api.get('/set-aside')).total).toBe(0);
});

describe('a restricted broker user', () => {
  const urlOf = (username) => Object.assign(new URL(direct.RABBITMQ_URL), { username }).href;
  const publishing = (exchange, key) => (channel) =>
    new Promise((resolve, reject) => {
      channel
        .on('error', reject)
        .publish(exchange, key, Buffer.from('[]'), {}, (error) => error ?? resolve());
    });

  async function expectRefused(user, work) {
    const connection = own(await connect(urlOf(user), { noDelay: true }));
    const channel = (await connection.createConfirmChannel()).on('error', () => {});
    await expect(work(channel)).rejects.toThrow('ACCESS_REFUSED');
  }

  async function takeSetAside() {
    const { items } = await api.get('/set-aside');
    for (const { id } of items) {
      expect(await api.post(`/set-aside/${id}/replay`)).toMatchObject({ replayed: false });
      await api.must('DELETE', `/set-aside/${id}`);
    }
    return items;
  }

  test('has the permissions that the manual gives', () => {
    const page = readFileSync(join(REPOSITORY, 'docs/security.md'), 'utf8');
    const quoted = (patterns) => `'${Object.values(patterns).join("' '")}'`;
    expect(page).toContain(`set_permissions shop ${quoted(PUBLISH_ONLY)}`);
    for (const exchange of ['signals', 'alerts'])
      expect(page).toContain(`set_topic_permissions shop ${exchange} ${quoted(ONLY_AS_ACME)}`);
  });

  test.each([
    ['publish between the services', publishing(INTERNAL_EXCHANGE, topics.alertsChanged.name)],
    ['publish straight to a queue', publishing('', queues.findings.name)],
    ['publish to the exchange that shows a queue to be bound', publishing(queues.signals.name, '')],
    ["bind Tocsin's queue", (channel) => channel.bindQueue(queues.signals.name, INTERNAL_EXCHANGE, '#')],
    ['read a queue', (channel) => channel.get(queues.signals.name)],
    ['consume a queue', (channel) => channel.consume(queues.alertChanges.name, () => {})],
    ['purge a queue', (channel) => channel.purgeQueue(queues.signals.name)],
    ['delete a queue', (channel) => channel.deleteQueue(queues.signals.name)],
    ['make a queue to listen with', (channel) => channel.assertQueue('', { exclusive: true })],
    ['unbind a queue', (channel) => channel.unbindQueue(queues.signals.name, 'signals', '#')],
    ['bind an exchange', (channel) => channel.bindExchange('alerts', 'signals', '#')],
    ['delete an exchange', (channel) => channel.deleteExchange('signals')],
  ])('cannot %s', (_what, work) => expectRefused('publisher', work));

  test('publishes for any tenant, but cannot pose as a service', async () => {
    const restricted = own(await connectPublisher(urlOf('publisher')));
    // Were this watermark believed, no `<` rule of the tenant would fire for the rest of the century.
    const items = [{ at: Date.parse('2100-01-01'), behind: ['one'] }];
    const envelope = { id: crypto.randomUUID(), type: '', version: 1, correlation_id: '', items };
    await restricted.publish(topics.watermarkIssued.name, envelope);
    await restricted.publish('event.ping', [ping('one'), ping('two')]);
    expect(await Promise.all(['one', 'two'].map(counted))).toEqual([1, 1]);
    expect(await takeSetAside()).toMatchObject([{ routing_key: 'signals/watermark.issued' }]);
    await api.post('/rules', {
      ...ping('one'),
      kind: 'event',
      name: 'Few',
      operator: '<',
      threshold: 5,
      window: '1s',
    });
    await eventually(async () => expect(await titles('one')).toEqual(['Few']));
  });

  test('does not share a set-aside item with a tenant who sent the same', async () => {
    for (const tenant_id of ['one', 'two'])
      await publisher.publish('event.ping', '{', { headers: { tenant_id } });
    await until('both are listed', async () => (await api.get('/set-aside')).total === 2);
    expect((await takeSetAside()).map(({ tenant_id }) => tenant_id).sort()).toEqual(['one', 'two']);
  });

  test.each([
    ['signals', 'event.ping'],
    ['signals', '@acme2/event.ping'],
    ['signals', 'event.ping\n@acme/'],
    ['alerts', '@rival/alert.x.y'],
  ])('that is confined to a tenant cannot publish to %s with the key %j', (exchange, key) =>
    expectRefused('acme', publishing(exchange, key)),
  );

  test('that is confined to a tenant speaks for no other', async () => {
    const client = own(createPublisher({ url: urlOf('acme'), tenant: 'acme', confined: true }));
    await client.alert({ type: 'own', title: 'Its own' });
    await client.metric({ metric_date: '2026-01-15', platform: 'meta', spend: '2' });

    const confined = own(await connectPublisher(urlOf('acme')));
    const cloudEvent = { specversion: '1.0', type: 'ping', id: '1', source: '/', tenantid: 'rival' };
    const items = [ping(undefined), ping('acme'), ping('rival'), cloudEvent];
    await confined.publish('@acme/event.ping', items, { headers: { tenant_id: 'rival' } });
    expect(await Promise.all(['acme', 'rival'].map(counted))).toEqual([2, 0]);
    const refusal = { tenant_id: 'acme', reason: 'tenant_id: must be that of the routing key' };
    expect(await takeSetAside()).toMatchObject([refusal, refusal]);
    await eventually(async () => expect(await titles('acme')).toEqual(['Its own']));
    expect(await api.get('/metrics/totals?tenant_id=acme&platform=meta')).toMatchObject({ spend: '2' });
  });
});

describe('when a dependency goes away', () => {
  const untilHealthSays = (state) =>
    eventually(async () => expect(await (await api.health()).json()).toMatchObject(state));

  test('without PostgreSQL, HTTP gets 503, RabbitMQ messages wait, and a stream keeps trying', async () => {
    const { key } = await api.post('/keys', { tenant_id: 'no-database', name: 'screen', role: 'read' });
    relays.DATABASE_URL.cut();
    await untilHealthSays({ status: 'unhealthy', database: 'disconnected' });
    await publisher.publish('event.ping', [ping('no-database', { id: 1 }), ping('no-database', { id: 2 })]);
    const { status, headers } = await api.request('POST', '/events', ping('no-database'));
    expect([status, headers.get('retry-after')]).toEqual([503, '1']);
    const stream = await fetch(`${api.url}/api/v1/alerts/stream`, {
      headers: { authorization: `Bearer ${key}` },
    });
    expect([stream.status, stream.headers.get('content-type'), await stream.text()]).toEqual([
      200,
      'text/event-stream',
      'retry: 1000\n\n',
    ]);

    relays.DATABASE_URL.mend();
    await api.untilHealthy();
    expect(await counted('no-database')).toBe(2);
    expect((await api.get('/set-aside')).total).toBe(0);
  });

  test('without RabbitMQ, HTTP signals are accepted and go on once it is back', async () => {
    relays.RABBITMQ_URL.cut();
    await untilHealthSays({ status: 'unhealthy', rabbitmq: 'disconnected' });
    expect(await api.post('/events', ping('no-broker'))).toMatchObject({ accepted: 1 });
    relays.RABBITMQ_URL.mend();
    await api.untilHealthy();
    expect(await counted('no-broker')).toBe(1);
  });

  test('without Redis, alerts still reach the stream', async () => {
    const stream = own(await api.stream('tenant_id=no-redis'));
    relays.REDIS_URL.cut();
    await untilHealthSays({ status: 'degraded', redis: 'disconnected' });
    expect((await api.health()).status).toBe(200);
    await api.post('/alerts', { tenant_id: 'no-redis', type: 'test', title: 'Still here' });
    await until('it arrives', () => stream.events.length === 1);
    relays.REDIS_URL.mend();
    await untilHealthSays({ status: 'healthy' });
  });
});
