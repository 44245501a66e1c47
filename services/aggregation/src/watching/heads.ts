import { randomUUID } from 'node:crypto';
import { columnsOf, createMemo, isAnyOf, unique, type Unit } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import type { Tables } from '../tables';

/** What this replica knows of an event type's counts. */
export interface Head {
  /** Whatever is remembered under another epoch is out of date. */
  epoch: string;
  /** A running total that has risen by at least the events which others have counted. */
  unseen: number;
}

interface Remembered extends Head {
  /** The type's total after the last batch that this replica has committed. */
  counted: number;
}

const newEpoch = (): Remembered => ({ epoch: randomUUID(), unseen: 0, counted: 0 });

/** Locks each event type until the transaction ends, and notes that so many events are being counted. */
export type HeadLocker = (
  unit: Unit<Tables>,
  added: readonly { event_type: string; events: number }[],
) => Promise<Map<string, Head>>;

/** The lock lets a batch see all that came before it, so of two that cross a threshold together, one notices. */
export function createHeadLocker(): HeadLocker {
  const remembered = createMemo<Remembered>(20_000);
  return async (unit, added) => {
    const { rows } = await sql<Tables['event_heads'] & { before: number }>`
      with added as (
        select event_type, sum(events)::bigint as events
        from ${columnsOf(added, { event_type: 'text collate "C"', events: 'bigint' })} as given group by 1),
      locked as (
        insert into event_heads as head (event_type, counted, touched_at)
        select *, ${new Date(unit.now)} from added order by 1
        on conflict (event_type) do update set counted = head.counted + excluded.counted, touched_at = excluded.touched_at
        returning event_type, revision, counted)
      select locked.*, counted - events as before from locked join added using (event_type)`.execute(
      unit.trx,
    );

    return new Map(
      rows.map(({ event_type, revision, counted, before }) => {
        const head = remembered(revision, newEpoch);
        // The database has gone back in time, as after a fail-over.
        if (before < head.counted) Object.assign(head, newEpoch());
        head.unseen += before - head.counted;
        // Not sooner: after a rollback, as many events of another replica would go unnoticed.
        unit.afterCommit(() => (head.counted = Math.max(head.counted, counted)));
        return [event_type, head];
      }),
    );
  };
}

/** Has every replica forget these types. It waits for the batches under way, so no later one goes by the old. */
export async function revise(db: Kysely<Tables>, eventTypes: readonly string[], now: number): Promise<void> {
  if (eventTypes.length === 0) return;
  await sql`
    insert into event_heads (event_type, counted, touched_at)
    select event_type, 0, ${new Date(now)} from unnest(${unique(eventTypes)}::text[]) as event_type
    order by event_type collate "C"
    on conflict (event_type) do update set revision = excluded.revision, counted = 0`.execute(db);
}

export async function reviseAll(db: Kysely<Tables>, now: number): Promise<void> {
  const heads = await db.selectFrom('event_heads').select('event_type').execute();
  await revise(
    db,
    heads.map(({ event_type }) => event_type),
    now,
  );
}

/** For a transaction that may hold other types already, when going by the old is only wasteful. */
export async function reviseIfFree(db: Kysely<Tables>, eventTypes: readonly string[]): Promise<void> {
  await sql`
    delete from event_heads where event_type = any(array(
      select event_type from event_heads where ${isAnyOf('event_type', eventTypes)} for update skip locked))`.execute(
    db,
  );
}
