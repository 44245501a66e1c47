import { createClient } from '@tocsin/client';
import { MINUTE, SECOND } from '@tocsin/contracts';
import { isoTime } from '@tocsin/runtime';
import { Api, closeIn, eventually, query, Timeline, until } from '@tocsin/testkit';
import { Client } from 'pg';

const own = closeIn(afterAll);
const ownInTest = closeIn(afterEach);
let tocsin;
beforeAll(async () => (tocsin = own(await Timeline.start())));

const range = (length, make) => Array.from({ length }, (_, n) => make(n));
const stock = (count, length = 2000) =>
  range(count, (n) => ({
    id: `s${n}`,
    type: 'stock',
    title: 'Low',
    message: 'x'.repeat(length),
    entity_id: n,
  }));
const rows = (text) => query(tocsin.settings.DATABASE_URL, text);
const alertsOf = (tenant, filters = '') => tocsin.api.alerts(`tenant_id=${tenant}&${filters}`);
const untilParked = (schema, tenant) =>
  until(
    `${tenant} is parked`,
    async () => (await rows(`select from ${schema}.parked where tenant_id = '${tenant}'`)).length > 0,
  );

/** Holds up whatever needs the lock, as a slow stage would, until the function that it returns is called. */
async function stall(lock) {
  const client = new Client(tocsin.settings.DATABASE_URL);
  await client.connect();
  ownInTest({ close: () => client.end() });
  await client.query(`begin; ${lock}`);
  return async () => {
    await client.query('rollback');
    await tocsin.settle();
  };
}

/** Moves the clock while something is stalled, and so cannot settle. A row left in an outbox would stop the watermark. */
async function leap(ms) {
  const unsent = 'select from ingestion.outbox union all select from aggregation.outbox';
  await until('the outboxes are empty', async () => (await rows(unsent)).length === 0);
  tocsin.clock.moveTo(tocsin.clock.now() + ms);
}

async function tick(ms) {
  await leap(ms);
  const text = `select from enrichment.watermark where at = '${isoTime(tocsin.clock.now())}'`;
  await until('the watermark has come round', async () => (await rows(text)).length > 0);
}

describe("another tenant's flood", () => {
  test('is overtaken by an alert that comes after it, and comes out whole and in order', async () => {
    const resume = await stall('lock enrichment.alerts in exclusive mode');
    await tocsin.api.post('/alerts?tenant_id=noisy', stock(300));
    await untilParked('enrichment', 'noisy');
    await tocsin.api.post('/alerts?tenant_id=noisy', { ...stock(300).at(-1), status: 'resolved' });
    await tocsin.api.post('/alerts?tenant_id=acme', { type: 'fire', title: 'Fire' });
    await untilParked('enrichment', 'acme');
    expect(await tocsin.api.get('/explain?tenant_id=noisy&signal_id=s200')).toMatchObject({
      status: 'waiting',
      verdict: expect.stringContaining('It waits its turn in the enrichment service'),
    });

    const stream = ownInTest(await tocsin.api.stream());
    await resume();
    await until('all has been streamed', () => stream.events.length >= 302);
    expect(stream.events.findIndex(({ alert }) => alert.tenant_id === 'acme')).toBeLessThan(100);
    expect(await alertsOf('noisy')).toHaveLength(300);
    expect(await alertsOf('noisy', 'status=resolved')).toMatchObject([{ entity_id: '299' }]);
  });

  test("puts off its own absence rules and the operator's, and nobody else's", async () => {
    const rule = {
      kind: 'event',
      name: 'Silent',
      event_type: 'beat',
      operator: '<',
      threshold: 1,
      window: '5m',
    };
    await tocsin.api.post('/rules', { ...rule, scope: 'global' });
    for (const tenant_id of ['busy', 'quiet']) {
      await tocsin.api.post('/rules', { ...rule, tenant_id });
      await tocsin.api.post('/events', { tenant_id, event_type: 'beat' });
    }
    await tocsin.settle();
    await tocsin.after(4 * MINUTE);

    const resume = await stall('lock aggregation.event_segments in exclusive mode');
    const beats = range(12, () => ({ event_type: 'beat', metadata: { note: 'x'.repeat(200_000) } }));
    await tocsin.api.post('/events?tenant_id=busy', beats);
    await untilParked('aggregation', 'busy');
    await leap(3 * MINUTE);
    await until('the quiet tenant is told', async () => (await alertsOf('quiet')).length === 1);

    await resume();
    await tocsin.after(SECOND);
    expect([await alertsOf('busy'), await alertsOf('_operator')]).toEqual([[], []]);
    await tocsin.after(5 * MINUTE);
    expect([await alertsOf('busy'), await alertsOf('_operator')]).toMatchObject([[{}], [{}]]);
  });

  test('puts off the expiry of an alert whose re-send waits behind it', async () => {
    const client = createClient({
      url: tocsin.api.url,
      key: tocsin.settings.TOCSIN_OPERATOR_KEY,
      tenant: 'watched',
    });
    const startsAt = isoTime(tocsin.clock.now());
    const fire = (ms) =>
      client.sendPrometheusAlerts({
        body: [{ labels: { alertname: 'Down' }, startsAt, endsAt: isoTime(tocsin.clock.now() + ms) }],
      });
    await fire(3 * SECOND);
    await tocsin.settle();

    const resume = await stall('lock enrichment.alerts in exclusive mode');
    await tocsin.api.post('/alerts?tenant_id=watched', stock(60));
    await untilParked('enrichment', 'watched');
    await fire(MINUTE);
    await tick(3 * SECOND);
    await tick(2 * SECOND);
    await tick(2 * SECOND);
    await resume();
    await tocsin.after(SECOND);
    expect(await alertsOf('watched', 'alert_type=Down')).toMatchObject([{ status: 'active' }]);
  });
});

