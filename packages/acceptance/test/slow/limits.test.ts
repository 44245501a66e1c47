import { countOf, LIMITS } from '@tocsin/contracts';
import { unique } from '@tocsin/runtime';
import { closeIn } from '@tocsin/testkit';
import fc from 'fast-check';
import { EXTREMES } from '../../src/bench/bodies';
import { drainer } from '../../src/bench/drain';
import { SMALL_HEAP } from '../../src/bench/extremes';
import { startRig } from '../../src/bench/rig';
import { readBackup } from '../at-rest';
import { bytesLike, isLong, runs, withOddValues } from '../fuzz/mutate';
import * as samples from '../fuzz/samples';

if (isLong) jest.setTimeout(3_600_000);

// One real process with a 256 MB heap, on RabbitMQ. Had it crashed, every later test would fail.
const own = closeIn(afterAll);
let rig, api, drain;
beforeAll(async () => {
  rig = await startRig(own, SMALL_HEAP);
  api = rig.api;
  drain = await drainer(rig);
});

const setAside = async (tenant) => (await api.get(`/set-aside?tenant_id=${tenant}&limit=500`)).items;

// `npm run bench extremes` tries them all, and those that are only just admitted.
test.each([
  '/events: one byte too many',
  '/events: empty objects',
  '/events: an item too many',
  '/balances: open brackets',
  '/logs: one-character lines',
  '/logs: one huge key',
  '/metrics: commas',
  '/metrics: a row too many',
  '/alerts: a huge consequence',
  '/rules: empty objects',
  '/rules: open brackets',
  '/rules: a huge regular expression',
  'a gigabyte, zipped',
])('%s is refused with its limit', async (name) => {
  const { path, body, headers, outcome } = EXTREMES.find((extreme) => extreme.name === name);
  const answer = await api.request('POST', `${path}?tenant_id=big`, body(), headers);
  expect(answer.body.detail).toContain(outcome);
});

test('a URL that is too long is refused with its limit, and one just short of it is passed on', async () => {
  const ask = (length) => api.request('GET', `/rules?${'&'.repeat(length)}`);
  expect((await ask(LIMITS.headBytes - 300)).status).toBe(200);
  expect((await ask(LIMITS.headBytes)).body).toMatchObject({
    status: 431,
    detail: expect.stringContaining('16 KB'),
  });
});

test('from RabbitMQ, what is past a limit is set aside whole, and its neighbours go through', async () => {
  const deep = `{"event_type":"x","metadata":${'{"a":[1,'.repeat(9000)}2${']}'.repeat(9000)},"tenant_id":"queued"}`;
  const [huge, many] = ['x'.repeat(LIMITS.bodyBytes + 1), `[${'1,'.repeat(LIMITS.bodyItems)}1]`];
  for (const body of [huge, many, `[${deep},{"event_type":"x"}]`])
    await rig.publisher.publish('event.x', body, { headers: { tenant_id: 'queued' } });
  await drain();

  const reasons = (await setAside('queued')).map(({ reason }) => reason);
  const causes = ['32 levels', `at most ${countOf(LIMITS.bodyItems)} items`, 'at most 16 MB'];
  expect(causes.map((cause) => reasons.filter((reason) => reason.includes(cause)).length)).toEqual([1, 1, 1]);
  // A list shows only the start of each.
  const { holds } = await readBackup({ DATABASE_URL: rig.databaseUrl });
  expect([deep, many, huge].map(holds)).toEqual([true, true, true]);
  expect((await api.get('/aggregates?tenant_id=queued&event_type=x')).buckets).toMatchObject([{ count: 1 }]);
  for (const { id, reason } of await setAside('queued'))
    expect(await api.post(`/set-aside/${id}/replay`)).toEqual({ replayed: false, reason });
});

