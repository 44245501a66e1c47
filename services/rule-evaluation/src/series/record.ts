import { isInFuture } from '@tocsin/runtime';
import type { RuleState, Series } from '../engine/advance';
import type { Episode } from '../engine/late';
import type { Steps } from '../engine/steps';
import type { Labels } from '../sources/selection';

/** One series as it is stored, with the state of each rule that watches it. */
export interface SeriesRecord extends Series {
  labels: Labels;
  states: Record<string, RuleState>;
  /** By the clock. */
  savedAt: number;
  /** The time of the newest step that has been moved to `old_steps`. */
  archivedUntil?: number;
  /** It has had the signals that were stored before its selection was made. */
  isFilled?: boolean;
  /** Since when its newest examples have been gathered, and how many they are. */
  sampled?: [since: number, count: number];
}

/** Each time is written as its distance from the one before, which is a third as long. */
export interface PackedSteps {
  gaps: number[];
  parts: unknown[];
}

export type SeriesBody = Omit<SeriesRecord, 'steps' | 'states'> & PackedSteps & { moveForwardMs?: number };

export function packSteps({ times, parts }: Steps): PackedSteps {
  return { gaps: times.map((time, index) => time - (times[index - 1] ?? 0)), parts };
}

export function unpackSteps({ gaps, parts }: PackedSteps): Steps {
  let time = 0;
  return { times: gaps.map((gap) => (time += gap)), parts };
}

export function toBody(record: SeriesRecord): SeriesBody {
  const { labels, firstAt, lastAt, latenessMs, savedAt, archivedUntil, isFilled, sampled } = record;
  const { gaps, parts } = packSteps(record.steps);
  return { labels, firstAt, lastAt, latenessMs, savedAt, archivedUntil, isFilled, sampled, gaps, parts };
}

const STATE_TIMES = [
  'warningSince',
  'alarmSince',
  'clearSince',
  'repeatAt',
  'reportedAt',
  'pendingSince',
] as const;

/** After the clock has been set back, everything keeps the age that it had when it was saved. */
function moveBack(record: SeriesRecord, ms: number): SeriesRecord {
  const states = Object.entries(record.states).map(([key, state]): [string, RuleState] => {
    const moved = { ...state, at: state.at - ms };
    for (const field of STATE_TIMES) moved[field] &&= moved[field] - ms;
    moved.open &&= [moved.open[0] - ms, moved.open[1]];
    moved.ended &&= moved.ended.map(([from, to, rank]): Episode => [from - ms, to - ms, rank]);
    return [key, moved];
  });
  return {
    ...record,
    steps: { ...record.steps, times: record.steps.times.map((time) => time - ms) },
    firstAt: record.firstAt - ms,
    lastAt: record.lastAt && record.lastAt - ms,
    states: Object.fromEntries(states),
    archivedUntil: undefined,
    sampled: undefined,
  };
}

export function toRecord(body: SeriesBody, states: SeriesRecord['states'], now: number): SeriesRecord {
  const { labels, firstAt, lastAt, latenessMs, savedAt, archivedUntil, isFilled, sampled } = body;
  const steps = unpackSteps(body);
  const record = {
    labels,
    firstAt,
    lastAt,
    latenessMs,
    savedAt,
    archivedUntil,
    isFilled,
    sampled,
    steps,
    states,
  };
  if (body.moveForwardMs) return moveBack(record, -body.moveForwardMs);
  return isInFuture(savedAt, now) ? moveBack(record, savedAt - now) : record;
}
