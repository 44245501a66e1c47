import { MINUTE, SECOND } from '@tocsin/contracts';
import { closeIn, query, Timeline } from '@tocsin/testkit';

const own = closeIn(afterEach);
const event = (time, more) => ({ event_type: 'zip', occurred_at: `2026-03-02T${time}Z`, ...more });
const buckets = async (tocsin) => (await tocsin.get('/aggregates?event_type=zip')).buckets;
const morning = [
  event('08:00:00', { asset_id: 'a1', value: '1.5' }),
  event('08:04:59', { asset_id: 'a2', value: 2 }),
  event('08:05:00', { metadata: { error_code: 'TIMEOUT' } }),
  event('08:15:00'),
  event('08:15:00'),
];

const backfill = (tocsin, ...flags) =>
  tocsin.command('backfill', '--from', '2026-03-02', '--to', '2026-03-02', ...flags);

/** One step of a backfill, which is all that a few events need, and much quicker than starting the command. */
const step = (tocsin, options) =>
  tocsin.api.request('POST', '/aggregates/backfill', {
    from: '2026-03-02T08:00:00Z',
    to: '2026-03-02T10:00:00Z',
    ...options,
  });
const mend = async (tocsin, options) => (await step(tocsin, options)).body.differences;

/** Changes the counts, once the job has rolled up all events. */
async function damage(tocsin, statement) {
  await tocsin.after(MINUTE + SECOND);
  await query(tocsin.settings.DATABASE_URL, `set search_path = aggregation; ${statement}`);
}

test('--verify reports what is wrong and changes nothing; without it the range is rebuilt, once', async () => {
  const tocsin = own(await Timeline.start());
  await tocsin.post('/events', [...morning, event('08:00:00', { tenant_id: 'rival' })]);
  const right = await buckets(tocsin);
  await damage(
    tocsin,
    `update event_minutes set count = 7 where scope = 'tenant' and minute = '2026-03-02 08:00Z'`,
  );
  await damage(tocsin, `delete from event_minutes where scope = 'tenant' and minute = '2026-03-02 08:05Z'`);
  const wrong = await buckets(tocsin);
  const report = await backfill(tocsin, '--verify', '--tenant', 'acme');
  expect(report.code).toBe(1);
  expect(report.stdout.split('\n')).toEqual([
    '2026-03-02T08:00:00.000Z acme zip tenant: stored 7 (0 failed, sum 1.5), journal 1 (0 failed, sum 1.5)',
    '2026-03-02T08:05:00.000Z acme zip tenant: stored 0 (0 failed, sum 0), journal 1 (1 failed, sum 0)',
    '5 events in the journal; found 2 differences and 0 uncounted events',
    '',
  ]);
  expect(await buckets(tocsin)).toEqual(wrong);

  expect((await backfill(tocsin, '--tenant', 'acme')).stdout).toContain('mended 2 differences');
  expect([await mend(tocsin, { tenant_id: '_operator' }), await mend(tocsin), await mend(tocsin)]).toEqual([
    0, 1, 0,
  ]);
  expect(await buckets(tocsin)).toEqual(right);
});

/** Sends events as if the broker had lost their message, which leaves them only in the journal. */
async function lose(tocsin, events) {
  const { DATABASE_URL } = tocsin.settings;
  await tocsin.stopService('aggregation');
  await tocsin.stopService('rule-evaluation');
  await tocsin.api.post('/events?tenant_id=acme', events);
  await tocsin.stopService('ingestion');
  await query(DATABASE_URL, `delete from ingestion.outbox where routing_key like 'events.%'`);
  await tocsin.restart();
}

test('it counts messages that never arrived, and rules get them too, once', async () => {
  const tocsin = own(await Timeline.start());
  await tocsin.post('/rules', {
    kind: 'event',
    name: 'Three',
    event_type: 'zip',
    threshold: 3,
    window: '1h',
  });
  await tocsin.post('/events', event('09:00:00'));
  await lose(tocsin, [event('09:00:00'), event('09:00:00')]);
  await tocsin.after(2 * MINUTE);
  expect(await backfill(tocsin, '--verify')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('2 uncounted events'),
  });
  expect([await buckets(tocsin), await tocsin.api.alerts()]).toMatchObject([[{ count: 1 }], []]);

  const steps = [await step(tocsin), await step(tocsin)];
  await tocsin.settle();
  expect(steps).toMatchObject([{ body: { uncounted: 2 } }, { body: { uncounted: 0, differences: 0 } }]);
  expect([await buckets(tocsin), await tocsin.api.alerts()]).toMatchObject([
    [{ count: 3 }],
    [{ observed: '3' }],
  ]);
});

test('the check for gaps counts such messages by itself, once', async () => {
  const tocsin = own(await Timeline.start());
  await tocsin.post('/events', event('09:00:00'));
  await lose(tocsin, [event('09:00:00'), event('09:00:00')]);
  const counts = [];
  for (let run = 0; run < 3; run++) {
    await tocsin.after(10 * MINUTE);
    counts.push((await buckets(tocsin))[0].count);
  }
  expect(counts).toEqual([1, 3, 3]);
});

test('a minute whose newest events wait to be rolled up is mended whole', async () => {
  const tocsin = own(await Timeline.start());
  await tocsin.post('/events', event('08:00:00'));
  await damage(tocsin, `update event_minutes set count = 7 where scope = 'tenant'`);
  await tocsin.post('/events', event('08:00:30'));
  expect((await step(tocsin)).body).toMatchObject({
    differences: 1,
    examples: [{ stored: { count: 8 }, expected: { count: 2 } }],
  });
  expect(await buckets(tocsin)).toMatchObject([{ count: 2 }]);
});

test('it goes in steps with progress, and events that arrive meanwhile count once', async () => {
  const tocsin = own(await Timeline.start());
  const hour = (n) =>
    Array.from({ length: 4000 }, () =>
      event(`0${n}:30:00`, { id: crypto.randomUUID(), metadata: { note: crypto.randomUUID() } }),
    );
  for (let n = 0; n < 6; n++) await tocsin.post('/events', hour(n));
  await damage(tocsin, 'delete from event_minutes');

  let [isDone, live] = [false, 0];
  const running = backfill(tocsin).finally(() => (isDone = true));
  for (; !isDone && live < 2000; live++)
    await tocsin.api.post('/events?tenant_id=acme', event(`0${live % 9}:31:00`));
  const { code, stderr } = await running;
  await tocsin.settle();
  expect([code, stderr.trim().split('\n').length > 1]).toEqual([0, true]);
  expect((await buckets(tocsin)).reduce((sum, { count }) => sum + count, 0)).toBe(24_000 + live);
});
