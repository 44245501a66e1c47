import { type Expression, sql, type SqlBool } from 'kysely';
import type { Logger } from 'pino';
import type { Bus, Outgoing } from '../bus/bus';
import { type Clock, MAX_SKEW_MS } from '../clock';
import { chunks } from '../collections';
import { isAnyOf } from '../database/rows';
import type { RuntimeDatabase } from '../database/tables';
import { withDeadline } from '../lifetime';
import { dueIfAny, type Scheduler } from '../scheduler';

/** How long a row belongs to whoever is sending it. A second send is harmless, only wasteful. */
const LEASE_MS = 2000;
const MAX_LENGTH_IN_FLIGHT = 32 * 1024 * 1024;
/** A statement can have 65,535 parameters. */
const ROWS_PER_INSERT = 1000;
const ROWS_PER_SWEEP = 16;
const FLUSH_PATIENCE_MS = 100;

interface Stored extends Outgoing {
  id: string;
}

export interface Outbox {
  store(trx: RuntimeDatabase, messages: readonly Stored[]): Promise<void>;
  /** Starts sending stored messages. Whatever does not go out now is found by the sweep. */
  send(messages: readonly Stored[]): void;
  /** True when a message may be stuck here, so that a new one would overtake it. */
  isBehind(db: RuntimeDatabase): Promise<boolean>;
  /** Gives the messages under way a moment to arrive, and removes the rows of those that have. */
  flush(): Promise<void>;
  /** How many messages this replica has sent. */
  countSent(): number;
  close(): Promise<void>;
}

export function startOutbox(parts: {
  db: RuntimeDatabase;
  bus: Bus;
  clock: Clock;
  log: Logger;
  scheduler: Scheduler;
}): Outbox {
  const { db, bus, clock, log, scheduler } = parts;
  const inFlight = new Map<Promise<void>, readonly Stored[]>();
  let lengthInFlight = 0;
  /** Confirmed, but not yet removed: that can wait for the sweep, and no alert waits behind it. */
  const sent = new Set<string>();
  let sentInAll = 0;
  /** Rows from up to this time may have nobody sending them, so the sweep need not wait for their lease. */
  let strandedUpTo: Date | null = new Date(clock.now());

  async function deliver(messages: readonly Stored[]): Promise<void> {
    const length = messages.reduce((sum, { body }) => sum + body.length, 0);
    const sending = bus.publish(messages).then(() => {
      for (const { id } of messages) sent.add(id);
      sentInAll += messages.length;
    });
    inFlight.set(sending, messages);
    lengthInFlight += length;
    await sending.finally(() => {
      inFlight.delete(sending);
      lengthInFlight -= length;
    });
  }

  async function removeSent(): Promise<void> {
    const ids = [...sent];
    if (ids.length === 0) return;
    await db.deleteFrom('outbox').where(isAnyOf('id', ids)).execute();
    for (const id of ids) sent.delete(id);
  }

  /** So is a row from before the clock was set back, whose lease would not end. */
  const isStranded = (): Expression<SqlBool> => sql`
    (created_at <= ${strandedUpTo}
      or created_at > ${new Date(clock.now() + MAX_SKEW_MS)})`;
  const isNotInHand = (): Expression<SqlBool> =>
    sql`id <> all(${[...[...inFlight.values()].flat().map(({ id }) => id), ...sent]})`;

  async function sweep(): Promise<boolean> {
    await removeSent();
    if (bus.state() === 'disconnected') return false;
    const now = clock.now();
    // Compared by identity, since a send can fail meanwhile in the same millisecond.
    const stranded = strandedUpTo;
    const { rows } = await sql<Stored>`
      with claimed as (
        update outbox set due_at = ${new Date(now + LEASE_MS)}
        where id = any(array(
          select id from outbox
          where (due_at <= ${new Date(now)} or ${isStranded()}) and ${isNotInHand()}
          order by created_at limit ${ROWS_PER_SWEEP} for update skip locked))
        returning *)
      select id, routing_key as "routingKey", body from claimed order by created_at`.execute(db);
    if (rows.length > 0) await deliver(rows);
    else if (strandedUpTo === stranded) strandedUpTo = null;
    return rows.length > 0;
  }

  const sweeper = scheduler.startWorker({
    name: 'outgoing messages',
    dueAt: () => dueIfAny(sql`select from outbox`),
    step: sweep,
  });

  return {
    async store(trx, messages) {
      if (messages.length === 0) return;
      const created_at = new Date(clock.now());
      const due_at = new Date(clock.now() + LEASE_MS);
      const rows = messages.map(({ id, routingKey, body }) => ({
        id,
        routing_key: routingKey,
        body,
        created_at,
        due_at,
      }));
      for (const some of chunks(rows, ROWS_PER_INSERT)) await trx.insertInto('outbox').values(some).execute();
    },

    send(messages) {
      if (messages.length === 0) return;
      const strand = (): void => void (strandedUpTo = new Date(clock.now()));
      // Past the cap, messages wait on disk instead of in memory.
      if (lengthInFlight > MAX_LENGTH_IN_FLIGHT) strand();
      else deliver(messages).catch(strand);
    },

    async isBehind(reader) {
      const { rows } = await sql`
        select from outbox
        where created_at < ${new Date(clock.now() - LEASE_MS)} or (${isStranded()} and ${isNotInHand()})
        limit 1`.execute(reader);
      return rows.length > 0;
    },

    async flush() {
      const arrived = Promise.allSettled(inFlight.keys());
      await withDeadline(FLUSH_PATIENCE_MS, arrived, () => new Error()).catch(() => {});
      await removeSent();
    },

    countSent: () => sentInAll,

    async close() {
      const drained = Promise.allSettled([sweeper.close(), ...inFlight.keys()]).then(removeSent);
      await withDeadline(3000, drained, () => new Error()).catch(() =>
        log.warn('some messages stay in the outbox until the next start'),
      );
    },
  };
}
