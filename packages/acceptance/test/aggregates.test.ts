import { DAY, MINUTE, SECOND } from '@tocsin/contracts';
import { closeIn, Program, query, Timeline } from '@tocsin/testkit';
import { Client } from 'pg';

const own = closeIn(afterEach);
const event = (time, more) => ({ event_type: 'zip', occurred_at: `2026-03-02T${time}Z`, ...more });
const buckets = async (tocsin, search = '') =>
  (await tocsin.get(`/aggregates?event_type=zip${search}`)).buckets;
const untilFolded = (tocsin) => tocsin.after(MINUTE + SECOND);

const morning = [
  event('08:00:00', {
    asset_id: 'a1',
    brand_id: 'b1',
    value: '1.5',
    metadata: { file_type: 'pdf', context: 'zip' },
  }),
  event('08:04:59', {
    asset_id: 'a2',
    download_id: 'd1',
    value: 2,
    metadata: { file_type: 'pdf', error_code: 'TIMEOUT' },
  }),
  event('08:05:00', {
    subjects: { asset: 'a2', customer: 'c7' },
    metadata: { error_code: 'TIMEOUT', untallied: 'x' },
  }),
  event('08:15:00', {
    asset_id: 'a1',
    metadata: { download_type: 'living', source: 'grid', access_mode: 'team' },
  }),
  event('08:15:00', { asset_id: 'a1', metadata: { error_code: null } }),
];

test('buckets by tenant and by any subject, in 5 and 15 minutes, and the subjects that fail most', async () => {
  const tocsin = own(await Timeline.start());
  await tocsin.post('/events', morning);
  const counts = async (search) =>
    (await buckets(tocsin, search)).map(
      ({ bucket_start_at, count }) => `${bucket_start_at.slice(11, 16)} ${count}`,
    );

  expect((await buckets(tocsin))[0]).toEqual({
    ...{
      bucket_start_at: '2026-03-02T08:00:00Z',
      bucket_end_at: '2026-03-02T08:04:59Z',
      count: 2,
      success_count: 1,
      failure_count: 1,
    },
    ...{ value_count: 2, value_sum: '3.5', value_min: '1.5', value_max: '2', metadata_capped: false },
    metadata: { file_types: { pdf: 2 }, contexts: { zip: 1 }, error_codes: { TIMEOUT: 1 } },
  });
  expect((await buckets(tocsin))[2]).toMatchObject({
    failure_count: 0,
    metadata: { download_types: { living: 1 }, sources: { grid: 1 }, access_modes: { team: 1 } },
  });
  expect(await counts('')).toEqual(['08:00 2', '08:05 1', '08:15 2']);
  expect(await counts('&bucket=15m')).toEqual(['08:00 3', '08:15 2']);
  expect(await counts('&from=2026-03-02T08:02:00Z&to=2026-03-02T08:15:00Z')).toEqual(['08:00 2', '08:05 1']);
  expect(await counts('&scope=asset&subject=a2')).toEqual(['08:00 1', '08:05 1']);
  for (const [scope, subject] of [
    ['brand', 'b1'],
    ['download', 'd1'],
    ['customer', 'c7'],
  ]) {
    expect(await counts(`&scope=${scope}&subject=${subject}`)).toHaveLength(1);
  }

  await tocsin.api.post('/events', { tenant_id: 'rival', event_type: 'secret' });
  await tocsin.post('/events', { event_type: 'ping' });
  expect((await tocsin.get('/event-types')).event_types).toEqual([
    { event_type: 'ping', scopes: ['tenant'] },
    { event_type: 'zip', scopes: ['asset', 'brand', 'customer', 'download', 'tenant'] },
  ]);

  const top = async (search) =>
    (await tocsin.get(`/aggregates/top?scope=asset${search}`)).subjects.map(({ subject }) => subject);
  expect([await top(''), await top('&by=failure_count'), await top('&by=value_sum&limit=1')]).toEqual([
    ['a1', 'a2'],
    ['a2', 'a1'],
    ['a2'],
  ]);
  for (const [search, field] of [
    ['&scope=asset', 'subject'],
    ['&bucket=90s', 'bucket'],
    ['&from=2026-03-03T00:00:00Z&to=2026-03-02T00:00:00Z', 'from'],
  ]) {
    expect(
      (await tocsin.api.request('GET', `/aggregates?tenant_id=acme&event_type=zip${search}`)).body.errors,
    ).toMatchObject([{ field }]);
  }
});

test('endless distinct values cannot grow a bucket, the cap shows, and rules stay exact', async () => {
  const tocsin = own(await Timeline.start());
  await tocsin.post('/rules', {
    kind: 'event',
    name: 'Late',
    event_type: 'zip',
    filters: { source: 's2999' },
    threshold: 1,
    window: '5m',
  });
  for (let from = 0; from < 3000; from += 1000) {
    await tocsin.post(
      '/events',
      Array.from({ length: 1000 }, (_, n) =>
        event('09:00:00', { metadata: { source: `s${from + n}`, file_type: 'pdf' } }),
      ),
    );
  }
  const [bucket] = await buckets(tocsin);
  expect(bucket).toMatchObject({
    count: 3000,
    metadata_capped: true,
    metadata: { file_types: { pdf: 3000 }, sources: { '(other)': 2899, s2999: 1 } },
  });
  expect(Object.keys(bucket.metadata.sources)).toHaveLength(102);
  await untilFolded(tocsin);
  expect(
    await query(
      tocsin.settings.DATABASE_URL,
      `select from aggregation.event_minutes where tenant_id = 'acme'`,
    ),
  ).toHaveLength(102);
  expect(await tocsin.api.alerts()).toMatchObject([{ observed: '1' }]);
});

