import { Exact, floorTo, MINUTE, SECOND } from '@tocsin/contracts';
import { attemptInHalves } from '@tocsin/runtime';
import { closeIn } from '@tocsin/testkit';
import fc from 'fast-check';
import { sql } from 'kysely';
import { startCounting } from '../../test/counting';
import { readBuckets, readTopSubjects } from '../reading/buckets';
import { readEventTypes } from '../reading/event-types';
import { endOfOlderMinutes, listMinutes } from '../reading/minutes';
import { listSubjects, tallyWindows, totalWindows } from '../reading/windows';
import { MOST_WEIGHT } from './fold';

const own = closeIn(afterAll);
let db, transact, startSource, startReplica;

beforeAll(async () => ({ db, transact, startSource, startReplica } = await startCounting(own)));
afterEach(() => sql`truncate event_segments, event_batches, event_minutes`.execute(db));

const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const segmentsLeft = async () => (await db.selectFrom('event_segments').selectAll().execute()).length;

function windowOf({ tenant_id, event_type }, more) {
  return { tenant_id, event_type, scope: 'tenant', subject: '', filters: {}, from: 0, ...more };
}

async function countedBy(replica, source) {
  return (await totalWindows(db, await replica.recent(), [windowOf(source)]))[0].count;
}

/** What each reader says of the source's users. */
async function readings(recent, source) {
  const range = { from: MINUTE, to: 4 * MINUTE };
  const ann = windowOf(source, { scope: 'user', subject: 'ann', ...range });
  const windows = [
    ann,
    { ...ann, filters: { source: 'web' }, tally_at: 1 },
    windowOf(source, { to: 60_500 }),
  ];
  const top = { event_type: source.event_type, scope: 'user', by: 'value_sum', limit: 5 };
  return [
    await totalWindows(db, recent, windows),
    await tallyWindows(db, recent, windows),
    (await listSubjects(db, recent, { ...windows[1], subject: undefined })).sort(),
    await listMinutes(db, recent, ann),
    await endOfOlderMinutes(db, recent, { ...ann, begun_before: 10 * MINUTE + 1 }),
    await readBuckets(db, recent, ann, range, 2 * MINUTE),
    await readTopSubjects(db, recent, 'acme', top, range),
    (await readEventTypes(db, recent, 'acme')).filter(({ event_type }) => event_type === source.event_type),
  ];
}

test('whatever replicas count, undo and fold, each reads just what was committed, and the same once it is folded', async () => {
  const sent = fc.record({
    at: fc.constantFrom(0, 1, 2, 4).map((minute) => minute * MINUTE + 1),
    subjects: fc.constantFrom({}, { user: 'ann' }, { user: 'bob', team: 'red' }),
    value: fc.constantFrom(undefined, '0', '-2', '0.1', '12345678901234567890.2'),
    metadata: fc.constantFrom({}, { source: 'web' }, { source: 'app', error_code: 'TIMEOUT' }),
  });
  const step = fc.record({
    replica: fc.constantFrom(0, 1),
    commits: fc.constantFrom(true, true, true, false),
    folds: fc.constantFrom(false, false, false, true),
    secondsLater: fc.constantFrom(0, 0, 40),
    batch: fc.array(sent, { minLength: 1, maxLength: 4 }),
  });

  const property = fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 10 }), async (steps) => {
    const [source, replicas, counted] = [startSource(), [startReplica(), startReplica()], []];
    let now = 10 * MINUTE;
    for (const { replica, commits, folds, secondsLater, batch } of steps) {
      now += secondsLater * SECOND;
      if (folds) await replicas[1 - replica].folder.all();
      await replicas[replica](batch.map(source.event), { now, commits });
      if (commits) counted.push(...batch);
    }

    const stale = await replicas[0].recent();
    const [totals] = await totalWindows(db, stale, [windowOf(source)]);
    const values = counted.flatMap(({ value }) => value ?? []);
    expect(totals).toMatchObject({
      count: counted.length,
      failure_count: counted.filter(({ metadata }) => metadata.error_code).length,
      value_count: values.length,
      first_minute: counted.length > 0 ? floorTo(MINUTE, Math.min(...counted.map(({ at }) => at))) : null,
    });
    expect(new Exact(totals.sum).eq(Exact.sum(0, ...values))).toBe(true);

    const before = await readings(await replicas[1].recent(), source);
    await replicas[1].folder.all();
    expect(await segmentsLeft()).toBe(0);
    // It was read before the fold, as by a request that the fold has overtaken.
    expect(await readings(stale, source)).toEqual(before);
    expect(await readings(await replicas[0].recent(), source)).toEqual(before);
  });
  await fc.assert(property, { seed: 5, numRuns: 15, endOnFailure: true });
});

