import { DAY, HOUR, MINUTE } from '@tocsin/contracts';
import { closeIn, query, Timeline } from '@tocsin/testkit';

const own = closeIn(afterEach);
const down = { type: 'down', title: 'Down', entity_type: 'host', entity_id: 'a', severity: 'high' };

async function start(options) {
  const tocsin = own(await Timeline.start(options));
  const read = async (field, search) => (await tocsin.api.alerts(search)).map((alert) => alert[field]);
  const act = async (action, body, search) =>
    tocsin.post(`/alerts/${(await read('id', search)).at(-1)}/${action}`, body);
  return { tocsin, read, act, rows: (text) => query(tocsin.settings.DATABASE_URL, text) };
}

test('a response to one alert of a capped episode covers the others, and the episode counts once', async () => {
  const { tocsin, read, act } = await start();
  await tocsin.call('PUT', '/settings', { merging: { max_occurrences: 10 } });
  await tocsin.post('/alerts', Array(25).fill({ ...down, metadata: { financial_impact_eur: 1000 } }));
  expect(await read('occurrence_count')).toEqual([10, 10, 5]);
  expect(await tocsin.get('/alerts/analytics/dashboard')).toMatchObject({
    summary: { total_alerts: 1 },
    business_impact_total_eur: '1000',
  });
  await act('snooze', { for: '1h' });
  expect(await read('status')).toEqual(Array(3).fill('acknowledged'));
  await tocsin.after(HOUR);
  expect(await read('status')).toEqual(Array(3).fill('active'));
  await act('resolve');
  expect(await read('status')).toEqual(Array(3).fill('resolved'));
});

test('an id without a timestamp counts again once its resolve is some minutes old', async () => {
  const { tocsin, read } = await start();
  const both = [
    { ...down, id: 'x' },
    { ...down, id: 'x', status: 'resolved' },
  ];
  await tocsin.post('/alerts', both);
  await tocsin.after(4 * MINUTE);
  expect(await tocsin.post('/alerts', both)).toMatchObject({ accepted: 0, duplicates: 2 });
  await tocsin.after(MINUTE);
  expect(await tocsin.post('/alerts', both)).toMatchObject({ accepted: 2, duplicates: 0 });
  await tocsin.after(3 * DAY);
  await tocsin.post('/alerts', both[0]);
  await tocsin.after(HOUR);
  expect(await tocsin.post('/alerts', both[0])).toMatchObject({ duplicates: 1 });
  expect(await read('status')).toEqual(['resolved', 'resolved', 'active']);
});

test('after a resolve by hand, a low balance opens at the next one, and a missing signal a window later', async () => {
  const { tocsin, read, act } = await start();
  await tocsin.post('/features', {
    id: 'f',
    name: 'Calls',
    alert_settings: { upperbound: 9, lowerbound: 5 },
  });
  const send = (ongoing_balance) => tocsin.post('/balances', { wallet_id: 'w', ongoing_balance });
  await send(3);
  await act('resolve');
  await send(2);
  await send(1);
  expect(await read('status')).toEqual(['resolved', 'active']);
  expect((await tocsin.get('/alert-logs')).total).toBe(1);

  const absence = { kind: 'event', event_type: 'beat', operator: '<', threshold: 1, window: '10m' };
  await tocsin.post('/events', { event_type: 'beat', subjects: { host: 'a' } });
  for (const scope of ['tenant', 'host']) await tocsin.post('/rules', { ...absence, name: scope, scope });
  await tocsin.at('09:15:00');
  await tocsin.post('/alerts/bulk', { action: 'resolve', ids: await read('id', 'kind=event') });
  await tocsin.at('09:24:59');
  expect(await read('status', 'kind=event')).toEqual(['resolved', 'resolved']);
  await tocsin.at('09:25:00');
  await tocsin.at('10:00:00');
  expect(await read('status', 'kind=event')).toEqual(['resolved', 'resolved', 'active', 'active']);
  expect(await read('occurrence_count', 'kind=event')).toEqual([1, 1, 1, 1]);
});

test('new hours give a new version to the alerts that they hold, and to no other', async () => {
  const { tocsin, read } = await start();
  const send = (entity_id, severity) => tocsin.post('/alerts', { ...down, entity_id, severity });
  await send('sent', 'high');
  await tocsin.at('23:00:00');
  await send('held', 'high');
  await send('critical', 'critical');
  await tocsin.call('PUT', '/settings', { language: 'en' });
  expect(await read('version')).toEqual([1, 1, 1]);
  await tocsin.call('PUT', '/settings', { hours: { business: { start: '04:00', end: '22:00' } } });
  expect(await read('version')).toEqual([1, 2, 1]);
  expect(await read('scheduled_send_time')).toEqual([null, '2026-03-03T04:00:00.000Z', null]);
  await tocsin.call('PUT', '/settings', { time_zone: 'Asia/Tokyo' });
  expect(await read('timing_decision')).toEqual(Array(3).fill('send_now'));
});

test('two replicas that meet the same new fingerprints open each alert once', async () => {
  const { tocsin, read } = await start({ replicas: 2 });
  for (let round = 0; round < 10; round++) {
    const alert = { ...down, tenant_id: 'unrouted', entity_id: round };
    await Promise.all([0, 1, 0, 1].map((replica) => tocsin.replicas[replica].post('/alerts', alert)));
  }
  await tocsin.settle();
  expect(await read('occurrence_count')).toEqual(Array(10).fill(4));
});

test('a lone alert makes no chain work, and the outcome of its delivery touches neither its body nor an index', async () => {
  const { tocsin, read, rows } = await start();
  await tocsin.post('/alerts', down);
  expect(await read('notification_status')).toEqual(['sent']);
  expect(await rows('select from enrichment.chain_nodes')).toEqual([]);
  // A row keeps the id of the transaction that wrote it last.
  const unchanged =
    'select from enrichment.alert_bodies body, enrichment.fingerprints first where body.xmin = first.xmin';
  expect(await rows(unchanged)).toHaveLength(1);
  const indexes = await rows(
    `select indexdef from pg_indexes where (schemaname, tablename) = ('enrichment', 'alerts')`,
  );
  expect(
    indexes.filter(({ indexdef }) => /notification_status|outcomes|muted|incident_id/.test(indexdef)),
  ).toEqual([]);
});

test('a run that no longer crosses resolves more earlier runs than fit in one step', async () => {
  const { tocsin } = await start();
  const rule = {
    tenant_id: 'unrouted',
    kind: 'log',
    name: 'Errors',
    query: '*',
    group_by: 'host',
    interval: '1m',
  };
  await tocsin.api.post('/rules', rule);
  await tocsin.api.post(
    '/logs?tenant_id=unrouted',
    Array.from({ length: 600 }, (_, host) => ({ host, message: 'down' })),
  );
  await tocsin.settle();
  const countOpen = async () => (await tocsin.api.get('/alerts?status=open&limit=1')).total;
  await tocsin.after(MINUTE);
  expect(await countOpen()).toBe(600);
  await tocsin.after(MINUTE);
  await tocsin.after(MINUTE);
  expect(await countOpen()).toBe(0);
});
