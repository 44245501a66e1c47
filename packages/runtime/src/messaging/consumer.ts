import { type Queue, RETIRED_TOPICS } from '@tocsin/contracts';
import { sql } from 'kysely';
import type { Logger } from 'pino';
import type { Incoming } from '../bus/bus';
import type { Clock } from '../clock';
import { unique } from '../collections';
import type { RuntimeDatabase } from '../database/tables';
import { isOutage } from '../database/errors';
import { messageOf } from '../errors';
import type { Metrics } from '../metrics';
import { attemptInHalves } from './halving';
import { type SetAside, storeSetAside } from './set-aside';
import type { Reading, Subscription } from './subscription';
import type { Transact, Unit } from './unit';

/** A batch is bounded by its bytes, but 2 MB of very short lines are a million items. */
const ITEMS_PER_PART = 20_000;

interface Opened<Tables> extends Reading<unknown> {
  routingKey: string;
  subscription?: Subscription<Tables>;
}

interface Entry {
  routingKey: string;
  messageId?: string;
  item: unknown;
}

export interface Consumer {
  queue: Queue;
  tenantOf(message: Incoming): string | undefined;
  hasOwnTime(message: Incoming): Promise<boolean>;
  /**
   * Commits the batch, in parts if it has very many items, and sets the bad items aside. Returns those of the
   * last part. Throws during an outage. `first` runs at the start of each part's transaction, and is
   * given just the messages which that commits. `after` is given them once it has.
   */
  process(
    batch: readonly Incoming[],
    first?: (trx: RuntimeDatabase, messages: readonly Incoming[]) => Promise<unknown>,
    after?: (messages: readonly Incoming[]) => Promise<void>,
  ): Promise<SetAside[]>;
}

/** Leaves out messages that an earlier batch, or this one, has already had. */
async function firstSeen<Tables>(
  { trx, now }: Unit<Tables>,
  messages: Opened<Tables>[],
): Promise<Opened<Tables>[]> {
  const ids = unique(messages.flatMap(({ messageId }) => messageId ?? [])).sort();
  if (ids.length === 0) return messages;
  const { rows } = await sql<{ message_id: string }>`
    insert into inbox select id, ${new Date(now)} from unnest(${ids}::uuid[]) as id
    on conflict do nothing returning message_id`.execute(trx);
  const fresh = new Set(rows.map(({ message_id }) => message_id));
  return messages.filter(({ messageId }) => messageId === undefined || fresh.delete(messageId));
}

function entriesOf<Tables>(messages: readonly Opened<Tables>[]): Entry[] {
  const entries: Entry[] = [];
  for (const { routingKey, messageId, items } of messages)
    for (const item of items) entries.push({ routingKey, messageId, item });
  return entries;
}

async function handleAll<Tables>(
  unit: Unit<Tables>,
  subscription: Subscription<Tables>,
  entries: Entry[],
): Promise<SetAside[]> {
  await subscription.handle(
    unit,
    entries.map(({ item }) => item),
    () => unique(entries.flatMap(({ messageId }) => messageId ?? [])),
  );
  return [];
}

async function handleAllThatWork<Tables>(
  unit: Unit<Tables>,
  subscription: Subscription<Tables>,
  entries: Entry[],
): Promise<SetAside[]> {
  const failures = await attemptInHalves(unit, entries, (some) => handleAll(unit, subscription, some));
  return failures.map(({ item: { routingKey, item }, reason }) => ({
    routingKey,
    ...subscription.refuse(item, reason),
  }));
}

