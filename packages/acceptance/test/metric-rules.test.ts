import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { HOUR } from '@tocsin/contracts';
import { closeIn, Timeline } from '@tocsin/testkit';

const own = closeIn(afterEach);
const data = process.env.TOCSIN_TEST_DATA;
const TODAY = '2026-03-02';

async function start(options) {
  const tocsin = own(await Timeline.start(options));
  return {
    tocsin,
    rule: (fields) =>
      tocsin.post('/rules', { kind: 'metric', name: 'Rule', metric_key: 'spend', operator: '>', ...fields }),
    send: (...rows) =>
      tocsin.post(
        '/metrics',
        rows.map((row) => ({ client: 'Acme Corp', platform: 'meta', metric_date: TODAY, ...row })),
      ),
    said: async (field = 'message') => (await tocsin.api.alerts()).map((alert) => alert[field]).sort(),
    told: () => tocsin.webhook.accepted.map(({ type, data }) => `${type.slice(6)} ${data.observed}`),
  };
}

(data ? test : test.skip)('real exports give their totals, also when sent twice', async () => {
  const { tocsin } = await start();
  const exports = [
    ['meta_campaign_daily', 'meta', 88, { spend: '4035.16', impressions: '281828', clicks: '8790' }],
    ['google_campaign_daily', 'google', 258, { spend: '11929.18', impressions: '567520', clicks: '7521' }],
    ['tiktok_ad_daily', 'tiktok', 100, { spend: '51487817', impressions: '4348704', clicks: '17173' }],
  ];
  await tocsin.at('2026-07-01T00:00:00Z');
  for (const [name, platform, rows, totals] of [...exports, ...exports]) {
    const { file } = await tocsin.post('/metrics', readFileSync(join(data, 'ads', `${name}.csv`)));
    expect(file).toMatchObject({ platform, rows, totals: [totals] });
    expect(await tocsin.get(`/metrics/totals?platform=${platform}`)).toMatchObject(totals);
  }
});

test('three rules say, word for word, what is wrong and where', async () => {
  const { tocsin, rule, send, said } = await start();
  await rule({ scope: 'campaign', threshold: 1000 });
  await rule({ scope: 'ad', metric_key: 'ctr', operator: '<', threshold: 0.5 });
  await rule({ scope: 'client', metric_key: 'conversions', operator: '<', threshold: 10 });
  const sale = { campaign: 'Summer Sale', ad_set: 'All', currency: 'USD', impressions: 1000, conversions: 3 };
  await send(
    { ...sale, ad: 'Blue Banner v2', spend: '600.10', clicks: 4 },
    { ...sale, ad: 'Red', spend: '400.20', clicks: 5 },
    { ...sale, campaign: 'Winter', ad: 'Blue Banner v2', spend: '1000', clicks: 50 },
  );
  expect(await said()).toEqual([
    'CTR dropped below 0.5% for Ad: Blue Banner v2',
    'Conversions dropped below 10 for Client: Acme Corp',
    'Spend exceeded $1,000.00 for Campaign: Summer Sale',
  ]);
  expect((await tocsin.api.alerts('subject=Summer Sale'))[0]).toMatchObject({
    ...{ metric_key: 'spend', metric_value: '1000.3', threshold: '1000', operator: '>', metric_date: TODAY },
    ...{
      client: 'Acme Corp',
      platform: 'meta',
      campaign: 'Summer Sale',
      severity: 'warning',
      is_read: false,
    },
  });
  expect((await tocsin.get('/evaluations')).evaluations).toMatchObject([
    { trigger_type: 'POST_INGESTION', rules_evaluated: 3, targets_evaluated: 6, alerts_generated: 3 },
  ]);
});

