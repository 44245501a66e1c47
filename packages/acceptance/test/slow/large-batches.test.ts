import { MINUTE } from '@tocsin/contracts';
import { closeIn, Timeline } from '@tocsin/testkit';

const own = closeIn(afterEach);

test('a batch with more lines than are read at once is taken, and each counts once', async () => {
  const tocsin = own(await Timeline.start());
  await tocsin.post('/rules', { kind: 'log', name: 'Errors', query: 'level:error' });
  const lines = Array.from({ length: 101_000 }, (_, n) => (n % 1000 ? '{}' : '{"level":"error"}'));
  lines[100_500] = '{broken';
  const headers = { 'content-type': 'application/x-ndjson', 'idempotency-key': 'backlog' };
  const send = () => tocsin.api.request('POST', '/logs?tenant_id=acme', lines.join('\n'), headers);

  expect(await send()).toMatchObject({
    status: 202,
    body: { accepted: 100_999, duplicates: 0, rejected: [{ index: 100_500 }] },
  });
  expect((await send()).body).toMatchObject({ accepted: 0, duplicates: 100_999 });
  await tocsin.settle();
  await tocsin.after(MINUTE);
  expect(await tocsin.api.alerts()).toMatchObject([{ log_count: 101 }]);
});

test('when a late part of a batch is refused, nothing of it is stored', async () => {
  const tocsin = own(await Timeline.start());
  const shipper = await tocsin.api.withKey('acme', 'ingest');
  const padding = Array(30_000).fill(0);
  const events = Array.from({ length: 40 }, (_, n) => ({ id: `e${n}`, event_type: 'paid', padding }));
  const send = (body) => shipper.request('POST', '/events', JSON.stringify(body));

  expect((await send([...events, { event_type: 'paid', tenant_id: 'other' }])).status).toBe(403);
  expect((await send(events)).body).toMatchObject({ accepted: 40, duplicates: 0 });
});
