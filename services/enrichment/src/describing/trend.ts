import { decimal, Exact, signalTime, type TrendContext } from '@tocsin/contracts';
import { z } from 'zod';
import { type MetadataReader, shortText } from './metadata';

type Points = TrendContext['points'];

const MAX_POINTS = 30;

const sentPoints = z.array(
  z.union(
    [
      decimal.transform((value) => ({ at: null, value })),
      z.object({ at: signalTime.nullable().default(null), value: decimal }),
    ],
    'must be a number, or {at, value}',
  ),
);

/** The series that the sender has given, if any. */
export function sentPointsOf(reader: MetadataReader): Points | undefined {
  return (
    reader.read('trend_context', 'trend', sentPoints) ?? reader.read('trend_context', 'points', sentPoints)
  );
}

/** Occurrences can arrive in any order. */
export function withPoint(points: Points, at: string, value: string | null | undefined): Points {
  if (value == null) return points;
  return [...points, { at, value }].sort((a, b) => Date.parse(a.at ?? at) - Date.parse(b.at ?? at));
}

export function trendOf(all: Points, reader: MetadataReader): TrendContext | null {
  const points = all.slice(-MAX_POINTS);
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last) return null;
  const start = new Exact(first.value);
  const change = new Exact(last.value).minus(start);
  return {
    direction: change.isZero() ? 'flat' : change.isPositive() ? 'rising' : 'falling',
    // Doubles are good for one decimal place, and an exact quotient would run to hundreds of digits.
    change_percent: start.isZero() ? null : ((100 * change.toNumber()) / start.abs().toNumber()).toFixed(1),
    pattern: reader.read('trend_context', 'pattern', shortText),
    points,
  };
}
