import { Exact, hasSubjects, isGlobal, type Level, listGroupFields } from '@tocsin/contracts';
import { displayNumber, truncate, zip } from '@tocsin/runtime';
import type { Value } from '../engine/condition';
import { hasRuns, type SeriesRule } from '../engine/plan';
import { MISSING } from '../rules/templates';
import type { Labels } from '../sources/selection';
import type { Text } from '../wording';

export function showValue(value: Value | null): string | null {
  return value === null ? null : new Exact(value).toFixed();
}

export function listSubjectFields(rule: SeriesRule): string[] {
  return rule.kind === 'event' && hasSubjects(rule.scope) ? [rule.scope] : listGroupFields(rule);
}

/** What its subjects are. */
export function nameScope(rule: SeriesRule): string {
  return listGroupFields(rule).join(', ') || (rule.kind === 'event' ? rule.scope : 'index');
}

export function nameSubject(rule: SeriesRule, tenant: string, labels: Labels): string | null {
  if (labels.length > 0) return truncate(labels.map((label) => label ?? MISSING).join(', '), 256);
  return rule.kind === 'log' ? truncate(rule.index, 256) : isGlobal(rule) ? null : tenant;
}

/** As in "host a1, path /pay". */
export function describeSubject(rule: SeriesRule, labels: Labels, quote = (text: string) => text): string {
  const pairs = labels.length > 0 ? zip(listSubjectFields(rule), labels) : [];
  return pairs.map(([field, label]) => `${field} ${quote(label ?? MISSING)}`).join(', ');
}

interface Said {
  rule: SeriesRule;
  labels: Labels;
  level: Level;
  observed: string | null;
  threshold: string;
  isForgotten?: boolean;
}

function wordRun({ rule, level, observed }: Said, index: string, group: string): Text {
  if (level === 'ok')
    return `A later run had ${rule.threshold === '1' ? 'no matches' : `fewer than ${rule.threshold} matches`}.`;
  const params = { count: Number(observed), index, query: truncate(rule.query ?? '', 500) };
  return group
    ? { key: 'tocsin.log.matched.grouped', params: { ...params, group } }
    : { key: 'tocsin.log.matched', params };
}

function wordWindow({ rule, labels, level, observed, threshold }: Said): Text {
  const aggregate = rule.aggregate ?? 'count';
  const isCount = aggregate.endsWith('count');
  const [scope = ''] = listSubjectFields(rule);
  const params = {
    ...(isCount ? { count: Number(observed) } : { value: displayNumber(observed ?? '0') }),
    aggregate,
    period: rule.period ?? 'none',
    window: rule.window ?? '',
    has_subject: labels.length > 0,
    scope,
    subject: describeSubject(rule, labels).slice(scope.length + 1),
    level,
    operator: rule.operator ?? '>=',
    threshold,
  };
  const query = truncate(rule.query ?? '', 500);
  if (rule.kind === 'log') {
    const about = { ...params, index: rule.index, query, field: rule.field ?? 'value' };
    return { key: isCount ? 'tocsin.log.count' : 'tocsin.log.value', params: about };
  }
  const { event_type, field } = rule;
  const filters = Object.entries(rule.filters).map((pair) => pair.join(' '));
  if (query) filters.push(query);
  const key = isCount ? 'tocsin.event.count' : field ? 'tocsin.event.field' : 'tocsin.event.value';
  const about = { ...params, event_type, ...(field && { field }) };
  return filters.length === 0
    ? { key, params: about }
    : { key: `${key}.filtered`, params: { ...about, filters } };
}

/** The title and message of a rule that has none of its own. */
export function wordFinding(said: Said): [title: Text, message: Text] {
  const { rule, labels } = said;
  const whose = describeSubject(rule, labels);
  const title = whose ? `${rule.name}: ${whose}` : rule.name;
  if (said.isForgotten) return [title, { key: 'tocsin.series.forgotten', params: {} }];
  return [title, hasRuns(rule) ? wordRun(said, rule.index, whose) : wordWindow(said)];
}
