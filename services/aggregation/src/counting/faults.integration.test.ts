import { MINUTE, SECOND } from '@tocsin/contracts';
import { closeIn, eventually, holdLocks, query, Timeline, until } from '@tocsin/testkit';

const own = closeIn(afterAll);
const ownInTest = closeIn(afterEach);
let tocsin;
beforeAll(async () => void (tocsin = own(await Timeline.start())));

const alertsOf = (tenant) => tocsin.api.alerts(`tenant_id=${tenant}`);
const explain = (id) => tocsin.api.get(`/explain?tenant_id=acme&signal_id=${id}`);
const outcomes = ({ steps }) => steps.map(({ outcome }) => outcome);

/** Holds up the service's writes, as a slow disk would, until the result is closed. */
const stall = async () =>
  ownInTest(
    await holdLocks(tocsin.settings.DATABASE_URL, 'lock aggregation.event_segments in exclusive mode'),
  );

const untilParked = (tenant) =>
  eventually(async () => {
    const text = 'select from aggregation.parked where tenant_id = $1';
    expect(await query(tocsin.settings.DATABASE_URL, text, [tenant])).not.toEqual([]);
  });

test('an event that cannot be counted yet is explained as waiting in the queue', async () => {
  const stalled = await stall();
  await tocsin.api.post('/events?tenant_id=acme', { id: 'stuck', event_type: 'failed' });
  const story = await explain('stuck');
  await stalled.close();
  await tocsin.settle();
  expect([story.status, outcomes(story)]).toEqual(['waiting', ['accepted', 'behind']]);
  expect(story.verdict).toContain('the queue of the aggregation service');
});

test('an event that cannot be stored is set aside alone, is explained, and counts once it is replayed', async () => {
  const alter = (clause) =>
    query(tocsin.settings.DATABASE_URL, `alter table aggregation.event_batches ${clause}`);
  const buckets = async () => (await tocsin.get('/aggregates?event_type=ping')).buckets;
  await alter(`add constraint fault check (runs not like '%cursed%')`);
  await tocsin.post(
    '/events',
    ['fine', 'cursed', 'good'].map((id) => ({ id, event_type: 'ping', asset_id: id })),
  );
  expect(await buckets()).toMatchObject([{ count: 2 }]);

  const story = await explain('cursed');
  expect([story.status, outcomes(story)]).toEqual(['not_told', ['accepted', 'set_aside']]);
  expect(story.verdict).toContain('POST /api/v1/set-aside/aggregation.');
  expect(outcomes(await explain('good'))).toEqual(['accepted', 'no_rule']);

  const { items } = await tocsin.get('/set-aside');
  expect(items).toMatchObject([{ service: 'aggregation', reason: expect.stringContaining('fault') }]);
  await alter('drop constraint fault');
  const replay = `/set-aside/${items[0].id}/replay`;
  expect(await tocsin.post(replay)).toEqual({ replayed: true, reason: null });
  expect((await tocsin.api.request('POST', replay)).status).toBe(404);
  expect(await buckets()).toMatchObject([{ count: 3 }]);
});

test("a tenant's flood puts off its own absence rules and the operator's, and nobody else's", async () => {
  const rule = {
    kind: 'event',
    name: 'Silent',
    event_type: 'beat',
    operator: '<',
    threshold: 1,
    window: '5m',
  };
  await tocsin.api.post('/rules', { ...rule, scope: 'global' });
  for (const tenant_id of ['busy', 'quiet']) {
    await tocsin.api.post('/rules', { ...rule, tenant_id });
    await tocsin.api.post('/events', { tenant_id, event_type: 'beat' });
  }
  await tocsin.settle();
  await tocsin.after(4 * MINUTE);

  const stalled = await stall();
  const beats = Array(12).fill({ event_type: 'beat', metadata: { note: 'x'.repeat(200_000) } });
  await tocsin.api.post('/events?tenant_id=busy', beats);
  await untilParked('busy');
  await tocsin.leap(3 * MINUTE);
  await until('the quiet tenant is told', async () => (await alertsOf('quiet')).length === 1);

  await stalled.close();
  await tocsin.settle();
  await tocsin.after(SECOND);
  expect([await alertsOf('busy'), await alertsOf('_operator')]).toEqual([[], []]);
  await tocsin.after(5 * MINUTE);
  expect([await alertsOf('busy'), await alertsOf('_operator')]).toMatchObject([[{}], [{}]]);
});
