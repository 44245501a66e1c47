import { closeIn, Timeline } from '@tocsin/testkit';

const own = closeIn(afterEach);

const CORRECTIONS = {
  'while it runs': (tocsin, time) => tocsin.at(time),
  async 'while it is stopped'(tocsin, time) {
    await tocsin.stop();
    tocsin.clock.moveTo(Date.parse(`2026-03-02T${time}Z`));
    await tocsin.restart();
  },
};

const start = async () => own(await Timeline.start({ start: '2026-03-02T11:00:00Z' }));
const told = ({ webhook }) =>
  webhook.accepted
    .splice(0)
    .map(({ type, data, occasion }) => `${occasion ?? type} ${data?.title ?? ''}`.trim());
const repeat = (event_type, times) => Array(times).fill({ event_type });

async function readCounts(tocsin, type) {
  const { buckets } = await tocsin.get(
    `/aggregates?event_type=${type}&bucket=1m&from=2026-03-02T00:00:00Z&to=2026-03-03T00:00:00Z`,
  );
  return buckets.map(({ bucket_start_at, count }) => `${bucket_start_at.slice(11, 16)} ${count}`);
}

describe.each(Object.keys(CORRECTIONS))('a clock that was two hours fast is corrected %s', (when) => {
  test('rules go on, and take each event for as old as it is, also when its minute comes again', async () => {
    const tocsin = await start();
    await tocsin.post('/rules', { kind: 'log', name: 'Errors', query: 'oops', interval: '30s' });
    for (const rule of [
      { name: 'Silent', event_type: 'beat', scope: 'host', operator: '<', threshold: 1, window: '2m' },
      { name: 'Busy', event_type: 'call', threshold: 3, window: '2m' },
      { name: 'Quota', event_type: 'order', threshold: 3, period: 'day' },
    ])
      await tocsin.post('/rules', { kind: 'event', ...rule });
    const beat = (host) => ({ event_type: 'beat', subjects: { host } });
    await tocsin.post('/events', [beat('dead'), beat('alive'), ...repeat('call', 2), ...repeat('order', 2)]);

    await CORRECTIONS[when](tocsin, '09:00:10');
    await tocsin.post('/logs?index=app', { message: 'oops' });
    await tocsin.post('/events', repeat('order', 1));
    expect(told(tocsin)).toEqual(['alert.opened Quota']);
    await tocsin.at('09:00:40');
    expect(told(tocsin)).toEqual(['alert.opened Errors']);
    await tocsin.at('09:01:30');
    expect(told(tocsin)).toEqual(['alert.resolved Errors']);
    await tocsin.post('/events', beat('alive'));
    await tocsin.at('09:03:00');
    expect(told(tocsin)).toEqual(['alert.opened Silent: host dead']);
    await tocsin.api.untilHealthy();

    await tocsin.at('10:56:00');
    await tocsin.post('/events', beat('alive'));
    told(tocsin);
    await tocsin.at('10:59:00');
    expect(told(tocsin)).toEqual(['alert.opened Silent: host alive']);
    await tocsin.at('11:00:30');
    await tocsin.post('/events', repeat('call', 2));
    await tocsin.at('11:01:30');
    expect(told(tocsin)).toEqual([]);
    await tocsin.post('/events', repeat('call', 1));
    expect(told(tocsin)).toEqual(['alert.opened Busy']);
    expect(await readCounts(tocsin, 'call')).toEqual(['11:00 4', '11:01 1']);
  });

  test('retries, groups and escalation steps go on', async () => {
    const tocsin = await start();
    for (const name of ['lead', 'team']) await tocsin.post('/channels', { name, ...tocsin.webhook.config });
    const escalation = [{ after: '10m', channels: ['lead'] }];
    await tocsin.post('/routes', {
      name: 'Pager',
      match: { service: 'shop' },
      channels: ['hook'],
      escalation,
    });
    await tocsin.post('/routes', {
      name: 'Hosts',
      match: { service: 'hosts' },
      channels: ['team'],
      group_wait: '5m',
    });
    await tocsin.post('/alerts', [
      { type: 'a', service: 'shop', title: 'Unanswered' },
      { type: 'b', service: 'hosts', title: 'Grouped' },
    ]);
    tocsin.webhook.override = () => ({ status: 503 });
    await tocsin.post('/alerts', { type: 'c', title: 'Retried' });
    tocsin.webhook.override = undefined;
    told(tocsin);

    await CORRECTIONS[when](tocsin, '09:00:00');
    await tocsin.at('09:00:30');
    expect(told(tocsin)).toEqual(['alert.opened Retried']);
    await tocsin.at('09:05:00');
    expect(told(tocsin)).toEqual(['alert.opened Grouped']);
    await tocsin.at('09:10:00');
    expect(told(tocsin)).toEqual(['unanswered Unanswered']);
  });

  test('what ended before does not swallow what begins after', async () => {
    const tocsin = await start();
    await tocsin.post('/features', {
      name: 'Calls',
      alert_settings: { upperbound: '100', lowerbound: '10' },
    });
    await tocsin.post('/balances', { wallet_id: 'main', credit_balance: '500' });
    const day = { metric_date: '2026-03-01', platform: 'meta' };
    await tocsin.post('/metrics', { ...day, spend: '10' });
    for (const status of ['firing', 'resolved'])
      await tocsin.post('/alerts', { type: 'a', title: 'Down', status });

    await CORRECTIONS[when](tocsin, '09:00:00');
    await tocsin.post('/alerts', { type: 'a', title: 'Down' });
    await tocsin.post('/balances', { wallet_id: 'main', credit_balance: '5' });
    expect((await tocsin.api.alerts('status=active')).map(({ kind }) => kind).sort()).toEqual([
      'alert',
      'balance',
    ]);
    await tocsin.post('/metrics', { ...day, spend: '20' });
    expect(await tocsin.get('/metrics/totals')).toMatchObject({ spend: '20' });
  });
});

test('a clock that is two hours slow for a while changes no history, and brings back no old burst', async () => {
  const tocsin = await start();
  await tocsin.post('/rules', {
    kind: 'event',
    name: 'Busy',
    event_type: 'call',
    threshold: 4,
    window: '5m',
  });
  await tocsin.post('/events', repeat('call', 3));
  await tocsin.at('13:00:00');
  await tocsin.post('/events', repeat('call', 2));

  await tocsin.at('11:00:10');
  await tocsin.post('/events', repeat('call', 1));
  expect(await readCounts(tocsin, 'call')).toEqual(['11:00 4', '13:00 2']);
  await tocsin.at('13:00:20');
  expect(told(tocsin)).toEqual([]);
  // The fourth in twenty true seconds.
  await tocsin.post('/events', repeat('call', 1));
  expect(told(tocsin)).toEqual(['alert.opened Busy']);
  expect(await readCounts(tocsin, 'call')).toEqual(['11:00 4', '13:00 3']);
});
