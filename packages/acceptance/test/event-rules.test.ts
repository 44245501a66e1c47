import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { HOUR, MINUTE } from '@tocsin/contracts';
import { closeIn, REPOSITORY, Timeline } from '@tocsin/testkit';

const own = closeIn(afterEach);

async function withRule(fields, options) {
  const tocsin = own(await Timeline.start(options));
  const rule = await tocsin.post('/rules', {
    kind: 'event',
    name: 'Rule',
    event_type: 'e',
    window: '5m',
    ...fields,
  });
  return {
    tocsin,
    rule,
    send: (...events) =>
      tocsin.post(
        '/events',
        events.map((event) => ({ event_type: 'e', ...event })),
      ),
    told: () => tocsin.webhook.accepted.map(({ type, data }) => `${type.slice(6)} ${data.observed}`),
    alerts: async () =>
      (await tocsin.api.alerts()).map(({ status, occurrence_count }) => `${status} x${occurrence_count}`),
  };
}

test('an absence rule also watches a subject that fell silent before it was made', async () => {
  const { tocsin, send, told } = await withRule({ event_type: 'other', threshold: 1 });
  await send({});
  await tocsin.at('10:00:00');
  await tocsin.post('/rules', {
    kind: 'event',
    name: 'Silent',
    event_type: 'e',
    operator: '<',
    threshold: 1,
    window: '5m',
  });
  await tocsin.after(1000);
  expect(told()).toEqual(['opened 0']);
});

test('no absence rule fires while our own queue is ten minutes behind', async () => {
  const { tocsin, send, told } = await withRule({ operator: '<', threshold: 1 });
  await send({});

  await tocsin.stopService('rule-evaluation');
  for (let minute = 1; minute <= 10; minute++) {
    tocsin.clock.moveTo(tocsin.clock.now() + MINUTE);
    await tocsin.api.post('/events?tenant_id=acme', { event_type: 'e' });
  }
  // The rules answer again, while the events that they have missed are still with ingestion.
  await tocsin.stopService('ingestion');
  await tocsin.startService('rule-evaluation');
  expect(await tocsin.api.post('/rules/evaluate', { tenant_id: 'acme' })).toEqual({
    rules_evaluated: 1,
    findings: 0,
  });

  await tocsin.startService('ingestion');
  await tocsin.settle();
  await tocsin.after(1000);
  expect(told()).toEqual([]);
  await tocsin.after(10 * MINUTE);
  expect(told()).toEqual(['opened 0']);
});

test('a warning, an alarm, a repeat and an edited rule are all decided', async () => {
  const by = (user, count, metadata) => Array(count).fill({ subjects: { user }, metadata });
  const fields = {
    scope: 'user',
    threshold: 5,
    warn_threshold: 3,
    recover_threshold: 1,
    filters: { env: 'live' },
  };
  const { tocsin, rule, send } = await withRule(fields);
  const live = { env: 'live' };
  const standing = async () =>
    (await tocsin.api.alerts())
      .map((one) => `${one.subject} ${one.level} ${one.observed} x${one.occurrence_count}`)
      .sort();

  await send(...by('ann', 2, live), ...by('bob', 3, live), ...by('cy', 5, live), ...by('di', 9));
  expect(await standing()).toEqual(['bob warning 3 x1', 'cy in_alarm 5 x1']);

  await tocsin.call('PUT', `/rules/${rule.id}`, { ...rule, threshold: 50, warn_threshold: 30 });
  await tocsin.after(1000);
  await send(...by('ann', 1, live), ...by('bob', 1, live));
  expect(await standing()).toEqual(['bob warning 4 x2', 'cy warning 5 x2']);

  await tocsin.call('PUT', `/rules/${rule.id}`, { ...rule, warn_threshold: 2 });
  await tocsin.after(1000);
  await send(...by('ed', 2, live));
  expect(await standing()).toContain('ed warning 2 x1');
});

test('no data is no recovery: 95, an hour of nothing, and 95 are one alert', async () => {
  const { tocsin, send, told, alerts } = await withRule({
    aggregate: 'max',
    operator: '>',
    threshold: 90,
  });
  await send({ value: 95 });
  await tocsin.after(HOUR);
  await send({ value: 95 });
  expect([told(), await alerts()]).toEqual([['opened 95'], ['active x2']]);
});

