import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DAY, HOUR, MINUTE } from '@tocsin/contracts';
import {
  closeIn,
  REPOSITORY,
  startLarkBot,
  startMailServer,
  startPagerDuty,
  startPushService,
  startSlackHook,
  startTwilio,
  startWebhookReceiver,
  startWhatsApp,
  Timeline,
} from '@tocsin/testkit';
import { readBackup } from './at-rest';

const own = closeIn(afterEach);
const alert = (title, more) => ({ type: 'test', title, ...more });
const deliveries = async (tocsin, search = '') => (await tocsin.get(`/deliveries?${search}`)).deliveries;

async function routeTo(tocsin, name, config) {
  const channel = await tocsin.post('/channels', { name, ...config });
  await tocsin.post('/routes', { name, channels: [name] });
  return channel;
}

test('every type of channel takes a test, an alert and its resolve, and shows no credential', async () => {
  const tocsin = own(await Timeline.start());
  const { clock } = tocsin;
  const { public_key } = await tocsin.get('/push/public-key');
  const starts = [
    startWebhookReceiver,
    startLarkBot,
    startSlackHook,
    startPagerDuty,
    startWhatsApp,
    startTwilio,
  ];
  const fakes = await Promise.all([
    ...starts.map((start) => start(clock)),
    startPushService(clock, public_key),
    startMailServer(),
  ]);
  const answers = [];
  for (const { config } of fakes.map(own)) {
    const template =
      config.type === 'webhook' ? null : { title: '{{ alert.title }} in {{ alert.metadata.zone }}' };
    const { id, ...made } = await routeTo(tocsin, config.type, { ...config, template });
    // What GET gives can be sent back, and the credentials stay.
    answers.push(made, await tocsin.call('PUT', `/channels/${id}`, await tocsin.get(`/channels/${id}`)));
    expect([config.type, await tocsin.post(`/channels/${id}/test`)]).toMatchObject([
      config.type,
      { outcome: 'sent' },
    ]);
  }
  await tocsin.after(MINUTE);
  for (const { texts } of fakes) texts.length = 0;
  await tocsin.post('/alerts', alert('Oven <3 & "hot"', { metadata: { zone: 'north' } }));
  await tocsin.post('/alerts', alert('Oven <3 & "hot"', { status: 'resolved' }));

  for (const { config, texts } of fakes) {
    const title = `Oven <3 & "hot"${config.type === 'webhook' ? '' : ' in north'}`;
    expect([config.type, ...texts]).toEqual([
      config.type,
      expect.stringContaining(title),
      expect.stringMatching(/resolve/i),
    ]);
  }
  const { channels } = await tocsin.get('/channels');
  expect(channels.map(({ health }) => health.status)).toEqual(Array(9).fill('healthy'));

  const { holds } = await readBackup(tocsin.settings);
  expect(channels.filter(({ id }) => !holds(id))).toEqual([]);
  const shown = JSON.stringify([answers, channels, await tocsin.get('/audit-log')]);
  for (const { url, secret, routing_key, access_token, auth_token, auth } of fakes.map(
    ({ config }) => config,
  )) {
    const { pathname, password } = new URL(url);
    for (const credential of [
      pathname.length > 20 && pathname,
      password,
      secret,
      routing_key,
      access_token,
      auth_token,
      auth,
    ].filter(Boolean))
      expect([credential, shown.includes(credential), holds(credential)]).toEqual([credential, false, false]);
  }
});

