import { MINUTE } from '@tocsin/contracts';
import { closeIn, startLarkBot, Timeline } from '@tocsin/testkit';

const own = closeIn(afterEach);
const alert_settings = { upperbound: '1000.00', lowerbound: '100.00' };

async function withFeature(fields = { alert_settings }) {
  const tocsin = own(await Timeline.start());
  await tocsin.post('/features', { id: 'f1', name: 'API calls', ...fields });
  return {
    tocsin,
    send: (...balances) =>
      tocsin.post(
        '/balances',
        balances.map((one) => ({
          wallet_id: 'w1',
          ...(typeof one === 'object' ? one : { ongoing_balance: one }),
        })),
      ),
    told: () =>
      tocsin.webhook.accepted.map(({ type, alert_status, sequence }) =>
        sequence ? `${sequence} ${alert_status}` : type,
      ),
    logged: async (search = '') => (await tocsin.get(`/alert-logs?limit=500&${search}`)).alert_logs.reverse(),
  };
}

test('a change of state makes one log entry, one webhook of the documented shape, and one alert', async () => {
  const { tocsin, send, logged } = await withFeature({ environment_id: 'prod', alert_settings });
  await send({
    environment_id: 'prod',
    credit_balance: '900.00',
    pending_charges: 150,
    as_of: '2026-03-02T08:59:00Z',
  });

  expect(JSON.parse(tocsin.webhook.requests[0].body)).toEqual({
    ...{
      type: 'feature.balance.threshold.alert',
      event_type: 'feature.balance.threshold.alert',
      timestamp: '2026-03-02T09:00:00.000Z',
    },
    ...{
      sequence: 1,
      alert_type: 'feature_balance',
      alert_status: 'warning',
      tenant_id: 'acme',
      environment_id: 'prod',
    },
    balance_type: 'ongoing_balance',
    feature: { id: 'f1', name: 'API calls', alert_settings },
    wallet: { id: 'w1', credit_balance: '900.00', ongoing_balance: '750.00' },
  });
  expect(tocsin.webhook.accepted).toHaveLength(1);
  expect(await logged()).toMatchObject([
    {
      ...{
        entity_type: 'feature',
        entity_id: 'f1',
        alert_type: 'feature_balance',
        alert_status: 'warning',
        metadata: { wallet_id: 'w1' },
      },
      alert_info: {
        feature_name: 'API calls',
        alert_settings,
        wallet_balance: '750.00',
        timestamp: '2026-03-02T08:59:00.000Z',
      },
    },
  ]);
  expect(await tocsin.api.alerts()).toMatchObject([
    {
      status: 'active',
      severity: 'warning',
      subject: 'w1',
      observed: '750.00',
      threshold: '1000.00',
      title: 'API calls: wallet w1 is low',
    },
  ]);
});

test('every step between the three states is told once, and no repeat is', async () => {
  const { send, told, logged } = await withFeature();
  for (const amount of [2000, 1000, 500, 999, 100, -1, 500, 1000, 0, 5000]) await send(amount);
  const states = ['ok', 'warning', 'in_alarm', 'warning', 'ok', 'in_alarm', 'ok'];
  expect(told()).toEqual(states.map((state, n) => `${n + 1} ${state}`));
  expect((await logged()).map(({ alert_status }) => alert_status)).toEqual(states);
});

test('a dip and recovery inside one batch are both reported, and an older balance is ignored', async () => {
  const { tocsin, send, told } = await withFeature();
  const at = (second, ongoing_balance) => ({ ongoing_balance, as_of: `2026-03-02T08:00:0${second}Z` });
  await send(at(1, 5), at(2, 5000), at(4, 5), at(3, 5000));
  await send(at(0, 500));
  expect(told()).toEqual(['1 in_alarm', '2 ok', '3 in_alarm']);
  expect((await tocsin.api.alerts()).map(({ status }) => status)).toEqual(['resolved', 'active']);
  expect(await tocsin.get('/wallets/w1')).toMatchObject({
    ...{
      wallet_status: 'active',
      alert_enabled: true,
      ongoing_balance: '5',
      as_of: '2026-03-02T08:00:04.000Z',
    },
    states: [{ feature_id: 'f1', alert_status: 'in_alarm', sequence: 3 }],
  });
});