test('a small value is readable in the message and whole in the webhook', async () => {
  const { tocsin, send } = await withRule({ aggregate: 'min', operator: '<', threshold: '0.01' });
  await send({ value: '0.007231050985' });
  expect(tocsin.webhook.accepted[0].data).toMatchObject({
    observed: '0.007231050985',
    message: expect.stringContaining(' is 0.0072 '),
  });
});

test('filters count matching events exactly, on several keys and on keys of their own', async () => {
  const { tocsin, send, told, alerts } = await withRule({
    filters: { file_type: 'pdf', region: 'eu', attempt: 2 },
    threshold: 2,
  });
  const match = { file_type: 'pdf', region: 'eu', attempt: 2 };
  await send(
    ...[match, { ...match, region: 'us' }, { ...match, file_type: 'png' }, { region: 'eu' }].map(
      (metadata) => ({ metadata }),
    ),
  );
  expect(told()).toEqual([]);
  await send({ metadata: { ...match, attempt: '2', error_code: 'E1' } });
  await send({ metadata: { ...match, region: 'us' } });
  expect([told(), await alerts()]).toEqual([['opened 2'], ['active x1']]);
  expect(tocsin.webhook.accepted[0].data.metadata.tallies).toEqual({
    attempt: { 2: 2 },
    error_codes: { E1: 1 },
    file_types: { pdf: 2 },
    region: { eu: 2 },
  });
});

test('a late event lands in its own bucket, and alerts only within max_delay', async () => {
  const { tocsin, send, told } = await withRule(
    { threshold: 1, max_delay: '2m' },
    { start: '2026-03-02T09:10:30Z' },
  );
  await send({ occurred_at: '2026-03-02T09:04:59.999Z' });
  expect(told()).toEqual([]);
  await send({ occurred_at: '2026-03-02T11:09:00+02:00' });
  // The first has left the window by now.
  expect(told()).toEqual(['opened 1']);
  expect(
    (await tocsin.get('/aggregates?event_type=e')).buckets.map(({ bucket_start_at }) => bucket_start_at),
  ).toEqual(['2026-03-02T09:00:00Z', '2026-03-02T09:05:00Z']);
});

test('`for` lets a short spike pass and fires on a lasting one without a new event', async () => {
  const { tocsin, send, told } = await withRule({ threshold: 1, window: '1m', for: '3m' });
  await send({});
  await tocsin.at('09:02:00');
  for (const time of ['09:10:00', '09:11:00', '09:12:00', '09:12:30']) {
    await tocsin.at(time);
    await send({});
  }
  await tocsin.at('09:12:59');
  expect(told()).toEqual([]);
  await tocsin.at('09:13:00.001');
  expect(told()).toEqual(['opened 1']);
});

test('a monthly quota warns, then alarms, and starts afresh at midnight in its zone', async () => {
  const quota = {
    window: null,
    period: 'month',
    time_zone: 'Asia/Tokyo',
    aggregate: 'sum',
    scope: 'customer',
    severity: 'critical',
  };
  const { tocsin, send, told } = await withRule({
    ...quota,
    threshold: '100',
    warn_threshold: '80',
  });
  for (const value of ['79.99', '0.01', '19', '1']) {
    await send({ value, subjects: { customer: 'c7' } });
    await tocsin.after(48 * HOUR);
  }
  await tocsin.at('2026-03-31T14:59:59Z');
  expect(told()).toEqual(['opened 80', 'escalated 100']);
  expect(tocsin.webhook.accepted.map(({ data }) => `${data.severity} ${data.threshold}`)).toEqual([
    'warning 80',
    'critical 100',
  ]);
  await tocsin.at('15:00:00');
  expect(told().at(-1)).toBe('resolved 0');
});

