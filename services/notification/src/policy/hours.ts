import { DAY, type Silence, weekday, type WeeklyHours } from '@tocsin/contracts';
import { createMemo, keyOf } from '@tocsin/runtime';
import { DateTime } from 'luxon';

/** It includes its start and not its end. */
export interface Interval {
  start: number;
  end: number;
}

function listIntervalsFrom({ days, start, end }: WeeklyHours, zone: string, from: number): Interval[] {
  const first = DateTime.fromMillis(from, { zone }).startOf('day');
  const atTime = (day: DateTime, timeOfDay: string): number => {
    const [hour, minute] = timeOfDay.split(':').map(Number);
    return day.set({ hour, minute }).toMillis();
  };
  return Array.from({ length: 11 }, (_, days) => first.plus({ days }))
    .filter((day) => days.some((name) => weekday.options.indexOf(name) + 1 === day.weekday))
    .map((day) => ({
      start: atTime(day, start),
      end: atTime(start < end ? day : day.plus({ days: 1 }), end),
    }));
}

const intervals = createMemo<Interval[]>(10_000);

/** Those that have not ended by `now`, for a week ahead at least. Zones are slow, so each day's are worked out once. */
function listIntervals(hours: WeeklyHours, defaultZone: string, now: number): Interval[] {
  const { days, start, end, time_zone: zone = defaultZone } = hours;
  const yesterday = (Math.floor(now / DAY) - 1) * DAY;
  const all = intervals(keyOf(...days, start, end, zone, yesterday), () =>
    listIntervalsFrom(hours, zone, yesterday),
  );
  return all.filter((interval) => interval.end > now);
}

/** The first moment from `now` on that is within the active hours, if there are any, and outside the muted ones. */
export function findOpening(
  { active_hours = [], muted_hours = [] }: { active_hours?: WeeklyHours[]; muted_hours?: WeeklyHours[] },
  zone: string,
  now: number,
): number {
  if (active_hours.length + muted_hours.length === 0) return now;
  const active = active_hours.flatMap((hours) => listIntervals(hours, zone, now));
  const muted = muted_hours.flatMap((hours) => listIntervals(hours, zone, now));
  const isWithin = (all: Interval[], at: number): boolean =>
    all.some(({ start, end }) => start <= at && at < end);
  const moments = [now, ...active.map(({ start }) => start), ...muted.map(({ end }) => end)];
  return Math.min(
    ...moments.filter(
      (at) =>
        now <= at &&
        at <= now + 7.5 * DAY &&
        (active.length === 0 || isWithin(active, at)) &&
        !isWithin(muted, at),
    ),
  );
}

type SilenceTimes = Pick<Silence, 'starts_at' | 'ends_at' | 'recurring'>;

/** The stretch for which a silence is in force now, or else its next one. */
export function findSilentInterval(
  { starts_at, ends_at, recurring }: SilenceTimes,
  now: number,
): Interval | undefined {
  const whole = { start: Date.parse(starts_at), end: ends_at ? Date.parse(ends_at) : Infinity };
  const [next = whole] = recurring
    ? listIntervals(recurring, recurring.time_zone, Math.max(now, whole.start))
    : [];
  const interval = { start: Math.max(whole.start, next.start), end: Math.min(whole.end, next.end) };
  return interval.end > Math.max(now, interval.start) ? interval : undefined;
}

export function findSilenceStatus(times: SilenceTimes, now: number): Silence['status'] {
  if (times.ends_at && Date.parse(times.ends_at) <= now) return 'expired';
  return (findSilentInterval(times, now)?.start ?? Infinity) <= now ? 'active' : 'pending';
}