test("people get the alert's life on chat; programs get the changes, and what people do", async () => {
  const { tocsin, send, told } = await withFeature();
  const lark = own(await startLarkBot(tocsin.clock));
  await tocsin.post('/channels', { name: 'chat', type: 'lark', url: lark.url, secret: lark.secret });
  await tocsin.post('/routes', { name: 'chat', channels: ['chat'] });
  for (const amount of [5000, 500, 50]) await send(amount);
  await tocsin.post(`/alerts/${(await tocsin.api.alerts())[0].id}/acknowledge`);
  for (const amount of [500, 5000]) await send(amount);

  expect(told()).toEqual(['1 ok', '2 warning', '3 in_alarm', 'alert.acknowledged', '4 warning', '5 ok']);
  expect(lark.cards.map(({ header }) => header.title.content)).toEqual(
    ['', 'Escalated: ', 'Acknowledged: ', 'Resolved: '].map(
      (prefix) => `${prefix}API calls: wallet w1 is low`,
    ),
  );
  expect(await tocsin.api.alerts()).toMatchObject([{ status: 'resolved', observed: '5000' }]);
});

test('only active, enabled wallets count, within their own tenant and environment', async () => {
  const { tocsin, send, told, logged } = await withFeature();
  await tocsin.call('PUT', '/wallets/frozen', { wallet_status: 'frozen' });
  const muted = await tocsin.call('PUT', '/wallets/muted', { alert_enabled: false });
  await send(
    ...[
      { wallet_id: 'frozen' },
      { wallet_id: 'muted' },
      { environment_id: 'staging' },
      { tenant_id: 'rival' },
    ].map((one) => ({ ...one, credit_balance: 1 })),
  );
  expect([told(), (await tocsin.api.get('/alert-logs')).total]).toEqual([[], 0]);

  await tocsin.call('PUT', '/wallets/muted', { ...muted, alert_enabled: true });
  expect(await logged()).toMatchObject([
    { alert_status: 'in_alarm', alert_info: { wallet_id: 'muted', balance_type: 'credit_balance' } },
  ]);
});

test("a wallet's own thresholds give the four wallet events", async () => {
  const { tocsin, send, logged } = await withFeature({});
  await tocsin.call('PUT', '/wallets/w1', { thresholds: { ongoing_balance: '10', credit_balance: 20 } });
  for (const [credit_balance, ongoing_balance] of [
    [99, 99],
    [99, 10],
    [20, 5],
    [21, 5],
    [99, 11],
  ])
    await send({ credit_balance, ongoing_balance });

  expect(tocsin.webhook.accepted.map(({ type }) => type)).toEqual([
    'wallet.ongoing_balance.dropped',
    'wallet.credit_balance.dropped',
    'wallet.credit_balance.recovered',
    'wallet.ongoing_balance.recovered',
  ]);
  expect(tocsin.webhook.accepted[0]).not.toHaveProperty('feature');
  expect((await tocsin.api.alerts()).map(({ alert_type, status }) => `${alert_type} ${status}`)).toEqual([
    'low_ongoing_balance resolved',
    'low_credit_balance resolved',
  ]);
  expect(
    await logged('entity_type=wallet&entity_id=w1&alert_type=low_credit_balance&alert_status=ok'),
  ).toMatchObject([{ sequence: 2 }]);
});