test('every key, aggregate, scope and filter reads the right value', async () => {
  const { tocsin, rule, send } = await start();
  const blue = { campaign: 'A', campaign_id: 7, ad_set: 'S', ad: 'Blue' };
  const rest = { reach: 1, link_clicks: 2, conversion_value: 3, video_views: 4 };
  await send(
    { ...blue, ...rest, spend: 10, impressions: 1000, clicks: 10, conversions: 2 },
    { ...blue, ...rest, spend: 30, impressions: 3000, clicks: 90, conversions: 0, metric_date: '2026-02-24' },
    { ...blue, spend: 500, metric_date: '2026-02-23' },
    { campaign: 'B', platform: 'google', spend: '0.1' },
    { client: 'Other', spend: '0.2' },
    { ...blue, dimension: 'age', key: '18-24', spend: 6, impressions: 7, clicks: 8, conversions: 9 },
    { ...blue, dimension: 'age', key: '25-34', spend: 4 },
  );
  const young = { dimension: 'Age', key: '18 - 24' };
  const sums = { impressions: 4000, reach: 2, clicks: 100, link_clicks: 4, conversions: 2 };
  const others = { conversion_value: 6, video_views: 8, ctr: 2, cpm: 10, cpa: 5 };
  const cases = [
    [{}, [40.3]],
    [{ scope: 'workspace', window: '8d' }, [540.3]],
    [{ window: '24h' }, [10.3]],
    [{ scope: 'client' }, [0.2, 40.1]],
    [{ scope: 'client', client: 'Acme Corp', platform: 'META' }, [40]],
    [{ scope: 'campaign' }, [0.1, 40]],
    [{ scope: 'campaign', campaign: '7' }, [40]],
    [{ scope: 'ad_set' }, [40]],
    [{ scope: 'ad', ad: 'Blue', aggregate: 'avg' }, [20]],
    [{ aggregate: 'min' }, [0.1]],
    [{ aggregate: 'max' }, [30]],
    [{ metric_key: 'ctr', aggregate: 'weighted' }, [2.5]],
    [{ metric_key: 'cpc', aggregate: 'weighted' }, [0.4]],
    [{ metric_key: 'cpc', aggregate: 'max' }, [1]],
    ...Object.entries({ ...sums, ...others }).map(([metric_key, value]) => [{ metric_key }, [value]]),
    ...['spend', 'impressions', 'clicks', 'conversions'].map((name, n) => [
      { metric_key: `demo_${name}`, ...young },
      [6 + n],
    ]),
  ];
  await Promise.all(cases.map(([fields]) => rule({ name: JSON.stringify(fields), threshold: 0, ...fields })));
  await tocsin.post('/rules/evaluate', {});
  const alerts = await tocsin.api.alerts();
  const valuesOf = (fields) =>
    alerts
      .flatMap(({ rule_name, observed }) => (rule_name === JSON.stringify(fields) ? observed : []))
      .sort();
  expect(cases.map(([fields]) => [fields, valuesOf(fields)])).toEqual(
    cases.map(([fields, values]) => [fields, values.map(String)]),
  );
});

test('one alert per rule, entity and day: updated silently, and reopened by a new value', async () => {
  const { tocsin, rule, send, told } = await start();
  await rule({ scope: 'campaign', threshold: 100, window: '1d' });
  const spend = (amount, more) => send({ campaign: 'A', spend: amount, ...more });
  const standing = async () =>
    (await tocsin.api.alerts()).map(({ status, observed, is_read }) => [status, observed, is_read]);

  await spend(150);
  await spend(150);
  expect(await tocsin.post('/rules/evaluate', {})).toMatchObject({ evaluation: { alerts_updated: 1 } });
  const [{ id }] = await tocsin.api.alerts();
  await tocsin.post(`/alerts/${id}/read`);
  await spend(160);
  expect(await standing()).toEqual([['active', '160', true]]);

  await tocsin.post(`/alerts/${id}/resolve`);
  await spend(160);
  expect(await standing()).toEqual([['resolved', '160', true]]);
  await spend(170);
  expect(await standing()).toEqual([['active', '170', false]]);
  await tocsin.post(`/alerts/${id}/resolve`);

  await tocsin.call('DELETE', `/alerts/${id}`);
  await spend(180);
  await spend(190, { metric_date: '2026-03-01' });
  expect(await standing()).toEqual([['active', '190', false]]);
  expect(told()).toEqual(['opened 150', 'resolved 160', 'opened 170', 'resolved 170', 'opened 190']);
});

