import { LIMITS, type Watermark } from '@tocsin/contracts';
import { sql } from 'kysely';
import type { BatchHandler, Incoming } from '../bus/bus';
import { groupBy, sumBy } from '../collections';
import type { RuntimeDatabase } from '../database/tables';
import { Unavailable } from '../errors';
import type { Host } from '../host';
import type { Closable } from '../lifetime';
import type { Consumer } from '../messaging/consumer';
import { Receipts } from '../messaging/receipts';
import { latestOf, watermarkIn, withWatermark } from '../messaging/watermarks';
import type { Scheduler } from '../scheduler';
import { holdBack } from './hold-back';
import {
  hasParked,
  nextTurn,
  oldestMarks,
  type Owned,
  park,
  parkedBytes,
  SHARED,
  unpark,
  weightOf,
} from './parked';

const MEASURES_PER_FILL = 64;
const CROWDING_TENANTS = 16;

class TakenElsewhere extends Unavailable {}

function weightOfAll(work: readonly Owned[]): number {
  return sumBy(work, ({ message }) => weightOf(message));
}

export interface Turns extends Closable {
  receive: BatchHandler;
}

interface Parts extends Pick<Host, 'clock' | 'log' | 'metrics'> {
  db: RuntimeDatabase;
  scheduler: Scheduler;
  /** With this much parked, the rest stays on the bus. */
  maxBytes: number;
}

/**
 * Stands between a queue and its consumer. While the consumer keeps up, messages go straight to it. Once a
 * tenant's pile up, all are parked on disk as fast as they come, and the tenants take turns from there.
 */
export async function startTurns(consumer: Consumer, parts: Parts): Promise<Turns> {
  const { db, clock, metrics, scheduler, maxBytes } = parts;
  const { queue } = consumer;
  const { turnBytes = 0 } = queue;
  const receipts = new Receipts(consumer, parts);

  async function commit(messages: readonly Incoming[]): Promise<void> {
    await consumer.process(
      messages,
      (trx, part) => receipts.write(trx, part),
      (part) => receipts.acknowledge(part),
    );
  }

  if (!turnBytes) return { receive: receipts.skipCommitted(commit), close() {} };

  const parkedCount = metrics.counter('tocsin_messages_parked_total', 'Messages that waited for a turn', [
    'queue',
  ]);
  // A batch that fails is given again, with the same first message, when some of it may be parked or committed already.
  const alreadyParked = new WeakSet<Incoming>();
  let lastTried: Incoming | undefined;
  let mark: Watermark = { at: 0 };
  let unmeasuredBytes = 0;
  /** Rounds of parking since the line was last seen empty. Nothing may go straight through past them. */
  let rounds = Number(await hasParked(db, queue));

  /** Shared messages do not count: parking cannot part their tenants, and makes the batches smaller. */
  function isPileUp(all: readonly Owned[]): boolean {
    const work = all.filter(({ tenant }) => tenant !== SHARED);
    if (sumBy(work, ({ message }) => message.body.length) >= turnBytes) return true;
    if (weightOfAll(work) < turnBytes && work.length < queue.prefetch / 2) return false;
    // Parking a small message takes about as long as handling it, so it pays only when few tenants send most.
    const byTenant = groupBy(work, ({ tenant }) => tenant);
    return [...byTenant.values()].some(({ length }) => length >= work.length / CROWDING_TENANTS);
  }

  async function parkAll(work: readonly Owned[]): Promise<void> {
    if (unmeasuredBytes > maxBytes / MEASURES_PER_FILL) {
      if ((await parkedBytes(db, queue)) >= maxBytes)
        throw new Unavailable('too much is parked to take more');
      unmeasuredBytes = 0;
    }
    const messages = work.map(({ message }) => message);
    try {
      await db.transaction().execute(async (trx) => {
        await park(trx, queue, work, { mark, now: clock.now() });
        await receipts.write(trx, messages);
      });
    } finally {
      rounds += 1;
      worker.wake();
    }
    for (const message of messages) alreadyParked.add(message);
    unmeasuredBytes += weightOfAll(work);
    parkedCount.inc({ queue: queue.name }, work.length);
    await receipts.acknowledge(messages);
  }

  async function receive(batch: readonly Incoming[]): Promise<void> {
    const straight: Incoming[] = [];
    const work: Owned[] = [];
    const watermarks = new Map<Incoming, Watermark>();
    for (const message of batch) {
      const watermark = watermarkIn(message);
      if (watermark) watermarks.set(message, watermark);
      // Too large to park. It is set aside at once, since the acknowledgement of a later message would cover it.
      else if (message.body.length > LIMITS.bodyBytes) await consumer.process([message]);
      else if (!alreadyParked.has(message))
        work.push({ tenant: consumer.tenantOf(message) ?? SHARED, message });
    }

    const first = work[0]?.message;
    if (first && first !== lastTried && (rounds > 0 || isPileUp(work))) await parkAll(work);
    else {
      lastTried = first;
      for (const { message } of work) straight.push(message);
    }

    const marks = watermarks.size > 0 ? await oldestMarks(db, queue) : new Map<string, Watermark>();
    for (const [message, watermark] of watermarks) {
      const held = holdBack(watermark, marks);
      if (held) straight.push(withWatermark(message, held));
    }
    if (straight.length > 0) await commit(straight);
    lastTried = undefined;
    if (watermarks.size > 0) mark = latestOf([...watermarks.values()]);
  }

  async function takeTurn(): Promise<boolean> {
    const seen = rounds;
    if (!(await hasParked(db, queue))) {
      if (rounds === seen) rounds = 0;
      return false;
    }
    rounds += 1;
    const turn = await nextTurn(db, queue, turnBytes);
    if (turn.length === 0) return false;
    const serialOf = new Map(turn.map(({ serial, message }) => [message, serial]));
    const claim = async (trx: RuntimeDatabase, messages: readonly Incoming[]): Promise<void> => {
      const serials = messages.flatMap((message) => serialOf.get(message) ?? []);
      if (!(await unpark(trx, serials))) throw new TakenElsewhere();
    };
    await consumer.process([...serialOf.keys()], claim).catch((error) => {
      if (!(error instanceof TakenElsewhere)) throw error;
    });
    return true;
  }

  // It also finds what another replica has parked, or left behind.
  const worker = scheduler.startWorker({
    name: `turns of ${queue.name}`,
    dueAt: () =>
      sql`select '-infinity'::timestamptz from parked where queue = ${queue.name} order by place limit 1`,
    step: takeTurn,
  });
  return { receive: receipts.skipCommitted(receive), close: () => worker.close() };
}
