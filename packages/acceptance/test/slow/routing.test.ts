import { HOUR, MINUTE } from '@tocsin/contracts';
import { closeIn, startLarkBot, startWebhookReceiver, Timeline } from '@tocsin/testkit';

const own = closeIn(afterEach);
const alert = (title, more) => ({ type: 'test', title, ...more });
const resolved = (title, more) => alert(title, { status: 'resolved', ...more });
const deliveries = async (tocsin, search = '') => (await tocsin.get(`/deliveries?${search}`)).deliveries;

/** What a webhook has heard since this was last asked. */
const news = (receiver) =>
  receiver.accepted
    .splice(0)
    .map(({ type, data }) => `${type.slice(6)} ${data.title}`)
    .sort();

async function changeRoute(tocsin, changes) {
  const [route] = (await tocsin.get('/routes')).routes;
  await tocsin.call('PUT', `/routes/${route.id}`, { ...route, ...changes });
}

test('a silence keeps back what is new but not a resolve, and lets go of what is still active when it is lifted', async () => {
  const tocsin = own(await Timeline.start());
  await tocsin.post('/alerts', alert('Told'));
  const { id } = await tocsin.post('/silences', {
    name: 'Upgrade',
    match: { alert_type: 'test' },
    duration: '2h',
  });
  await tocsin.post('/alerts', [alert('Brief'), alert('Lasting'), alert('Other', { type: 'other' })]);
  await tocsin.post('/alerts', [resolved('Told'), resolved('Brief')]);
  expect(news(tocsin.webhook)).toEqual(['opened Other', 'opened Told', 'resolved Told']);
  expect((await deliveries(tocsin, 'status=suppressed')).map(({ reason }) => reason)).toEqual(
    Array(2).fill('silence "Upgrade", until 2026-03-02T11:00:00.000Z'),
  );

  await tocsin.call('DELETE', `/silences/${id}`);
  await tocsin.after(3 * HOUR);
  expect(news(tocsin.webhook)).toEqual(['opened Lasting']);
});

test('a silence starts at the instant that its offset names', async () => {
  const tocsin = own(await Timeline.start({ start: '2026-03-02T10:00:00Z' }));
  const responder = await tocsin.api.withKey('acme', 'respond');
  expect(
    await responder.post('/silences', { match: {}, starts_at: '2026-03-02T15:00:00+02:00', duration: '1h' }),
  ).toMatchObject({
    status: 'pending',
    ends_at: '2026-03-02T14:00:00.000Z',
    created_by: 'respond key',
  });
  for (const time of ['12:59:00', '13:00:00']) {
    await tocsin.at(time);
    await tocsin.post('/alerts', alert(time));
  }
  expect(news(tocsin.webhook)).toEqual(['opened 12:59:00']);
  expect((await deliveries(tocsin)).map(({ status }) => status)).toEqual(['suppressed', 'sent']);
});

describe.each([
  [
    'smart timing',
    async (tocsin) => {
      await tocsin.call('PUT', '/settings', { hours: { business: { start: '07:00', end: '22:00' } } });
      await changeRoute(tocsin, { timing: 'smart' });
    },
  ],
  [
    'a recurring silence',
    (tocsin) => tocsin.post('/silences', { match: {}, recurring: { start: '22:00', end: '07:00' } }),
  ],
])('quiet hours by %s', (_name, keepQuiet) => {
  test("hold from 22:00 to 07:00 by the tenant's clocks, on the nights when those change too", async () => {
    const tocsin = own(await Timeline.start());
    await tocsin.call('PUT', '/settings', { time_zone: 'Europe/Berlin' });
    await keepQuiet(tocsin);
    async function raiseAt(time, title) {
      await tocsin.at(new Date(time).toISOString());
      const released = news(tocsin.webhook);
      await tocsin.post('/alerts', alert(title, { severity: 'high', entity_id: `${time}` }));
      return [released, news(tocsin.webhook)];
    }

    for (const [dusk, hours] of [
      ['2026-03-02T21:00:00Z', 9],
      ['2026-03-28T21:00:00Z', 8],
      ['2026-10-24T20:00:00Z', 10],
    ]) {
      const [start, end] = [Date.parse(dusk), Date.parse(dusk) + hours * HOUR];
      expect((await raiseAt(start - 1000, 'evening'))[1]).toEqual(['opened evening']);
      expect(await raiseAt(start + 2 * HOUR - 30_000, 'midnight')).toEqual([[], []]);
      expect(await raiseAt(end - 1000, 'dawn')).toEqual([[], []]);
      expect(await raiseAt(end, 'morning')).toEqual([['opened dawn', 'opened midnight'], ['opened morning']]);
    }
  });
});

test('an alert that toggles for four hours makes a few messages, one notice and its final state', async () => {
  const tocsin = own(await Timeline.start());
  const bot = own(await startLarkBot(tocsin.clock));
  await tocsin.post('/channels', { name: 'chat', ...bot.config });
  await changeRoute(tocsin, { channels: ['chat'] });
  for (let turn = 0; turn <= 60; turn++) {
    tocsin.clock.moveTo(tocsin.clock.now() + 4 * MINUTE);
    await tocsin.post('/alerts', turn % 2 ? resolved('Link') : alert('Link'));
  }
  await tocsin.after(HOUR);

  expect(bot.cards.map(({ header }) => header.title.content)).toEqual([
    ...Array(3).fill(['Link', 'Resolved: Link']).flat(),
    expect.stringMatching(/^Flapping/),
    expect.stringMatching(/^Settled.*Link$/),
  ]);
  expect(bot.cards.at(-1).header.template).not.toBe('green');
  expect((await tocsin.api.alerts()).map(({ status }) => status)).toEqual([
    ...Array(30).fill('resolved'),
    'active',
  ]);
});

