import { randomUUID } from 'node:crypto';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { floorTo, LIMITS, SECOND } from '@tocsin/contracts';
import { RefusedError, UnreachableError } from '../errors';
import type { Item, Kind } from './items';
import type { Message, Transport } from './transport';

const MESSAGE_BYTES = 2 ** 20;
const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 5000;

/** How an item ended: stored, turned down for a reason, or given up on. */
export type Outcome = undefined | string | Error;

export interface Entry {
  item: Item;
  /** In Unix milliseconds. */
  createdAt: number;
  settle(outcome: Outcome): void;
}

export type Destination = Pick<Message, 'kind' | 'route' | 'tenant'>;

interface Lane {
  destination: Destination;
  waiting: Entry[];
}

/** These go by their message's timestamp, so those of different seconds cannot share one. */
const TIMED_BY_MESSAGE: readonly Kind[] = ['log', 'balance', 'alert'];

/** Takes the next message's worth, and at least one. */
function takeBatch({ destination, waiting }: Lane, maxBytes: number): Entry[] {
  const endsAt = TIMED_BY_MESSAGE.includes(destination.kind)
    ? floorTo(SECOND, waiting[0]?.createdAt ?? 0) + SECOND
    : Infinity;
  let bytes = 0;
  const over = waiting.findIndex(
    ({ item, createdAt }, at) =>
      (bytes += item.bytes + 1) > maxBytes || at >= LIMITS.bodyItems || createdAt >= endsAt,
  );
  return waiting.splice(0, over === -1 ? waiting.length : Math.max(over, 1));
}

/**
 * Holds items until they are confirmed. Each route has one message under way at a time, which keeps its items in
 * order through re-sends. What arrives meanwhile is the next message: one item when idle, thousands under load.
 */
export class SendBuffer {
  private readonly lanes = new Map<string, Lane>();
  /** Lowered when a proxy or the server finds a message too large. */
  private maxBytes = MESSAGE_BYTES;

  constructor(
    private readonly transport: Transport,
    private readonly giveUp: AbortSignal,
    private readonly onTrouble: (error: Error) => void,
  ) {}

  add(destination: Destination, entry: Entry): void {
    const name = `${destination.kind} ${destination.route}`;
    const lane = this.lanes.get(name);
    if (lane) lane.waiting.push(entry);
    else void this.drain(name, { destination, waiting: [entry] });
  }

  private async drain(name: string, lane: Lane): Promise<void> {
    this.lanes.set(name, lane);
    await nextTurn();
    while (lane.waiting.length > 0) await this.deliver(lane, takeBatch(lane, this.maxBytes));
    this.lanes.delete(name);
  }

  private async deliver(lane: Lane, batch: Entry[]): Promise<void> {
    try {
      const reasons = await this.sendUntilConfirmed(lane, batch);
      batch.forEach((entry, at) => entry.settle(reasons.get(at)));
    } catch (error) {
      const tenants = new Set(batch.map(({ item }) => item.tenant));
      const status = error instanceof RefusedError ? error.status : undefined;
      if (status === 413 && batch.length > 1) {
        this.maxBytes = batch.reduce((bytes, { item }) => bytes + item.bytes, 0) / 2;
        lane.waiting = batch.concat(lane.waiting);
      } else if (status === 413) {
        batch[0]?.settle('is larger than Tocsin, or a proxy before it, takes in one request');
      } else if (status === 403 && tenants.size > 1) {
        // One item for a tenant that is not the key's has had the whole request refused.
        for (const tenant of tenants) {
          await this.deliver(
            lane,
            batch.filter(({ item }) => item.tenant === tenant),
          );
        }
      } else {
        for (const entry of batch) entry.settle((this.giveUp.reason ?? error) as Error);
      }
    }
  }

  /** Resolves to the server's reasons for turning items down, by their place in the batch. */
  private async sendUntilConfirmed({ destination }: Lane, batch: Entry[]): Promise<Map<number, string>> {
    const body = Buffer.from(`[${batch.map(({ item }) => item.json).join()}]`);
    const message = { ...destination, id: randomUUID(), body, createdAt: batch[0]?.createdAt ?? 0 };
    for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
      this.giveUp.throwIfAborted();
      let askedMs = 0;
      try {
        const rejected = await this.transport.send(message);
        return new Map(rejected.map(({ index, reason }) => [index, reason]));
      } catch (error) {
        if (!(error instanceof UnreachableError) || this.giveUp.aborted) throw error;
        this.onTrouble(error);
        if (error.cause instanceof RefusedError) askedMs = error.cause.retryAfterMs ?? 0;
      }
      await sleep(askedMs + pause * (0.5 + Math.random() / 2), undefined, { signal: this.giveUp });
    }
  }
}
