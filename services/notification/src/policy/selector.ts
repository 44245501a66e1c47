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
export type Matchable = Partial<
  Pick<Alert, Field | 'id' | 'continues_alert_id' | 'metadata' | 'labels' | 'former_rule_names'>
>;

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

/** A rule's `labels` can give `alertname` another value, which a rename then leaves alone. */
function holdsRuleName(alert: Matchable, field: string): boolean {
  return (
    field === 'rule_name' || (field === `${LABELS}alertname` && alert.labels?.alertname === alert.rule_name)
  );
}

/** What names a rule goes on taking its alerts after a rename. */
function readFormerValues(alert: Matchable, field: string): string[] {
  return alert.former_rule_names && holdsRuleName(alert, field) ? alert.former_rule_names : [];
}

export function hasAnyValue(alert: Matchable, field: string, fits: (value: string) => boolean): boolean {
  return readValues(alert, field).some(fits) || readFormerValues(alert, field).some(fits);
}

/** For keys that must stay the same when a rule is renamed. */
export function withFirstName(alert: Matchable): Matchable {
  const [rule_name] = alert.former_rule_names ?? [];
  if (rule_name === undefined) return alert;
  const isLabelled = holdsRuleName(alert, `${LABELS}alertname`);
  return {
    ...alert,
    rule_name,
    labels: isLabelled ? { ...alert.labels, alertname: rule_name } : alert.labels,
  };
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
  for (const field of ['rule_name', `${LABELS}alertname`])
    for (const value of readFormerValues(alert, field)) terms.push(toTerm(field, value));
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
  const field = LABELS + label;
  return (alert) =>
    (fits(readLabel(alert, label)) || readFormerValues(alert, field).some(fits)) !== isNegated;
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
      return (alert) => hasAnyValue(alert, field, (value) => wanted.has(value));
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