test('the example ladder wakes people only for what is critical', async () => {
  const tocsin = own(await Timeline.start({ start: '2026-03-02T23:30:00Z' }));
  const fakes = await Promise.all([
    startWhatsApp(tocsin.clock),
    startMailServer(),
    startPushService(tocsin.clock),
  ]);
  for (const { config } of fakes.map(own)) await tocsin.post('/channels', { name: config.type, ...config });
  const ladder = readFileSync(join(REPOSITORY, 'docs/examples/priority-ladder.ndjson'), 'utf8');
  for (const route of ladder.trim().split('\n')) await tocsin.post('/routes', route);
  const news = () =>
    fakes.map(({ texts }) =>
      texts.splice(0).map((text) => [...new Set(text.match(/Case \w/g))].sort().join()),
    );

  const severities = { A: 'critical', B: 'high', C: 'warning', D: 'warning', E: 'info' };
  await tocsin.post(
    '/alerts',
    Object.entries(severities).map(([name, severity]) => alert(`Case ${name}`, { severity })),
  );
  expect(news()).toEqual([['Case A'], ['Case A'], ['Case A']]);
  await tocsin.at('2026-03-03T06:00:00Z');
  expect(news()).toEqual([['Case B'], ['Case B'], []]);
  await tocsin.at('18:00:00');
  expect(news()).toEqual([[], ['Case C,Case D'], []]);
});

test('what a failing channel has not taken goes to its fallback, once, and the channel is shown as unhealthy', async () => {
  const tocsin = own(await Timeline.start());
  const [bot, mail] = [own(await startLarkBot(tocsin.clock)), own(await startMailServer())];
  bot.override = () => ({ status: 503 });
  await tocsin.post('/channels', { name: 'mail', ...mail.config });
  await tocsin.post('/routes', { name: 'both', match: { alert_type: 'both' }, channels: ['mail'] });
  const { id } = await routeTo(tocsin, 'chat', { ...bot.config, fallback: 'mail' });
  const subjects = () => mail.mails.splice(0).map(({ subject }) => subject);

  await tocsin.post('/alerts', alert('First'));
  await tocsin.at('09:00:59');
  expect(subjects()).toEqual([]);
  for (const time of ['09:01:00', '09:10:00', '09:20:00']) await tocsin.at(time);
  expect(subjects()).toEqual([expect.stringContaining('First')]);
  expect((await tocsin.get(`/channels/${id}`)).health).toMatchObject({
    status: 'unhealthy',
    failing_since: '2026-03-02T09:00:00.000Z',
    last_error: expect.stringContaining('HTTP 503'),
  });

  // By now the channel is known to be down, so nothing waits for it.
  await tocsin.post('/alerts', alert('Second'));
  await tocsin.post('/alerts', alert('Third', { type: 'both' }));
  await tocsin.post('/alerts', alert('First', { status: 'resolved' }));
  await tocsin.at('09:22:00');
  expect(subjects()).toEqual([/Second/, /Third/, /Resolved: First/].map((one) => expect.stringMatching(one)));

  bot.override = undefined;
  await tocsin.at('09:30:00');
  expect([bot.cards.length, subjects()]).toEqual([4, []]);
  expect((await tocsin.get(`/channels/${id}`)).health.status).toBe('healthy');
});

test('a refusal for good falls back at once, and two channels that name each other do not loop', async () => {
  const tocsin = own(await Timeline.start());
  const bots = [
    own(await startLarkBot(tocsin.clock, { keyword: 'Ops' })),
    own(await startLarkBot(tocsin.clock, { keyword: 'Ops' })),
  ];
  const [one, two] = bots.map(({ config }) => ({ ...config, keyword: null }));
  const { id } = await routeTo(tocsin, 'one', one);
  await tocsin.post('/channels', { name: 'two', ...two, fallback: 'one' });
  await tocsin.call('PUT', `/channels/${id}`, { name: 'one', ...one, fallback: 'two' });
  await tocsin.post('/alerts', alert('Disk full'));

  const last_error = 'Lark code 19024: Key Words Not Found';
  expect(await deliveries(tocsin, 'status=failed')).toMatchObject([
    { channel: 'two', attempts: 1, last_error, reason: 'fallback of "one"' },
    { channel: 'one', attempts: 1, last_error, reason: 'route "one"' },
  ]);
  expect(await tocsin.api.alerts()).toMatchObject([
    { notification_status: 'failed', error_msg: expect.stringContaining(last_error) },
  ]);

  await tocsin.call('PUT', `/channels/${id}`, { name: 'one', ...one, keyword: 'Ops' });
  expect(await tocsin.post('/deliveries/retry', { channel: 'one' })).toEqual({ retried: 1, skipped: 0 });
  expect(bots.map(({ cards }) => cards.length)).toEqual([1, 0]);
});

