import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { MINUTE, SECOND } from '@tocsin/contracts';
import { closeIn, startLarkBot, Timeline } from '@tocsin/testkit';
import fc from 'fast-check';

const own = closeIn(afterEach);
const data = process.env.TOCSIN_TEST_DATA;

async function start(options) {
  const tocsin = own(await Timeline.start(options));
  return {
    tocsin,
    rule: (fields) => tocsin.post('/rules', { kind: 'log', name: 'Rule', query: '*', ...fields }),
    send: (body, index = 'app') => tocsin.post(`/logs?index=${index}`, body),
    counts: async (rule) => (await tocsin.api.alerts(`rule_id=${rule.id}`)).map(({ log_count }) => log_count),
  };
}

const errors = (count, more) => Array.from({ length: count }, (_, n) => ({ level: 'error', n, ...more }));

(data ? test : test.skip)('real logs give the counts that other tools give', async () => {
  const { tocsin, rule, send, counts } = await start();
  const expected = [
    ['nginx_access_combined', 'response_code:404', 937],
    ['nginx_access_json', 'response_code:404', 5],
    ['kafka_server', 'level:(WARN OR ERROR)', 5],
    ['elasticsearch_server', '*', 19],
    ['elasticsearch_server', 'level:WARN', 7],
  ];
  const rules = await Promise.all(expected.map(([index, query]) => rule({ index, query })));
  for (const index of new Set(expected.map(([name]) => name)))
    await send(readFileSync(join(data, 'logs', `${index}.log`)), index);
  await tocsin.after(MINUTE);
  expect(await Promise.all(rules.map(counts))).toEqual(expected.map(([, , count]) => [count]));
});

test('a run with matches makes one alert, and a run without still counts', async () => {
  const { tocsin, rule, send, counts } = await start();
  const { id } = await rule({ index: 'app-*', query: 'level:error' });
  await send([...errors(120), { level: 'info' }], 'app-1');
  await send(errors(30), 'app-2');
  await send(errors(7), 'other');
  await tocsin.at('09:00:59');
  expect(await counts({ id })).toEqual([]);
  await tocsin.at('09:01:00');
  await tocsin.at('09:02:00');
  // An empty run resolves once a watermark has followed it, which takes up to a second.
  await tocsin.at('09:02:02');
  await send(errors(2, { '@timestamp': '2020-01-01T00:00:00Z' }), 'app-1');
  await tocsin.at('09:03:00');

  expect(await tocsin.api.alerts()).toMatchObject([
    {
      ...{ rule_id: id, rule_name: 'Rule', kind: 'log', index: 'app-*', log_count: 150 },
      message: '150 log entries in app-* matched level:error',
      time_range: { from: '2026-03-02T09:00:00.000Z', to: '2026-03-02T09:01:00.000Z' },
    },
    { log_count: 2, time_range: { from: '2026-03-02T09:02:00.000Z', to: '2026-03-02T09:03:00.000Z' } },
  ]);
  const saved = await tocsin.get(`/rules/${id}`);
  expect(saved).toMatchObject({ run_count: 3, alert_count: 2, last_run_at: '2026-03-02T09:03:00.000Z' });
  expect(await tocsin.call('PUT', `/rules/${id}`, saved)).toMatchObject({ run_count: 3 });
  expect(tocsin.webhook.accepted.map(({ type, data }) => [type, data.logs.length])).toEqual([
    ['alert.opened', 10],
    ['alert.resolved', 10],
    ['alert.opened', 2],
  ]);
});

test('threshold, max_age and a manual run', async () => {
  const { tocsin, rule, send, counts } = await start();
  const [many, fresh] = [await rule({ threshold: 3 }), await rule({ max_age: '5m' })];
  const evaluate = () => tocsin.post('/rules/evaluate', {});
  await send([{ '@timestamp': '2026-03-02T08:54:59Z' }, { '@timestamp': '2026-03-02T08:55:00Z' }]);
  expect(await evaluate()).toEqual({ rules_evaluated: 2, findings: 1 });
  await send(errors(2));
  await evaluate();
  await send(errors(3));
  await evaluate();
  expect([await counts(many), await counts(fresh)]).toEqual([
    [4, 3],
    [1, 2, 3],
  ]);
});

test('an entry that lacks the group_by field and a template field has its own alert', async () => {
  const { tocsin, rule, send } = await start();
  await rule({ group_by: 'host', message: '{{log_count}} from {{ user.name }}' });
  await send([{ level: 'error' }, { host: 'db', user: { name: '{{host}}' } }]);
  await tocsin.after(MINUTE);
  expect((await tocsin.api.alerts()).map(({ title, message }) => [title, message]).sort()).toEqual([
    ['Rule: host (missing)', '1 from (missing)'],
    ['Rule: host db', '1 from {{host}}'],
  ]);
});

test('a change of query or disabling reports what was matched, and a disabled rule collects nothing', async () => {
  const { tocsin, rule, send } = await start();
  const saved = await rule({ query: 'level:error' });
  const replace = (fields) => tocsin.call('PUT', `/rules/${saved.id}`, { ...saved, ...fields });
  await send(errors(2));
  await replace({ query: 'level:warn' });
  await send([...errors(5), { level: 'warning' }]);
  await tocsin.after(MINUTE);
  await send({ level: 'warn' });
  await replace({ query: 'level:warn', enabled: false });
  await send({ level: 'warn' });
  await replace({ query: 'level:warn' });
  await tocsin.after(MINUTE);
  expect((await tocsin.api.alerts()).map(({ message }) => message)).toEqual([
    '2 log entries in * matched level:error',
    '1 log entry in * matched level:warn',
    '1 log entry in * matched level:warn',
  ]);
});

