import { MINUTE, SECOND, type Topic } from '@tocsin/contracts';
import { type RawBuilder, sql } from 'kysely';
import type { Logger } from 'pino';
import { type Clock, isInFuture, MAX_SKEW_MS } from './clock';
import { indexBy } from './collections';
import { insertRows } from './database/rows';
import type { RuntimeDatabase, RuntimeTables } from './database/tables';
import { messageOf } from './errors';
import type { Closable } from './lifetime';
import type { Transact } from './messaging/unit';
import { type DueAt, dueIfAny, type Scheduler } from './scheduler';
import type { Watchdog } from './watchdog';

export interface Job {
  name: string;
  everyMs: number;
  /** If given, the job runs only once this time has come, and `everyMs` is the shortest time between two runs. */
  dueAt?: DueAt;
  /** It runs whenever a replica starts, however lately it has run. */
  runsAtStart?: boolean;
  /** It has nothing to do in a new database, so its first run comes after one period. */
  startsLater?: boolean;
  /** Does a bounded piece of work. Resolving to true asks for another turn straight away. */
  run(now: number): Promise<boolean | void>;
}

export interface Jobs extends Closable {
  /** Selects the name of each job that is due or running. */
  selectBusy(now: Date): RawBuilder<unknown>;
  /** Has the jobs that are due within a minute run now. */
  runEarly(): Promise<void>;
}

interface Parts {
  db: RuntimeDatabase;
  clock: Clock;
  log: Logger;
  watchdog: Watchdog;
  scheduler: Scheduler;
  /** Is called when jobs turn out to have run in the future, before any runs again. */
  onClockSetBack(): Promise<void>;
}

const RETRY_MS = SECOND;
/** It is renewed while the job runs, so this is how long the job of a replica that died has to wait. */
const LEASE_MS = 5 * SECOND;
const RENEW_MS = SECOND;
/** A slow job delays no other, and slow ones cannot take all of a service's connections. */
const MOST_AT_ONCE = 3;

/** Runs each job once per period across all replicas, and once on return from any downtime. */
export async function startJobs(jobs: readonly Job[], parts: Parts): Promise<Jobs> {
  const { db, clock, log, watchdog, scheduler } = parts;
  const byName = indexBy(jobs, ({ name }) => name);
  const names = [...byName.keys()];
  const running = new Map<string, Promise<void>>();
  const finished: RuntimeTables['jobs'][] = [];
  const firstRuns = jobs.map(({ name, everyMs, startsLater }) => ({
    name,
    due_at: new Date(startsLater ? clock.now() + everyMs : 0),
  }));
  await insertRows(db, 'jobs', firstRuns, { keepOld: true });
  await insertRows(
    db,
    'jobs',
    firstRuns.filter(({ name }) => byName.get(name)?.runsAtStart),
    { replaceOn: ['name'] },
  );

  /** A job's own query is left alone until its period is up. */
  function selectDueTime(now: Date): DueAt {
    const own = jobs.flatMap(({ name, dueAt }) => (dueAt ? sql`when name = ${name} then (${dueAt})` : []));
    return sql`case when due_at > ${now} then due_at ${sql.join(own, sql` `)} else due_at end`;
  }

  const hasRunInFuture = (now: Date): RawBuilder<unknown> =>
    sql`ran_at > ${new Date(now.getTime() + MAX_SKEW_MS)}`;

  function selectNextDue(now: Date): DueAt {
    return sql`
      select min(case when leased_until > ${now} then leased_until else ${selectDueTime(now)} end)
      from jobs where name = any(${names})`;
  }

  async function run(job: Job): Promise<void> {
    const { name, everyMs } = job;
    const now = clock.now();
    const renewal = setInterval(() => worker.wake(), RENEW_MS);
    const dueAt = await watchdog
      .watch(name, () => job.run(now))
      .then(
        (hasMore) => (hasMore ? now : now + everyMs),
        (error) => {
          log.warn({ job: name, cause: messageOf(error) }, 'a periodic job failed and will run again');
          return now + RETRY_MS;
        },
      );
    clearInterval(renewal);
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
        where name = any(${names}) and name <> all(${held}) and coalesce(leased_until <= ${new Date(now)}, true)
          and ${selectDueTime(new Date(now))} <= ${new Date(now)}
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
    await parts.onClockSetBack();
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
      return true;
    }
    for (const name of taken) running.set(name, run(byName.get(name) as Job));
    return false;
  }

  const worker = scheduler.startWorker({
    name: 'periodic jobs',
    dueAt: (now) =>
      sql`least((${selectNextDue(now)}), ${dueIfAny(sql`select from jobs where ${hasRunInFuture(now)}`)})`,
    step,
  });
  return {
    selectBusy: (now) => sql`
      select name from jobs
      where name = any(${names}) and (leased_until > ${now} or ${selectDueTime(now)} <= ${now} or ${hasRunInFuture(now)})`,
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
