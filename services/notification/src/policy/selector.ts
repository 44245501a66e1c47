import { crc32 } from 'node:zlib';
import {
  type Alert,
  isLogScalar,
  listConditions,
  type Match,
  MATCH_FIELDS,
  type Matcher,
  parseMatchers,
  valuesAt,
} from '@tocsin/contracts';
import { createMemo } from '@tocsin/runtime';
import { RE2JS } from 're2js';

type Field = Exclude<keyof Match, 'alert_id' | 'metadata'>;

/** An alert, or as much of one as is known. */
export type Matchable = Partial<Pick<Alert, Field | 'id' | 'continues_alert_id' | 'metadata' | 'labels'>>;

/** The alerts that a `match` and a list of matchers take together. */
export interface Selector {
  matches(alert: Matchable): boolean;
  /** A matching alert has at least one term of each of these lists, so SQL can rule most alerts out. */
  terms: number[][];
}

const [METADATA, LABELS] = ['metadata.', 'labels.'];

/** A label that is missing is the empty text, as in Alertmanager. */
export function readLabel({ labels }: Matchable, name: string): string {
  return (labels && Object.hasOwn(labels, name) && labels[name]) || '';
}

/** As text, so that 502 and "502" are equal. A list in the metadata has several. */
export function readValues(alert: Matchable, field: string): string[] {
  if (field.startsWith(METADATA))
    return valuesAt(alert.metadata ?? {}, field.slice(METADATA.length))
      .filter(isLogScalar)
      .map(String);
  if (field === 'alert_id') return [alert.id, alert.continues_alert_id].filter((id) => id != null);
  const value = field.startsWith(LABELS)
    ? readLabel(alert, field.slice(LABELS.length))
    : alert[field as Field];
  return value ? [value] : [];
}

export function readFields(alert: Matchable, fields: readonly string[]): Record<string, string | null> {
  return Object.fromEntries(fields.map((field) => [field, readValues(alert, field).join(', ') || null]));
}

/** Two pairs may share a term, which only costs a needless look at an alert. */
const toTerm = (field: string, value: string): number => crc32(`${field}=${value}`) | 0;

export function listTerms(alert: Matchable): number[] {
  const terms = Object.entries(alert.labels ?? {}).map(([name, value]) => toTerm(LABELS + name, value));
  for (const field of MATCH_FIELDS)
    for (const value of readValues(alert, field)) terms.push(toTerm(field, value));
  return terms;
}

const regExps = createMemo<(value: string) => boolean>(10_000);

/** RE2 takes linear time whatever the pattern. A label has few values, so its answers are remembered. */
function compileRegExp(source: string): (value: string) => boolean {
  return regExps(source, () => {
    const regExp = RE2JS.compile(source);
    const answers = createMemo<boolean>(100);
    return (value) =>
      value.length > 200 ? regExp.testExact(value) : answers(value, () => regExp.testExact(value));
  });
}

export function compileMatcher({ label, operator, value }: Matcher): Selector['matches'] {
  const fits = operator.endsWith('~') ? compileRegExp(value) : (text: string) => text === value;
  const isNegated = operator.startsWith('!');
  return (alert) => fits(readLabel(alert, label)) !== isNegated;
}

/** For matchers that have been checked. */
export function readMatchers(texts: readonly string[]): Matcher[] {
  return texts.map(parseMatchers).flatMap((parsed) => ('error' in parsed ? [] : parsed));
}

export function compileSelector(match: Match = {}, matcherTexts: readonly string[] = []): Selector {
  const [conditions, matchers] = [listConditions(match), readMatchers(matcherTexts)];
  const tests = [
    ...conditions.map(({ field, values }): Selector['matches'] => {
      const wanted = new Set(values);
      return (alert) => readValues(alert, field).some((value) => wanted.has(value));
    }),
    ...matchers.map(compileMatcher),
  ];
  const equalities = [
    ...conditions.filter(({ field }) => !field.startsWith(METADATA)),
    ...matchers
      .filter(({ operator, value }) => operator === '=' && value !== '')
      .map(({ label, value }) => ({ field: LABELS + label, values: [value] })),
  ];
  return {
    matches: (alert) => tests.every((test) => test(alert)),
    terms: equalities.map(({ field, values }) => values.map((value) => toTerm(field, value))),
  };
}
