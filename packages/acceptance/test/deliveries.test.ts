import { DAY, HOUR } from '@tocsin/contracts';
import { closeIn, eventually, startLarkBot, startWebhookReceiver, Timeline, until } from '@tocsin/testkit';
import { readBackup } from './at-rest';

const own = closeIn(afterEach);
const alert = (title, more) => ({ type: 'test', title, ...more });
const deliveries = async (tocsin, search = '') => (await tocsin.get(`/deliveries?${search}`)).deliveries;

async function addChannel(tocsin, name, type, { url, secret }, match = {}) {
  const channel = await tocsin.post('/channels', { name, type, url, secret });
  await tocsin.post('/routes', { name, match, channels: [name] });
  return channel;
}

test('with two replicas and a receiver that fails for a minute, there is one success and one id', async () => {
  const tocsin = own(await Timeline.start({ replicas: 2 }));
  const recovery = tocsin.clock.now() + 60_000;
  tocsin.webhook.override = () => (tocsin.clock.now() < recovery ? { status: 500 } : undefined);
  await tocsin.post('/alerts', alert('Disk full'));
  for (let step = 0; step < 10; step++) await tocsin.after(15_000);

  const [delivery] = await deliveries(tocsin);
  expect(tocsin.webhook.accepted).toHaveLength(1);
  expect(delivery).toMatchObject({
    status: 'sent',
    attempts: tocsin.webhook.requests.length,
    last_error: null,
  });
  expect(tocsin.webhook.requests.map(({ headers }) => headers['webhook-id'])).toEqual(
    Array(5).fill(delivery.id),
  );
});

test('Retry-After is obeyed by the whole channel, and a resolve waits behind its opening, across a restart', async () => {
  const tocsin = own(await Timeline.start());
  tocsin.webhook.override = () => ({ status: 429, headers: { 'retry-after': '30' } });
  await tocsin.post('/alerts', alert('Disk full'));
  tocsin.webhook.override = undefined;
  await tocsin.at('09:00:10');
  await tocsin.post('/alerts', alert('Disk full', { status: 'resolved' }));
  await tocsin.restart();
  await tocsin.post('/alerts', alert('Another'));
  await tocsin.at('09:00:29');
  expect(tocsin.webhook.requests).toHaveLength(1);
  await tocsin.at('09:00:30');
  const told = (title) =>
    tocsin.webhook.accepted.filter(({ data }) => data.title === title).map(({ type }) => type);
  expect([told('Disk full'), told('Another')]).toEqual([
    ['alert.opened', 'alert.resolved'],
    ['alert.opened'],
  ]);
});

test('a receiver that is down for ten minutes gets ten attempts at most, each in the log, and then the alert', async () => {
  const tocsin = own(await Timeline.start());
  const recovery = tocsin.clock.now() + 600_000;
  tocsin.webhook.override = () =>
    tocsin.clock.now() < recovery ? { status: 502, body: 'Bad\ngateway' } : undefined;
  await tocsin.post('/alerts', alert('Disk full'));
  const times = [];
  for (;;) {
    times.push(new Date(tocsin.clock.now()).toISOString());
    const [{ next_attempt_at }] = await deliveries(tocsin);
    if (!next_attempt_at) break;
    await tocsin.at(next_attempt_at);
  }

  const { attempt_log } = await tocsin.get(`/deliveries/${tocsin.webhook.accepted[0].id}`);
  expect(times.length - 1).toBeLessThanOrEqual(10);
  expect(attempt_log).toEqual(
    times.map((at, n) => ({
      ...{ number: n + 1, at, duration_ms: 0 },
      ...(at === times.at(-1)
        ? { outcome: 'sent', answer: 'HTTP 204' }
        : { outcome: 'retry', answer: 'HTTP 502: Bad gateway' }),
    })),
  );
  expect(new Set(tocsin.webhook.requests.map(({ body }) => body)).size).toBe(1);
});

