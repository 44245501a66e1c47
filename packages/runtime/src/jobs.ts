import { MINUTE, SECOND, type Topic } from '@tocsin/contracts';
import { sql } from 'kysely';
import type { Logger } from 'pino';
import { type Clock, isInFuture } from './clock';
import { indexBy } from './collections';
import { insertRows } from './database/rows';
import type { RuntimeDatabase, RuntimeTables } from './database/tables';
import { messageOf } from './errors';
import type { Closable } from './lifetime';
import type { Transact } from './messaging/unit';
import type { Watchdog } from './watchdog';
import { startWorker } from './worker';

export interface Job {
  name: string;
  everyMs: number;
  /** It has nothing to do in a new database, so its first run comes after one period. */
  startsLater?: boolean;
  /** Does a bounded piece of work. Resolving to true asks for another turn straight away. */
  run(now: number): Promise<boolean | void>;
  /** Is called when the service stops, which waits for a run in hand. */
  hurry?(): void;
}

export interface Jobs extends Closable {
  names: readonly string[];
  /** Has the jobs that are due within a minute run now. */
  runEarly(): Promise<void>;
}

interface Parts {
  db: RuntimeDatabase;
  clock: Clock;
  log: Logger;
  watchdog: Watchdog;
  /** Is called when jobs turn out to have run in the future, before any runs again. */
  onClockSetBack(setBackMs: number): Promise<void>;
  /** Is called when no job has run for a while, through downtime or a clock that was set forward. */
  onTimeSkipped?: (skippedMs: number) => Promise<void>;
}

const RETRY_MS = SECOND;
/** It is renewed while the job runs, so this is how long the job of a replica that died has to wait. */
const LEASE_MS = 5 * SECOND;
/** A slow job delays no other, and slow ones cannot take all of a service's connections. */
const MOST_AT_ONCE = 3;

/** Runs each job once per period across all replicas, and once on return from any downtime. */
export async function startJobs(jobs: readonly Job[], parts: Parts): Promise<Jobs> {
  const { db, clock, log, watchdog } = parts;
  const byName = indexBy(jobs, ({ name }) => name);
  const names = [...byName.keys()];
  const running = new Map<string, Promise<void>>();
  const finished: RuntimeTables['jobs'][] = [];
  const firstRuns = jobs.map(({ name, everyMs, startsLater }) => ({
    name,
    due_at: new Date(startsLater ? clock.now() + everyMs : 0),
  }));
  await insertRows(db, 'jobs', firstRuns, { keepOld: true });

  async function run(job: Job): Promise<void> {
    const { name, everyMs } = job;
    const now = clock.now();
    const dueAt = await watchdog
      .watch(name, () => job.run(now))
      .then(
        (hasMore) => (hasMore ? now : now + everyMs),
        (error) => {
          log.warn({ job: name, cause: messageOf(error) }, 'a periodic job failed and will run again');
          return now + RETRY_MS;
        },
      );
    running.delete(name);
    finished.push({ name, due_at: new Date(dueAt), ran_at: new Date(now), leased_until: null });
    worker.wake();
  }

  async function recordFinished(): Promise<void> {
    const rows = [...finished];
    await insertRows(db, 'jobs', rows, { replaceOn: ['name'] });
    finished.splice(0, rows.length);
  }

  /** Renews the leases in hand, and takes those of jobs that are due. */
  async function lease(now: number): Promise<{ taken: string[]; last_ran_at: Date | null }> {
    const held = [...running.keys(), ...finished.map(({ name }) => name)];
    const { rows } = await sql<{ taken: string[]; last_ran_at: Date | null }>`
      with due as (
        select name from jobs
        where name = any(${names}) and name <> all(${held}) and greatest(due_at, leased_until) <= ${new Date(now)}
        order by due_at limit ${MOST_AT_ONCE - running.size} for update skip locked),
      leased as (
        update jobs set leased_until = ${new Date(now + LEASE_MS)} where name = any(${held}) or name in (table due))
      select array(table due) as taken, (select max(ran_at) from jobs) as last_ran_at`.execute(db);
    return rows[0] ?? { taken: [], last_ran_at: null };
  }

  async function startOver(behindMs: number): Promise<void> {
    log.warn(
      { seconds: Math.round(behindMs / SECOND) },
      'the clock has been set back, or another replica has a faster one; timed work goes on from now',
    );
    await parts.onClockSetBack(behindMs);
    await db
      .updateTable('jobs')
      .set({ due_at: new Date(0), ran_at: null, leased_until: null })
      .execute();
  }

  async function step(): Promise<boolean> {
    await recordFinished();
    const { taken, last_ran_at } = await lease(clock.now());
    // Read again, since another replica may have run a job while the statement was on its way.
    const now = clock.now();
    const lastRanAt = last_ran_at?.getTime() ?? now;
    if (isInFuture(lastRanAt, now)) {
      await startOver(lastRanAt - now);
      return false;
    }
    if (isInFuture(now, lastRanAt)) await parts.onTimeSkipped?.(now - lastRanAt);
    for (const name of taken) running.set(name, run(byName.get(name) as Job));
    return false;
  }

  const worker = startWorker({ name: 'periodic jobs', restMs: 500, step }, parts);
  return {
    names,
    async runEarly() {
      const now = new Date(clock.now());
      await db
        .updateTable('jobs')
        .set({ due_at: now })
        .where('due_at', '>', now)
        .where('due_at', '<=', new Date(now.getTime() + MINUTE))
        .execute();
      worker.wake();
    },
    async close() {
      for (const job of jobs) job.hurry?.();
      await worker.close();
      await Promise.all(running.values());
      // If this fails the leases run out, and the jobs only run once more.
      await recordFinished().catch(() => {});
    },
  };
}

/** The `run` of a job that only publishes an item, which it makes from the time. */
export function publishing<Tables, Item>(
  transact: Transact<Tables>,
  topic: Topic<Item>,
  itemAt: (now: number) => Item,
): Job['run'] {
  return (now) => transact((unit) => Promise.resolve(void unit.publish(topic, [itemAt(now)])));
}