test('after an upload a rule reads its whole window, unless it is clamped, and only for that client', async () => {
  const { rule, send, said } = await start();
  const before = { conversions: 10, metric_date: '2026-02-23' };
  await send({ ...before, metric_date: '2026-03-01' }, { ...before, client: 'Other' });
  await send({ client: 'Other', conversions: 1, metric_date: '2026-03-01' });
  const few = { metric_key: 'conversions', scope: 'client', operator: '<', threshold: 10 };
  await rule({ ...few, name: 'Whole' });
  await rule({ ...few, name: 'Clamped', clamp_to_upload: true });
  await rule({ ...few, name: 'Google', platform: 'google', on_no_data: 'zero' });
  await send({ conversions: 2 });
  expect(await said('title')).toEqual(['Clamped: Client: Acme Corp']);
});

test('rules wait for the last row of an upload that travels in many messages', async () => {
  const { tocsin, rule, said } = await start({ replicas: 2 });
  await rule({ metric_key: 'clicks', operator: '<=', threshold: 8000 });
  const rows = Array.from({ length: 8000 }, (_, n) => `${TODAY},${'Campaign '.repeat(20)}${n},1`);
  await tocsin.post('/metrics', ['Day,Campaign,Clicks', ...rows].join('\n'));
  expect([await said('observed'), await said('occurrence_count')]).toEqual([['8000'], [1]]);
});

test("a corrected file replaces figures, and a campaign's total is not added to its ads'", async () => {
  const { tocsin, rule, said } = await start();
  const upload = (...lines) => tocsin.post('/metrics?platform=meta&client=Bakery', lines.join('\n'));
  const spent = async () => (await tocsin.get(`/metrics/totals?from=2026-03-01&to=${TODAY}`)).spend;
  await upload(
    'Day,Campaign name,Ad name,Spend',
    `${TODAY},A,Blue,5`,
    `${TODAY},A,Red,6`,
    '2026-03-01,A,Red,1',
  );
  expect(await spent()).toBe('12');
  await upload('Day,Campaign name,Ad name,Spend', `${TODAY},A,Blue,4`);
  expect(await spent()).toBe('11');
  await upload('Day,Campaign name,Spend', `${TODAY},A,10.5`);
  await upload('Day,Campaign name,Age,Spend', `${TODAY},A,18-24,10.5`);
  expect(await spent()).toBe('11.5');

  for (const scope of ['campaign', 'ad']) await rule({ scope, threshold: 0 });
  await tocsin.post('/rules/evaluate', {});
  expect(await said('observed')).toEqual(['11.5', '4', '7']);
});

test('an ambiguous file is refused with the option that settles it, and stores nothing', async () => {
  const { tocsin } = await start();
  const file = 'Day;Campaign;Cost\n01/02/2026;A;1.234\n';
  await expect(tocsin.post('/metrics?decimal=comma', file)).rejects.toThrow('date_order');
  await expect(tocsin.post('/metrics?date_order=dmy', file)).rejects.toThrow('decimal');
  expect(await tocsin.get('/metrics/totals')).toMatchObject({ spend: '0', by_currency: [] });
  await tocsin.post('/metrics?date_order=dmy&decimal=comma', file);
  expect(await tocsin.get('/metrics/totals?from=2026-02-01&to=2026-02-01')).toMatchObject({ spend: '1234' });
});

