import { explain as explainId } from '@tocsin/cli';
import { DAY, explainApi, MINUTE, SECOND } from '@tocsin/contracts';
import { URL_SETTINGS } from '@tocsin/runtime';
import { closeIn, startWebhookReceiver, Timeline } from '@tocsin/testkit';

const own = closeIn(afterAll);
let tocsin;
let tenants = 0;
beforeAll(async () => void (tocsin = own(await Timeline.start())));

/** A tenant of its own for each test, with a route for everything to "ops" unless it asks for another. */
async function tenant(route = {}, receiver = tocsin.webhook) {
  const id = `t${++tenants}`;
  const api = await tocsin.api.withKey(id, 'admin');
  const call = async (method, path, body) => {
    const answer = await api.must(method, path, body);
    await tocsin.settle();
    return answer;
  };
  const post = (path, body) => call('POST', path, body);
  await api.post('/channels', { name: 'ops', ...receiver.config });
  if (route) await api.post('/routes', { name: 'All', channels: ['ops'], ...route });
  async function explain(naming) {
    const answer = await api.get(`/explain?${new URLSearchParams(naming)}`);
    return { ...answer, outcomes: answer.steps.map(({ outcome }) => outcome).join(' ') };
  }
  return {
    ...{ id, api, call, post, explain },
    signal: (signal_id) => explain({ signal_id }),
    latest: async () => explain({ alert_id: (await api.alerts()).at(-1).id }),
  };
}

const story = (status, outcomes, words = '') => ({
  status,
  outcomes,
  verdict: expect.stringContaining(words),
});
const SENT = 'opened prioritised routed sent';
const rule = { kind: 'event', name: 'Failures', event_type: 'failed', threshold: 2, window: '15m' };
const event = (id, more) => ({ id, event_type: 'failed', ...more });
const alert = (id, more) => ({ id, type: 'outage', title: 'Search is down', ...more });
const ago = (ms) => new Date(tocsin.clock.now() - ms).toISOString();

