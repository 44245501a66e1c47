import { HOUR, type Topic } from '@tocsin/contracts';
import { type Expression, type Kysely, sql, type SqlBool } from 'kysely';
import type { Logger } from 'pino';
import type { Clock } from './clock';
import { indexBy } from './collections';
import { insertRows, isAnyOf } from './database/rows';
import type { RuntimeDatabase, RuntimeTables } from './database/tables';
import { messageOf } from './errors';
import type { Closable } from './lifetime';
import type { Transact } from './messaging/unit';
import { startWorker } from './worker';

export interface Job {
  name: string;
  everyMs: number;
  /** Does a bounded piece of work. Resolving to true asks for another turn straight away. */
  run(now: number): Promise<boolean | void>;
  /** Is called when the service stops, which waits for a run in hand. */
  hurry?(): void;
}

const RETRY_MS = 1000;

/** Runs each job once per period across all replicas, and once on return from any downtime. */
export async function startJobs(
  jobs: readonly Job[],
  { db, clock, log }: { db: RuntimeDatabase; clock: Clock; log: Logger },
): Promise<Closable> {
  const firstTurns = jobs.map(({ name }) => ({ name, due_at: new Date(0) }));
  await insertRows(db, 'jobs', firstTurns, { keepOld: true });

  const byName = indexBy(jobs, ({ name }) => name);

  /** Resolves to the time of its next turn. */
  async function takeTurn(job: Job): Promise<number> {
    const now = clock.now();
    try {
      return (await job.run(now)) ? now : now + job.everyMs;
    } catch (error) {
      log.warn({ job: job.name, cause: messageOf(error) }, 'a periodic job failed and will run again');
      return now + RETRY_MS;
    }
  }

  // The rows stay locked while their jobs run, so a replica that dies frees them at once.
  const step = (): Promise<boolean> =>
    db.transaction().execute(async (trx) => {
      const due = await trx
        .selectFrom('jobs')
        .select('name')
        .where(isAnyOf('name', byName.keys()))
        .where('due_at', '<=', new Date(clock.now()))
        .orderBy('due_at')
        .forUpdate()
        .skipLocked()
        .execute();
      const turns: RuntimeTables['jobs'][] = [];
      for (const { name } of due)
        turns.push({ name, due_at: new Date(await takeTurn(byName.get(name) as Job)) });
      await insertRows(trx, 'jobs', turns, { replaceOn: ['name'] });
      return turns.some(({ due_at }) => due_at.getTime() <= clock.now());
    });

  const worker = startWorker({ name: 'periodic jobs', restMs: 500, step }, { log, clock });
  return {
    close() {
      for (const job of jobs) job.hurry?.();
      return worker.close();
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

export interface Retention<Tables, Table extends keyof Tables> {
  table: Table;
  /** An indexed time column. */
  column: keyof Tables[Table] & string;
  keepMs: number;
  where?: Expression<SqlBool>;
}

const ROWS_PER_STEP = 5000;

/** A job that removes expired rows, a bounded number at a time. */
export function retentionJob<Tables, Table extends keyof Tables & string>(
  db: Kysely<Tables>,
  { table, column, keepMs, where = sql`true` }: Retention<Tables, Table>,
): Job {
  return {
    name: `expire ${table}`,
    everyMs: Math.min(keepMs, HOUR),
    async run(now) {
      const { numAffectedRows } = await sql`
        delete from ${sql.table(table)} where ctid = any(array(
          select ctid from ${sql.table(table)} where ${sql.id(column)} < ${new Date(now - keepMs)} and ${where}
          limit ${ROWS_PER_STEP} for update skip locked))`.execute(db);
      return Number(numAffectedRows) === ROWS_PER_STEP;
    },
  };
}
