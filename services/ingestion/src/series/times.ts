import { DAY, readLogTime, SECOND } from '@tocsin/contracts';
import { instantIn, isoTime } from '@tocsin/runtime';
import { type DateOrder, readDate } from '../exports/dates';
import type { Readings } from '../exports/readings';

const MAX_LENGTH = 60;
const UNIX_TIME = /^\d{9,19}(\.\d+)?$/;
const SPREADSHEET_TIME = /^\d{5}[.,]\d+$/;
const CLOCK =
  /(?:T|,?\s+)(\d{1,2})(:\d\d)(:\d\d(?:[.,]\d+)?)?\s*(?:([ap])\.?m\.?)?\s*(?:Z|UTC|GMT)?\s*([+-]\d\d(?::?\d\d)?)?$/i;

/** The time of day and any zone, as RFC 3339 writes them. Undefined for a clock that cannot be read. */
function clockIn(text: string): string | undefined {
  const [clock, hours, minutes, seconds = ':00', half, offset] = CLOCK.exec(text) ?? [];
  if (!clock) return text.includes(':') ? undefined : '00:00:00';
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const zone = offset ?? (/Z|UTC|GMT/i.test(clock) ? 'Z' : '');
  return `${String(hour).padStart(2, '0')}${minutes}${seconds}${zone}`;
}

/** A spreadsheet's number of days, to the nearest second. That can be the first of the next day. */
function serialParts(text: string): [day: string, clock: string] {
  const ms = Math.round((Number(text.replace(',', '.')) * DAY) / SECOND) * SECOND;
  return [String(Math.floor(ms / DAY)), isoTime(ms).slice(11, 19)];
}

/** A cell as an RFC 3339 time, under each order of day and month that can read it. */
export function readTime(text: string, zone?: string): Readings<DateOrder> {
  function instant(written: string): string | undefined {
    const time = readLogTime(written);
    return time && isoTime(instantIn(zone, time));
  }
  if (text.length > MAX_LENGTH) return {};
  if (UNIX_TIME.test(text)) return { dmy: instant(text), mdy: instant(text) };
  const [date, clock] = SPREADSHEET_TIME.test(text) ? serialParts(text) : [text, clockIn(text)];
  const days = readDate(date);
  const on = (day: string | undefined): string | undefined => day && clock && instant(`${day}T${clock}`);
  const dmy = on(days.dmy);
  return { dmy, mdy: days.mdy === days.dmy ? dmy : on(days.mdy) };
}
