import { STEPS_PER_WINDOW } from './timing';

/** A stretch in which Tocsin could not take signals. */
export type Outage = [from: number, to: number];

/** How far Tocsin has got with one tenant's signals of one kind. */
export interface Progress {
  /** All that had arrived before this has been counted. */
  until: number;
  /** Oldest first. */
  outages: readonly Outage[];
}

const measure = ([from, to]: Outage): number => to - from;

/** One that is shorter than a later one can no longer matter. */
export function addOutage(outages: readonly Outage[], outage: Outage): Outage[] {
  return [...outages.filter((earlier) => measure(earlier) > measure(outage)), outage];
}

/**
 * The last outage that counts for a window of this length. One within the window's precision does not, or a daily
 * restart would keep a rule about a nightly job from ever firing.
 */
export function findOutage({ outages }: Progress, lengthMs: number): Outage {
  return outages.findLast((outage) => measure(outage) >= lengthMs / STEPS_PER_WINDOW) ?? [0, 0];
}

/** For how much of this stretch Tocsin was down. */
export function measureDowntime({ outages }: Progress, from: number, to: number): number {
  return outages.reduce(
    (sum, outage) => sum + Math.max(0, Math.min(to, outage[1]) - Math.max(from, outage[0])),
    0,
  );
}

/** The earliest time of a crossing that is still told: `max_delay` ago, plus the time that Tocsin was down or behind. */
export function findLateLimit({ until, outages }: Progress, maxDelayMs: number, now: number): number {
  let limit = Math.min(until, now) - maxDelayMs;
  for (const outage of outages.toReversed()) if (outage[1] > limit) limit -= measure(outage);
  return limit;
}
