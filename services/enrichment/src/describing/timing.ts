import type {
  Assessment,
  PriorityLevel,
  Stretch,
  TenantSettings,
  Timing,
  TypeClass,
} from '@tocsin/contracts';
import { createMemo, isoTime, type Memo, nextTimeOfDay } from '@tocsin/runtime';
import { DateTime } from 'luxon';

function isWithin({ start, end }: Stretch, clock: string): boolean {
  return start < end ? start <= clock && clock < end : start <= clock || clock < end;
}

type Hours = Pick<TenantSettings, 'hours' | 'time_zone'>;

function decideTiming(level: PriorityLevel, { hours, time_zone: zone }: Hours, now: number): Timing {
  const stretches = { critical: null, important: [hours.business], standard: hours.peaks, info: [] }[level];
  const clock = (): string => DateTime.fromMillis(now, { zone }).toISOTime()?.slice(0, 5) ?? '';
  if (!stretches || stretches.some((stretch) => isWithin(stretch, clock())))
    return { timing_decision: 'send_now', scheduled_send_time: null };
  const [timing_decision, timeOfDay] =
    level === 'important'
      ? (['schedule_later', hours.business.start] as const)
      : (['batch_for_digest', hours.digest_at] as const);
  return { timing_decision, scheduled_send_time: isoTime(nextTimeOfDay(timeOfDay, zone, now)) };
}

const lastTimings = new WeakMap<Hours, { now: number; timings: Memo<Timing> }>();

/** Time zones are slow, and the alerts of a batch share their moment. */
export function timingOf(level: PriorityLevel, settings: Hours, now: number): Timing {
  let last = lastTimings.get(settings);
  if (last?.now !== now) lastTimings.set(settings, (last = { now, timings: createMemo(Infinity) }));
  return last.timings(level, () => decideTiming(level, settings, now));
}

export function placementOf(typeClass: TypeClass, { timing_decision }: Timing): Assessment['placement'] {
  if (timing_decision === 'batch_for_digest') return ['dashboard', 'digest'];
  return typeClass === 'prevented_issue'
    ? ['dashboard', 'notifications', 'digest']
    : ['dashboard', 'notifications'];
}
