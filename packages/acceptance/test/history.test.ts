import { DAY, HOUR, MINUTE } from '@tocsin/contracts';
import { closeIn, eventually, startReceiver, Timeline } from '@tocsin/testkit';
import { readBackup } from './at-rest';

const own = closeIn(afterEach);

async function start(options) {
  const tocsin = own(await Timeline.start(options));
  return {
    tocsin,
    rule: (fields) => tocsin.post('/rules', { kind: 'log', name: 'Rule', query: '*', ...fields }),
    async raise(entries = {}, index = 'app') {
      await tocsin.post(`/logs?index=${index}`, entries);
      await tocsin.after(MINUTE);
    },
    total: async (filters = '') => (await tocsin.get(`/alerts?${filters}`)).total,
  };
}

const numbered = (count) => Array.from({ length: count }, (_, n) => ({ n }));

test('the list has no logs, the detail the first 10, and the alert keeps 100 after its rule is gone', async () => {
  const { tocsin, rule, raise } = await start();
  const { id: ruleId } = await rule();
  await tocsin.post('/logs', numbered(150).slice(0, 60));
  await raise(numbered(150).slice(60));
  await tocsin.call('DELETE', `/rules/${ruleId}`);

  const [listed] = await tocsin.api.alerts(`rule_id=${ruleId}`);
  expect(listed).toMatchObject({ rule_name: 'Rule', log_count: 150 });
  expect(listed).not.toHaveProperty('logs');
  expect((await tocsin.get(`/alerts/${listed.id}`)).logs).toEqual(numbered(10));
  expect((await tocsin.post(`/alerts/${listed.id}/read`)).logs).toEqual(numbered(10));
  expect((await tocsin.get(`/alerts/${listed.id}/logs`)).logs).toEqual(numbered(100));
});

test('pages and searches have exact totals, before and after their counts are merged', async () => {
  const { tocsin, rule, raise, total } = await start();
  // Each runs only once, since a run without matches would resolve its alerts.
  const nginx = await rule({ name: 'NGINX errors', index: 'web-*', group_by: 'n', interval: '1d' });
  const java = await rule({ name: '100% Java', index: 'app', interval: '1d' });
  await raise(numbered(45), 'web-eu');
  await tocsin.post('/rules/evaluate', { rule_ids: [nginx.id] });
  await raise();
  await tocsin.post('/rules/evaluate', { rule_ids: [java.id] });
  const second = await tocsin.get('/alerts?page=2&rule_name=nginx');
  expect(second).toMatchObject({ total: 45, page: 2, pages: 3 });
  const all = await tocsin.get('/alerts?page_size=45&rule_name=nginx');
  expect(new Set(all.alerts.map(({ subject }) => subject)).size).toBe(45);
  expect(second.alerts).toEqual(all.alerts.slice(20, 40));
  await tocsin.post(`/alerts/${second.alerts[0].id}/resolve`);
  await tocsin.post(`/alerts/${second.alerts[1].id}/read`);
  await tocsin.call('DELETE', `/alerts/${second.alerts[2].id}`);
  await tocsin.post(`/alerts/${second.alerts[3].id}/acknowledge`);
  for (const [at, assignee] of [
    [0, 'desk'],
    [1, 'desk'],
    [1, 'desk'],
    [3, 'desk'],
    [3, null],
  ])
    await tocsin.post(`/alerts/${second.alerts[at].id}/assign`, { assignee });
  const { timeline } = await tocsin.get(`/alerts/${second.alerts[1].id}/timeline`);
  expect(timeline.filter(({ type }) => type === 'assigned')).toMatchObject([
    { assignee: 'desk', by: 'operator' },
  ]);

  const expected = {
    ...{ 'status=all': 45, 'status=active': 43, 'status=resolved': 1, 'is_read=true': 1, 'kind=event': 0 },
    ...{ 'rule_name=%25': 1, 'index=WEB-EU': 44, 'index=web-*': 44, 'search=app': 1, 'search=Errors': 44 },
    ...{ 'from=2026-03-02T09:02:00Z': 1, 'to=2026-03-02T09:02:00Z': 44, 'subject=3': 1 },
    ...{ 'status=open': 44, 'assigned_to=desk': 2, 'assigned_to=desk&status=open': 1 },
    ...{ 'q=ERRORS nginx': 44, 'q=nginx java': 0, 'q=100%25': 1, 'q=%20': 45 },
  };
  for (let round = 0; round < 2; round++) {
    const totals = await Promise.all(Object.keys(expected).map(async (asked) => [asked, await total(asked)]));
    expect(Object.fromEntries(totals)).toEqual(expected);
    await tocsin.after(MINUTE);
  }

  const figures = await tocsin.get('/alerts/analytics/dashboard?from=2026-03-02T07:01:30Z');
  expect(figures.noisiest_rules).toMatchObject([
    { rule_name: 'NGINX errors', count: 44 },
    { rule_name: '100% Java', count: 1 },
  ]);
  expect(figures.over_time).toEqual(
    [0, 44, 1].map((count, hour) => ({ bucket_start_at: `2026-03-02T0${7 + hour}:01:30.000Z`, count })),
  );
  const ages = await tocsin.get(
    '/alerts/analytics/dashboard?from=1000-01-01T00:00:00Z&to=9999-01-01T00:00:00Z',
  );
  expect(ages.over_time.map(({ count }) => count).filter(Boolean)).toEqual([45]);
});