describe('tocsin backfill', () => {
  async function backfill(tocsin, ...flags) {
    const server = { TOCSIN_URL: tocsin.api.url, TOCSIN_KEY: tocsin.settings.TOCSIN_OPERATOR_KEY };
    const program = Program.tocsin(
      ['backfill', '--from', '2026-03-02', '--to', '2026-03-02', ...flags],
      server,
    );
    const code = await program.exited;
    return { code, stdout: program.stdout, stderr: program.stderr };
  }
  async function damage(tocsin, statement) {
    await untilFolded(tocsin);
    await query(tocsin.settings.DATABASE_URL, `set search_path = aggregation; ${statement}`);
  }

  test('--verify reports what is wrong and changes nothing; without it the range is rebuilt, once', async () => {
    const tocsin = own(await Timeline.start());
    await tocsin.post('/events', [...morning, event('08:00:00', { tenant_id: 'rival' })]);
    const right = await buckets(tocsin);
    expect(await backfill(tocsin, '--verify')).toEqual({
      code: 0,
      stdout: '6 events in the journal; found 0 differences and 0 uncounted events\n',
      stderr: '100%  6 events\n',
    });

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
    expect((await backfill(tocsin, '--tenant', '_operator')).stdout).toContain('mended 0 differences');
    expect((await backfill(tocsin)).stdout).toContain('mended 1 differences');
    expect((await backfill(tocsin)).stdout).toContain('mended 0 differences');
    expect(await buckets(tocsin)).toEqual(right);
  });

  test('it counts messages that never arrived, and gives a new filter its history', async () => {
    const tocsin = own(await Timeline.start());
    await tocsin.post('/events', morning);
    await damage(tocsin, 'truncate event_minutes, inbox');
    await tocsin.after(2 * MINUTE);
    expect(await backfill(tocsin, '--verify')).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('5 uncounted events'),
    });
    await backfill(tocsin);
    expect((await buckets(tocsin)).map(({ count }) => count)).toEqual([2, 1, 2]);

    await tocsin.post('/rules', {
      kind: 'event',
      name: 'New',
      event_type: 'zip',
      filters: { untallied: 'x' },
      threshold: 9,
      window: '5m',
    });
    await backfill(tocsin);
    expect((await buckets(tocsin))[1]).toMatchObject({ count: 1, metadata: { untallied: { x: 1 } } });
  });

  test('a rule goes by the mended counts', async () => {
    const tocsin = own(await Timeline.start());
    const send = (count) => tocsin.post('/events', Array(count).fill({ event_type: 'zip' }));
    await send(3);
    await damage(tocsin, 'truncate event_minutes');
    await tocsin.post('/rules', {
      kind: 'event',
      name: 'Five',
      event_type: 'zip',
      threshold: 5,
      window: '5m',
    });
    await send(1);
    await backfill(tocsin);
    await send(1);
    expect(await tocsin.api.alerts()).toMatchObject([{ observed: '5' }]);
  });

  test('a minute that is being counted just then is verified whole, and mended only afterwards', async () => {
    const tocsin = own(await Timeline.start());
    await tocsin.post('/events', event('08:00:00'));
    await damage(tocsin, `update event_minutes set count = 7 where scope = 'tenant'`);
    await tocsin.post('/events', event('08:00:30'));
    const counting = new Client(tocsin.settings.DATABASE_URL);
    await counting.connect();
    await counting.query('begin; select from aggregation.event_segments for update');
    const step = (verify) =>
      tocsin.api.request('POST', '/aggregates/backfill', {
        from: '2026-03-02T08:00:00Z',
        to: '2026-03-02T10:00:00Z',
        verify,
      });
    const answers = [await step(true), await step(false)];
    await counting.end();

    expect(answers).toMatchObject([
      { body: { differences: 1, examples: [{ stored: { count: 8 }, expected: { count: 2 } }] } },
      { status: 503, body: { limit: 'open_minute', retry_after: 5 } },
    ]);
    expect((await backfill(tocsin)).stdout).toContain('mended 1 differences');
    expect(await buckets(tocsin)).toMatchObject([{ count: 2 }]);
  });

  test('it leaves alone what the journal no longer holds', async () => {
    const tocsin = own(await Timeline.start());
    await tocsin.post('/events', morning);
    await tocsin.after(15 * DAY);
    await tocsin.post('/events', event('08:00:00'));
    const range = '&from=2026-03-02T00:00:00Z&to=2026-03-03T00:00:00Z';
    const before = await buckets(tocsin, range);
    expect((await backfill(tocsin)).stdout).toContain('4 minutes were left alone');
    expect(await buckets(tocsin, range)).toEqual(before);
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
});