test('amounts in different currencies are never added', async () => {
  const { tocsin, rule, send, said } = await start();
  await rule({ threshold: 1 });
  await rule({ threshold: 1, currency: 'eur' });
  await rule({ threshold: 1, metric_key: 'clicks' });
  await send(
    { campaign: 'A', currency: 'USD', spend: 5, clicks: 1 },
    { campaign: 'B', currency: 'EUR', spend: 7, clicks: 1 },
  );
  expect(await said()).toEqual([
    'Clicks exceeded 1 for all campaigns',
    'Spend exceeded €1.00 for all campaigns',
  ]);
  expect((await tocsin.get('/evaluations')).evaluations).toMatchObject([
    { status: 'COMPLETED', targets_skipped: 1, skips: [{ error_code: 'MIXED_CURRENCIES' }] },
  ]);
  expect(await tocsin.get('/metrics/totals')).toMatchObject({
    ...{ spend: null, clicks: '2', currency: null },
    by_currency: [
      { currency: 'EUR', spend: '7' },
      { currency: 'USD', spend: '5' },
    ],
  });
});

test("the schedule finds a day without data, in the rule's time zone, and says so once", async () => {
  const { tocsin, rule, send, said } = await start();
  const low = { scope: 'campaign', operator: '<', threshold: 1, window: '1d' };
  await rule({ ...low });
  await rule({ ...low, on_no_data: 'zero' });
  await rule({ ...low, on_no_data: 'alert', time_zone: 'Asia/Tokyo' });
  await send({ campaign: 'A', spend: 5 });
  await tocsin.at('14:00:00');
  expect(await said()).toEqual([]);
  await tocsin.at('15:00:00');
  await tocsin.after(HOUR);
  expect(await said()).toEqual(['Spend had no data in 1 day for Campaign: A']);
  await tocsin.at('2026-03-03T00:00:00Z');
  expect(await said('observed')).toEqual(['0', null]);
  expect(await said('version')).toEqual([1, 1]);
  expect((await tocsin.get('/evaluations?trigger_type=SCHEDULED')).total).toBe(4);
});

const onDay = (day) => `2026-02-${String(day).padStart(2, '0')}`;
const daily = (campaign, first, spends) =>
  spends.map((spend, n) => ({ campaign, spend, metric_date: onDay(first + n) }));
const listDays = async (tocsin, search) =>
  (await tocsin.api.alerts(search))
    .map(
      ({ subject, metric_date, observed, status, outcome }) =>
        `${subject} ${metric_date.slice(8)} ${observed} ${outcome ?? status}`,
    )
    .sort();

test('every day of a file is judged, as the backtest says, and revising a day that is over tells nobody', async () => {
  const { tocsin, rule, send, told } = await start();
  const fields = { scope: 'campaign', threshold: 1000, window: '1d' };
  await rule(fields);
  await rule({ ...fields, name: 'Whole windows', operator: '<', threshold: 120, window: '3d' });
  await rule({ ...fields, name: 'Gaps', threshold: 1e6, on_no_data: 'alert' });
  await send(...daily('A', 1, [50, 5000, 50, 50, 50]), ...daily('New', 4, [200, 200]));
  expect(await tocsin.api.alerts()).toMatchObject([
    {
      metric_date: onDay(2),
      observed: '5000',
      status: 'resolved',
      late: true,
      first_detected_at: `${onDay(2)}T00:00:00.000Z`,
    },
  ]);
  const tried = { kind: 'metric', metric_key: 'spend', operator: '>', ...fields };
  const { alerts } = await tocsin.post('/rules/backtest', { rule: tried, from: `${onDay(1)}T00:00:00Z` });
  expect(alerts).toMatchObject([
    { metric_date: onDay(2), observed: '5000', resolved_at: `${onDay(3)}T00:00:00.000Z` },
  ]);

  await send(...daily('A', 1, [50, 5001, 50, 50, 50]));
  expect(await listDays(tocsin)).toEqual(['A 02 5001 resolved']);
  expect(told()).toEqual(['opened 5000', 'resolved 5000']);
});

