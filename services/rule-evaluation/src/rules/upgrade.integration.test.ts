import { closeIn, query, Timeline } from '@tocsin/testkit';

const own = closeIn(afterEach);
let tocsin;

beforeEach(async () => {
  tocsin = own(await Timeline.start());
});

const request = (method, path) => tocsin.api.request(method, `${path}?tenant_id=acme`);
const log = (...hosts) =>
  tocsin.post(
    '/logs',
    hosts.map((host) => ({ level: 'error', host })),
  );
const upload = (metric_date, spend, ...campaigns) =>
  tocsin.post(
    '/metrics',
    campaigns.map((campaign) => ({ campaign, spend, metric_date })),
  );

/** Leaves the rules as the migration finds those of 0.1.0, with `fields` in their bodies. */
async function upgrade(fields = {}) {
  await tocsin.stop();
  await query(
    tocsin.settings.DATABASE_URL,
    `delete from rule_evaluation.crossings;
    delete from rule_evaluation.jobs;
    update rule_evaluation.rules
    set needs_upgrade = true, body = body::jsonb - 'channel_ids' || '${JSON.stringify(fields)}'`,
  );
  await tocsin.restart();
}

test('alerts that were open before the upgrade end when their subjects no longer cross', async () => {
  await tocsin.post('/rules', { kind: 'log', name: 'Errors', query: 'level:error', group_by: 'host' });
  await tocsin.post('/rules', {
    ...{ kind: 'metric', name: 'Spend', metric_key: 'spend', scope: 'campaign' },
    ...{ operator: '>', threshold: 100, window: '1d' },
  });
  await log('a', 'b');
  await upload('2026-03-01', 150, 'Sale', 'Brand');
  await tocsin.at('09:01:00');
  await upgrade();

  await log('a');
  await upload('2026-03-02', 5, 'Sale');
  await tocsin.at('09:02:00');
  await tocsin.after(1000);
  const { alerts } = await tocsin.get('/alerts?status=open');
  expect(alerts.map(({ subject }) => subject).sort()).toEqual(['Brand', 'a', 'a']);
});

test('a rule with names only follows a rename, and stays readable if a name leads nowhere', async () => {
  const channel = await tocsin.post('/channels', { name: 'ops', ...tocsin.webhook.config });
  const rule = { kind: 'event', name: 'Any', event_type: 'ping', threshold: 1, window: '5m' };
  const { id } = await tocsin.post('/rules', rule);
  await upgrade({ channels: ['gone', 'ops'] });

  expect((await request('DELETE', `/channels/${channel.id}`)).status).toBe(409);
  await tocsin.call('PUT', `/channels/${channel.id}`, { ...channel, name: 'team' });
  await tocsin.post('/channels', { name: 'ops', ...tocsin.webhook.config });
  await tocsin.post('/events', { id: 'e1', event_type: 'ping' });
  const { deliveries } = await tocsin.get('/deliveries');
  expect(deliveries.map(({ channel, status }) => `${channel} ${status}`).sort()).toEqual([
    'gone failed',
    'hook sent',
    'team sent',
  ]);
  expect(JSON.stringify(await tocsin.get('/explain?signal_id=e1'))).toMatch(/no channel named \\"gone/);

  await tocsin.stopService('notification');
  expect((await request('GET', `/rules/${id}`)).body.channels).toEqual(['gone', 'team']);
  await tocsin.startService('notification');

  const failed = deliveries.find(({ status }) => status === 'failed');
  await tocsin.post('/channels', { name: 'gone', ...tocsin.webhook.config });
  await tocsin.post(`/deliveries/${failed.id}/retry`);
  await tocsin.post(`/alerts/${failed.alert_id}/resolve`);
  expect((await tocsin.get('/deliveries?channel=gone')).deliveries).toMatchObject([
    { type: 'alert.resolved', status: 'sent' },
    { type: 'alert.opened', status: 'sent' },
  ]);
});