test('a change of settings is applied at once to every wallet, and the log can be filtered', async () => {
  const { tocsin, send, logged } = await withFeature({});
  await tocsin.call('DELETE', `/routes/${(await tocsin.get('/routes')).routes[0].id}`);
  await send(...Array.from({ length: 600 }, (_, n) => ({ wallet_id: `w${n}`, ongoing_balance: 1000 + n })));
  const total = async (search) => (await tocsin.get(`/alert-logs?${search}`)).total;
  const listed = async (has) => (await tocsin.get(`/features?has_alert_settings=${has}`)).total;
  expect([await total(''), await listed(true), await listed(false)]).toEqual([0, 0, 1]);

  await tocsin.post('/features/f1/alert-settings', { alert_settings });
  await tocsin.after(MINUTE);
  await tocsin.call('PUT', '/features/f1/alert-settings', {
    alert_settings: { upperbound: 1003, lowerbound: 1000 },
  });
  expect([
    await total('alert_status=ok'),
    await total('from=2026-03-02T09:01:00Z'),
    await total('feature_id=other'),
    await listed(true),
  ]).toEqual([600, 3, 0, 1]);
  expect(
    (await logged('wallet_id=w0&feature_id=f1&environment_id=default')).map(
      ({ alert_status }) => alert_status,
    ),
  ).toEqual(['ok', 'in_alarm']);
  const { states } = await tocsin.get('/wallet-states');
  expect(states.map((state) => Object.values(state).join(' '))).toEqual([
    'default f1 in_alarm 1',
    'default f1 ok 597',
    'default f1 warning 2',
  ]);
  expect((await tocsin.api.must('GET', '/wallet-states?tenant_id=rival')).states).toEqual([]);
  const wallets = async (search) => (await tocsin.get(`/wallets?${search}`)).total;
  const searches = [
    'alert_status=warning',
    'feature_id=f1&alert_status=in_alarm',
    'feature_id=f2',
    'search=W59',
    'search=_',
  ];
  expect(await Promise.all(searches.map(wallets))).toEqual([2, 1, 0, 11, 0]);

  await tocsin.call('PUT', '/features/f1/alert-settings', { alert_settings: null });
  await send({ wallet_id: 'w9', ongoing_balance: 0 });
  expect([await total(''), (await tocsin.get('/features/f1/alert-settings')).alert_settings]).toEqual([
    603,
    null,
  ]);
  await tocsin.call('DELETE', '/features/f1');
  expect([(await tocsin.get('/wallets/w0')).states, await total('')]).toEqual([[], 603]);
});

test('bad input names the field and cause, and stores nothing', async () => {
  const { tocsin } = await withFeature();
  const refusal = async (method, path, body) => {
    const { status, body: problem } = await tocsin.api.request(method, `${path}?tenant_id=acme`, body);
    return `${status} ${problem.detail}`;
  };
  const upsideDown = { alert_settings: { upperbound: 1, lowerbound: 2 } };
  expect(await refusal('PUT', '/features/f1/alert-settings', upsideDown)).toBe(
    '400 alert_settings.lowerbound: must not be above upperbound',
  );
  expect(await refusal('POST', '/features', { name: 'New', ...upsideDown })).toMatch(
    /^400 alert_settings.lowerbound/,
  );
  expect(
    await refusal('POST', '/features/f1/alert-settings', { alert_settings: { upperbound: 'lots' } }),
  ).toMatch(/^400 alert_settings.upperbound: must be a decimal number.*lowerbound: is required/);
  expect(await refusal('POST', '/features', { id: 'f1', name: 'Again' })).toMatch(/^409 id:/);
  expect(await refusal('GET', '/features/a%00b')).toBe('404 there is no such feature');
  expect(await refusal('PUT', `/wallets/${'w'.repeat(300)}`, {})).toBe(
    '400 id: must be at most 256 characters',
  );
  expect(await refusal('PUT', '/wallets/w1', { thresholds: { credit_balance: '1,000' } })).toMatch(
    /^400 thresholds.credit_balance: must be/,
  );
  expect(await refusal('POST', '/balances', { wallet_id: 'w1', pending_charges: 5 })).toBe(
    '400 credit_balance: is required unless ongoing_balance is given',
  );
  expect(await refusal('POST', '/balances', { wallet_id: 'w1', credit_balance: 'NaN' })).toMatch(
    /^400 credit_balance: must be a decimal/,
  );
  expect(
    await refusal('POST', '/balances', { wallet_id: 'w1', credit_balance: 1, as_of: '1969-01-01T00:00:00Z' }),
  ).toBe('400 as_of: is before 1970');
  expect([(await tocsin.get('/features')).features, (await tocsin.get('/wallets')).total]).toMatchObject([
    [{ alert_settings }],
    0,
  ]);
});