test('an upload of more days than one step takes is one run', async () => {
  const { tocsin, rule, send } = await start({ replicas: 2 });
  const { id } = await rule({ scope: 'campaign', threshold: 1000, window: '1d' });
  const toDay = (n) => new Date(Date.parse('2025-10-01') + n * 24 * HOUR).toISOString().slice(0, 10);
  await send(
    ...Array.from({ length: 70 }, (_, n) => ({
      campaign: 'A',
      metric_date: toDay(n),
      spend: [30, 31, 69].includes(n) ? 2000 : 1,
    })),
  );
  expect(await listDays(tocsin)).toEqual(['A 01 2000 resolved', 'A 09 2000 active', 'A 31 2000 resolved']);
  expect((await tocsin.get('/evaluations')).evaluations).toMatchObject([
    { days_evaluated: 70, rules_evaluated: 1, alerts_generated: 3 },
  ]);
  expect(await tocsin.get(`/rules/${id}`)).toMatchObject({ run_count: 1, alert_count: 3 });
});

(data ? test : test.skip)('a rule that is saved after real exports judges their newest day', async () => {
  const { tocsin, rule, said } = await start({ start: '2026-06-26T09:00:00Z' });
  for (const name of ['meta_campaign_daily', 'google_campaign_daily', 'tiktok_ad_daily'])
    await tocsin.post('/metrics', readFileSync(join(data, 'ads', `${name}.csv`)));
  await rule({ scope: 'campaign', threshold: 500 });
  await tocsin.after(HOUR);
  expect(await said('observed')).toEqual(['756.43', '860.85', '886.12']);
});

test('saving judges the newest day; a correction within its week resolves it, and the schedule tells nobody again', async () => {
  const { tocsin, rule, send, told } = await start({ start: `${onDay(11)}T09:00:00Z` });
  await send(...daily('A', 1, [500, 0, 0, 0, 0, 0, 600, 0, 0, 1]), ...daily('B', 1, Array(10).fill(100)));
  await send(...daily('Lagging', 8, [700]).map((row) => ({ ...row, platform: 'google' })));
  await send({ campaign: 'Stopped', platform: 'tiktok', spend: 900, metric_date: '2025-06-01' });
  await rule({ scope: 'campaign', threshold: 500 });
  expect(await listDays(tocsin)).toEqual(['A 10 601 active', 'B 10 700 active', 'Lagging 08 700 active']);

  await send(...daily('A', 7, [60]));
  await tocsin.after(HOUR);
  expect(await listDays(tocsin)).toEqual(['A 10 61 corrected', 'B 10 700 active', 'Lagging 08 700 active']);
  expect(told().sort()).toEqual(['opened 601', 'opened 700', 'opened 700', 'resolved 61']);
});

test('a correction ends only the days that it changes, and a campaign that is left out ends too', async () => {
  const { tocsin, rule, send } = await start();
  await rule({ scope: 'campaign', threshold: 100, window: '1d' });
  await send(...daily('A', 1, [150, 160]), ...daily('Paused', 2, [170]));
  await send(...daily('A', 1, [5]));
  await send(...daily('A', 3, [180]));
  const ofA = ['A 01 5 corrected', 'A 02 160 active', 'A 03 180 active'];
  expect(await listDays(tocsin)).toEqual([...ofA, 'Paused 02 170 active']);
  await send(...daily('Other', 4, [1]));
  expect(await listDays(tocsin)).toEqual([...ofA, 'Paused 02 170 left_out']);
});