test('an alert is failed while a send fails, and sent once a retry succeeds', async () => {
  const { tocsin, rule, raise, total } = await start();
  let status = 500;
  const { url } = own(await startReceiver('/', () => ({ status })));
  await tocsin.post('/channels', { name: 'flaky', type: 'webhook', url });
  await rule({ channels: ['flaky'] });
  const standing = async () => {
    const { notification_status, error_msg } = (await tocsin.api.alerts()).at(-1);
    return [notification_status, error_msg, await total('status=failed'), await total('status=sent')];
  };

  await raise();
  expect(await standing()).toEqual(['failed', 'flaky: HTTP 500', 1, 0]);
  status = 200;
  await tocsin.after(MINUTE);
  expect(await standing()).toEqual(['sent', null, 0, 1]);

  status = 500;
  await raise();
  await tocsin.after(3 * DAY);
  expect(await standing()).toEqual(['failed', 'flaky: gave up after three days: HTTP 500', 1, 1]);
  expect(await total('notification_status=failed')).toBe(1);

  const [{ id, rule_id, notification_status, error_msg }] = await tocsin.api.alerts('status=failed');
  expect(await tocsin.get(`/alerts/${id}`)).toMatchObject({ notification_status, error_msg });
  await tocsin.post(`/alerts/${id}/assign`, { assignee: 'ops' });
  expect(await tocsin.api.alerts('status=failed')).toMatchObject([{ id, error_msg, assigned_to: 'ops' }]);
  expect(JSON.stringify(await tocsin.get(`/explain?rule_id=${rule_id}`))).toContain('It was sent.');
});

test('a deleted alert leaves no copy, and the stream goes on', async () => {
  const { tocsin, rule, raise } = await start();
  await rule();
  await raise({ message: 'a secret' });
  const [{ id }] = await tocsin.api.alerts();
  const isStored = async () => (await readBackup(tocsin.settings)).holds('a secret');
  expect(await isStored()).toBe(true);
  expect((await tocsin.api.request('DELETE', `/alerts/${id}`)).status).toBe(204);
  await tocsin.settle();
  for (const method of ['GET', 'DELETE'])
    expect((await tocsin.api.request(method, `/alerts/${id}`)).status).toBe(404);
  // The journal still has the log entry itself, compressed, until signals expire.
  expect(await isStored()).toBe(false);

  const stream = own(await tocsin.api.stream());
  await raise({ message: 'the next' });
  await eventually(() =>
    expect(stream.events.map(({ alert }) => alert.logs[0].message)).toEqual(['the next']),
  );
});

test('each enabled rule has a series over the last day, in buckets that suit its interval', async () => {
  const { tocsin, rule, raise } = await start();
  await rule({ name: 'Often' });
  await tocsin.after(1);
  await rule({ name: 'Hourly', index: 'none', interval: '3600s' });
  const off = await rule({ name: 'Off', enabled: false });
  for (let minute = 1; minute <= 6; minute++) await raise(numbered(3));

  const [often, hourly, ...others] = (await tocsin.get('/alerts/analytics/rules')).rules;
  expect(others).toEqual([]);
  expect([often.bucket, often.total, often.buckets.length]).toEqual(['5m', 6, 289]);
  expect(often.buckets.slice(-3)).toEqual([
    { bucket_start_at: '2026-03-02T08:55:00.000Z', count: 0 },
    { bucket_start_at: '2026-03-02T09:00:00.000Z', count: 4 },
    { bucket_start_at: '2026-03-02T09:05:00.000Z', count: 2 },
  ]);
  expect([hourly.bucket, hourly.buckets.map(({ count }) => count)]).toEqual(['60m', Array(25).fill(0)]);

  const named = await tocsin.get(
    `/alerts/analytics/rules?bucket=6h&rule_id=${often.rule_id}&rule_id=${off.id}&rule_id=none`,
  );
  expect(named.rules.map(({ buckets }) => buckets.map(({ count }) => count))).toEqual([
    [0, 0, 0, 0, 6],
    [0, 0, 0, 0, 0],
  ]);
  const listed = async (search) => (await tocsin.get(`/rules?${search}`)).rules.map(({ name }) => name);
  const searches = ['enabled=false', 'kind=log&enabled=true&search=OF', 'kind=event', 'search=%25'];
  expect(await Promise.all(searches.map(listed))).toEqual([['Off'], ['Often'], [], []]);
});

test("clean-up runs at the tenant's time; turned off it keeps all; unset, the server's retention holds", async () => {
  const { tocsin } = await start({ settings: { TOCSIN_ALERT_RETENTION: '40d' } });
  const change = (tenant_id, body) => tocsin.api.must('PUT', '/settings', { tenant_id, ...body });
  const raise = (tenant_id, title) => tocsin.api.post('/alerts', { tenant_id, type: 't', title });
  const left = async () => (await tocsin.api.alerts()).map(({ title }) => title).sort();
  await change('acme', { cleanup: { enabled: true, retention_days: 30, at: '03:00' } });
  expect(await change('acme', { time_zone: 'Asia/Shanghai' })).toMatchObject({ cleanup: { at: '03:00' } });
  await change('keeper', { cleanup: { enabled: false } });
  for (const tenant of ['acme', 'keeper', 'unset']) await raise(tenant, tenant);
  await tocsin.settle();
  await tocsin.after(2 * DAY);
  await raise('acme', 'newer');
  await tocsin.settle();

  await tocsin.at('2026-03-31T19:00:00Z');
  await tocsin.at('2026-04-01T18:59:00Z');
  expect(await left()).toEqual(['acme', 'keeper', 'newer', 'unset']);
  await tocsin.at('2026-04-01T19:00:00Z');
  expect(await left()).toEqual(['keeper', 'newer', 'unset']);
  await tocsin.after(10 * DAY + HOUR);
  expect(await left()).toEqual(['keeper']);
});