test('after three days a delivery has failed, and can be retried', async () => {
  const tocsin = own(await Timeline.start());
  tocsin.webhook.override = () => ({ status: 503 });
  await tocsin.post('/alerts', alert('Disk full'));
  await tocsin.after(3 * DAY);
  const [failed] = await deliveries(tocsin, 'status=failed');
  expect(failed.last_error).toBe('gave up after three days: HTTP 503');

  tocsin.webhook.override = undefined;
  await tocsin.post(`/deliveries/${failed.id}/retry`);
  expect(tocsin.webhook.accepted.map(({ id }) => id)).toEqual([failed.id]);
  expect((await tocsin.api.request('POST', `/deliveries/${failed.id}/retry`)).status).toBe(409);
});

test('a hanging channel delays no other, and a send cut short is taken up within 30 s', async () => {
  const tocsin = own(await Timeline.start());
  const stuck = own(await startWebhookReceiver(tocsin.clock));
  stuck.override = () => 'hang';
  await addChannel(tocsin, 'stuck', 'webhook', stuck);
  const alerts = Array.from({ length: 100 }, (_, n) => alert(`Alert ${n}`));
  await tocsin.api.post('/alerts?tenant_id=acme', alerts);
  await until(
    'the other channel has them all',
    () => tocsin.webhook.accepted.length === 100 && stuck.requests.length > 0,
  );
  expect(stuck.accepted).toEqual([]);

  await tocsin.stop();
  stuck.override = undefined;
  tocsin.clock.moveTo(tocsin.clock.now() + 30_000);
  await tocsin.restart();
  const more = Array.from({ length: 10 }, (_, n) => alert(`Later ${n}`));
  await tocsin.post('/alerts', more);
  expect(stuck.accepted.map(({ data }) => data.title).sort()).toEqual(
    [...alerts, ...more].map(({ title }) => title).sort(),
  );
  const { attempt_log } = await tocsin.get(`/deliveries/${stuck.requests[0].headers['webhook-id']}`);
  expect(attempt_log).toMatchObject([
    { number: 1, outcome: 'interrupted', at: '2026-03-02T09:00:00.000Z' },
    { number: 2, outcome: 'sent' },
  ]);
});

test("Lark's refusal under HTTP 200 fails with its reason; a throttled card is signed afresh hours later", async () => {
  const tocsin = own(await Timeline.start());
  const [guarded, busy] = [own(await startLarkBot(tocsin.clock)), own(await startLarkBot(tocsin.clock))];
  await addChannel(tocsin, 'wrong secret', 'lark', { url: guarded.url, secret: 'not it' });
  await addChannel(tocsin, 'busy', 'lark', busy);
  busy.override = () => ({ status: 200, body: '{"code":11232,"msg":"frequency limited"}' });
  await tocsin.post(
    '/alerts',
    alert('<at id=all></at>', { severity: 'critical', message: '警'.repeat(50_000) }),
  );
  busy.override = undefined;
  await tocsin.after(2 * HOUR);

  expect(await deliveries(tocsin, 'channel=wrong secret')).toMatchObject([
    { status: 'failed', attempts: 1, last_error: expect.stringMatching(/^Lark code 19021: sign match fail/) },
  ]);
  expect(busy.cards).toMatchObject([
    { header: { template: 'red', title: { tag: 'plain_text', content: '<at id=all></at>' } } },
  ]);
});

test('routes choose channels, and a channel that was told hears the resolve after its route is gone', async () => {
  const tocsin = own(await Timeline.start());
  const pager = own(await startWebhookReceiver(tocsin.clock));
  await addChannel(tocsin, 'pager', 'webhook', pager, { priority_level: ['critical'] });
  await tocsin.post('/alerts', [alert('Minor'), alert('Major', { severity: 'critical' })]);
  const route = (await tocsin.get('/routes')).routes.find(({ name }) => name === 'pager');
  const edited = { ...route, match: { severity: 'critical' } };
  expect(await tocsin.call('PUT', `/routes/${route.id}`, edited)).toEqual(edited);
  await tocsin.call('DELETE', `/routes/${route.id}`);
  await tocsin.post(
    '/alerts',
    ['Minor', 'Major'].map((title) => alert(title, { status: 'resolved' })),
  );
  expect(pager.accepted.map(({ type, data }) => `${type} ${data.title}`)).toEqual([
    'alert.opened Major',
    'alert.resolved Major',
  ]);
});

