import { SECOND, topics, WATERMARK_INTERVAL_MS } from '@tocsin/contracts';
import type { Context, Worker } from '@tocsin/runtime';
import { sql } from 'kysely';
import type { Tables } from './tables';

/** Selects each time at which a rule is to be judged though no signal has come. */
export const DUE_TIMES = sql`
  select min(due_at) from series where kind = 'event'
  union all select min(due_at) from series where kind = 'log'
  union all select min(next_run_at) from rules where kind = 'metric'`;

/** A watermark can be dropped on its way, and `/health` would then fail before the next. */
const OVERDUE = sql`select min(at) + ${WATERMARK_INTERVAL_MS + 5 * SECOND}::int * interval '1 ms' from watermark`;

const FIRST_DUE = sql<Date | null>`(select min(at) from (${DUE_TIMES} union all ${OVERDUE}) as due (at))`;

/** Where something is always due, it is judged this often. */
const MIN_GAP_MS = 500;

/** Time is judged by a watermark, since that travels behind the signals. This asks for one whenever a rule is due. */
export function startTimer({ db, clock, scheduler, transact, own }: Context<Tables>): Worker {
  let restUntil = 0;
  own({ close: clock.onJump(() => (restUntil = 0)) });
  return scheduler.startWorker({
    name: 'rules that are due',
    dueAt: () => FIRST_DUE,
    async step() {
      if (performance.now() < restUntil) return false;
      const { due } = await db.selectNoFrom(FIRST_DUE.as('due')).executeTakeFirstOrThrow();
      if (!due || due.getTime() > clock.now()) return false;
      restUntil = performance.now() + MIN_GAP_MS;
      await transact((unit) => Promise.resolve(unit.publish(topics.watermarkIssued, [{ at: unit.now }])));
      return false;
    },
  });
}
