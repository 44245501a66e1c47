import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '@tocsin/contracts';

/** Open-loop: each item starts at its time, whatever has become of the earlier ones, and is told when that was. */
export async function paced<Item, Result>(
  items: Iterable<Item>,
  perSecond: number,
  start: (item: Item, dueAt: number) => Promise<Result>,
): Promise<Result[]> {
  const started: Promise<Result>[] = [];
  const begin = performance.now();
  for (const item of items) {
    const dueAt = begin + (started.length * SECOND) / perSecond;
    while (performance.now() < dueAt) await sleep(dueAt - performance.now());
    const running = start(item, dueAt);
    // A failure is reported at the end, with the others.
    running.catch(() => {});
    started.push(running);
  }
  return Promise.all(started);
}

/** The time from when each was due until the moment that `cross` resolves with. */
export function pacedLatency(
  samples: number,
  perSecond: number,
  cross: () => Promise<number>,
): Promise<number[]> {
  return paced(Array.from({ length: samples }), perSecond, async (_, dueAt) => (await cross()) - dueAt);
}

/** As fast as they are accepted, with a bounded number awaiting that. */
export async function flatOut<Item>(
  items: readonly Item[],
  atOnce: number,
  send: (item: Item) => Promise<unknown>,
): Promise<void> {
  const left = items.values();
  const keepSending = async (): Promise<void> => {
    for (const item of left) await send(item);
  };
  await Promise.all(Array.from({ length: atOnce }, keepSending));
}

/** In milliseconds. */
export async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export async function perSecond(count: number, work: () => Promise<unknown>): Promise<number> {
  return (count * SECOND) / (await timed(work));
}
