import { closeIn, eventually, freshDatabase, until } from '@tocsin/testkit';
import { sql } from 'kysely';
import { pino } from 'pino';
import { ManualClock } from './clock';
import { connectDatabase } from './database/connect';
import { migrate } from './database/migrate';
import { runtimeMigrations } from './database/tables';
import { startJobs } from './jobs';
import { retentionJob } from './retention';
import { startScheduler } from './scheduler';
import { Watchdog } from './watchdog';

const own = closeIn(afterEach);
const migrations = { ...runtimeMigrations, notes: 'create table notes (at timestamptz)' };

/** Replicas that start together on a new database. */
async function replicas(count) {
  const url = await freshDatabase();
  const dbs = Array.from({ length: count }, () => connectDatabase(url, 'example'));
  for (const db of dbs) own({ close: () => db.destroy() });
  await Promise.all(dbs.map((db) => migrate(db, 'example', migrations)));
  return dbs;
}

function partsOn(db, clock, onClockSetBack = jest.fn()) {
  const parts = { db, clock, log: pino({ level: 'silent' }), watchdog: new Watchdog(clock), onClockSetBack };
  return { ...parts, scheduler: own(startScheduler(parts)) };
}

async function run(dbs, job) {
  const clock = new ManualClock(1_000_000);
  for (const db of dbs) own(await startJobs([job], partsOn(db, clock)));
  return async (time) => {
    clock.moveTo(time);
    const due = () => dbs[0].selectFrom('jobs').selectAll().where('due_at', '<=', new Date(time)).execute();
    await until('no job is due', async () => (await due()).length === 0);
  };
}

test('replicas that start together apply each migration once', async () => {
  const [db] = await replicas(6);
  const applied = await db.selectFrom('kysely_migration').select('name').orderBy('name').execute();
  expect(applied.map(({ name }) => name)).toEqual(Object.keys(migrations).sort());
});

test('a job runs once per period across replicas, and once after downtime', async () => {
  const runs = [];
  const at = await run(await replicas(3), {
    name: 'count',
    everyMs: 60_000,
    run: async (now) => void runs.push(now),
  });
  for (const time of [1_000_000, 1_059_999, 1_060_000, 9_000_000]) await at(time);
  expect(runs).toEqual([1_000_000, 1_060_000, 9_000_000]);
});

test('a job that fails is tried again before its period is up', async () => {
  const job = { name: 'flaky', everyMs: 60_000, run: jest.fn().mockRejectedValueOnce(new Error('down')) };
  const at = await run(await replicas(1), job);
  for (const time of [1_000_000, 1_001_000, 1_002_000]) await at(time);
  expect(job.run.mock.calls).toEqual([[1_000_000], [1_001_000]]);
});

test('a job with a due time of its own waits for that, and writes nothing meanwhile', async () => {
  const [db] = await replicas(1);
  const clock = new ManualClock(0);
  const parts = partsOn(db, clock);
  const run = jest.fn(async () => void (await db.deleteFrom('notes').execute()));
  const timed = { name: 'timed', everyMs: 1000, dueAt: sql`select min(at) from notes`, run };
  const other = { name: 'other', everyMs: 1000, run: jest.fn() };
  own(await startJobs([timed, other], parts));
  const readRow = async () => (await sql`select xmin::text from jobs where name = 'timed'`.execute(db)).rows;
  const before = await readRow();

  await sql`insert into notes values (to_timestamp(60))`.execute(db);
  clock.moveTo(59_000);
  await eventually(() => expect(other.run).toHaveBeenCalledWith(59_000));
  expect(await readRow()).toEqual(before);
  clock.moveTo(60_000);
  await eventually(() => expect(run.mock.calls).toEqual([[60_000]]));
});

function slowJob() {
  const job = { name: 'slow', everyMs: 1000 };
  job.run = jest.fn(() => new Promise((done) => (job.finish = done)));
  return job;
}

test('a slow job delays no other, keeps its lease, is reported after a minute, and is waited for by a stop', async () => {
  const [slow, quick] = [slowJob(), { name: 'quick', everyMs: 1000, run: jest.fn() }];
  const clock = new ManualClock(0);
  const [first, second] = (await replicas(2)).map((db) => partsOn(db, clock));
  const jobs = own(await startJobs([slow, quick], first));
  await until('both have run', () => slow.finish && quick.run.mock.calls.length === 1);
  expect(first.watchdog.listStalled()).toEqual([]);

  clock.moveTo(61_000);
  await until('the quick one has run again', () => quick.run.mock.calls.length === 2);
  await eventually(() => expect(first.watchdog.listStalled()).toEqual(['slow']));

  // It would take the slow one, which is the more overdue, at the same moment as this.
  const third = { name: 'third', everyMs: 1000, run: jest.fn() };
  const other = own(await startJobs([slow, third], second));
  await until('the other replica has looked', () => third.run.mock.calls.length === 1);
  expect(slow.run).toHaveBeenCalledTimes(1);
  await other.close();

  const stopped = jobs.close();
  slow.finish();
  await stopped;
  const row = await first.db.selectFrom('jobs').selectAll().where('name', '=', 'slow').executeTakeFirst();
  expect(row).toMatchObject({ due_at: new Date(1000), leased_until: null });
});

test('the job of a replica that died is taken up when its lease has run out', async () => {
  const [db] = await replicas(1);
  await db
    .insertInto('jobs')
    .values({ name: 'left', due_at: new Date(0), leased_until: new Date(5000) })
    .execute();
  const [left, other] = ['left', 'other'].map((name) => ({ name, everyMs: 60_000, run: jest.fn() }));
  const clock = new ManualClock(4999);
  own(await startJobs([left, other], partsOn(db, clock)));
  await until('it has looked', () => other.run.mock.calls.length > 0);
  clock.moveTo(5000);
  await eventually(() => expect(left.run.mock.calls).toEqual([[5000]]));
});

test('when the clock is set back by more than hosts differ, the service is told and jobs go on at once', async () => {
  const [db] = await replicas(1);
  const job = { name: 'hourly', everyMs: 3_600_000, run: jest.fn() };
  const clock = new ManualClock(9_000_000);
  const parts = partsOn(db, clock);
  own(await startJobs([job], parts));
  await until('it has run', () => job.run.mock.calls.length === 1);
  clock.moveTo(8_969_000);
  await eventually(() => expect(job.run.mock.calls).toEqual([[9_000_000], [8_969_000]]));
  expect(parts.onClockSetBack).toHaveBeenCalledTimes(1);
});

test('retention removes expired rows in bounded steps and leaves the rest', async () => {
  const [db] = await replicas(1);
  await sql`insert into notes select to_timestamp(10) from generate_series(1, 7000) union all select to_timestamp(40)`.execute(
    db,
  );
  const job = retentionJob(db, { table: 'notes', column: 'at', keepMs: 60_000 });
  const left = async () => (await db.selectFrom('notes').selectAll().execute()).length;
  expect([await job.run(100_000), await left()]).toEqual([true, 2001]);
  expect([await job.run(100_000), await left()]).toEqual([false, 1]);
});