test("a channel's own settings cap its retries and the alerts that a message lists, and health counts what is due", async () => {
  const tocsin = own(await Timeline.start());
  const flaky = own(await startWebhookReceiver(tocsin.clock));
  flaky.override = () => ({ status: 500 });
  await tocsin.post('/channels', { name: 'flaky', ...flaky.config, max_retries: 2, alerts_shown: 7 });
  await tocsin.post('/routes', { name: 'flaky', channels: ['flaky'], group_wait: '1s' });
  await tocsin.post(
    '/alerts',
    Array.from({ length: 9 }, (_, n) => alert(`Alert ${n}`)),
  );
  await tocsin.after(1000);
  const { services } = await (await fetch(`${tocsin.api.url}/health`)).json();
  expect(services.notification.deliveries).toMatchObject({
    to_failing_channels: { due: 9 },
    to_working_channels: { due: 0 },
  });

  for (let step = 0; step < 4; step++) await tocsin.after(5000);
  expect(await deliveries(tocsin, 'status=failed')).toMatchObject(
    Array(9).fill({ attempts: 3, last_error: 'HTTP 500' }),
  );
  expect(await tocsin.post('/deliveries/retry')).toEqual({ retried: 9, skipped: 0 });
  flaky.override = undefined;
  await tocsin.after(HOUR);
  expect(flaky.accepted.map(({ group }) => [group.count, group.alerts.length])).toEqual([[9, 7]]);
});

test('a replay never leaves a receiver with an alert that has ended', async () => {
  const tocsin = own(await Timeline.start());
  const { webhook } = tocsin;
  webhook.override = ({ body }) => (/"alert.resolved".*"Overtaken"/.test(body) ? undefined : { status: 503 });
  await tocsin.post('/alerts', [alert('Lost'), alert('Overtaken')]);
  await tocsin.post(
    '/alerts',
    ['Lost', 'Overtaken'].map((title) => alert(title, { status: 'resolved' })),
  );
  await tocsin.after(3 * DAY);
  webhook.override = undefined;
  const openingOf = async (title) => {
    const { id } = (await tocsin.api.alerts()).find((one) => one.title === title);
    return (await deliveries(tocsin, `alert_id=${id}`)).at(-1).id;
  };

  expect((await tocsin.api.request('POST', `/deliveries/${await openingOf('Overtaken')}/retry`)).status).toBe(
    409,
  );
  await tocsin.post(`/deliveries/${await openingOf('Lost')}/retry`);
  expect(await tocsin.post('/deliveries/retry')).toEqual({ retried: 0, skipped: 1 });
  expect(webhook.accepted.map(({ type, data }) => `${type} ${data.title}`)).toEqual([
    'alert.resolved Overtaken',
    'alert.opened Lost',
    'alert.resolved Lost',
  ]);
});

test("a channel's URL and secret are neither shown nor stored in the clear; deleting it ends its deliveries", async () => {
  const tocsin = own(await Timeline.start());
  const bot = own(await startLarkBot(tocsin.clock));
  const { id } = await addChannel(tocsin, 'chat', 'lark', bot);
  const replaced = await tocsin.call('PUT', `/channels/${id}`, { name: 'chat', type: 'lark', url: bot.url });
  await tocsin.post('/alerts', alert('First'));
  expect(bot.cards).toHaveLength(1);

  bot.override = ({ path }) => ({ status: 502, body: `Cannot POST ${path}` });
  await tocsin.post('/alerts', alert('Second'));
  const { holds } = await readBackup(tocsin.settings);
  expect(holds('HTTP 502')).toBe(true);
  const shown = JSON.stringify([replaced, await tocsin.get('/channels'), await deliveries(tocsin)]);
  for (const secret of [bot.secret, new URL(bot.url).pathname, tocsin.webhook.secret])
    expect([secret, shown.includes(secret), holds(secret)]).toEqual([secret, false, false]);

  const route = (await tocsin.get('/routes')).routes.find(({ name }) => name === 'chat');
  await tocsin.call('DELETE', `/routes/${route.id}`);
  await tocsin.call('DELETE', `/channels/${id}`);
  expect(await deliveries(tocsin, 'status=failed')).toMatchObject([
    { last_error: 'the channel was deleted' },
  ]);
});

