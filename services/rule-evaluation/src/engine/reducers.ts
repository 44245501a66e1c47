import { type Aggregate, Exact, type MinuteTotals } from '@tocsin/contracts';
import { compareValues, type Value } from './condition';

/** What a reducer may ask of a signal. */
export interface Reading {
  readValue(): string | undefined;
  isFailure(): boolean;
}

/** Adds signals up. A part stands for any number of them, is stored as JSON, and merges in any order. */
export interface Reducer<Part = unknown> {
  /** Undefined for a signal that has nothing to add. */
  read(signal: Reading): Part | undefined;
  readTotals(totals: MinuteTotals): Part | undefined;
  merge(a: Part, b: Part): Part;
  /** The value of a window. Null means no data: there is a count of nothing, but no highest of nothing. */
  measure(total: Part | undefined): Value | null;
}

const SHORT_INTEGER = /^-?\d{1,15}$/;

function addDecimals(a: string, b: string): string {
  return SHORT_INTEGER.test(a) && SHORT_INTEGER.test(b)
    ? String(Number(a) + Number(b))
    : new Exact(a).plus(b).toFixed();
}

const count: Reducer<number> = {
  read: () => 1,
  readTotals: (totals) => totals.count,
  merge: (a, b) => a + b,
  measure: (total) => total ?? 0,
};

const failureCount: Reducer<number> = {
  ...count,
  read: (signal) => Number(signal.isFailure()),
  readTotals: (totals) => totals.failure_count,
};

const sum: Reducer<string> = {
  read: (signal) => signal.readValue(),
  readTotals: (totals) => (totals.value_count > 0 ? totals.sum : undefined),
  merge: addDecimals,
  measure: (total) => total ?? 0,
};

function keepExtreme(which: 'min' | 'max'): Reducer<string> {
  const direction = which === 'max' ? 1 : -1;
  return {
    read: (signal) => signal.readValue(),
    readTotals: (totals) => totals[which] ?? undefined,
    merge: (a, b) => (direction * compareValues(b, a) > 0 ? b : a),
    measure: (total) => total ?? null,
  };
}

/** An average can have endless digits. */
const Average = Exact.clone({ precision: 30 });

const average: Reducer<[sum: string, count: number]> = {
  read(signal) {
    const value = signal.readValue();
    return value === undefined ? undefined : [value, 1];
  },
  readTotals: (totals) => (totals.value_count > 0 ? [totals.sum, totals.value_count] : undefined),
  merge: (a, b) => [addDecimals(a[0], b[0]), a[1] + b[1]],
  measure: (total) => (total ? Average.div(total[0], total[1]).toFixed() : null),
};

export const REDUCERS: Record<Aggregate, Reducer> = {
  count,
  failure_count: failureCount,
  sum,
  min: keepExtreme('min'),
  max: keepExtreme('max'),
  avg: average,
};
