import { floorTo, MINUTE } from '@tocsin/contracts';
import { passesFilters, unique } from '@tocsin/runtime';
import { closeIn, until } from '@tocsin/testkit';
import fc from 'fast-check';
import { sql } from 'kysely';
import { startCounting } from '../../test/counting';
import { forgetRules } from '../watching/tracked-rules';
import { MAX_VALUES_PER_KEY, OTHER } from './tags';

const own = closeIn(afterAll);
let db, transact, startSource, startReplica;

beforeAll(async () => ({ db, transact, startSource, startReplica } = await startCounting(own)));

const tagsIn = (changes) => changes.map(({ tags }) => tags);

test('a filter holds from the next batch on, and until its rule is removed', async () => {
  const [{ event, track }, count] = [startSource(), startReplica()];
  const metadata = { region: 'eu' };
  await track(1);
  expect(tagsIn(await count([event({ metadata })]))).toEqual([{}]);
  const rule = await track(1, { filters: metadata });
  expect(tagsIn(await count([event({ metadata })]))).toEqual([metadata]);
  await transact((unit) => forgetRules(unit, [rule]));
  expect(tagsIn(await count([event({ metadata })]))).toEqual([{}]);
});

test('a replica sees that another has filled the minute, and still counts the values that were admitted', async () => {
  const [{ event, track }, ours, theirs] = [startSource(), startReplica(), startReplica()];
  const from = (...metadatas) => metadatas.map((metadata) => event({ metadata }));
  const sources = Array.from({ length: MAX_VALUES_PER_KEY }, (_, n) => ({ source: `s${n}` }));
  await track(1);
  await ours(from(sources[0]));
  await theirs(from(...sources));
  expect(tagsIn(await ours(from(sources[0])))).toEqual([sources[0]]);
  for (const late of ['late', 'late'])
    expect(tagsIn(await ours(from({ source: late }, sources[1])))).toEqual([{ source: OTHER }, sources[1]]);
});

test('no change is passed on for a type that no rule watches', async () => {
  expect(await startReplica()([startSource().event()])).toEqual([]);
});

/** Starts `second` while the batch is counted but not yet committed, and sees it wait. */
async function during(events, second) {
  let waiting;
  await transact(async (unit) => {
    await startReplica().handle(unit, events);
    waiting = second();
    const blocked = sql`select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;
    await until('it waits for the batch', async () => (await blocked.execute(db)).rows.length > 0);
  });
  return waiting;
}

test('of two batches that reach a threshold only together, the second notices', async () => {
  const { event, track } = startSource();
  const [web, app] = ['web', 'app'].map((source) => event({ metadata: { source } }));
  await track(2);
  expect(tagsIn(await during([web], () => startReplica()([app])))).toEqual([{ source: 'app' }]);
});

test('a new rule is not tracked until a batch that does not know it has been committed', async () => {
  const { event, track, event_type } = startSource();
  const stored = db.selectFrom('event_segments').select('length').where('event_type', '=', event_type);
  expect(await during([event()], () => track(1).then(() => stored.execute()))).toEqual([{ length: 1 }]);
});

test('a replica forgets what it knew when the database has gone back in time', async () => {
  const [{ event, track, event_type }, ours, theirs] = [startSource(), startReplica(), startReplica()];
  const by = (user) => event({ subjects: { user } });
  await track(3, { scope: 'user' });
  await ours([by('ann')]);
  await ours([by('bob'), by('cy')]);
  await sql`update event_heads set counted = 1 where event_type = ${event_type}`.execute(db);
  await theirs([by('ann')]);
  expect(await ours([by('ann')])).toMatchObject([{ subjects: ['ann'] }]);
});

test('whatever replicas commit or undo, every subject within reach is passed on, and others only after an undoing', async () => {
  const sent = fc.record({
    user: fc.constantFrom('ann', 'bob'),
    source: fc.constantFrom('web', 'app'),
    minutesAgo: fc.constantFrom(0, 0, 0, 1, 3),
  });
  const step = fc.record({
    replica: fc.constantFrom(0, 0, 1),
    commits: fc.constantFrom(true, true, true, true, false),
    minutesLater: fc.constantFrom(0, 0, 0, 1),
    folds: fc.constantFrom(false, false, false, false, true),
    batch: fc.array(sent, { minLength: 1, maxLength: 3 }),
  });
  const filters = fc.constantFrom({}, { source: 'web' });
  const steps = fc.array(step, { minLength: 8, maxLength: 16 });

  const property = fc.asyncProperty(
    fc.integer({ min: 1, max: 6 }),
    filters,
    steps,
    async (least, filters, steps) => {
      const [{ event, track }, replicas, counted] = [startSource(), [startReplica(), startReplica()], []];
      await track(least, { filters, scope: 'user' });
      let [now, hasUndone] = [10 * MINUTE, false];
      for (const { replica, commits, minutesLater, folds, batch } of steps) {
        if (folds) await replicas[0].folder.all();
        now += minutesLater * MINUTE;
        const events = batch.map(({ user, source, minutesAgo }) =>
          event({ at: now - minutesAgo * MINUTE, subjects: { user }, metadata: { source } }),
        );
        const changes = await replicas[replica](events, { now, commits });
        hasUndone ||= !commits;
        if (!commits) continue;

        counted.push(...events);
        const usersIn = (some) =>
          some
            .filter(
              ({ at, metadata }) =>
                at >= floorTo(MINUTE, now - 2 * MINUTE) && passesFilters(metadata, filters),
            )
            .map(({ subjects }) => subjects.user);
        const isWithinReach = (user) => usersIn(counted).filter((one) => one === user).length >= least;
        const expected = unique(usersIn(events)).filter(isWithinReach).sort();
        const told = unique(changes.flatMap(({ subjects }) => subjects)).sort();
        expect(told).toEqual(hasUndone ? expect.arrayContaining(expected) : expected);
      }
    },
  );
  await fc.assert(property, { seed: 11, numRuns: 60, endOnFailure: true });
});
