import { createMemo } from './collections';

export interface Clock {
  /** Unix milliseconds. */
  now(): number;
  /** Milliseconds since some start, for durations. It never goes back. */
  elapsed(): number;
  /** Calls `listener` whenever the clock is moved by hand. Returns the function that stops that. */
  onJump(listener: () => void): () => void;
}

export const systemClock: Clock = {
  now: () => Date.now(),
  elapsed: () => performance.now(),
  onJump: () => () => {},
};

/** How far the clocks of two hosts may differ. */
export const MAX_SKEW_MS = 30_000;

/** True for the time of something that has happened, if only a wrong clock can have given it. */
export function isInFuture(time: number, now: number): boolean {
  return time > now + MAX_SKEW_MS;
}

/**
 * For states that are ordered by time, in microseconds. One that a wrong clock has put in the future must not keep
 * out those that follow, so it counts as older than any that is not in the future itself.
 */
export function isOrderVoid(stored: number, incoming: number, now: number): boolean {
  return isInFuture(stored / 1000, now) && !isInFuture(incoming / 1000, now);
}

/** Stands still until it is moved, so that days can pass in a moment. */
export class ManualClock implements Clock {
  private readonly listeners = new Set<() => void>();
  private passed = 0;

  constructor(private time: number) {}

  now(): number {
    return this.time;
  }

  elapsed(): number {
    return this.passed;
  }

  moveTo(time: number): void {
    this.passed += Math.max(0, time - this.time);
    this.time = time;
    for (const listener of this.listeners) listener();
  }

  onJump(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }
}

const recentTimes = createMemo<string, number>(100);

/** The items of a batch share a few times, and writing one takes far longer than looking it up. */
export function isoTime(time: number | Date): string {
  return recentTimes(Number(time), () => new Date(time).toISOString());
}

/** The day in UTC, as in 2026-01-15. */
export function isoDay(time: number | Date): string {
  return isoTime(time).slice(0, 10);
}

type IsoTimes<Row> = {
  [Column in keyof Row]: Exclude<Row[Column], Date> | (Date extends Row[Column] ? string : never);
};

/** A database row as the API shows it. */
export function withIsoTimes<Row extends object>(row: Row): IsoTimes<Row> {
  const entries = Object.entries(row).map(([column, value]: [string, unknown]) => [
    column,
    value instanceof Date ? isoTime(value) : value,
  ]);
  return Object.fromEntries(entries) as IsoTimes<Row>;
}
