import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { START_ORDER, startServices } from '@tocsin/cli';
import { allPages, createClient, createPublisher } from '@tocsin/client';
import { QUEUE_ARGUMENTS, queues } from '@tocsin/contracts';
import { openHost } from '@tocsin/runtime';
import {
  Api,
  closeIn,
  eventually,
  freshBrokers,
  freshSettings,
  onChannel,
  startRelay,
  until,
} from '@tocsin/testkit';

const own = closeIn(afterAll);
const ping = { event_type: 'ping' };
let settings, api, early, restricted;

const asUser = (username) => Object.assign(new URL(settings.RABBITMQ_URL), { username }).href;

/** A publisher whose connections can be cut, and the troubles that it reports. */
async function open(target, options) {
  const relay = own(await startRelay(target));
  const troubles = [];
  const onTrouble = ({ message }) => troubles.push(message);
  const publisher = createPublisher({
    url: relay.url,
    key: settings.TOCSIN_OPERATOR_KEY,
    onTrouble,
    ...options,
  });
  own({ close: () => publisher.close({ signal: AbortSignal.abort() }) });
  return { relay, publisher, troubles };
}

beforeAll(async () => {
  settings = { ...(await freshSettings()), ...(await freshBrokers()), TOCSIN_LOG_LEVEL: 'silent' };
  // Another program's queue takes every message, so the broker returns none.
  await onChannel(settings.RABBITMQ_URL, async (channel) => {
    // RabbitMQ 4.2.5 drops a connection that deletes an exchange which is not there.
    await channel.assertExchange('alerts', 'topic', { durable: true });
    await channel.deleteExchange('alerts');
    await channel.assertExchange('signals', 'topic', { durable: true });
    await channel.assertQueue('archive', { durable: true });
    await channel.purgeQueue('archive');
    await channel.bindQueue('archive', 'signals', 'event.ping');
  });
  own({ close: () => onChannel(settings.RABBITMQ_URL, (channel) => channel.deleteQueue('archive')) });
  restricted = await open(asUser('publisher'), { tenant: 'restricted' });
  restricted.sent = restricted.publisher.event(ping).then(() => (restricted.isConfirmed = true));
  await until('it has been turned away', () => restricted.troubles.length > 0);

  // As for a moment during any first start, the queue is there and is not yet bound.
  await onChannel(settings.RABBITMQ_URL, (channel) =>
    channel.assertQueue(queues.signals.name, { durable: true, arguments: QUEUE_ARGUMENTS }),
  );
  // One attempt may have begun before that.
  const attempts = restricted.troubles.length + 2;
  await until('it has tried again', () => restricted.isConfirmed || restricted.troubles.length >= attempts);
  restricted.wasConfirmedUnbound = Boolean(restricted.isConfirmed);

  early = await open(settings.RABBITMQ_URL, { tenant: 'early' });
  await early.publisher.alert({ type: 'early', title: 'Before the first start' });
  await early.publisher.event(ping);
  await early.publisher.close();

  await startServices(START_ORDER, openHost(settings, own), own);
  api = Api.of(settings);
  await api.untilHealthy();
});

const titles = async (tenant) => (await api.alerts(`tenant_id=${tenant}`)).map(({ title }) => title);

async function pings(tenant) {
  const { buckets } = await api.get(`/aggregates?tenant_id=${tenant}&event_type=ping`);
  return buckets.reduce((sum, { count }) => sum + count, 0);
}

async function signalsTotal(kind, outcome) {
  const metrics = await (await fetch(`${api.url}/metrics`)).text();
  return Number(
    new RegExp(`signals_total{kind="${kind}",outcome="${outcome}".*} (\\d+)`).exec(metrics)?.[1] ?? 0,
  );
}