test('a storm on a grouped route is one message with its count, and delays no critical alert', async () => {
  const tocsin = own(await Timeline.start({ replicas: 2 }));
  await changeRoute(tocsin, { group_by: ['alert_type'], group_wait: '30s' });
  const rule = {
    kind: 'event',
    name: 'Hot',
    event_type: 'cpu.hot',
    scope: 'host',
    threshold: 1,
    window: '5m',
  };
  await tocsin.post('/rules', rule);
  for (let wave = 0; wave < 5; wave++) {
    const hosts = Array.from({ length: 120 }, (_, n) => `host-${wave}-${n}`);
    await tocsin.post(
      '/events',
      hosts.map((host) => ({ event_type: 'cpu.hot', subjects: { host } })),
    );
    await tocsin.after(2000);
  }
  await tocsin.post('/alerts', alert('Checkout is down', { severity: 'critical' }));
  expect(news(tocsin.webhook)).toEqual(['opened Checkout is down']);

  await tocsin.at('09:00:30');
  const [message, ...surplus] = tocsin.webhook.accepted;
  expect([message.group.count, message.group.labels, surplus]).toEqual([600, { alert_type: 'cpu.hot' }, []]);
  expect(message.group.alerts).toHaveLength(5);
  expect((await tocsin.get('/alerts?alert_type=cpu.hot&notification_status=sent')).total).toBe(600);
  expect((await tocsin.get(`/deliveries?message_id=${message.id}&status=sent`)).total).toBe(600);
});

test('a resolve that waits for its group does not keep back the same trouble turned critical', async () => {
  const tocsin = own(await Timeline.start());
  await changeRoute(tocsin, { group_wait: '10m' });
  await tocsin.post('/alerts', alert('Disk'));
  await tocsin.at('09:10:00');
  await tocsin.post('/alerts', resolved('Disk'));
  await tocsin.at('09:11:00');
  expect(news(tocsin.webhook)).toEqual(['opened Disk']);
  await tocsin.post('/alerts', alert('Disk', { severity: 'critical' }));
  expect(tocsin.webhook.accepted.map(({ type }) => type)).toEqual(['alert.resolved', 'alert.opened']);
});

test('an inhibited alert stays quiet through a restart, until its cause is resolved or deleted', async () => {
  const tocsin = own(await Timeline.start());
  const about = (host) => ({ entity_id: host, metadata: { host } });
  const down = (host, more) => alert(`${host} is down`, { type: 'host_down', ...about(host), ...more });
  const slow = (host) => alert(`${host} is slow`, about(host));
  await tocsin.post('/alerts', down('a'));
  await tocsin.post('/inhibitions', {
    name: 'Down',
    source: { alert_type: 'host_down' },
    target: {},
    equal: ['metadata.host'],
  });
  await tocsin.post('/alerts', [slow('b'), down('b'), slow('c')]);
  await tocsin.restart();
  await tocsin.post('/alerts', [slow('a'), slow('b')]);
  await tocsin.after(HOUR);
  expect(news(tocsin.webhook)).toEqual(['opened a is down', 'opened b is down', 'opened c is slow']);

  await tocsin.post('/alerts', down('a', { status: 'resolved' }));
  expect(news(tocsin.webhook)).toEqual(['opened a is slow', 'resolved a is down']);
  const [cause] = await tocsin.api.alerts('alert_type=host_down&status=active');
  await tocsin.call('DELETE', `/alerts/${cause.id}`);
  expect(news(tocsin.webhook)).toEqual(['opened b is slow']);
});

test('an escalation step outlives a restart, and so does the acknowledgement that calls it off', async () => {
  const tocsin = own(await Timeline.start());
  const pager = own(await startWebhookReceiver(tocsin.clock));
  await tocsin.post('/channels', { name: 'pager', ...pager.config });
  await changeRoute(tocsin, { escalation: [{ after: '10m', channels: ['pager'] }] });
  await tocsin.post('/alerts', [alert('Answered'), alert('Ignored')]);
  const answered = (await tocsin.api.alerts()).find(({ title }) => title === 'Answered');
  await tocsin.at('09:05:00');
  await tocsin.post(`/alerts/${answered.id}/acknowledge`);
  await tocsin.restart();
  await tocsin.at('09:09:59');
  expect(news(pager)).toEqual([]);
  await tocsin.at('09:10:00');
  expect(pager.accepted).toMatchObject([{ type: 'alert.escalated', occasion: 'unanswered' }]);

  news(tocsin.webhook);
  await tocsin.post('/alerts', [resolved('Answered'), resolved('Ignored')]);
  expect(news(tocsin.webhook)).toEqual(['resolved Answered', 'resolved Ignored']);
  expect(news(pager)).toEqual(['escalated Ignored', 'resolved Ignored']);
});
