import { SECOND } from '@tocsin/contracts';
import { type RawBuilder, sql } from 'kysely';
import type { Logger } from 'pino';
import type { Clock } from './clock';
import type { RuntimeDatabase } from './database/tables';
import type { Closable } from './lifetime';
import type { Watchdog } from './watchdog';
import { startWorker, type Worker, type WorkerPlan } from './worker';

/** A cheap SQL query or expression for the earliest time at which there is work, or null while there is none. */
export type DueAt = RawBuilder<unknown>;

/** Due at once, if the query selects any row. */
export function dueIfAny(rows: RawBuilder<unknown>): DueAt {
  return sql`case when exists (${rows}) then '-infinity'::timestamptz end`;
}

export interface ScheduledPlan extends Omit<WorkerPlan, 'restMs'> {
  dueAt(now: Date): DueAt;
}

/** Lets a service's workers sleep. It asks for all their due times in one query, and wakes each when its time comes. */
export interface Scheduler extends Closable {
  /** The worker takes a step when it starts, when it is woken, and again and again while it is due. */
  startWorker(plan: ScheduledPlan): Worker;
  /** Something has been committed, which may have brought a due time forward. */
  checkSoon(): void;
}

/** However busy the service is, due times are read no more often than this. */
const MIN_GAP_MS = 200;
/** How long work that another replica has left can go unnoticed. */
const MAX_GAP_MS = 10 * SECOND;

export function startScheduler(parts: {
  db: RuntimeDatabase;
  clock: Clock;
  log: Logger;
  watchdog?: Watchdog;
}): Scheduler {
  const { db, clock, log, watchdog } = parts;
  const workers = new Map<Worker, ScheduledPlan>();
  let next: { at: number; timer: NodeJS.Timeout } | undefined;

  function checkIn(ms: number): void {
    const at = performance.now() + ms;
    if (next && next.at <= at) return;
    clearTimeout(next?.timer);
    next = { at, timer: setTimeout(() => checker.wake(), ms).unref() };
  }

  async function check(): Promise<boolean> {
    clearTimeout(next?.timer);
    next = undefined;
    const asked = [...workers];
    const dueTimes = asked.map(
      ([, plan]) => sql`date_part('epoch', (${plan.dueAt(new Date(clock.now()))})) * 1000`,
    );
    const { rows } = await sql<{ at: number | null }>`
      select unnest(array[${sql.join(dueTimes)}]::float8[]) as at`.execute(db);
    asked.forEach(([worker], index) => {
      const waitMs = (rows[index]?.at ?? Infinity) - clock.now();
      if (waitMs <= 0) worker.wake();
      // A timer can fire a millisecond early.
      else if (waitMs < MAX_GAP_MS) checkIn(Math.max(waitMs + 1, MIN_GAP_MS));
    });
    return false;
  }

  const checker = startWorker({ name: 'due times', restMs: MAX_GAP_MS, step: check }, parts);
  const checkSoon = (): void => checkIn(MIN_GAP_MS);
  return {
    startWorker(plan) {
      const worker = startWorker(
        { name: plan.name, step: () => plan.step().finally(checkSoon) },
        { log, watchdog },
      );
      workers.set(worker, plan);
      return {
        wake: () => worker.wake(),
        close() {
          workers.delete(worker);
          return worker.close();
        },
      };
    },
    checkSoon,
    close: () => checker.close(),
  };
}