test('an id is looked up in its environment, and never in another tenant', async () => {
  const { tocsin, send } = await withFeature();
  await send(5);
  const rival = await tocsin.api.withKey('rival', 'admin');
  for (const [method, path, body] of [
    ['GET', '/features/f1'],
    ['PUT', '/features/f1', { name: 'Mine' }],
    ['PUT', '/features/f1/alert-settings', { alert_settings: null }],
    ['DELETE', '/features/f1'],
    ['GET', '/wallets/w1'],
    ['DELETE', '/wallets/w1'],
  ]) {
    expect((await rival.request(method, path, body)).status).toBe(404);
  }
  for (const list of ['features', 'wallets', 'alert-logs'])
    expect((await rival.get(`/${list}`)).total).toBe(0);

  expect((await tocsin.api.get('/features/f1')).tenant_id).toBe('acme');
  await tocsin.post('/features', { id: 'f1', name: 'Staged', environment_id: 'staging' });
  expect((await tocsin.api.request('DELETE', '/features/f1')).body.errors).toMatchObject([
    { field: 'environment_id' },
  ]);
  expect((await tocsin.get('/features/f1?environment_id=staging')).name).toBe('Staged');
});

test('every change of settings is in the audit log, with who made it and no secret', async () => {
  const { tocsin } = await withFeature({});
  const admin = await tocsin.api.withKey('acme', 'admin');
  const [{ routes }, { channels }] = [await admin.get('/routes'), await admin.get('/channels')];
  const rule = await admin.post('/rules', {
    kind: 'event',
    name: 'Any',
    event_type: 'e',
    threshold: 1,
    window: '5m',
  });
  const steps = [
    ['PUT', '/features/f1/alert-settings', { alert_settings }],
    ['PUT', '/wallets/w1', { alert_enabled: false }],
    ['PUT', '/wallets/w1', {}],
    ['PUT', `/rules/${rule.id}`, { ...rule, threshold: 2 }],
    ['PUT', `/routes/${routes[0].id}`, routes[0]],
    ['PUT', `/channels/${channels[0].id}`, { name: 'hook', type: 'webhook', url: tocsin.webhook.url }],
    ...[
      '/features/f1',
      '/wallets/w1',
      `/rules/${rule.id}`,
      `/routes/${routes[0].id}`,
      `/channels/${channels[0].id}`,
    ].map((path) => ['DELETE', path]),
  ];
  for (const step of steps) {
    await tocsin.after(1);
    await admin.must(...step);
  }
  await tocsin.settle();

  const entries = (await admin.get('/audit-log')).entries.reverse();
  const summary = entries.map(({ action, entity_type }) => `${entity_type} ${action}`);
  expect(summary.slice(0, 5).sort()).toEqual(
    ['channel', 'feature', 'key', 'route', 'rule'].map((type) => `${type} created`),
  );
  expect(summary.slice(5)).toEqual([
    ...[
      'feature updated',
      'wallet created',
      'wallet updated',
      'rule updated',
      'route updated',
      'channel updated',
    ],
    ...['feature', 'wallet', 'rule', 'route', 'channel'].map((type) => `${type} deleted`),
  ]);
  expect(entries[5]).toMatchObject({
    actor: 'admin key',
    entity_id: 'f1',
    before: { alert_settings: null },
    after: { alert_settings },
  });
  expect(JSON.stringify(entries)).not.toMatch(/whsec_|tocsin_|\/hook|hash/);
  expect((await admin.get('/audit-log?entity_type=wallet&entity_id=w1')).total).toBe(3);
  expect((await (await tocsin.api.withKey('rival', 'admin')).get('/audit-log?entity_type=rule')).total).toBe(
    0,
  );
});