/** Within a batch, subscriptions take their turns in the order given. */
export function createConsumer<Tables>(
  queue: Queue,
  subscriptions: readonly Subscription<Tables>[],
  {
    transact,
    clock,
    log,
    metrics,
  }: { transact: Transact<Tables>; clock: Clock; log: Logger; metrics: Metrics },
): Consumer {
  const consumed = metrics.counter('tocsin_messages_consumed_total', 'Messages processed', ['queue']);
  const setAsideCount = metrics.counter('tocsin_items_set_aside_total', 'Items set aside', ['queue']);
  // Prometheus cannot see the rise with which a series begins.
  setAsideCount.inc({ queue: queue.name }, 0);
  const batchTime = metrics.seconds('tocsin_batch_seconds', 'Time to process one batch', ['queue']);

  const findSubscription = ({ routingKey }: Incoming): Subscription<Tables> | undefined =>
    subscriptions.find((candidate) => candidate.accepts(routingKey));

  async function open(message: Incoming): Promise<Opened<Tables>> {
    const { routingKey, body, tenantId } = message;
    const unread = (reason: string): Opened<Tables> => ({
      routingKey,
      items: [],
      refusals: [{ body, reason, tenantId }],
    });
    const subscription = findSubscription(message);
    if (RETIRED_TOPICS.includes(routingKey)) return { routingKey, items: [], refusals: [] };
    if (!subscription) {
      return unread(`routing key: must be one of ${subscriptions.map(({ pattern }) => pattern).join(', ')}`);
    }
    try {
      return { routingKey, subscription, ...(await subscription.read(message, clock.now())) };
    } catch (error) {
      return unread(`cannot be read: ${messageOf(error)}`);
    }
  }

  async function commitPart(
    opened: Opened<Tables>[],
    first: (trx: RuntimeDatabase) => unknown,
  ): Promise<SetAside[]> {
    const correlationIds = unique(opened.flatMap(({ correlationId }) => correlationId ?? []));
    const [acceptedAt] = opened.flatMap((message) => message.acceptedAt ?? []).sort((a, b) => a - b);

    const commit = (isFirstTry: boolean): Promise<SetAside[]> =>
      transact(
        async (unit) => {
          await first(unit.runtimeTrx);
          const messages = await firstSeen(unit, opened);
          const handle = isFirstTry ? handleAll : handleAllThatWork;
          let refused = messages.flatMap(({ routingKey, refusals }) =>
            refusals.map((one) => ({ routingKey, ...one })),
          );
          for (const subscription of subscriptions) {
            const entries = entriesOf(messages.filter((message) => message.subscription === subscription));
            if (entries.length > 0) refused = refused.concat(await handle(unit, subscription, entries));
          }
          await storeSetAside(unit.runtimeTrx, queue, refused, unit.now);
          return refused;
        },
        correlationIds[0],
        acceptedAt,
      );

    const refused = await commit(true).catch((error) => {
      if (isOutage(error)) throw error;
      return commit(false);
    });

    consumed.inc({ queue: queue.name }, opened.length);
    log.debug({ queue: queue.name, correlation_ids: correlationIds }, 'batch committed');
    if (refused.length > 0) {
      setAsideCount.inc({ queue: queue.name }, refused.length);
      log.warn(
        { queue: queue.name, count: refused.length, first_reason: refused[0]?.reason },
        'items were set aside',
      );
    }
    return refused;
  }

  /** So that a batch which is tried again after an outage does not repeat its earlier parts. */
  const committed = new WeakSet<Incoming>();

  async function process(...[batch, first, after]: Parameters<Consumer['process']>): Promise<SetAside[]> {
    const stopTimer = batchTime.startTimer({ queue: queue.name });
    const left = batch.filter((message) => !committed.has(message));
    let refused: SetAside[];
    do {
      const part: Opened<Tables>[] = [];
      for (
        let items = 0, next;
        items < (queue.itemsPerCommit ?? ITEMS_PER_PART) && (next = left[part.length]);
      ) {
        const opened = await open(next);
        part.push(opened);
        items += (opened.size ?? opened.items.length) + opened.refusals.length;
      }
      const done = left.splice(0, part.length);
      refused = await commitPart(part, (trx) => first?.(trx, done));
      if (left.length > 0) for (const message of done) committed.add(message);
      await after?.(done);
    } while (left.length > 0);
    stopTimer();
    return refused;
  }

  return {
    queue,
    tenantOf: (message) => findSubscription(message)?.tenantOf?.(message),
    // One that cannot be read goes on to be set aside.
    hasOwnTime: async (message) =>
      (await findSubscription(message)
        ?.hasOwnTime?.(message, clock.now())
        .catch(() => false)) ?? false,
    process,
  };
}