test('an export that is read on another thread gives the same as a small one', async () => {
  const file = (padding) =>
    `Day,Campaign,Cost,Note\n${`2026-01-15,Été,1.5,${padding}\n`.repeat(100)}bad,Été,1,\n`;
  const send = async (text) => (await api.request('POST', '/metrics?tenant_id=ads', text)).body;
  const small = await send(file('x'));
  expect(small).toMatchObject({
    accepted: 1,
    rejected: [{ index: 100 }],
    file: { totals: [{ spend: '150' }] },
  });
  expect(await send(file('x'.repeat(3000)))).toEqual(small);
});

test('fuzzed signals are refused at the door or stored by every later service, and none blocks a queue', async () => {
  const tenant_id = 'fuzz';
  const holding = { operator: '!=', threshold: 0 };
  await rig.routeToWebhook(tenant_id);
  await api.post('/playbooks', { ...JSON.parse(samples.example('bakery-playbook.json')), tenant_id });
  await api.post('/features', {
    tenant_id,
    name: 'Calls',
    alert_settings: { upperbound: '800', lowerbound: '100' },
  });
  for (const rule of [
    { kind: 'event', event_type: 'paid', scope: 'asset', aggregate: 'avg', window: '1h', ...holding },
    { kind: 'event', event_type: 'paid', filters: { file_type: 'pdf' }, window: '1h', ...holding },
    { kind: 'metric', metric_key: 'cpc', scope: 'ad', window: '7d', ...holding },
    {
      kind: 'log',
      query: '*',
      group_by: ['level', 'request', 'user'],
      message: '{{message}}',
      interval: '1s',
    },
    ...samples.QUERIES.map((text) => ({ kind: 'log', query: text, max_age: '999d', interval: '1s' })),
  ])
    await api.post('/rules', { tenant_id, name: rule.kind, ...rule });

  const bodiesLike = (texts) =>
    fc.sample(fc.oneof({ weight: 3, arbitrary: withOddValues(texts) }, bytesLike(texts)), runs(30));
  for (const [routingKey, texts, contentType] of [
    ['event.x', samples.EVENTS],
    ['log.x', samples.LOGS, 'application/json'],
    ['log.x', samples.LOG_LINES, 'text/plain'],
    ['metric.x', samples.METRICS],
    ['metric.x', samples.EXPORTS, 'text/csv'],
    ['balance.x', samples.BALANCES],
    ['alert.x.x', samples.ALERTS],
  ]) {
    const options = { contentType, headers: { tenant_id } };
    await Promise.all(bodiesLike(texts).map((body) => rig.publisher.publish(routingKey, body, options)));
    if (isLong) await drain();
  }
  for (const [path, texts] of [
    ['/../v2/alerts', samples.PROMETHEUS],
    ['/alertmanager', samples.ALERTMANAGER],
  ]) {
    for (const body of bodiesLike(texts))
      expect([200, 202, 400]).toContain(
        (await api.request('POST', `${path}?tenant_id=${tenant_id}`, body)).status,
      );
  }
  await api.post('/rules/evaluate', { tenant_id });
  await drain();

  const setAsideFrom = (label) => api.metric('tocsin_items_set_aside_total', label);
  expect(await setAsideFrom('queue="tocsin.ingestion.')).toBe(await setAsideFrom());
  const reasons = unique((await api.get('/set-aside?limit=500')).items.map(({ reason }) => reason));
  expect(
    reasons.filter((reason) =>
      /^$|^Cannot |call stack|is not a function|Invalid time/.test(reason.replace('cannot be read: ', '')),
    ),
  ).toEqual([]);
  expect(reasons.length).toBeGreaterThan(20);
  for (const kind of ['event', 'log', 'metric', 'balance', 'alert'])
    expect([kind, await api.alerts(`tenant_id=fuzz&kind=${kind}`)]).not.toEqual([kind, []]);
  expect((await api.get('/alerts?tenant_id=fuzz')).total).toBeGreaterThan(10);
});
