import { isInFuture } from '@tocsin/runtime';

/**
 * Gives each state a number to be ordered by: its own time in microseconds, or without one the
 * time of arrival, nudged so that states which arrive within one millisecond keep their order.
 */
export function createOrdering(): (time: string | null | undefined, now: number) => number {
  let lastArrival = 0;
  return (time, now) => {
    if (isInFuture(lastArrival / 1000, now)) lastArrival = 0;
    if (!time) return (lastArrival = Math.max(lastArrival + 1, now * 1000));
    const microseconds = /\.\d{3}(\d{1,3})/.exec(time)?.[1] ?? '';
    return Date.parse(time) * 1000 + Number(microseconds.padEnd(3, '0'));
  };
}

/** A state from the future is ordered by its arrival, or it would keep out those that follow it. */
export function dropIfFuture(time: string | null | undefined, now: number): string | undefined {
  return time && Date.parse(time) <= now ? time : undefined;
}