test("the operator's rule judges each tenant apart, in its own words", async () => {
  const { tocsin, send } = await start();
  await send({ spend: 70 });
  const { id } = await tocsin.api.post('/rules', {
    ...{
      tenant_id: '_operator',
      applies_to: 'all_tenants',
      kind: 'metric',
      name: 'Spend',
      metric_key: 'spend',
    },
    ...{ operator: '>', threshold: 60, labels: { team: 'ads' }, runbook_url: 'https://example.com/spend' },
    ...{ title: '{{tenant_id}} spent {{value}}', message: '{{metric_date}}, for {{labels.team}}' },
  });
  const spend = (tenant, amount) =>
    tocsin.api.post(`/metrics?tenant_id=${tenant}`, { metric_date: TODAY, spend: amount });
  await tocsin.settle();
  await spend('big', 80);
  await spend('small', 50);
  await tocsin.settle();
  const read = async () =>
    (await tocsin.api.alerts(`rule_id=${id}`))
      .map(({ tenant_id, title, status }) => `${tenant_id}: ${title}, ${status}`)
      .sort();
  expect(await read()).toEqual(['acme: acme spent 70, active', 'big: big spent 80, active']);
  expect(await tocsin.api.alerts('tenant_id=big')).toMatchObject([
    { message: `${TODAY}, for ads`, labels: { team: 'ads' }, runbook_url: 'https://example.com/spend' },
  ]);
  await spend('big', 8);
  await tocsin.settle();
  expect(await read()).toEqual(['acme: acme spent 70, active', 'big: big spent 80, resolved']);
});

test('a new threshold corrects an alert, and a change of what is watched or a pause starts afresh', async () => {
  const { tocsin, rule, send } = await start();
  await send(...daily('A', 1, [150]));
  const saved = await rule({ scope: 'campaign', threshold: 100 });
  async function edit(changes) {
    await tocsin.call('PUT', `/rules/${saved.id}`, { ...saved, ...changes });
    return (await listDays(tocsin)).map((line) => line.split(' ').at(-1));
  }
  expect(await edit({ threshold: 200 })).toEqual(['corrected']);
  expect(await edit({ name: 'Renamed' })).toEqual(['active']);
  expect(await edit({ window: '2d' })).toEqual(['active', 'rule_changed']);
  expect(await edit({ window: '2d', enabled: false })).toEqual(['rule_changed', 'rule_disabled']);
  expect(await edit({ window: '2d' })).toEqual(['active', 'rule_changed', 'rule_disabled']);
});

test('days that are uploaded one by one give the alerts of the backtest', async () => {
  const { tocsin, rule, send } = await start({ start: `${onDay(1)}T12:00:00Z` });
  const spends = {
    A: [9, 1, 9, 9, 0, 1, 9, 1],
    Gaps: [null, 9, null, 9, 9, null, null, null],
    Low: [1, 1, 1, 9, 1, null, 1, 1],
  };
  const rules = [
    { operator: '>', threshold: 5, window: '1d' },
    { operator: '>', threshold: 9, window: '3d' },
    { operator: '<', threshold: 5, window: '2d' },
    { operator: '>', threshold: 3, window: '2d', aggregate: 'avg' },
  ].map((fields) => ({ kind: 'metric', metric_key: 'spend', scope: 'campaign', ...fields }));
  const ids = [];
  for (const fields of rules) ids.push((await rule(fields)).id);
  for (let day = 1; day <= 8; day++) {
    await tocsin.at(`${onDay(day)}T12:00:00Z`);
    const rows = Object.entries(spends).flatMap(([campaign, all]) => daily(campaign, day, [all[day - 1]]));
    await send(...rows.filter(({ spend }) => spend !== null));
  }
  const describe = (alerts) =>
    alerts
      .map((one) => `${one.subject} ${one.metric_date} ${one.observed} ${one.resolved_at?.slice(0, 10)}`)
      .sort();
  for (const [at, fields] of rules.entries()) {
    const live = describe(await tocsin.api.alerts(`rule_id=${ids[at]}`));
    const { alerts } = await tocsin.post('/rules/backtest', { rule: fields, from: onDay(1) + 'T00:00:00Z' });
    expect(live.length).toBeGreaterThan(3);
    expect(describe(alerts)).toEqual(live);
  }
});
