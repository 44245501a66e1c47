import { Exact, type JsonObject, LIMITS, logValues, LOGS_KEPT } from '@tocsin/contracts';
import { createMemo, digestOf, truncate, valid } from '@tocsin/runtime';
import type { Reading } from '../engine/reducers';
import { byTime, type Sample } from '../engine/steps';
import { compileQuery, type Query } from '../query/compile';
import { findOwner, type Labels, makeSeriesKey, type Selection } from './selection';

/** A signal that a selection has taken. */
export interface Match {
  at: number;
  receivedAt: number;
  /** What queries, `group_by` and `field` see. */
  readonly fields: JsonObject;
  readValue(field: string): string | undefined;
  isFailure(): boolean;
  /** What an alert can show of it. */
  toExample(): JsonObject;
}

export interface Taken {
  selection: Selection;
  tenant: string;
  matches: Match[];
}

/** One kind of signal that rules can count. */
export interface Source<Signal> {
  /** What the selections take from one tenant's signals, a part at a time. */
  select(selections: readonly Selection[], tenant: string, signals: readonly Signal[]): Iterable<Taken>;
  /** Undefined for a signal that the selection cannot place. */
  readLabels(selection: Selection, match: Match): Labels | undefined;
}

/** What some signals add to one series. */
export interface Addition {
  key: string;
  selection: Selection;
  tenant: string;
  labels: Labels;
  samples: Sample[];
  /** The first few. */
  examples: Match[];
  /** The newest. */
  last?: Pick<Match, 'at' | 'receivedAt'>;
}

const queries = createMemo<Query>(20_000);

export function findQuery(text: string): Query {
  return queries(text, () => valid(compileQuery(text)));
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i;
const PLAIN_NUMBER = /^-?\d+(\.\d+)?$/;

/** The field's first value as an exact decimal, if it is a number. */
export function readNumber(fields: JsonObject, field: string): string | undefined {
  const [value] = logValues(fields, field);
  const text = typeof value === 'number' || typeof value === 'string' ? String(value).trim() : '';
  if (text.length > LIMITS.digits || !NUMBER.test(text)) return undefined;
  return PLAIN_NUMBER.test(text) ? text : new Exact(text).toFixed();
}

const MAX_LABEL_LENGTH = 256;

/** Two long values that begin alike stay apart. */
function shortenLabel(label: string | null): string | null {
  const isLong = label !== null && label.length > MAX_LABEL_LENGTH;
  return isLong ? truncate(label, MAX_LABEL_LENGTH - 8) + digestOf(label).slice(0, 8) : label;
}

/** Gathers signals by series. */
export class Additions {
  private readonly byKey = new Map<string, Addition>();
  /** Stands for the memory that they take. */
  weight = 0;

  find(selection: Selection, tenant: string, given: Labels): Addition {
    const labels = given.map(shortenLabel);
    const key = makeSeriesKey(selection, tenant, labels);
    let addition = this.byKey.get(key);
    if (!addition) {
      addition = {
        key,
        selection,
        tenant: findOwner(selection, tenant),
        labels,
        samples: [],
        examples: [],
      };
      this.byKey.set(key, addition);
      this.weight += 20;
    }
    return addition;
  }

  addSample({ selection, samples }: Addition, at: number, part: unknown): void {
    const last = samples.at(-1);
    if (last?.at === at) last.part = selection.reducer.merge(last.part, part);
    else this.weight += Math.sign(samples.push({ at, part }));
  }

  addMatches<Signal>(source: Source<Signal>, { selection, tenant, matches }: Taken): void {
    const field = selection.rule.field ?? 'value';
    let match: Match;
    const reading: Reading = { readValue: () => match.readValue(field), isFailure: () => match.isFailure() };
    let addition: Addition | undefined;
    for (match of matches) {
      const part = selection.reducer.read(reading);
      if (part === undefined || (part === 0 && !selection.watchesSilence)) continue;
      const labels = source.readLabels(selection, match);
      if (!labels) continue;
      if (!addition || labels.length > 0) addition = this.find(selection, tenant, labels);
      this.addSample(addition, match.at, part);
      if (addition.examples.length < LOGS_KEPT) addition.examples.push(match);
      if (match.at >= (addition.last?.at ?? 0)) addition.last = match;
    }
  }

  restore(all: readonly Addition[]): void {
    for (const addition of all) this.byKey.set(addition.key, addition);
  }

  /** Gives them with their samples in order of time, one for each instant, and starts afresh. */
  take(): Addition[] {
    const all = [...this.byKey.values()];
    for (const addition of all) {
      if (addition.samples.length < 2) continue;
      for (const { at, part } of addition.samples.splice(0).sort(byTime)) this.addSample(addition, at, part);
    }
    this.byKey.clear();
    this.weight = 0;
    return all;
  }
}