describe('an event', () => {
  test('is under the threshold, then counts towards an alert, which a later one only repeats', async () => {
    const { post, signal, explain } = await tenant();
    const { id: rule_id } = await post('/rules', rule);
    expect(await explain({ rule_id })).toMatchObject(
      story('not_told', 'saved no_data', 'There has been no event of type "failed"'),
    );
    await post('/events', event('e1'));
    expect(await signal('e1')).toMatchObject(
      story('not_told', 'accepted not_crossed', 'the count over 15m was 1, and it fires only on at least 2'),
    );

    await tocsin.after(MINUTE);
    await post('/events', event('e2'));
    await tocsin.after(MINUTE);
    await post('/events', [event('e3'), event('e3'), event('e3')]);
    expect(await signal('e1')).toMatchObject(story('told', `accepted not_crossed crossed ${SENT} merged`));
    expect(await signal('e2')).toMatchObject(
      story('told', `accepted crossed ${SENT} merged`, `"ops" was told at ${ago(MINUTE).slice(11, 19)} UTC.`),
    );
    const third = await signal('e3');
    expect(third).toMatchObject(
      story('told_earlier', `accepted repeat crossed merged ${SENT} merged`, 'Nobody was told again.'),
    );
    expect(third.steps[1].reason).toContain('at least 2 times');
    expect(third.steps[2]).toMatchObject({
      rule_id,
      inferred: true,
      reason: expect.stringContaining('was 3, which meets'),
    });
    expect(await explain({ rule_name: 'Failures' })).toMatchObject({
      status: 'told',
      verdict: expect.stringContaining('repeats tell nobody'),
    });
  });

  test('is passed by each rule for its own reason', async () => {
    const { post, signal, explain } = await tenant();
    await post('/events', event('early'));
    expect(await signal('early')).toMatchObject(story('not_told', 'accepted no_rule'));
    await tocsin.after(SECOND);
    const changes = [
      { enabled: false },
      { filters: { file_type: 'pdf' } },
      { scope: 'asset' },
      { window: '1m', max_delay: '1m' },
      { event_type: 'other' },
    ];
    for (const [at, change] of changes.entries())
      await post('/rules', { ...rule, name: `r${at}`, threshold: 9, ...change });
    await post('/events', event('e1', { metadata: { file_type: 'png' }, occurred_at: ago(5 * MINUTE) }));
    await tocsin.after(SECOND);
    await post('/rules', { ...rule, name: 'r5', threshold: 9 });

    const { outcomes, steps, verdict } = await signal('e1');
    expect(verdict).toBe('Nobody was told. Rule "r0" was disabled. The steps have further reasons.');
    expect(outcomes).toBe('accepted disabled filtered out_of_scope too_late made_later');
    expect(steps[2].reason).toBe(
      'Rule "r1" counts only events with file_type "pdf", and this one has "png".',
    );
    expect(await explain({ rule_name: 'r0' })).toMatchObject(story('not_told', 'saved disabled'));
    expect(await explain({ rule_name: 'r1' })).toMatchObject(
      story('not_told', 'saved filtered', 'only events with file_type "pdf"'),
    );
    expect(await explain({ rule_name: 'r2' })).toMatchObject(
      story('not_told', 'saved out_of_scope', 'names no asset'),
    );
  });

  test('is judged by its rule as it was, though that has been changed and deleted', async () => {
    const { call, post, signal, explain } = await tenant();
    const ENDED = `${SENT} resolved routed sent`;
    const { id } = await post('/rules', { ...rule, threshold: 1 });
    await post('/events', event('e1'));
    await tocsin.after(SECOND);
    await call('PUT', `/rules/${id}`, { ...rule, threshold: 50, event_type: 'other' });
    expect(await signal('e1')).toMatchObject(story('told', `accepted crossed saved ${ENDED}`));
    await tocsin.after(SECOND);
    await call('DELETE', `/rules/${id}`);
    expect(await signal('e1')).toMatchObject(story('told', `accepted crossed deleted ${ENDED}`));
    expect(await explain({ rule_id: id })).toMatchObject(
      story('told_earlier', `${ENDED} deleted`, 'has been deleted'),
    );
  });

  test('waits out `for`, and leaves the window before that is over', async () => {
    const { post, signal, explain } = await tenant();
    const { id: rule_id } = await post('/rules', { ...rule, threshold: 1, window: '1m', for: '5m' });
    await post('/events', event('e1'));
    expect(await signal('e1')).toMatchObject(
      story('waiting', 'accepted crossed waiting', 'must hold for 5m'),
    );
    expect(await explain({ rule_id })).toMatchObject(story('waiting', 'saved waiting'));
    await tocsin.after(3 * MINUTE);
    expect(await signal('e1')).toMatchObject(story('not_told', 'accepted crossed no_alert', 'ended sooner'));
  });

  test('ends an absence', async () => {
    const { post, signal, explain } = await tenant();
    await post('/rules', { ...rule, operator: '<', threshold: 1, window: '1m', auto_resolve: true });
    await post('/events', event('e1'));
    await tocsin.after(3 * MINUTE);
    await tocsin.after(SECOND);
    await post('/events', event('e2'));
    expect(await signal('e1')).toMatchObject(story('not_told', 'accepted not_crossed'));
    expect(await signal('e2')).toMatchObject(
      story('told', `accepted not_crossed ${SENT} resolved routed sent`, 'the resolve'),
    );
    expect((await explain({ rule_name: 'Failures' })).status).toBe('told_earlier');
  });
});

