import { randomUUID } from 'node:crypto';
import type { Topic } from '@tocsin/contracts';
import { type Kysely, sql } from 'kysely';
import type { Clock } from '../clock';
import type { RuntimeDatabase } from '../database/tables';
import type { Scheduler } from '../scheduler';
import { seal, type Sealed } from './envelopes';
import type { Outbox } from './outbox';

/** One transaction, with the messages that go out if and only if it commits. */
export interface Unit<Tables> {
  trx: Kysely<Tables>;
  /** The same transaction, seen as the runtime's own tables. */
  runtimeTrx: RuntimeDatabase;
  now: number;
  /** When the oldest signal behind this work was accepted, if a signal is behind it. Its messages carry that on. */
  acceptedAt: number | undefined;
  /** It will be undone, so nothing may be done outside it. */
  isDryRun: boolean;
  publish<Item>(topic: Topic<Item>, items: readonly Item[], acceptedAt?: number): Sealed<Item>[];
  afterCommit(action: () => void): void;
  /** Puts a check off until all else is written, so that things saved together can name each other. */
  checkLast(check: () => Promise<void>): void;
  /** Runs `work`; if it throws, undoes its writes and messages and returns the error. */
  attempt(work: () => Promise<void>): Promise<{ error: unknown } | undefined>;
}

export type Transact<Tables> = <Result>(
  work: (unit: Unit<Tables>) => Promise<Result>,
  correlationId?: string,
  acceptedAt?: number,
) => Promise<Result>;

export function createTransact<Tables>(
  db: Kysely<Tables>,
  { outbox, clock, scheduler }: { outbox: Outbox; clock: Clock; scheduler: Scheduler },
): Transact<Tables> {
  return async (work, correlationId = randomUUID(), acceptedAt) => {
    const messages: Omit<Sealed, 'items'>[] = [];
    const actions: (() => void)[] = [];
    const checks: (() => Promise<void>)[] = [];

    const result = await db.transaction().execute(async (trx) => {
      const runtimeTrx = trx as unknown as RuntimeDatabase;
      const outcome = await work({
        trx,
        runtimeTrx,
        now: clock.now(),
        acceptedAt,
        isDryRun: false,
        publish(topic, items, since = acceptedAt) {
          const sealed = seal(topic, items, correlationId, since);
          // Without their items, which would stay on the heap until the broker has confirmed.
          for (const { items, ...message } of sealed) messages.push(message);
          return sealed;
        },
        afterCommit: (action) => void actions.push(action),
        checkLast: (check) => void checks.push(check),
        async attempt(step) {
          const before = { messages: messages.length, actions: actions.length, checks: checks.length };
          await sql`savepoint attempt`.execute(trx);
          try {
            await step();
            await sql`release savepoint attempt`.execute(trx);
            return undefined;
          } catch (error) {
            await sql`rollback to savepoint attempt; release savepoint attempt`.execute(trx);
            messages.length = before.messages;
            actions.length = before.actions;
            checks.length = before.checks;
            return { error };
          }
        },
      });
      for (const check of checks) await check();
      await outbox.store(runtimeTrx, messages);
      return outcome;
    });

    outbox.send(messages);
    scheduler.checkSoon();
    for (const action of actions) action();
    return result;
  };
}