describe.each([
  ['rabbitmq', () => settings.RABBITMQ_URL],
  ['http', () => api.url],
])('over %s', (way, target) => {
  test('all five kinds arrive', async () => {
    const tenant = `kinds-${way}`;
    const { publisher, troubles } = await open(target(), { tenant });
    const client = createClient({ url: api.url, key: settings.TOCSIN_OPERATOR_KEY, tenant });
    await client.createRule({
      body: { kind: 'log', name: 'Boom', index: 'shop.eu', query: 'boom', interval: '1s' },
    });

    const receipts = await Promise.all([
      publisher.event([{ ...ping, id: 7, occurred_at: new Date() }, ping, { event_type: '😀'.repeat(64) }]),
      publisher.log('shop.eu', ['boom', { message: 'boom', tenant_id: 'a customer' }, 'boom']),
      publisher.metric({ metric_date: '2026-01-15', platform: 'meta', spend: '120.50' }),
      publisher.balance({ wallet_id: 'w1', credit_balance: '900.00' }),
      publisher.alert({ type: 'low_stock', title: 'Flour is low' }),
    ]);
    const made = expect.stringMatching(/^[\da-f-]{36}$/);
    expect(receipts.map(({ ids }) => ids)).toEqual([['7', made, made], [], [made], [made], [made]]);
    await eventually(async () => {
      expect(await pings(tenant)).toBe(2);
      expect((await client.totalMetrics()).spend).toMatch(/^120.50?$/);
      expect(await client.getWallet({ id: 'w1' })).toMatchObject({ credit_balance: '900.00' });
      const { alerts } = await client.listAlerts();
      expect(alerts.map(({ log_count, title }) => log_count ?? title).sort()).toEqual([3, 'Flour is low']);
    });
    expect(troubles).toEqual([]);
  });

  test('what was stored but not confirmed is sent again, and counts once', async () => {
    const { publisher, relay, troubles } = await open(target(), { tenant: `lost-${way}` });
    for (const [kind, send] of [
      ['event', () => publisher.event([ping, ping])],
      ['log', () => publisher.log('shop', ['same', 'same'])],
    ]) {
      const counts = () => Promise.all([signalsTotal(kind, 'accepted'), signalsTotal(kind, 'duplicate')]);
      const [accepted, duplicates] = await counts();
      await send();
      relay.loseAnswers();
      let isConfirmed = false;
      const sent = send().then(() => (isConfirmed = true));
      await eventually(async () => expect(await counts()).toEqual([accepted + 4, duplicates]));
      expect(isConfirmed).toBe(false);
      relay.cut();
      relay.mend();
      await sent;
      await eventually(async () => expect(await counts()).toEqual([accepted + 4, duplicates + 2]));
    }
    expect(troubles.join()).toMatch(/cannot reach \w+ at (http:..)?127.0.0.1:\d+/);
  });

  test('a stream with back-pressure loses nothing to cuts, and closing waits for all of it', async () => {
    const tenant = `stream-${way}`;
    const { publisher, relay, troubles } = await open(target(), { tenant, bufferBytes: 50_000 });
    let confirmed = 0;
    for (let n = 1; n <= 3000; n++) {
      await publisher.ready();
      void publisher.event(ping).then(() => confirmed++);
      void publisher.balance({ wallet_id: 'w', credit_balance: n });
      if (n % 700 === 0) relay.cut();
      relay.mend();
    }
    await publisher.close();
    expect([confirmed, troubles.length > 0]).toEqual([3000, true]);
    await eventually(async () => {
      expect(await pings(tenant)).toBe(3000);
      expect(await api.get(`/wallets/w?tenant_id=${tenant}`)).toMatchObject({ credit_balance: '3000' });
    });
    await expect(publisher.event(ping)).rejects.toThrow('the publisher is closed');
  });

  test('a full buffer refuses more, and a close that gives up hands the items back', async () => {
    const tenant = `full-${way}`;
    const { publisher, relay } = await open(target(), { tenant, bufferBytes: 100 });
    await publisher.event(ping);
    relay.loseAnswers();
    const waiting = publisher.event([ping, ping]).catch((error) => error);
    await expect(publisher.event(ping)).rejects.toMatchObject({ name: 'BufferFullError' });
    await eventually(async () => expect(await pings(tenant)).toBe(3));
    await publisher.close({ signal: AbortSignal.timeout(1) });

    const { name, items } = await waiting;
    expect([name, items.length]).toEqual(['UnconfirmedError', 2]);
    await (await open(target())).publisher.event([...items, { ...ping, tenant_id: tenant }]);
    await eventually(async () => expect(await pings(tenant)).toBe(4));
  });

  test('an invalid item is named, and its neighbours go on', async () => {
    const { publisher } = await open(target(), { tenant: `invalid-${way}` });
    await expect(publisher.event([ping, {}, ping])).rejects.toMatchObject({
      message: 'item 1: event_type: is required',
      rejected: [{ index: 1, reason: 'event_type: is required' }],
    });
    await eventually(async () => expect(await pings(`invalid-${way}`)).toBe(2));
  });

  test('a wrong login fails at once, and is not repeated in the error', async () => {
    const url =
      way === 'http' ? target() : Object.assign(new URL(target()), { password: 'wrong-secret' }).href;
    const { publisher } = await open(url, { tenant: 't', key: 'wrong-secret' });
    const { message } = await publisher.event(ping).catch((error) => error);
    expect(message).toMatch(/^1 unconfirmed: .*(ACCESS.REFUSED|401)/);
    expect(message).not.toContain('wrong-secret');
  });
});