test("a request's key finds its items that have no id, and a refusal is found by either", async () => {
  const { api, signal } = await tenant();
  const items = [
    event('own'),
    event(null, { event_type: 'first' }),
    event(null, { event_type: 'second' }),
    { id: 7 },
  ];
  await api.request('POST', '/events', items, { 'idempotency-key': 'batch-1' });
  await tocsin.settle();
  const { outcomes, steps } = await signal('batch-1');
  expect(outcomes).toBe('refused accepted no_rule accepted no_rule');
  expect([steps[0].reason, steps[3].reason]).toEqual([
    expect.stringContaining('at index 3'),
    'Accepted an event of type "second".',
  ]);
  expect(await signal('7')).toMatchObject(story('not_told', 'refused', 'event_type: is required'));
});

test('a log entry is matched, waits for the run, and is in its alert or too few for one', async () => {
  const { call, post, signal, explain } = await tenant();
  const logRule = { kind: 'log', query: 'level:error', interval: '60s' };
  await post('/rules', { ...logRule, name: 'A', group_by: 'host' });
  await post('/rules', { ...logRule, name: 'B', query: 'level:warn', threshold: 2 });
  await post('/rules', { ...logRule, name: 'C', index: 'nginx' });
  await post('/logs?index=app', [
    { id: 'l1', level: 'error', host: 'a' },
    { id: 'l2', level: 'warn' },
    ...['a', 'b', 'b'].map((host) => ({ level: 'error', host })),
  ]);
  expect(await signal('l1')).toMatchObject(
    story('waiting', 'accepted matched waiting filtered out_of_scope', 'at its next run'),
  );
  expect(await explain({ rule_name: 'B' })).toMatchObject(
    story('not_told', 'saved not_crossed', 'It has 1 match'),
  );

  await tocsin.after(MINUTE);
  const told = await signal('l1');
  expect(told).toMatchObject(story('told', `accepted matched ${SENT} filtered out_of_scope`));
  expect(told.steps[2].reason).toContain('"A: host a"');
  expect(await signal('l2')).toMatchObject(
    story('not_told', 'accepted matched not_crossed filtered out_of_scope', 'needs 2 matches'),
  );
  expect((await explain({ rule_name: 'A' })).status).toBe('told');

  await call('DELETE', `/alerts/${told.steps[2].alert_id}`);
  expect(await signal('l1')).toMatchObject(
    story('unknown', 'accepted matched deleted filtered out_of_scope'),
  );
});

test("a metric row is judged with its campaign's other days", async () => {
  const { post, signal, explain } = await tenant();
  const metricRule = {
    kind: 'metric',
    metric_key: 'spend',
    scope: 'campaign',
    operator: '>',
    threshold: 1000,
    window: '2d',
  };
  await post('/rules', { ...metricRule, name: 'Overspend' });
  await post('/rules', { ...metricRule, name: 'TikTok', platform: 'tiktok' });
  const row = (id, campaign, days, spend) => ({
    id,
    campaign,
    spend,
    metric_date: ago(days * DAY).slice(0, 10),
  });
  await post('/metrics?platform=meta', [
    row('old', 'Sale', 2, 5),
    row('m1', 'Sale', 1, 600),
    row('m2', 'Sale', 0, '400.001'),
    row('m3', 'Calm', 0, 9),
  ]);
  const told = await signal('m1');
  expect(told).toMatchObject(story('told', `accepted crossed ${SENT} filtered`));
  expect(told.steps[1].reason).toContain('(Campaign: Sale) is 1000.001, which meets');
  expect(told.steps[2].reason).toContain('The value was 1000.001, against a threshold of 1000.');
  expect(await signal('m3')).toMatchObject(
    story('not_told', 'accepted not_crossed filtered', 'is 9, and it fires only on more than 1000'),
  );
  expect(await signal('old')).toMatchObject(story('not_told', 'accepted not_crossed filtered'));

  await tocsin.after(SECOND);
  await post('/metrics?platform=meta', row('m4', 'Sale', 0, 500));
  expect((await signal('m4')).status).toBe('told_earlier');
  expect((await explain({ rule_name: 'Overspend' })).outcomes).toMatch(/crossed not_crossed/);
  expect(await explain({ rule_name: 'TikTok' })).toMatchObject(story('not_told', 'saved no_data'));
});

