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

describe.each(Object.keys(CORRECTIONS))('a clock that was two hours fast is corrected %s', (when) => {
  const start = async () => own(await Timeline.start({ start: '2026-03-02T11:00:00Z' }));
  const told = ({ webhook }) =>
    webhook.accepted
      .splice(0)
      .map(({ type, data, occasion }) => `${occasion ?? type} ${data?.title ?? ''}`.trim());

  test('rules go on: log rules run, silence is noticed, and what was counted then crosses nothing', async () => {
    const tocsin = await start();
    const rules = [
      { kind: 'log', name: 'Errors', query: 'oops', interval: '30s' },
      { kind: 'event', name: 'Silent', event_type: 'beat', scope: 'host', operator: '<', threshold: 1 },
      { kind: 'event', name: 'Busy', event_type: 'call', threshold: 3 },
    ];
    for (const rule of rules)
      await tocsin.post('/rules', rule.kind === 'log' ? rule : { ...rule, window: '2m' });
    const beat = (host) => ({ event_type: 'beat', subjects: { host } });
    const calls = [{ event_type: 'call' }, { event_type: 'call' }];
    await tocsin.post('/events', [beat('dead'), beat('alive'), ...calls]);

    await CORRECTIONS[when](tocsin, '09:00:10');
    await tocsin.post('/logs?index=app', { message: 'oops' });
    await tocsin.post('/events', calls);
    await tocsin.at('09:00:40');
    expect(told(tocsin)).toEqual(['alert.opened Errors']);
    await tocsin.at('09:01:30');
    await tocsin.post('/events', beat('alive'));
    await tocsin.at('09:02:15');
    expect(told(tocsin)).toEqual(['alert.opened Silent: host dead']);
    expect((await tocsin.api.health()).status).toBe(200);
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
    for (const status of ['firing', 'resolved'])
      await tocsin.post('/alerts', { type: 'a', title: 'Down', status });

    await CORRECTIONS[when](tocsin, '09:00:00');
    await tocsin.post('/alerts', { type: 'a', title: 'Down' });
    await tocsin.post('/balances', { wallet_id: 'main', credit_balance: '5' });
    expect((await tocsin.api.alerts('status=active')).map(({ kind }) => kind).sort()).toEqual([
      'alert',
      'balance',
    ]);
  });
});
