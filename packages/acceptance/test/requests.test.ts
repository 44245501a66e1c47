import { api } from '@tocsin/contracts';
import { closeIn, Timeline } from '@tocsin/testkit';

const own = closeIn(afterAll);
let tocsin, shipper;

beforeAll(async () => {
  tocsin = own(await Timeline.start());
  shipper = await tocsin.api.withKey('acme', 'ingest');
});

describe('an Idempotency-Key', () => {
  const send = (path, body, key, sender = shipper) =>
    sender.request('POST', path, body, { 'idempotency-key': key });

  test.each([
    ['/events', (n) => ({ event_type: `e${n}` })],
    ['/events', (n) => ({ id: n, event_type: 'e' })],
    ['/logs', (n) => `line ${n}`],
    ['/metrics', (n) => ({ metric_date: '2026-03-01', spend: n })],
    ['/metrics?platform=meta', (n) => `date,campaign,spend\n2026-03-01,Spring,${n}`],
    ['/balances', (n) => ({ wallet_id: 'w', credit_balance: n })],
    ['/alerts', (n) => ({ type: 't', title: `a${n}` })],
    ['/alertmanager', (n) => ({ alerts: [{ status: 'firing', labels: { n } }] })],
  ])('on %s stands for one body (%#)', async (path, makeBody) => {
    const key = crypto.randomUUID();
    expect((await send(path, makeBody(1), key)).body).toMatchObject({ accepted: 1 });
    expect((await send(path, makeBody(2), key)).body).toMatchObject({
      status: 422,
      detail: expect.stringMatching(/^Idempotency-Key: was already used/),
    });
    expect((await send(path, makeBody(1), key)).body).toMatchObject({ accepted: 0, duplicates: 1 });
    expect((await send(path, makeBody(2), `${key}-2`)).body).toMatchObject({ accepted: 1 });
  });

  test('stands for one index, and for one of two bodies that come at once', async () => {
    const answers = await Promise.all(
      ['a', 'b'].map((index) => send(`/logs?index=${index}`, 'line', 'race')),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([202, 422]);
  });

  test("is not used up by a request that was refused, nor by another tenant's", async () => {
    const statuses = [
      await send('/events', {}, 'k'),
      await send('/events', { tenant_id: 'rival', event_type: 'theirs' }, 'k', tocsin.api),
      await send('/events', { event_type: 'mended' }, 'k'),
    ].map(({ status }) => status);
    expect(statuses).toEqual([400, 202, 202]);
  });
});

describe('an unknown query parameter', () => {
  test('that looks like a typo is refused on every route', async () => {
    for (const { method, path } of Object.values(api)) {
      const { body } = await tocsin.api.request(method, `/../..${path.replace(':id', 'x')}?tenat_id=acme`);
      expect([method, path, body.status, body.errors]).toEqual([
        ...[method, path, 400],
        [{ field: 'tenat_id', cause: 'is not a known query parameter; did you mean tenant_id?' }],
      ]);
    }
  });

  test("of any other name is refused too, but costs no shipper's batch", async () => {
    const warning = 'host: is not a known query parameter; this route takes tenant_id';
    expect((await tocsin.api.request('GET', '/settings?host=a')).body).toMatchObject({
      status: 400,
      detail: warning,
    });
    expect(await shipper.post('/events?host=a', { event_type: 'e' })).toMatchObject({
      accepted: 1,
      warnings: [warning],
    });
  });
});