test.each([9499, 11232])(
  '200 alerts for a bot that throttles with %i are paced and merged, critical first',
  async (code) => {
    const tocsin = own(await Timeline.start({ replicas: 2 }));
    const bot = own(await startLarkBot(tocsin.clock, { throttlesWith: code }));
    await routeTo(tocsin, 'chat', bot.config);
    // Someone else has used up the bot's limit.
    const [status, msg] = code === 9499 ? [400, 'too many request'] : [200, 'frequency limited'];
    bot.override = () => ({ status, body: JSON.stringify({ code, msg }) });
    const titles = Array.from({ length: 200 }, (_, n) => `Alert ${n}.`);
    await tocsin.post(
      '/alerts',
      titles.map((title, n) => alert(title, { severity: n === 150 ? 'critical' : 'warning' })),
    );
    expect(bot.requests).toHaveLength(1);

    bot.override = undefined;
    for (let step = 0; step < 4; step++) await tocsin.after(2000);
    expect(bot.texts[0]).toContain('Alert 150.');
    expect(
      bot.texts
        .join()
        .match(/Alert \d+\./g)
        .sort(),
    ).toEqual(titles.sort());
    expect([bot.cards.length, bot.requests.length]).toEqual([11, 12]);
    expect((await tocsin.get('/deliveries?channel=chat&status=sent')).total).toBe(200);
  },
);

test('channels of two tenants to one destination keep its limit together, on two replicas', async () => {
  const tocsin = own(await Timeline.start({ replicas: 2 }));
  const bot = own(await startLarkBot(tocsin.clock));
  const { id } = await routeTo(tocsin, 'chat', bot.config);
  await tocsin.api.post('/channels', { tenant_id: 'rival', name: 'chat', ...bot.config });
  await tocsin.api.post('/routes', { tenant_id: 'rival', name: 'all', channels: ['chat'] });
  await tocsin.api.post(
    '/alerts',
    ['acme', 'rival'].flatMap((tenant_id) =>
      ['A', 'B', 'C', 'D'].map((title) => alert(title, { tenant_id })),
    ),
  );
  await tocsin.settle();
  expect(bot.requests).toHaveLength(4);
  expect((await tocsin.api.request('POST', `/channels/${id}/test`)).status).toBe(429);
  await tocsin.after(3000);
  expect([bot.requests.length, bot.cards.length]).toEqual([8, 8]);
});

test('a rotated secret signs beside the old one for a while, and a receiver that is gone is left alone until it passes a test', async () => {
  const tocsin = own(await Timeline.start());
  const { webhook } = tocsin;
  const [{ id }] = (await tocsin.get('/channels')).channels;
  const old = webhook.secret;
  const { secret } = await tocsin.post(`/channels/${id}/rotate-secret`, { overlap: '1h' });
  async function testWith(key) {
    webhook.secret = key;
    return (await tocsin.post(`/channels/${id}/test`)).answer;
  }
  expect([await testWith(old), await testWith(secret)]).toEqual(['HTTP 204', 'HTTP 204']);
  await tocsin.after(HOUR);
  expect([await testWith(old), await testWith(secret)]).toEqual(['HTTP 401', 'HTTP 204']);

  webhook.requests.length = 0;
  webhook.override = () => ({ status: 410 });
  for (const title of ['First', 'Second']) await tocsin.post('/alerts', alert(title));
  await tocsin.after(DAY);
  expect(webhook.requests).toHaveLength(1);
  expect((await tocsin.get(`/channels/${id}`)).health.status).toBe('disabled');

  webhook.override = undefined;
  await testWith(secret);
  expect(await tocsin.post('/deliveries/retry')).toEqual({ retried: 2, skipped: 0 });
  expect((await tocsin.api.alerts()).map(({ notification_status }) => notification_status)).toEqual([
    'sent',
    'sent',
  ]);
});
