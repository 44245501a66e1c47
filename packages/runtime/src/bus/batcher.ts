import { setTimeout as sleep } from 'node:timers/promises';
import type { Queue } from '@tocsin/contracts';
import type { Logger } from 'pino';
import { systemClock } from '../clock';
import { startWorker } from '../worker';
import type { QueueDepth, Incoming } from './bus';

const MAX_BATCH_BYTES = 2 * 1024 * 1024;

export interface Queued extends Incoming {
  queuedAt: number;
}

export interface Batcher<Message> {
  add(message: Message): void;
  /** Forgets the messages that have not been handled, and returns them. */
  clear(): Message[];
  backlog(): QueueDepth;
  close(): Promise<void>;
}

/** Hands over whatever has arrived, up to a cap, without waiting for more. A failed batch is retried. */
export function startBatcher<Message extends Queued>(
  queue: Queue,
  log: Logger,
  handle: (batch: Message[]) => Promise<void>,
  { gatherMs = 0, everyMs = 0 }: Pick<Queue, 'gatherMs' | 'everyMs'> = {},
): Batcher<Message> {
  let waiting: Message[] = [];

  async function step(): Promise<boolean> {
    const source = waiting;
    if (source.length === 0) return false;
    let bytes = 0;
    const last = source.findIndex(({ body }) => (bytes += body.length) >= MAX_BATCH_BYTES);
    const batch = source.slice(0, last === -1 ? undefined : last + 1);
    const startedAt = performance.now();
    await handle(batch);
    source.splice(0, batch.length);
    const tooSoonMs = startedAt + everyMs - performance.now();
    if (tooSoonMs > 0 && last === -1) await sleep(tooSoonMs);
    if (gatherMs === 0 || last !== -1) return waiting.length > 0;
    if (waiting.length > 0) wakeLater();
    return false;
  }

  const worker = startWorker({ name: queue.name, step }, { log });
  const wakeLater = (): unknown => setTimeout(() => worker.wake(), gatherMs).unref();
  return {
    add(message) {
      waiting.push(message);
      if (gatherMs === 0) worker.wake();
      else if (waiting.length === 1) wakeLater();
    },
    clear() {
      const forgotten = waiting;
      waiting = [];
      return forgotten;
    },
    backlog() {
      const now = systemClock.now();
      const oldest = waiting.reduce((at, { queuedAt }) => Math.min(at, queuedAt), now);
      return { queue: queue.name, messages: waiting.length, oldestMs: now - oldest };
    },
    close: () => worker.close(),
  };
}
