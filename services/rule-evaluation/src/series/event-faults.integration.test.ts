import { MINUTE, SECOND } from '@tocsin/contracts';
import { closeIn, eventually, holdLocks, query, Timeline, until } from '@tocsin/testkit';

const own = closeIn(afterAll);
const ownInTest = closeIn(afterEach);
let tocsin;
beforeAll(async () => {
  tocsin = own(await Timeline.start());
  await tocsin.post('/rules', {
    kind: 'event',
    name: 'Pings',
    event_type: 'ping',
    scope: 'asset',
    threshold: 1,
    window: '1h',
  });
});

const alertsOf = (tenant) => tocsin.api.alerts(`tenant_id=${tenant}`);
const explain = (id) => tocsin.api.get(`/explain?tenant_id=acme&signal_id=${id}`);
const outcomes = ({ steps }) => steps.map(({ outcome }) => outcome);

/** Holds up the service's writes, as a slow disk would, until the result is closed. */
const stall = async (statement) => ownInTest(await holdLocks(tocsin.settings.DATABASE_URL, statement));

const untilParked = (tenant) =>
  eventually(async () => {
    const text = 'select from rule_evaluation.parked where tenant_id = $1';
    expect(await query(tocsin.settings.DATABASE_URL, text, [tenant])).not.toEqual([]);
  });

test('an event that cannot be counted yet is explained as waiting in the queue', async () => {
  const stalled = await stall('lock rule_evaluation.series in exclusive mode');
  await tocsin.api.post('/events?tenant_id=acme', { id: 'stuck', event_type: 'ping', asset_id: 'stuck' });
  const story = await explain('stuck');
  await stalled.close();
  await tocsin.settle();
  expect([story.status, outcomes(story)]).toEqual(['waiting', ['accepted', 'behind']]);
  expect(story.verdict).toContain('the queue of the rule-evaluation service');
});

test('an event that cannot be stored is set aside alone, is explained, and counts once it is replayed', async () => {
  const alter = (clause) =>
    query(tocsin.settings.DATABASE_URL, `alter table rule_evaluation.series ${clause}`);
  const subjects = async () =>
    (await alertsOf('acme'))
      .map(({ subject }) => subject)
      .filter((one) => one !== 'stuck')
      .sort();
  await alter(`add constraint fault check (key not like '%cursed%')`);
  await tocsin.post(
    '/events',
    ['fine', 'cursed', 'good'].map((id) => ({ id, event_type: 'ping', asset_id: id })),
  );
  expect(await subjects()).toEqual(['fine', 'good']);

  const story = await explain('cursed');
  expect([story.status, outcomes(story)]).toEqual(['not_told', ['accepted', 'set_aside']]);
  expect(story.verdict).toContain('POST /api/v1/set-aside/rule-evaluation.');
  expect((await explain('good')).status).toBe('told');

  const { items } = await tocsin.get('/set-aside');
  expect(items).toMatchObject([{ service: 'rule-evaluation', reason: expect.stringContaining('fault') }]);
  await alter('drop constraint fault');
  const replay = `/set-aside/${items[0].id}/replay`;
  expect(await tocsin.post(replay)).toEqual({ replayed: true, reason: null });
  expect((await tocsin.api.request('POST', replay)).status).toBe(404);
  expect(await subjects()).toEqual(['cursed', 'fine', 'good']);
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

  const stalled = await stall(`select from rule_evaluation.series where tenant_id = 'busy' for update`);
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
