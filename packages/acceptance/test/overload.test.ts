import { SECOND } from '@tocsin/contracts';
import { Api, closeIn, eventually, Timeline, until } from '@tocsin/testkit';

const own = closeIn(afterAll);
const ownInTest = closeIn(afterEach);
let tocsin;
beforeAll(async () => (tocsin = own(await Timeline.start())));

const range = (length, make) => Array.from({ length }, (_, n) => make(n));

test("an alert overtakes another tenant's backlog, which comes out whole and in order", async () => {
  const low = (entity_id) => ({ type: 'stock', title: 'Low', message: 'x'.repeat(2000), entity_id });
  await tocsin.stopService('enrichment');
  await tocsin.api.post('/alerts?tenant_id=noisy', range(150, low));
  await tocsin.api.post('/alerts?tenant_id=noisy', { ...low(149), status: 'resolved' });
  tocsin.clock.moveTo(tocsin.clock.now() + 1);
  await tocsin.api.post('/alerts?tenant_id=acme', { type: 'fire', title: 'Fire' });

  const stream = ownInTest(await tocsin.api.stream());
  await tocsin.startService('enrichment');
  await tocsin.settle();
  await until('all has been streamed', () => stream.events.length >= 152);
  expect(stream.events.findIndex(({ alert }) => alert.tenant_id === 'acme')).toBeLessThan(50);
  expect(await tocsin.api.alerts('tenant_id=noisy')).toHaveLength(150);
  expect(await tocsin.api.alerts('tenant_id=noisy&status=resolved')).toMatchObject([{ entity_id: '149' }]);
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
  function untilAnswered(status, ask) {
    return eventually(async () => {
      tocsin.clock.moveTo(tocsin.clock.now() + SECOND);
      const answer = await ask();
      expect(answer.status).toBe(status);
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

  test('everyone is refused while too much cannot be passed on', async () => {
    await tocsin.stopService('aggregation');
    const send = (tenant) =>
      tocsin.api.request('POST', `/events?tenant_id=${tenant}`, {
        event_type: 'held',
        metadata: { note: 'x'.repeat(200_000) },
      });
    let sent = 0;
    await untilAnswered(503, () => (sent++, send('early')));
    expect((await send('late')).body.detail).toContain('have yet to be passed on');

    await tocsin.startService('aggregation');
    await tocsin.settle();
    await untilAnswered(202, () => send('late'));
    const { buckets } = await tocsin.api.get('/aggregates?tenant_id=early&event_type=held');
    expect(buckets.reduce((sum, { count }) => sum + count, 0)).toBe(sent - 1);
  });
});
