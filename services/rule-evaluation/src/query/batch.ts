import { isLogScalar, type JsonObject, type LogScalar, logValues } from '@tocsin/contracts';
import { Value, type ValueTest } from './value';

export const EVERY_FIELD = '*';
export const KEYWORD = '.keyword';

/** Longer values seldom repeat, and hashing them costs more than testing them again. */
const MAX_SHARED_LENGTH = 128;

const WHOLE_LINES = 1e9;

/** An untested value has 0. */
const [PASSED, FAILED] = [1, 2];

/** The distinct values of one field. Those of entry `n` are `ids[starts[n]]` up to `ids[starts[n + 1]]`. */
interface Column {
  values: Value[];
  starts: number[];
  ids: number[];
}

/** The scalars in a list, at any depth. The list is used up. */
function scalarsIn(pending: unknown[]): LogScalar[] {
  if (pending.every(isLogScalar)) return pending;
  const scalars: LogScalar[] = [];
  while (pending.length > 0) {
    const value = pending.pop();
    if (isLogScalar(value)) scalars.push(value);
    else if (value) for (const child of Object.values(value)) pending.push(child);
  }
  return scalars;
}

function scalarsOf(entry: JsonObject, field: string): LogScalar[] {
  if (field === EVERY_FIELD) return scalarsIn(Object.values(entry));
  const found = scalarsIn(logValues(entry, field));
  // An entry may have a field that is really called `keyword`.
  if (found.length > 0 || !field.endsWith(KEYWORD)) return found;
  return logValues(entry, field.slice(0, -KEYWORD.length)).filter(isLogScalar);
}

function columnOf(entries: readonly JsonObject[], field: string): Column {
  const column: Column = { values: [], starts: [0], ids: [] };
  const dictionary = new Map<LogScalar, number>();
  for (const entry of entries) {
    for (const scalar of scalarsOf(entry, field)) {
      const isShared = typeof scalar !== 'string' || scalar.length <= MAX_SHARED_LENGTH;
      let id = isShared ? dictionary.get(scalar) : undefined;
      if (id === undefined) {
        id = column.values.push(new Value(String(scalar))) - 1;
        if (isShared) dictionary.set(scalar, id);
      }
      column.ids.push(id);
    }
    column.starts.push(column.ids.length);
  }
  return column;
}

/** Log entries that many queries look at. A field is read once, when the first of them asks for it. */
export class Batch {
  readonly positions: readonly number[];
  private readonly columns = new Map<string, Column>();

  constructor(private readonly entries: readonly JsonObject[]) {
    this.positions = entries.map((_, position) => position);
  }

  /** Those of the positions where some value of the field passes. Each distinct value is tested once. */
  select(field: string, test: ValueTest, among: readonly number[]): number[] {
    const { values, starts, ids } = this.column(field);
    const verdicts = new Uint8Array(values.length);
    const passed: number[] = [];
    for (const position of among) {
      let verdict: number | undefined;
      for (let at = starts[position] ?? 0; at < (starts[position + 1] ?? 0) && verdict !== PASSED; at++) {
        const id = ids[at] ?? 0;
        verdict = verdicts[id] ||= test(values[id] as Value) ? PASSED : FAILED;
      }
      if (verdict === PASSED) passed.push(position);
    }
    return passed;
  }

  /** How many tests a term on the field may take. Whole lines are not even read for this. */
  costOf(field: string): number {
    return field === 'message' || field === EVERY_FIELD ? WHOLE_LINES : this.column(field).values.length;
  }

  private column(field: string): Column {
    const column = this.columns.get(field) ?? columnOf(this.entries, field);
    this.columns.set(field, column);
    return column;
  }
}
