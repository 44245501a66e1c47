import { closeIn, freshDatabase, until } from '@tocsin/testkit';
import { sql } from 'kysely';
import { pino } from 'pino';
import { ManualClock } from './clock';
import { connectDatabase } from './database/connect';
import { migrate } from './database/migrate';
import { runtimeMigrations } from './database/tables';
import { retentionJob, startJobs } from './jobs';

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

async function run(dbs, job) {
  const clock = new ManualClock(1_000_000);
  for (const db of dbs) own(await startJobs([job], { db, clock, log: pino({ level: 'silent' }) }));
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

test('jobs that are due together each run, and a stop hurries the one in hand', async () => {
  const [db] = await replicas(1);
  let finish;
  const quick = { name: 'quick', everyMs: 1000, run: jest.fn() };
  const slow = {
    name: 'slow',
    everyMs: 2000,
    run: () => new Promise((done) => (finish = done)),
    hurry: () => finish(),
  };
  const jobs = await startJobs([quick, slow], { db, clock: new ManualClock(0), log: console });
  await until('the slow one runs', () => finish);
  await jobs.close();
  expect(await db.selectFrom('jobs').selectAll().orderBy('name').execute()).toEqual([
    { name: 'quick', due_at: new Date(1000) },
    { name: 'slow', due_at: new Date(2000) },
  ]);
  expect(quick.run).toHaveBeenCalledTimes(1);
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
