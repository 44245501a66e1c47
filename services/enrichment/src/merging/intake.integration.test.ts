import { MINUTE, SECOND } from '@tocsin/contracts';
import { isoTime } from '@tocsin/runtime';
import { closeIn, eventually, holdLocks, query, Timeline, until } from '@tocsin/testkit';

const own = closeIn(afterAll);
const ownInTest = closeIn(afterEach);
let tocsin;
beforeAll(async () => void (tocsin = own(await Timeline.start())));

const alertsOf = (tenant, filters = '') => tocsin.api.alerts(`tenant_id=${tenant}&${filters}`);
const stock = (count, length = 2000) =>
  Array.from({ length: count }, (_, n) => ({
    id: `s${n}`,
    type: 'stock',
    title: 'Low',
    message: 'x'.repeat(length),
    entity_id: n,
  }));

/** Holds up the service's writes, as a slow disk would, until the result is closed. */
const stall = async () =>
  ownInTest(await holdLocks(tocsin.settings.DATABASE_URL, 'lock enrichment.alerts in exclusive mode'));

const untilParked = (tenant) =>
  eventually(async () => {
    const text = 'select from enrichment.parked where tenant_id = $1';
    expect(await query(tocsin.settings.DATABASE_URL, text, [tenant])).not.toEqual([]);
  });

async function tick(ms) {
  await tocsin.leap(ms);
  const text = 'select from enrichment.watermark where at = $1';
  const hasCome = async () =>
    (await query(tocsin.settings.DATABASE_URL, text, [new Date(tocsin.clock.now())])).length > 0;
  await until('the watermark has come round', hasCome);
}

/** The gateway measures backlogs once a second. */
function untilAnswered(status, ask, expected = {}) {
  return eventually(async () => {
    tocsin.clock.moveTo(tocsin.clock.now() + SECOND);
    const answer = await ask();
    expect(answer).toMatchObject({ status, ...expected });
    return answer;
  }, 50);
}

test('an alert that is parked is explained as waiting its turn', async () => {
  const stalled = await stall();
  await tocsin.api.post('/alerts?tenant_id=noisy', stock(60));
  await untilParked('noisy');
  expect(await tocsin.api.get('/explain?tenant_id=noisy&signal_id=s50')).toMatchObject({
    status: 'waiting',
    verdict: expect.stringContaining('It waits its turn in the enrichment service'),
  });
  await stalled.close();
  await tocsin.settle();
});

test('a flood puts off the expiry of an alert whose re-send waits behind it', async () => {
  const startsAt = isoTime(tocsin.clock.now());
  const fire = (ms) =>
    tocsin.api.post('/../v2/alerts?tenant_id=watched', [
      { labels: { alertname: 'Down' }, startsAt, endsAt: isoTime(tocsin.clock.now() + ms) },
    ]);
  await fire(3 * SECOND);
  await tocsin.settle();

  const stalled = await stall();
  await tocsin.api.post('/alerts?tenant_id=watched', stock(60));
  await untilParked('watched');
  await fire(MINUTE);
  await tick(3 * SECOND);
  await tick(2 * SECOND);
  await tick(2 * SECOND);
  await stalled.close();
  await tocsin.settle();
  await tocsin.after(SECOND);
  expect(await alertsOf('watched', 'alert_type=Down')).toMatchObject([{ status: 'active' }]);
});

test('a tenant with a deep backlog is refused more of that kind until it has drained', async () => {
  await tocsin.restart({ TOCSIN_BACKLOG_MB: '1' });
  const send = (tenant, items) => tocsin.api.request('POST', `/alerts?tenant_id=${tenant}`, items);
  const stalled = await stall();
  await send('deep', stock(12, 100_000));
  await untilParked('deep');
  const body = {
    limit: 'backlog',
    detail: expect.stringContaining("1 MB (TOCSIN_BACKLOG_MB) of this tenant's"),
  };
  const { headers } = await untilAnswered(503, () => send('deep', stock(1, 100_000)), { body });
  expect(headers.get('retry-after')).toBe('5');
  expect((await send('shallow', stock(1))).status).toBe(202);
  await tocsin.api.post('/events?tenant_id=deep', { event_type: 'beat' });

  await stalled.close();
  await tocsin.settle();
  await untilAnswered(202, () => send('deep', stock(1)));
  expect(await alertsOf('deep')).toHaveLength(12);
});