test('what is published before Tocsin has ever run waits in its queue', async () => {
  expect(early.troubles[0]).toContain(`keeps them in ${queues.alerts.name} until Tocsin runs`);
  await eventually(async () =>
    expect([await titles('early'), await pings('early')]).toEqual([['Before the first start'], 1]),
  );
});

test('a user who cannot declare that queue keeps its signals until it is there and bound', async () => {
  expect(restricted.troubles[0]).toContain(`${queues.signals.name} is missing or unbound; has Tocsin been`);
  expect(restricted.wasConfirmedUnbound).toBe(false);
  await restricted.sent;
  await eventually(async () => expect(await pings('restricted')).toBe(1));
});

test('a message is stamped with the second in which it was published', () =>
  onChannel(settings.RABBITMQ_URL, async (channel) => {
    await channel.purgeQueue('archive');
    const before = Math.floor(Date.now() / 1000);
    await (await open(settings.RABBITMQ_URL, { tenant: 'stamped' })).publisher.event(ping);
    const { timestamp } = (await channel.get('archive')).properties;
    expect(timestamp).toBeGreaterThanOrEqual(before);
    expect(timestamp).toBeLessThanOrEqual(Date.now() / 1000);
  }));

test('a message that no queue takes is not confirmed, and goes once one does', async () => {
  const { publisher, troubles } = await open(asUser('publisher'), { tenant: 'unbound' });
  const binding = [queues.alerts.name, 'alerts', '#'];
  await onChannel(settings.RABBITMQ_URL, (channel) => channel.unbindQueue(...binding));
  const sent = publisher.alert({ service: 'till', type: 'down', title: 'Till is down' });
  await eventually(() => expect(troubles[0]).toContain('no queue takes alert.till.down'));
  await publisher.event(ping);
  await onChannel(settings.RABBITMQ_URL, (channel) => channel.bindQueue(...binding));
  await sent;
  await eventually(async () => expect(await titles('unbound')).toEqual(['Till is down']));
});

test('over HTTP, what only the server can refuse fails its own publish and no other', async () => {
  const { key } = await api.post('/keys', { tenant_id: 'own', role: 'ingest', name: 'shop' });
  const { publisher } = await open(api.url, { key });
  const outcomes = await Promise.allSettled([
    publisher.event(ping),
    publisher.event([ping, { ...ping, occurred_at: '1969-01-01T00:00:00Z' }]),
    publisher.event({ ...ping, tenant_id: 'other' }),
  ]);
  expect(outcomes.map(({ reason }) => reason?.message)).toEqual([
    undefined,
    'item 1: occurred_at: is before 1970',
    '1 unconfirmed: the server answered 403: tenant_id: this key belongs to another tenant',
  ]);
  await eventually(async () => expect([await pings('own'), await pings('other')]).toEqual([2, 0]));
});