test('bad channels, routes, silences and inhibitions are refused with the cause', async () => {
  const tocsin = own(await Timeline.start());
  const { url } = tocsin.webhook;
  const refusal = async (path, body) => {
    const answer = await tocsin.api.request('POST', path, { tenant_id: 'acme', name: 'new', ...body });
    return `${answer.status} ${answer.body.detail}`;
  };
  expect(await refusal('/channels', { type: 'pigeon', url })).toMatch(
    /^400 type: must be one of webhook, lark, slack/,
  );
  expect(await refusal('/channels', { type: 'lark', url: 'file:///x' })).toBe(
    '400 url: must be an http or https URL',
  );
  expect(await refusal('/channels', { type: 'webhook', url, secret: 'hunter2' })).toMatch(
    /^400 secret: must be "whsec_"/,
  );
  expect(await refusal('/channels', { type: 'webhook', url, name: 'hook' })).toMatch(/^409 name:/);
  expect(await refusal('/channels', { type: 'webhook', url, tenant_id: undefined })).toMatch(
    /^400 tenant_id: is required/,
  );
  expect(await refusal('/routes', { channels: ['typo'] })).toBe(
    '400 channels: there is no channel named "typo"; create it first, or name another',
  );
  expect(await refusal('/routes', { channels: ['hook'], match: { level: 'x' } })).toBe(
    '400 match.level: is not a known field',
  );
  const steps = (...all) => ({
    channels: ['hook'],
    escalation: all.map(([after, name]) => ({ after, channels: [name] })),
  });
  for (const [path, body, expected] of [
    ['/channels', { type: 'slack' }, 'url: is required'],
    ['/channels', { type: 'slack', url, fallback: 'new' }, 'fallback: there is no other channel named "new"'],
    [
      '/channels',
      { type: 'slack', url, template: { title: '{{ alert.title | shout }}' } },
      'template.title: ',
    ],
    [
      '/channels',
      { type: 'pagerduty', url, routing_key: 'k'.repeat(32), digest: { daily: true } },
      'digest: a pagerduty channel cannot',
    ],
    [
      '/routes',
      { channels: ['hook'], group_by: ['host'] },
      'group_by.0: must be labels.<name>, metadata.<key> or one of',
    ],
    ['/routes', steps(['5m', 'typo']), 'escalation.0.channels: there is no channel named "typo"'],
    ['/routes', steps(['5m', 'hook'], ['300s', 'hook']), 'escalation: each step must come later'],
    ['/silences', { match: {} }, 'ends_at: is required, unless'],
    ['/silences', { duration: '1h' }, 'match: is required'],
    [
      '/silences',
      { match: {}, ends_at: '2026-03-02T10:00:00+02:00' },
      'ends_at: ended at 2026-03-02T08:00:00.000Z, which is past',
    ],
    ['/inhibitions', { source: {}, target: {} }, 'source: must have at least one field'],
  ])
    expect(await refusal(path, body)).toContain(`400 ${expected}`);

  await tocsin.restart({ TOCSIN_ALLOWED_TARGETS: 'none' });
  expect(await refusal('/channels', { type: 'webhook', url })).toMatch(
    /^400 url: 127.0.0.1 is a private address/,
  );
  await tocsin.post('/alerts', alert('Blocked'));
  await eventually(async () => expect(await deliveries(tocsin)).toMatchObject([{ status: 'failed' }]));
  expect(tocsin.webhook.requests).toEqual([]);
});