test('repeats roll into an acknowledged alert for the whole episode; after a resolve by hand, new events open another', async () => {
  const { tocsin, send, told, alerts } = await withRule({ threshold: 1 });
  const act = async (action) => tocsin.post(`/alerts/${(await tocsin.api.alerts()).at(-1).id}/${action}`);
  await send({});
  await act('acknowledge');
  await tocsin.at('09:04:59');
  await send({});
  await tocsin.at('09:05:00');
  expect(await alerts()).toEqual(['acknowledged x2']);
  await send({});
  await act('resolve');
  await tocsin.at('09:06:00');
  expect(await alerts()).toEqual(['resolved x3']);
  await send({});
  expect(told()).toEqual(['opened 1', 'acknowledged 1', 'resolved 2', 'opened 3']);
});

test('without auto_resolve, a new episode supersedes the alert of the one before', async () => {
  const { tocsin, send, alerts } = await withRule({ threshold: 1, auto_resolve: false });
  await send({});
  await tocsin.post(`/alerts/${(await tocsin.api.alerts())[0].id}/acknowledge`);
  await tocsin.at('09:04:30');
  await send({});
  await tocsin.at('09:20:00');
  expect(await alerts()).toEqual(['acknowledged x2']);
  await send({});
  expect(await alerts()).toEqual(['resolved x2', 'active x1']);
  expect((await tocsin.api.alerts()).map(({ outcome }) => outcome)).toEqual(['superseded', null]);
});

test('a change to a rule is in force once it is answered, for events already counted too', async () => {
  const { tocsin, rule, send, told, alerts } = await withRule({ threshold: 1, enabled: false });
  const put = (changes) => tocsin.call('PUT', `/rules/${rule.id}`, { ...rule, ...changes });
  await send({}, {});
  await put({ enabled: true, threshold: 4 });
  await send({});
  await tocsin.after(1000);
  expect(told()).toEqual([]);

  await put({ enabled: true, threshold: 3 });
  expect(told()).toEqual(['opened 3']);
  expect(await tocsin.post('/rules/evaluate')).toEqual({ rules_evaluated: 1, findings: 0 });
  await tocsin.call('DELETE', `/rules/${rule.id}`);
  await send({});
  expect([told(), await alerts()]).toEqual([['opened 3', 'resolved 3'], ['resolved x1']]);
  expect(
    (await tocsin.api.request('POST', '/rules/evaluate', { tenant_id: 'acme', rule_ids: [rule.id] })).status,
  ).toBe(404);
});

test('a window longer than counts are kept is refused, and nothing is stored', async () => {
  const { tocsin, rule } = await withRule(
    { threshold: 1 },
    { settings: { TOCSIN_AGGREGATE_RETENTION: '30d' } },
  );
  for (const [timing, field] of [
    [{ window: '31d' }, 'window'],
    [{ window: null, period: 'month' }, 'period'],
  ]) {
    for (const [method, path] of [
      ['POST', '/rules'],
      ['PUT', `/rules/${rule.id}`],
    ]) {
      expect((await tocsin.api.request(method, path, { ...rule, ...timing })).body.errors).toEqual([
        { field, cause: 'is longer than the 30 days that counts are kept (TOCSIN_AGGREGATE_RETENTION)' },
      ]);
    }
  }
  expect((await tocsin.get('/rules')).rules).toEqual([rule]);
});

test('the six example rules load disabled, and once enabled each fires at its threshold', async () => {
  const tocsin = own(await Timeline.start());
  const lines = readFileSync(join(REPOSITORY, 'docs/examples/event-rules.ndjson'), 'utf8').trim().split('\n');
  expect(lines).toHaveLength(6);
  for (const line of lines) {
    const rule = await tocsin.post('/rules', line);
    expect(rule.enabled).toBe(false);
    await tocsin.api.must('PUT', `/rules/${rule.id}`, { ...rule, enabled: true });
    const event = { event_type: rule.event_type, asset_id: 'a1', metadata: rule.filters };
    await tocsin.post('/events', Array(Number(rule.threshold) - 1).fill(event));
    expect(await tocsin.api.alerts(`rule_id=${rule.id}`)).toEqual([]);
    await tocsin.post('/events', event);
    expect(await tocsin.api.alerts(`rule_id=${rule.id}`)).toMatchObject([
      { observed: rule.threshold, severity: rule.severity },
    ]);
    await tocsin.after(2 * HOUR);
  }
});