test('a publish larger than a request is split', async () => {
  const { publisher } = await open(api.url, { tenant: 'large' });
  const before = await signalsTotal('log', 'accepted');
  await publisher.log('large', Array(9).fill('x'.repeat(2 ** 21)));
  expect(await signalsTotal('log', 'accepted')).toBe(before + 9);
});

test("a proxy's 413 halves the messages, and fails only an item that is too large by itself", async () => {
  const proxy = createServer(async (request, response) => {
    const body = await text(request);
    if (body.length > 2000) return void response.writeHead(413).end('<html>Too large</html>');
    const headers = { 'idempotency-key': request.headers['idempotency-key'] };
    const answer = await api.request('POST', '/events', body, headers);
    response.writeHead(answer.status).end(JSON.stringify(answer.body));
  }).listen(0, '127.0.0.1');
  await once(own(proxy), 'listening');
  const { publisher } = await open(`http://127.0.0.1:${proxy.address().port}`, { tenant: 'proxied' });
  const events = Array(100)
    .fill(ping)
    .with(40, { ...ping, metadata: { text: 'x'.repeat(2000) } });
  await expect(publisher.event(events)).rejects.toMatchObject({
    rejected: [{ index: 40, reason: expect.stringContaining('is larger than') }],
  });
  await eventually(async () => expect(await pings('proxied')).toBe(99));
});

describe('the API client', () => {
  const clientOf = (url, tenant) => createClient({ url, key: settings.TOCSIN_OPERATOR_KEY, tenant });

  test('pages through a list, deletes by id, and names the field of a refusal', async () => {
    const client = clientOf(`${api.url}/`, 'a b&c');
    const create = (name) => client.createKey({ body: { name, role: 'read' } });
    const [one, two] = [await create('one'), await create('two')];
    const small = ({ query }) => client.listKeys({ query: { ...query, page_size: 1 } });
    expect((await allPages(small)).map(({ keys }) => keys.length)).toEqual([1, 1]);
    await client.revokeKey({ id: one.id });
    expect((await client.listKeys()).keys).toMatchObject([{ id: two.id, tenant_id: 'a b&c' }]);
    await expect(create('')).rejects.toMatchObject({ status: 400, errors: [{ field: 'name' }] });
  });

  test('does not repeat a call that could take effect twice', async () => {
    const relay = own(await startRelay(api.url));
    const client = clientOf(relay.url, 'once');
    relay.loseAnswers();
    const created = client.createKey({ body: { name: 'k', role: 'read' } }).catch((error) => error);
    await until('it has taken effect', async () => (await api.get('/keys?tenant_id=once')).total === 1);
    relay.cut();
    relay.mend();
    expect(await created).toMatchObject({ name: 'UnreachableError' });
    expect((await client.listKeys()).total).toBe(1);
  });

  test('streams alerts across a cut, each once', async () => {
    const relay = own(await startRelay(api.url));
    const [seen, stop] = [[], new AbortController()];
    const onAlert = ({ title }) => seen.push(title);
    const streaming = clientOf(relay.url, 'watch').streamAlerts({ signal: stop.signal, onAlert });
    const raise = (title) => api.post('/alerts', { tenant_id: 'watch', type: title, title });
    await raise('one');
    await until('the first is seen', () => seen.length > 0);
    relay.cut();
    await raise('two');
    relay.mend();
    await until('the second is seen', () => seen.includes('two'));
    stop.abort();
    await streaming;
    expect(seen).toEqual(['one', 'two']);
  });
});
