import { type JsonObject, LOGS_KEPT } from '@tocsin/contracts';
import type { Match } from '../sources/source';
import type { SeriesRecord } from './record';
import type { LiveSelection } from './rule-sets';

// An alert shows some of the signals behind it. A series keeps the first of each stretch of a window's length, for the
// present stretch and the one before, a line each. They are read only for a finding.

/** Past this, the alerts of one step get fewer of their examples. Their values stay exact. */
export const EXAMPLE_LENGTH_PER_STEP = 32 * 1024 * 1024;

export interface Example {
  at: number;
  example: JsonObject;
}

export interface NewExamples {
  /** `append` goes on with the present stretch, `rotate` starts the next, and `clear` forgets both. */
  action: 'append' | 'rotate' | 'clear';
  lines?: string;
}

export function toExamples(matches: readonly Match[]): Example[] {
  return matches.map((match) => ({ at: match.at, example: match.toExample() }));
}

/** Notes in the record what it keeps. Past `room` characters the rest are left out. */
export function keepExamples(
  selection: LiveSelection,
  record: SeriesRecord,
  matches: readonly Match[],
  room: number,
): NewExamples {
  const at = matches.at(-1)?.at;
  if (at === undefined) return { action: 'append' };
  const isNext = !record.sampled || selection.longest.findExit(record.sampled[0]) <= at;
  const [since, count] = isNext || !record.sampled ? [at, 0] : record.sampled;
  const taken = matches.slice(0, LOGS_KEPT - count);
  record.sampled = [since, count + taken.length];
  let lines = '';
  for (const example of toExamples(taken)) if (lines.length < room) lines += `${JSON.stringify(example)}\n`;
  return { action: isNext ? 'rotate' : 'append', lines: lines || undefined };
}

/** A last line that has been cut short is left out. */
export function parseExamples(lines: string): Example[] {
  return lines
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line) as Example);
}