test('what Fluent Bit and Vector send is read unchanged, and bad bytes cost no entry', async () => {
  const { tocsin, rule, counts } = await start();
  const watcher = await rule({ query: 'response_code:502 OR level:error' });
  const line = '198.18.0.9 - - [02/Mar/2026:09:00:00 +0000] "GET /pay HTTP/1.1" 502 12 "-" "curl/8"';
  const [fluent, vector] = [
    JSON.stringify({ date: 1772442000.5, log: line }),
    JSON.stringify({ timestamp: '2026-03-02T09:00:00Z', host: 'web', message: line }),
  ];
  const json = { 'content-type': 'application/json' };
  const bodies = [
    [`[${fluent},${fluent}]`, json],
    [fluent + fluent, json],
    [`${vector}\n${vector}\n`, { 'content-type': 'application/x-ndjson' }],
    [gzipSync(`[${vector},${vector}]`), { ...json, 'content-encoding': 'gzip' }],
    [Buffer.from(`level=error msg="a\0b\xff"\nlevel=error msg=${'x'.repeat(3e6)}\n`, 'latin1'), {}],
  ];
  const shipper = await tocsin.api.withKey('acme', 'ingest');
  for (const [body, headers] of bodies) {
    const answer = await shipper.request('POST', '/logs', body, headers);
    expect([answer.status, answer.body.accepted]).toEqual([202, 2]);
  }
  await tocsin.settle();
  await tocsin.after(MINUTE);
  expect(await counts(watcher)).toEqual([10]);
});

test('a tenant named inside a line of text is only a field of that line', async () => {
  const { tocsin, rule, send } = await start();
  await rule({ query: 'tenant_id:other' });
  await tocsin.api.post('/rules', { tenant_id: 'other', kind: 'log', name: 'Theirs', query: '*' });
  await send('tenant_id=other level=error');
  await tocsin.after(MINUTE);
  expect((await tocsin.api.alerts()).map(({ tenant_id }) => tenant_id)).toEqual(['acme']);
});

test('a bad rule is refused with its cause, and not stored', async () => {
  const { tocsin, rule } = await start();
  await expect(rule({ query: 'level:(error OR' })).rejects.toThrow('query: at position 14');
  await expect(rule({ interval: '8d' })).rejects.toThrow('interval: must be from 1s to 7d');
  await expect(rule({ threshold: 0 })).rejects.toThrow('threshold: must be a whole number from 1 up');
  expect((await tocsin.get('/rules')).total).toBe(0);
});

test("an nginx alert's card shows its first three entries", async () => {
  const { tocsin, rule, send } = await start();
  const bot = own(await startLarkBot(tocsin.clock));
  await tocsin.post('/channels', { name: 'lark', type: 'lark', url: bot.url, secret: bot.secret });
  await rule({ channels: ['lark'], interval: '1s' });
  const entry = (n) => ({ '@timestamp': '2026-03-02T17:00:00+08:00', status: 502, request: `/pay/${n}?t=1` });
  await send([1, 2, 3, 4].map(entry));
  await tocsin.after(SECOND);

  const texts = bot.cards.flatMap(({ elements }) =>
    elements.flatMap(({ text, fields }) => text?.content ?? fields?.map((field) => field.text.content) ?? []),
  );
  expect(texts.slice(1, 14)).toEqual([
    ...[1, 2, 3].flatMap((n) => [
      '@timestamp\n2026-03-02 17:00:00',
      "response_code\n<font color='red'>502</font>",
      `request\n/pay/${n}`,
      'cf_ray\n-',
    ]),
    'The first 3 of 4 entries are shown.',
  ]);
  expect(await tocsin.api.alerts()).toMatchObject([{ notification_status: 'sent', error_msg: null }]);
});

test('with two replicas and runs in between, every entry is in exactly one alert', async () => {
  const { tocsin, rule } = await start({ replicas: 2 });
  const { id } = await rule({ query: 'level:error', interval: '1s', group_by: 'host' });
  const rounds = fc.sample(fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 2, maxLength: 4 }), {
    seed: 4,
    numRuns: 10,
  });
  let sent = 0;
  for (const sizes of rounds) {
    const sending = sizes.map((size, n) => {
      const entries = Array.from({ length: size }, () => ({ id: sent, level: 'error', host: sent++ % 3 }));
      return tocsin.replicas[n % 2].post('/logs?tenant_id=acme', [...entries, entries[0]]);
    });
    tocsin.clock.moveTo(tocsin.clock.now() + SECOND);
    await Promise.all(sending);
  }
  await tocsin.settle();
  await tocsin.after(SECOND);

  const alerts = await tocsin.api.alerts(`rule_id=${id}`);
  const kept = await Promise.all(alerts.map((alert) => tocsin.api.get(`/alerts/${alert.id}/logs`)));
  expect(alerts.reduce((sum, { log_count }) => sum + log_count, 0)).toBe(sent);
  expect(kept.flatMap(({ logs }) => logs.map((entry) => entry.id)).sort((a, b) => a - b)).toEqual([
    ...Array(sent).keys(),
  ]);
});
