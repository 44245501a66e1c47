import { DAY, instantOf, MINUTE, readLogTime } from '@tocsin/contracts';

/** The first and the last Unix millisecond that a written time stands for. */
export interface Period {
  first: number;
  last: number;
}

const DATE = /^(\d{4})[-/](\d\d)[-/](\d\d)/;
const DATE_LENGTH = 'yyyy-mm-dd'.length;
const TO_THE_MINUTE = /^.{10}[T ]\d\d:\d\d(?![:\d])/i;

/** `Date.parse` would take 30 February for a day in March. */
function overrunsMonth(text: string): boolean {
  const [, year, month, day] = DATE.exec(text) ?? [];
  return Number(day) > 28 && new Date(`${year}-${month}-${day}`).getUTCDate() !== Number(day);
}

function periodFrom(start: string, length: number): Period | undefined {
  const time = readLogTime(start);
  if (!time || overrunsMonth(start)) return undefined;
  return { first: instantOf(time), last: instantOf(time) + length - 1 };
}

/** A date stands for its whole day in UTC, and a time without seconds for its whole minute. */
export function periodOf(text: string): Period | undefined {
  if (text.length === DATE_LENGTH && DATE.test(text)) return periodFrom(`${text}T00:00:00`, DAY);
  if (TO_THE_MINUTE.test(text)) return periodFrom(text.replace(TO_THE_MINUTE, '$&:00'), MINUTE);
  return periodFrom(text, 1);
}