const setWallet = (settings) => (tocsin) => tocsin.call('PUT', '/wallets/w1', settings);
const setBounds = (bounds) => (tocsin) =>
  tocsin.call('PUT', '/features/f1/alert-settings', { alert_settings: bounds });

test('an alert ends, with the reason, when nothing watches its wallet any more, and opens when something does again', async () => {
  const { tocsin, send, told } = await withFeature();
  const low = { thresholds: { ongoing_balance: '60' } };
  await send(50);
  const steps = [
    ['bounds_removed', setBounds(null), setBounds(alert_settings)],
    ['alerts_disabled', setWallet({ alert_enabled: false }), setWallet({})],
    ['wallet_closed', setWallet({ wallet_status: 'closed' }), setWallet({})],
    ['wallet_deleted', () => tocsin.call('DELETE', '/wallets/w1'), () => send(50)],
    ['feature_deleted', () => tocsin.call('DELETE', '/features/f1'), setWallet(low)],
    ['threshold_removed', setWallet({}), setWallet(low)],
  ];
  for (const [outcome, stop, watch] of steps) {
    const [{ id }] = await tocsin.api.alerts('status=open');
    await stop(tocsin);
    expect(await tocsin.get(`/alerts/${id}`)).toMatchObject({
      status: 'resolved',
      outcome,
      observed: '50',
      resolution_notes: expect.any(String),
    });
    expect(told().at(-1)).toBe('alert.resolved');
    await watch(tocsin);
    expect([outcome, (await tocsin.api.alerts('status=open')).length]).toEqual([outcome, 1]);
    expect(told().at(-1)).toMatch(/alert.opened|1 in_alarm/);
  }

  await setWallet({ ...low, wallet_status: 'frozen' })(tocsin);
  await send(40);
  expect(await tocsin.api.alerts('status=open')).toHaveLength(1);
  await send(70);
  expect(await tocsin.api.alerts('status=open')).toEqual([]);
});

test('a wallet that is forgotten takes its alert with it', async () => {
  const { tocsin, send } = await withFeature();
  await tocsin.restart({ TOCSIN_ALERT_RETENTION: '1d' });
  await tocsin.call('PUT', '/settings', { cleanup: { retention_days: 30 } });
  await send(50);
  await tocsin.after(26 * 60 * MINUTE);
  expect(await tocsin.api.alerts()).toMatchObject([{ outcome: 'wallet_expired' }]);
});

test('an alert shows the present level and balance, and a second alarm is told', async () => {
  const { tocsin, send } = await withFeature();
  const read = async () =>
    (await tocsin.api.alerts()).map((alert) => [
      alert.level,
      alert.severity,
      alert.priority_level,
      alert.observed,
      alert.escalation_count,
      alert.status,
    ]);
  await send(50);
  await tocsin.post(`/alerts/${(await tocsin.api.alerts())[0].id}/acknowledge`);
  await send(20, 5);
  expect(await read()).toEqual([['in_alarm', 'critical', 'critical', '5', 0, 'acknowledged']]);
  await send(500);
  expect(await read()).toEqual([['warning', 'warning', 'standard', '500', 0, 'acknowledged']]);
  await send(7);
  expect(await read()).toEqual([['in_alarm', 'critical', 'critical', '7', 1, 'active']]);
  expect(await tocsin.api.metric('tocsin_balance_state_changes_total')).toBe(3);
});
