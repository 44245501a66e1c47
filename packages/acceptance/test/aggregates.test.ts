import { DAY, MINUTE, SECOND } from '@tocsin/contracts';
import { closeIn, Timeline } from '@tocsin/testkit';
import { readBackup } from './at-rest';

const own = closeIn(afterEach);
const event = (time, more) => ({ event_type: 'zip', occurred_at: `2026-03-02T${time}Z`, ...more });
const buckets = async (tocsin, search = '') =>
  (await tocsin.get(`/aggregates?event_type=zip${search}`)).buckets;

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
  const before = await readBackup(tocsin.settings);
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
  await tocsin.after(MINUTE + SECOND);
  expect((await readBackup(tocsin.settings)).rows - before.rows).toBeLessThan(300);
  expect(await tocsin.api.alerts()).toMatchObject([{ observed: '1' }]);
});

test('a number in the metadata is added up as far back as the journal reaches, in buckets of the set size', async () => {
  const tocsin = own(await Timeline.start({ settings: { TOCSIN_AGGREGATE_BUCKET: '15m' } }));
  const sized = (time, bytes, more) => event(time, { value: 1, metadata: { zip: { bytes } }, ...more });
  await tocsin.post('/events', [
    sized('08:00:00', 100, { asset_id: 'a1' }),
    sized('08:14:00', '0.5'),
    sized('08:14:00', 'unknown'),
    sized('08:14:00', 7000, { event_type: 'other' }),
    sized('08:14:00', 9000, { tenant_id: 'rival' }),
    event('08:15:00', { value: 1 }),
  ]);
  expect(await buckets(tocsin, '&field=zip.bytes')).toMatchObject([
    { count: 3, value_count: 2, value_sum: '100.5', value_min: '0.5', value_max: '100' },
    { count: 1, value_count: 0, value_sum: '0', value_min: null, value_max: null },
  ]);
  expect(await buckets(tocsin, '&field=zip.bytes&scope=asset&subject=a1')).toMatchObject([
    { value_sum: '100' },
  ]);
  expect((await buckets(tocsin, '&field=zip.bytes&scope=global'))[0].value_sum).toBe('9100.5');

  await tocsin.after(15 * DAY);
  const path = '/aggregates?tenant_id=acme&event_type=zip&field=zip.bytes&from=2026-03-02T00:00:00Z';
  expect((await tocsin.api.request('GET', path)).body.errors).toEqual([
    { field: 'from', cause: expect.stringContaining('must be 2026-03-02T08:30:00.000Z or later') },
  ]);
});

test("a key is tallied while a rule filters on it, also a nested one, and the operator's for every tenant", async () => {
  const tocsin = own(await Timeline.start());
  const rule = { kind: 'event', name: 'Rule', event_type: 'zip', threshold: 9, window: '5m' };
  const { id } = await tocsin.post('/rules', { ...rule, filters: { 'geo.region': 'eu' } });
  await tocsin.api.post('/rules', { ...rule, scope: 'global', filters: { plan: 'pro' } });
  await tocsin.settle();
  const sent = event('09:00:00', { metadata: { geo: { region: 'us' }, plan: 'free' } });
  await tocsin.post('/events', [sent, { ...sent, tenant_id: 'rival' }]);
  await tocsin.call('DELETE', `/rules/${id}`);
  await tocsin.post('/events', sent);
  expect((await buckets(tocsin))[0].metadata).toEqual({ 'geo.region': { us: 1 }, plan: { free: 2 } });
  expect((await buckets(tocsin, '&scope=global'))[0].metadata).toEqual({ plan: { free: 3 } });
});

describe('tocsin backfill', () => {
  const backfill = (tocsin, ...flags) =>
    tocsin.command('backfill', '--from', '2026-03-02', '--to', '2026-03-02', ...flags);

  test('it finds nothing to mend, until a new filter needs its history', async () => {
    const tocsin = own(await Timeline.start());
    await tocsin.post('/events', [...morning, event('08:00:00', { tenant_id: 'rival' })]);
    expect(await backfill(tocsin, '--verify')).toEqual({
      code: 0,
      stdout: '6 events in the journal; found 0 differences and 0 uncounted events\n',
      stderr: '100%  6 events\n',
    });

    await tocsin.after(2 * MINUTE);
    await tocsin.post('/rules', {
      kind: 'event',
      name: 'New',
      event_type: 'zip',
      filters: { untallied: 'x' },
      threshold: 9,
      window: '5m',
    });
    expect((await buckets(tocsin))[1].metadata).not.toHaveProperty('untallied');
    await backfill(tocsin);
    expect((await buckets(tocsin))[1]).toMatchObject({ count: 1, metadata: { untallied: { x: 1 } } });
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
});