describe('pushing back', () => {
  beforeAll(() =>
    tocsin.restart({
      TOCSIN_BACKLOG_MB: '1',
      TOCSIN_REQUESTS_PER_SECOND: '20',
      TOCSIN_STREAMS_PER_TENANT: '2',
    }),
  );

  /** Each try is in a second of its own, to stay within the rate. */
  function untilAnswered(status, ask, expected = {}) {
    return eventually(async () => {
      tocsin.clock.moveTo(tocsin.clock.now() + SECOND);
      const answer = await ask();
      expect({ status: answer.status, body: answer.body }).toMatchObject({ status, ...expected });
      return answer;
    }, 50);
  }

  test("a key's requests past the rate are refused for that second, and no other key's", async () => {
    const [sender, reader] = [
      await tocsin.api.withKey('fast', 'ingest'),
      await tocsin.api.withKey('fast', 'read'),
    ];
    const send = () => sender.request('POST', '/events', { event_type: 'tick' });
    const answers = await Promise.all(range(23, send));
    const refused = answers.filter(({ status }) => status !== 202);
    const body = { limit: 'request_rate', detail: expect.stringContaining('at most 20 requests a second') };
    expect(refused).toMatchObject(range(3, () => ({ status: 429, body })));
    expect(refused[0].headers.get('retry-after')).toBe('1');
    await tocsin.settle();
    expect((await reader.get('/aggregates?event_type=tick')).buckets).toMatchObject([{ count: 20 }]);
    await tocsin.after(SECOND);
    expect((await send()).status).toBe(202);
  });

  test('a tenant has only so many streams, and closing one makes room', async () => {
    const { key } = await tocsin.api.post('/keys', { tenant_id: 'watching', role: 'read', name: 'screen' });
    const reader = new Api(tocsin.api.url, key);
    const [first] = [await reader.stream(), ownInTest(await reader.stream())];
    expect(await reader.request('GET', '/alerts/stream')).toMatchObject({
      status: 429,
      body: { limit: 'streams', detail: expect.stringContaining('at most 2 open streams') },
    });
    ownInTest(await (await tocsin.api.withKey('acme', 'read')).stream());
    first.close();
    const open = () =>
      fetch(`${reader.url}/api/v1/alerts/stream`, { headers: { authorization: `Bearer ${key}` } });
    await (await untilAnswered(200, open)).body.cancel();
  });

  test('a tenant with a deep backlog is refused more of that kind until it has drained', async () => {
    const send = (tenant, items) => tocsin.api.request('POST', `/alerts?tenant_id=${tenant}`, items);
    const resume = await stall('lock enrichment.alerts in exclusive mode');
    await send('deep', stock(12, 100_000));
    await untilParked('enrichment', 'deep');
    const body = {
      limit: 'backlog',
      detail: expect.stringContaining("1 MB (TOCSIN_BACKLOG_MB) of this tenant's"),
    };
    const { headers } = await untilAnswered(503, () => send('deep', stock(1, 100_000)), { body });
    expect(headers.get('retry-after')).toBe('5');
    expect((await send('shallow', stock(1))).status).toBe(202);
    await tocsin.api.post('/events?tenant_id=deep', { event_type: 'beat' });

    await resume();
    await untilAnswered(202, () => send('deep', stock(1)));
    expect(await alertsOf('deep')).toHaveLength(12);
  });

  test('everyone is refused while too much cannot be passed on', async () => {
    const resume = await stall('lock aggregation.parked, aggregation.event_segments in exclusive mode');
    const send = (tenant) =>
      tocsin.api.request('POST', `/events?tenant_id=${tenant}`, {
        event_type: 'held',
        metadata: { note: 'x'.repeat(200_000) },
      });
    let sent = 0;
    await untilAnswered(503, () => (sent++, send('early')));
    expect((await send('late')).body.detail).toContain('have yet to be passed on');

    await resume();
    await untilAnswered(202, () => send('late'));
    const { buckets } = await tocsin.api.get('/aggregates?tenant_id=early&event_type=held');
    expect(buckets.reduce((sum, { count }) => sum + count, 0)).toBe(sent - 1);
  });
});