test('the job folds a minute of the clock once it is over', async () => {
  const [source, count] = [startSource(), startReplica()];
  for (const now of [59 * SECOND, MINUTE]) await count([source.event()], { now });
  const left = [];
  for (const seconds of [60, 61, 120, 121]) {
    await count.folder.job.run(seconds * SECOND);
    left.push([await segmentsLeft(), await countedBy(count, source)]);
  }
  expect(left).toEqual([2, 1, 1, 0].map((segments) => [segments, 2]));
  expect(count.cache.all()).toEqual([]);
});

test('a new replica reads segments of more batches and bytes than fit a page', async () => {
  const [wide, long, theirs] = [startSource(), startSource(), startReplica()];
  const crowd = times(3000, () => wide.event({ subjects: { user: 'x'.repeat(250) } }));
  for (let n = 0; n < 4; n++) await theirs(crowd);
  for (let n = 0; n < 210; n++) await theirs([long.event()]);
  const ours = startReplica();
  expect([await countedBy(ours, wide), await countedBy(ours, long)]).toEqual([12_000, 210]);
});

test.each([0, 1, 2])(
  'batches that the database has lost are forgotten, though %i take their place',
  async (later) => {
    const [source, ours, theirs] = [startSource(), startReplica(), startReplica()];
    await ours([source.event()]);
    await ours(times(100, () => source.event()));
    await sql`
    delete from event_batches where position = 2;
    update event_segments set length = 1, last_batch = (select id from event_batches)`.execute(db);
    for (let n = 0; n < later; n++) await theirs([source.event()]);
    expect(await countedBy(ours, source)).toBe(1 + later);
  },
);

test.each([true, false])(
  'the parts of a halved batch see each other, and count if it commits: %s',
  async (commits) => {
    const [source, count] = [startSource(), startReplica()];
    await source.track(3);
    const events = [source.event(), source.event({ at: NaN }), source.event(), source.event()];
    const changes = await transact(
      (unit) => attemptInHalves(unit, events, (some) => count.handle(unit, some)),
      { commits },
    );
    expect(changes).not.toEqual([]);
    expect(await countedBy(count, source)).toBe(commits ? 3 : 0);
  },
);

test('many series are folded before their minute is over, so that memory stays bounded', async () => {
  const [source, count] = [startSource(), startReplica()];
  let sent = 0;
  const strangers = () => times(2000, () => source.event({ value: '1', subjects: { user: `u${sent++}` } }));
  while (count.cache.weight <= MOST_WEIGHT) await count(strangers());
  await count(strangers());
  expect(count.cache.weight).toBeLessThan(MOST_WEIGHT / 5);
  expect(await countedBy(count, source)).toBe(sent);
});

test('a segment that cannot be folded holds up no other, and still counts', async () => {
  const [fine, cursed, count] = [startSource(), startSource(), startReplica()];
  await count([fine.event(), cursed.event()]);
  await sql`alter table event_minutes add constraint fault check (event_type <> ${sql.lit(cursed.event_type)})`.execute(
    db,
  );
  await count.folder.all();
  await sql`alter table event_minutes drop constraint fault`.execute(db);
  expect(count.log.error.mock.calls).toMatchObject([
    [{ cause: expect.stringContaining('fault') }, expect.any(String)],
  ]);
  expect([await segmentsLeft(), await countedBy(count, fine), await countedBy(count, cursed)]).toEqual([
    1, 1, 1,
  ]);
});