test('a metric rule is described by its own runs, and by its worst targets', async () => {
  const { api, post, explain } = await tenant();
  const rule = { kind: 'metric', metric_key: 'spend', operator: '>', threshold: 1000 };
  await post('/rules', { ...rule, name: 'Silence', platform: 'tiktok', on_no_data: 'alert' });
  const { id } = await post('/rules', { ...rule, name: 'Overspend', scope: 'campaign' });
  const metric_date = ago(0).slice(0, 10);
  const spends = [1001, 1002, 1003, 90_000, 1004, 1005, 1006];
  await post(
    '/metrics?platform=meta',
    spends.map((spend) => ({ metric_date, campaign: `c${spend}`, spend })),
  );
  await tocsin.after(SECOND);
  await tocsin.stopService('aggregation');
  const failed = await api.request('POST', '/rules/evaluate', { rule_ids: [id] });
  await tocsin.startService('aggregation');
  expect(failed.status).toBe(503);

  const reasons = async (rule_name) =>
    (await explain({ rule_name })).steps.map(({ reason }) => reason).join('\n');
  const [overspend, silence] = [await reasons('Overspend'), await reasons('Silence')];
  expect(overspend.match(/^Right now.*/m)[0]).toContain('c90000');
  expect(overspend).toContain('is not answering');
  expect(silence).toContain('Right now there is no data for');
  expect(silence).not.toContain('is not answering');
});

test('a balance changes a state, or does not, or is too old to', async () => {
  const { post, signal } = await tenant();
  const send = async (id, credit_balance, more) => {
    await tocsin.after(SECOND);
    await post('/balances', { id, environment_id: 'prod', wallet_id: 'w1', credit_balance, ...more });
    return signal(id);
  };
  expect(await send('b0', 5)).toMatchObject(story('not_told', 'accepted no_rule'));
  await post('/features', {
    environment_id: 'prod',
    name: 'Calls',
    alert_settings: { upperbound: 1000, lowerbound: 100 },
  });
  expect(await send('b1', 2000)).toMatchObject({
    status: 'told',
    verdict: expect.stringContaining('the change of balance to ok'),
  });
  expect(await send('b2', 3000)).toMatchObject(story('not_told', 'accepted unchanged'));
  expect(await send('b3', 500)).toMatchObject(story('told', `accepted crossed ${SENT}`, 'to warning'));
  expect(await send('b4', 400)).toMatchObject(story('told_earlier', `accepted unchanged merged ${SENT}`));
  expect(await send('b5', 50)).toMatchObject({
    status: 'told',
    verdict: expect.stringContaining('to in_alarm'),
  });
  expect(await send('b6', 9000, { as_of: ago(MINUTE) })).toMatchObject(
    story('not_told', 'accepted too_late'),
  );
  expect(await send('b7', 1, { wallet_id: 'w2' })).toMatchObject(story('told', `accepted crossed ${SENT}`));
  expect(await send('b8', 5000, { wallet_id: 'w3' })).toMatchObject(
    story('told', 'accepted not_crossed routed sent'),
  );
});

test('a ready-made alert opens, merges, resolves, comes too late, or has been deleted', async () => {
  const { api, call, post, signal } = await tenant();
  const send = async (...fields) => {
    await tocsin.after(SECOND);
    await post('/alerts', alert(...fields));
    return signal(fields[0]);
  };
  expect(await send('a0', { status: 'resolved' })).toMatchObject(
    story('not_told', 'accepted no_alert', 'It resolved nothing'),
  );
  expect(await send('a1')).toMatchObject(story('told', `accepted ${SENT}`));
  expect(await send('a2')).toMatchObject(story('told_earlier', `accepted merged ${SENT} merged`));
  expect(await send('a3', { severity: 'critical' })).toMatchObject({
    status: 'told',
    verdict: expect.stringContaining('the escalation'),
  });
  expect(await send('a4', { status: 'resolved' })).toMatchObject({
    status: 'told',
    verdict: expect.stringContaining('the resolve'),
  });
  expect(await send('a5', { timestamp: ago(MINUTE) })).toMatchObject(story('not_told', 'accepted too_late'));
  await call('DELETE', `/alerts/${(await api.alerts())[0].id}`);
  expect(await signal('a1')).toMatchObject(story('unknown', 'accepted deleted'));
});

