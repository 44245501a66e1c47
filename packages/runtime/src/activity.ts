import { type RawBuilder, sql } from 'kysely';
import type { Clock } from './clock';
import type { RuntimeDatabase } from './database/tables';
import type { Jobs } from './jobs';
import type { Outbox } from './messaging/outbox';

/** A service's own timed work, as queries of its tables. */
export interface Agenda {
  /** Selects each time at which the clock alone can lead to somebody being told. */
  dueTimes: RawBuilder<unknown>;
  /** Selects what the service's own loops have in hand or are about to take. Messages and jobs need not be named. */
  unfinished?(now: Date): RawBuilder<unknown>;
}

export interface Activity {
  /** The kinds of work that the service has. With none, it is idle until a message comes or time passes. */
  busyWith: string[];
  /** Rises with each message that it sends, which may have given work to a service that had said it was idle. */
  messagesSent: number;
}

interface Parts {
  db: RuntimeDatabase;
  clock: Clock;
}

export async function readActivity(
  { db, clock, outbox, jobs }: Parts & { outbox: Outbox; jobs: Jobs },
  agenda?: Agenda,
): Promise<Activity> {
  await outbox.flush();
  const now = new Date(clock.now());
  // In one statement, since work moves from one of these tables to another.
  const { rows } = await sql<{ kind: string }>`
    select name as kind from (${jobs.selectBusy(now)}) as jobs
    union all select 'outgoing messages' where exists (select from outbox)
    union all select 'a backlog' where exists (select from parked)
    union all select 'timed work' where exists (${agenda?.unfinished?.(now) ?? sql`select where false`})`.execute(
    db,
  );
  return { busyWith: rows.map(({ kind }) => kind), messagesSent: outbox.countSent() };
}

export async function findNextDue({ db, clock }: Parts, agenda?: Agenda): Promise<number> {
  if (!agenda) return Infinity;
  const { rows } = await sql<{ at: Date | null }>`
    select min(at) as at from (${agenda.dueTimes}) as due (at) where at > ${new Date(clock.now())}`.execute(
    db,
  );
  return rows[0]?.at?.getTime() ?? Infinity;
}
