import { gzipSync } from 'node:zlib';
import { closeIn, Timeline } from '@tocsin/testkit';

const own = closeIn(afterAll);
let tocsin;
beforeAll(async () => (tocsin = own(await Timeline.start())));

const send = (body, headers) => tocsin.api.request('POST', '/events?tenant_id=acme', body, headers);
async function bucketOf(type, more = '') {
  await tocsin.settle();
  return (await tocsin.get(`/aggregates?event_type=${type}${more}`)).buckets[0];
}

test.each([
  ['array', (items) => [JSON.stringify(items), { 'content-type': 'application/json' }]],
  [
    'ndjson',
    (items) => [
      items.map((item) => JSON.stringify(item)).join('\n'),
      { 'content-type': 'application/x-ndjson' },
    ],
  ],
  ['gzip', (items) => [gzipSync(JSON.stringify(items)), { 'content-encoding': 'gzip' }]],
  ['unlabelled', (items) => [JSON.stringify(items), { 'content-type': 'application/x-www-form-urlencoded' }]],
])('a body as %s is accepted, and its repeats are not', async (event_type, encode) => {
  const items = ['a', 'b', 'a'].map((id) => ({ id: `${event_type}-${id}`, event_type }));
  expect(await send(...encode(items))).toMatchObject({
    status: 202,
    body: { accepted: 2, duplicates: 1, rejected: [] },
  });
  expect((await send(...encode(items))).body).toEqual({ accepted: 0, duplicates: 3, rejected: [] });
  expect((await bucketOf(event_type)).count).toBe(2);
});

test('an Idempotency-Key makes items without ids count once; without one they count each time', async () => {
  const items = [{ event_type: 'keyed' }, { event_type: 'keyed' }];
  await Promise.all([1, 2, 3].map(() => send(items, { 'idempotency-key': 'k1' })));
  await send(items);
  await send(items);
  expect((await bucketOf('keyed')).count).toBe(6);
});

test('ids are per tenant', async () => {
  const { body } = await tocsin.api.request(
    'POST',
    '/events',
    ['one', 'two'].map((tenant_id) => ({ id: 'same', tenant_id, event_type: 'x' })),
  );
  expect(body).toMatchObject({ accepted: 2 });
});

test('each bad item is refused with its field and cause, and the rest go through', async () => {
  const lines = [
    '{"event_type":"mixed"}',
    '{"event_type":',
    '{"event_type":"mixed","occurred_at":"yesterday"}',
    '{"event_type":"mixed","occurred_at":"1969-01-01T00:00:00Z"}',
    '{"event_type":"mixed","subjects":{"tenant":"x"}}',
    `{"event_type":"mixed","metadata":${'{"a":'.repeat(5000)}1${'}'.repeat(5000)}}`,
    '{"event_type":"mixed","tenant_id":"_operator"}',
    '7',
    '{"event_type":"mixed","metadata":{"source":"nul \\u0000 and half \\ud83d"}}',
  ];
  const { status, body } = await send(lines.join('\n'));
  expect([status, body.accepted]).toEqual([202, 2]);
  expect(body.rejected).toEqual([
    { index: 1, reason: expect.stringMatching(/^not valid JSON/) },
    { index: 2, reason: expect.stringMatching(/^occurred_at: must be an RFC 3339 time/) },
    { index: 3, reason: 'occurred_at: is before 1970' },
    { index: 4, reason: expect.stringMatching(/^subjects.tenant: .* must not be "tenant" or "global"/) },
    { index: 5, reason: 'metadata: must be at most 256 KB and 32 levels deep' },
    { index: 6, reason: 'tenant_id: is reserved for the operator' },
    { index: 7, reason: 'must be an object' },
  ]);
  expect(await bucketOf('mixed')).toMatchObject({
    count: 2,
    metadata: { sources: { 'nul \uFFFD and half \uFFFD': 1 } },
  });
});

test('when every item is bad the answer is a problem with the same fields', async () => {
  const { status, headers, body } = await tocsin.api.request('POST', '/alerts', { type: 'low_stock' });
  expect([status, headers.get('content-type')]).toEqual([
    400,
    expect.stringContaining('application/problem+json'),
  ]);
  expect(body).toMatchObject({
    accepted: 0,
    duplicates: 0,
    rejected: [{ index: 0, reason: 'tenant_id: is required; title: is required' }],
  });
});

test.each([
  ['broken gzip', Buffer.from('plain'), 'gzip', 400],
  ['an unknown encoding', Buffer.from('{}'), 'br', 415],
  ['a body that unzips to 17 MB', gzipSync(Buffer.alloc(17 * 1024 * 1024)), 'gzip', 413],
])('%s is refused', async (_name, body, encoding, status) => {
  expect((await send(body, { 'content-encoding': encoding })).status).toBe(status);
});

test('values are summed exactly, and a JSON number keeps its digits', async () => {
  await send(
    '[{"event_type":"paid","value":0.1},{"event_type":"paid","value":"0.2"},{"event_type":"paid","value":12345678901234567890.01}]',
  );
  expect(await bucketOf('paid')).toMatchObject({
    value_sum: '12345678901234567890.31',
    value_min: '0.1',
    value_count: 3,
  });
});

test('text that means something to SQL, JavaScript or a broker stays text', async () => {
  const [tenant_id, odd] = [`#.* '"); 租户/`, ['__proto__', 'constructor', `'; --\\`, '{a,"b"}', 'NULL']];
  const events = odd.map((text) => ({
    tenant_id,
    event_type: 'odd',
    subjects: { toString: text },
    metadata: { source: text },
  }));
  await tocsin.api.post('/events', events);
  await tocsin.settle();
  const asked = `tenant_id=${encodeURIComponent(tenant_id)}&event_type=odd`;
  const { buckets } = await tocsin.api.get(`/aggregates?${asked}`);
  expect(Object.keys(buckets[0].metadata.sources).sort()).toEqual(odd.toSorted());
  const { subjects } = await tocsin.api.get(`/aggregates/top?${asked}&scope=toString`);
  expect(subjects.map(({ subject }) => subject).sort()).toEqual(odd.toSorted());
});

test('what was accepted is in the journal, where an explanation finds it', async () => {
  await send({ id: 'kept', event_type: 'journalled' });
  const { steps } = await tocsin.get('/explain?signal_id=kept');
  expect(steps.filter(({ service }) => service === 'ingestion')).toMatchObject([
    { outcome: 'accepted', reason: 'Accepted an event of type "journalled".' },
  ]);
});
