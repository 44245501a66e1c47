import { DAY, durationMs, type EventRule, floorTo, HOUR, MINUTE } from '@tocsin/contracts';
import { DateTime } from 'luxon';

export type Timing = Pick<EventRule, 'window' | 'period' | 'time_zone'>;

/** The stretch of time that a rule looks at now. */
export interface Span {
  /** The start of its first minute. */
  from: number;
  lengthMs: number;
  /** When an event of that minute stops counting. */
  expiryOf(minute: number): number;
}

const LONGEST_PERIOD_MS = { day: DAY + HOUR, week: 7 * DAY + HOUR, month: 31 * DAY + HOUR };

export function longestSpanMs({ window, period }: Timing): number {
  return period ? LONGEST_PERIOD_MS[period] : durationMs(window ?? '');
}

/** A window covers every minute that it overlaps; a period is the calendar's, in the rule's time zone. */
export function spanOf({ window, period, time_zone }: Timing, now: number): Span {
  if (period) {
    const start = DateTime.fromMillis(now, { zone: time_zone ?? 'utc' }).startOf(period);
    const end = start.endOf(period).toMillis() + 1;
    return { from: start.toMillis(), lengthMs: end - start.toMillis(), expiryOf: () => end };
  }
  const lengthMs = durationMs(window ?? '');
  return {
    from: floorTo(MINUTE, now - lengthMs),
    lengthMs,
    expiryOf: (minute) => minute + MINUTE + lengthMs,
  };
}
