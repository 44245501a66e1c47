import { alert as alertSchema, DAY, HOUR, MINUTE } from '@tocsin/contracts';
import { isoTime } from '@tocsin/runtime';
import { closeIn, Timeline } from '@tocsin/testkit';
import { readBackup } from './at-rest';

const own = closeIn(afterEach);
const flour = {
  type: 'low_stock',
  title: 'Flour is low',
  message: '45 kg left',
  entity_type: 'ingredient',
  entity_id: 'flour',
};
const notices = ({ webhook }) => webhook.accepted.map(({ type, data }) => `${type} ${data.status}`);

test('an alert merges its repeats, and is acknowledged and resolved with one notice each', async () => {
  const tocsin = own(await Timeline.start());
  await tocsin.post('/alerts', {
    ...flour,
    id: 'a1',
    severity: 'high',
    actions: [{ label: 'Call', url: 'tel:+3455' }],
  });
  await tocsin.at('10:00:00');
  await tocsin.post('/alerts', {
    ...flour,
    id: 'a2',
    severity: 'high',
    message: '40 kg left',
    actions: ['Reorder'],
  });

  const [alert] = await tocsin.api.alerts();
  expect(alertSchema.strict().parse(alert)).toMatchObject({
    ...{
      status: 'active',
      message: '40 kg left',
      occurrence_count: 2,
      priority_score: 80,
      priority_level: 'important',
    },
    ...{ first_detected_at: '2026-03-02T09:00:00.000Z', last_detected_at: '2026-03-02T10:00:00.000Z' },
    summary: {
      summary_text: 'Flour is low. 40 kg left. Seen 2 times since 2026-03-02T09:00:00.000Z.',
      affected_scope: 'ingredient flour',
      suggested_actions: ['Reorder'],
    },
  });
  expect(await tocsin.get(`/alerts/${alert.id}`)).toEqual(alert);

  const acknowledged = await tocsin.post(`/alerts/${alert.id}/acknowledge`, {
    notes: 'Ordering',
  });
  expect(acknowledged).toMatchObject({
    status: 'acknowledged',
    acknowledged_by: 'operator',
    acknowledgement_notes: 'Ordering',
  });
  expect(await tocsin.post(`/alerts/${alert.id}/acknowledge`)).toEqual(acknowledged);
  const resolved = await tocsin.post(`/alerts/${alert.id}/resolve`, { outcome: 'successful' });
  expect(resolved).toMatchObject({
    status: 'resolved',
    resolved_by: 'operator',
    outcome: 'successful',
    version: 4,
  });
  expect(await tocsin.post(`/alerts/${alert.id}/resolve`)).toEqual(resolved);
  expect((await tocsin.api.request('POST', `/alerts/${alert.id}/acknowledge`)).status).toBe(409);
  expect(notices(tocsin)).toEqual([
    'alert.opened active',
    'alert.acknowledged acknowledged',
    'alert.resolved resolved',
  ]);
});

test('the sender resolves its alert, also under the same id and in the same request', async () => {
  const tocsin = own(await Timeline.start());
  await tocsin.post('/alerts', [
    { ...flour, id: 'a1' },
    { ...flour, id: 'a1', status: 'resolved' },
    { ...flour, id: 'a2' },
  ]);
  const alerts = await tocsin.api.alerts();
  expect(alerts.map(({ status }) => status)).toEqual(['resolved', 'active']);
  const told = alerts.map(({ id }) =>
    tocsin.webhook.accepted.filter(({ data }) => data.id === id).map(({ type }) => type),
  );
  expect(told).toEqual([['alert.opened', 'alert.resolved'], ['alert.opened']]);
});

test('the list filters, sorts and pages', async () => {
  const tocsin = own(await Timeline.start());
  for (const severity of ['critical', 'info', 'high', 'warning', 'low']) {
    await tocsin.post('/alerts', { type: 'test', title: severity, severity });
    await tocsin.after(60_000);
  }
  const titles = async (search) => (await tocsin.get(`/alerts?${search}`)).alerts.map(({ title }) => title);
  expect(await titles('')).toEqual(['low', 'warning', 'high', 'info', 'critical']);
  expect(await titles('sort=priority&limit=2&offset=1')).toEqual(['high', 'warning']);
  expect(await titles('priority_level=info')).toEqual(['low', 'info']);
  expect(await titles('min_priority_score=70&status=active')).toEqual(['high', 'critical']);
  expect(await titles('from=2026-03-02T09:01:00Z&to=2026-03-02T09:03:00Z')).toEqual(['high', 'info']);
  expect(await titles('status=resolved')).toEqual([]);
  expect(await tocsin.get('/alerts?page=3&page_size=2')).toMatchObject({
    alerts: [{ title: 'critical' }],
    total: 5,
    page: 3,
    pages: 3,
  });
  expect((await tocsin.api.request('GET', '/alerts?limit=0&status=closed')).body.errors).toEqual([
    { field: 'limit', cause: 'must be a whole number from 1 to 500' },
    { field: 'status', cause: 'must be one of active, acknowledged, resolved, open, sent, failed, all' },
  ]);
});

test('everything that signals and visits leave behind expires; only settings stay', async () => {
  const tocsin = own(await Timeline.start());
  async function countRowsMuchLater() {
    await tocsin.after(801 * DAY);
    // Clean-up passes over an alert that is being written just then, and takes it on its next round.
    await tocsin.after(HOUR);
    // The news that the alerts are gone is remembered for a while itself.
    await tocsin.after(31 * DAY);
    return (await readBackup(tocsin.settings)).rows;
  }

  await tocsin.post('/rules', {
    kind: 'event',
    name: 'Silence',
    event_type: 'beat',
    scope: 'asset',
    operator: '<',
    threshold: 1,
    window: '1m',
  });
  await tocsin.post('/features', { name: 'Calls', alert_settings: { upperbound: 9, lowerbound: 1 } });
  await tocsin.post('/rules', { kind: 'log', name: 'Any', query: '*' });
  const settingsAlone = await countRowsMuchLater();

  await tocsin.api.post('/session');
  await tocsin.post('/events', { id: 'e1', event_type: 'beat', asset_id: 'a1' });
  await tocsin.post('/alerts', flour);
  await tocsin.post('/balances', { wallet_id: 'w1', credit_balance: 0 });
  await tocsin.post('/logs', 'A line');
  const spend = { kind: 'metric', name: 'Spend', metric_key: 'spend', operator: '>', threshold: 1 };
  const rule = await tocsin.post('/rules', spend);
  await tocsin.post('/metrics', { metric_date: isoTime(tocsin.clock.now()).slice(0, 10), spend: 2 });
  await tocsin.call('DELETE', `/rules/${rule.id}`);
  const chat = { name: 'chat', type: 'slack', url: tocsin.webhook.url, digest: { daily: true } };
  await tocsin.call('DELETE', `/channels/${(await tocsin.post('/channels', chat)).id}`);
  await tocsin.after(5 * MINUTE);
  // One for each kind of signal, and the end of the deleted rule's alert.
  expect(tocsin.webhook.accepted).toHaveLength(6);
  expect((await readBackup(tocsin.settings)).rows).toBeGreaterThan(settingsAlone);
  // The silent asset and the wallet are forgotten, and such an end is remembered for as long as an alert would be.
  await countRowsMuchLater();

  // The tenant's last incident number stays too, so that none is used twice.
  expect(await countRowsMuchLater()).toBe(settingsAlone + 1);
});
