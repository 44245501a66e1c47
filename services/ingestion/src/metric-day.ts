import { DAY } from '@tocsin/contracts';

/** Somewhere on earth it is tomorrow already. */
const MAX_AHEAD_MS = DAY;

/** Why a metric row cannot be for this day, if it cannot. */
export function faultOfDay(day: string, now: number): string | undefined {
  const at = Date.parse(day);
  if (at < 0) return `${day} is before 1970`;
  return at > now + MAX_AHEAD_MS ? `${day} is in the future` : undefined;
}