describe('an alert that nobody hears of', () => {
  test.each([
    ['has no route', null, 'not_told', 'no_route', 'has no routes'],
    [
      'matches no route',
      { match: { metadata: { region: ['eu', 'uk'] } } },
      'not_told',
      'filtered no_route',
      'No route matches',
    ],
    ['waits for its group', { group_wait: '1h' }, 'waiting', 'held', 'it gathers alerts into one message'],
    ['waits for the digest', { timing: 'smart' }, 'waiting', 'held', 'waits for the digest'],
  ])('%s', async (_name, route, status, outcomes, words) => {
    const { post, latest } = await tenant(route);
    await post('/alerts', alert('a1', { severity: 'info' }));
    expect(await latest()).toMatchObject(story(status, `opened prioritised ${outcomes}`, words));
  });

  test('is held against routes that were made together in the order of their names, as in routing', async () => {
    const { post, latest } = await tenant(null);
    for (const name of 'dbeac')
      await post('/routes', { name, channels: ['ops'], match: { metadata: { region: 'eu' } } });
    await post('/alerts', alert('a1'));
    expect(JSON.stringify((await latest()).steps).match(/(?<=Route \\")\w/g)).toEqual([...'abcde']);
  });

  test('was answered before its route was made', async () => {
    const { post, latest } = await tenant(null);
    await post('/alerts', alert('a1'));
    await post(`/alerts/${(await latest()).steps[0].alert_id}/acknowledge`);
    await post('/routes', { name: 'Late', channels: ['ops'] });
    expect(await latest()).toMatchObject(
      story('not_told', 'opened prioritised acknowledged no_route', 'no route did while it was active'),
    );
  });

  test('lacks a label that a route asks for, or is taken by a route without channels', async () => {
    const { post, latest } = await tenant(null);
    await post('/routes', {
      name: 'Prod',
      matchers: ['env=~"prod.*"'],
      channels: ['ops'],
      routes: [{ name: 'Noise', matchers: ['noisy=yes'], channels: [] }],
    });
    await post('/alerts', alert('a1', { labels: { env: 'dev' } }));
    expect((await latest()).steps.map(({ reason }) => reason)).toContain(
      'Route "Prod" takes env=~"prod.*", and the alert has "dev".',
    );
    await post('/alerts', alert('a2', { type: 'other', labels: { env: 'prod', noisy: 'yes' } }));
    expect((await latest()).verdict).toContain('Route "Prod / Noise" takes the alert, and has no channels.');
  });

  test('is silenced until it is sent, or inhibited', async () => {
    const { post, signal } = await tenant();
    await post('/silences', { name: 'Upgrade', match: { alert_type: 'outage' }, duration: '1m' });
    await post('/inhibitions', { name: 'Cause', source: { alert_type: 'outage' }, target: {} });
    await post('/alerts', alert('a1'));
    await post('/alerts', alert('a2', { type: 'slow' }));
    expect(await signal('a1')).toMatchObject(
      story('not_told', 'accepted opened prioritised silenced', 'Silence "Upgrade"'),
    );
    expect(await signal('a2')).toMatchObject(
      story('not_told', 'accepted opened prioritised inhibited', 'Inhibition "Cause"'),
    );
    await tocsin.after(MINUTE);
    expect(await signal('a1')).toMatchObject(
      story('told', 'accepted opened prioritised silenced routed sent'),
    );
  });

  test('ends while it is held, unlike one that outlasts the wait', async () => {
    const { post, signal } = await tenant({ group_wait: '1m' });
    await post('/alerts', [alert('a1'), alert('a2', { title: 'Lasting' })]);
    await post('/alerts', alert('end', { status: 'resolved' }));
    await tocsin.after(MINUTE);
    expect(await signal('a1')).toMatchObject(
      story('not_told', 'accepted opened prioritised resolved dropped', 'resolved while it waited'),
    );
    const { outcomes, steps } = await signal('a2');
    expect([outcomes, steps[3].reason]).toEqual([
      'accepted opened prioritised held routed sent',
      expect.stringContaining('waited 1m for its group'),
    ]);
  });

  test('is flapping', async () => {
    const { post, latest } = await tenant({ damp_flapping: true });
    for (let turn = 0; turn < 9; turn++) {
      await tocsin.after(SECOND);
      await post('/alerts', alert(null, { status: turn % 2 ? 'resolved' : 'firing' }));
    }
    expect(await latest()).toMatchObject(
      story('not_told', 'opened prioritised flapping', 'has had one notice'),
    );
  });

  test('is tried again, refused for good, and then finds its channel disabled, with no secret shown', async () => {
    const flaky = own(await startWebhookReceiver(tocsin.clock));
    const { post, signal } = await tenant(
      {},
      { config: { ...flaky.config, url: `${flaky.url}?token=hush-hush-hush` } },
    );
    flaky.override = () => ({ status: 500, body: `${flaky.secret} ${flaky.url}?token=hush-hush-hush` });
    await post('/alerts', alert('a1'));
    const waiting = await signal('a1');
    expect(waiting).toMatchObject(
      story('waiting', 'accepted opened prioritised routed retry waiting', 'HTTP 500'),
    );
    expect(JSON.stringify(waiting)).not.toMatch(/hush|whsec_\w/);

    flaky.override = () => ({ status: 410 });
    await tocsin.after(5 * SECOND);
    expect(await signal('a1')).toMatchObject(
      story('not_told', 'accepted opened prioritised routed retry failed failed', '/retry'),
    );
    await post('/alerts', alert('a2', { title: 'Next' }));
    expect((await signal('a2')).verdict).toContain('the channel is disabled');
  });
});

test('a service that is down is a step, after all that the others know', async () => {
  const { post, signal } = await tenant();
  await post('/alerts', alert('a1'));
  await tocsin.stopService('notification');
  const { status, steps } = await signal('a1').finally(() => tocsin.startService('notification'));
  expect([status, ...steps.map(({ service, outcome }) => `${service} ${outcome}`)]).toEqual([
    'unknown',
    'ingestion accepted',
    'enrichment opened',
    'enrichment prioritised',
    'notification unavailable',
  ]);
});

test("a tenant sees nothing of another's, nor of a global rule", async () => {
  const [mine, rival] = [await tenant(), await tenant()];
  const global = await tocsin.api.post('/rules', {
    ...rule,
    name: 'Wide',
    event_type: 'wide',
    scope: 'global',
    threshold: 1,
  });
  const { id: rule_id } = await mine.post('/rules', { ...rule, threshold: 1 });
  await mine.api.request('POST', '/events', [
    event('e1'),
    event('w1', { event_type: 'wide' }),
    { id: 'bad' },
  ]);
  await tocsin.settle();
  const [[{ id: alert_id }], [wide]] = [
    await mine.api.alerts(),
    await tocsin.api.alerts(`rule_id=${global.id}`),
  ];

  const statusFor = async ({ api }, search) => (await api.request('GET', `/explain?${search}`)).status;
  for (const search of [
    'signal_id=e1',
    'signal_id=bad',
    `alert_id=${alert_id}`,
    `rule_id=${rule_id}`,
    'rule_name=Failures',
  ])
    expect([await statusFor(mine, search), await statusFor(rival, search)]).toEqual([200, 404]);
  for (const search of [
    `alert_id=${wide.id}`,
    `rule_id=${global.id}`,
    'rule_name=Wide',
    'alert_id=x',
    'rule_id=x',
  ])
    expect(await statusFor(mine, search)).toBe(404);
  expect(JSON.stringify(await mine.signal('w1'))).not.toMatch(/Wide|crossed/);
  expect((await tocsin.api.get(`/explain?signal_id=w1&tenant_id=${mine.id}`)).steps).toContainEqual(
    expect.objectContaining({ alert_id: wide.id }),
  );
  for (const { service, path } of Object.values(explainApi))
    expect((await fetch(tocsin.settings[URL_SETTINGS[service]] + path, { method: 'POST' })).status).toBe(401);
});

test.each([
  ['', 'give exactly one of'],
  ['signal_id=a&alert_id=b', 'give exactly one of'],
  ['signal_id=a', 'tenant_id: is required with the operator key'],
  ['signal_id=a%00&tenant_id=acme', 'must not contain a NUL'],
])('the query "%s" is refused', async (search, words) => {
  const { status, body } = await tocsin.api.request('GET', `/explain?${search}`);
  expect([status, body.detail]).toEqual([400, expect.stringContaining(words)]);
});

test('a name that several rules have is refused with their ids', async () => {
  const body = { ...rule, name: 'Twin' };
  const twins = [
    await (await tenant(null)).post('/rules', body),
    await (await tenant(null)).post('/rules', body),
  ];
  const { status, body: problem } = await tocsin.api.request('GET', '/explain?rule_name=Twin');
  expect(status).toBe(400);
  for (const { id } of twins) expect(problem.detail).toContain(id);
});

test('the command works out what an id is, and says when it is nothing', async () => {
  const { id, api, post } = await tenant();
  await post('/rules', { ...rule, name: 'Mine', threshold: 1 });
  await post('/events', event('e1'));
  const [{ id: alert_id, rule_id }] = await api.alerts();
  const env = { TOCSIN_URL: tocsin.api.url, TOCSIN_KEY: tocsin.settings.TOCSIN_OPERATOR_KEY };
  async function run(name, options) {
    const printed = [];
    const spies = ['log', 'error'].map((method) =>
      jest.spyOn(console, method).mockImplementation((text) => printed.push(text)),
    );
    const isKnown = await explainId(name, options, env).finally(() =>
      spies.forEach((spy) => spy.mockRestore()),
    );
    return [isKnown, printed.join('\n')];
  }

  for (const [name, first] of [
    [alert_id, 'opened'],
    [rule_id, 'saved'],
    ['Mine', 'saved'],
    ['e1', 'accepted'],
  ])
    expect(JSON.parse((await run(name, { tenant: id, json: true }))[1]).steps[0].outcome).toBe(first);
  expect(await run(alert_id, {})).toEqual([
    true,
    expect.stringMatching(/\n\n"ops" was told at [\d:]+ UTC\.$/),
  ]);
  expect(await run('e1', { rule: true })).toEqual([false, 'tocsin: there is no such rule']);
  expect(await run('e2', { tenant: id })).toEqual([
    false,
    expect.stringContaining('no such alert or rule; no signal'),
  ]);
  await expect(run('e1', {})).rejects.toThrow('name its tenant with --tenant');
});

test('what is older than its retention is said to be so', async () => {
  const { api, post, latest } = await tenant();
  await api.request('POST', '/alerts', [alert('a1'), { id: 'bad' }]);
  await tocsin.settle();
  await post(`/alerts/${(await api.alerts())[0].id}/resolve`);
  await tocsin.after(31 * DAY);
  for (const id of ['a1', 'bad']) {
    const { status, body } = await api.request('GET', `/explain?signal_id=${id}`);
    expect([status, body.detail]).toEqual([
      404,
      expect.stringContaining('older than the 14d that signals are kept'),
    ]);
  }
  expect(await latest()).toMatchObject(story('told', 'opened prioritised resolved expired'));
});
