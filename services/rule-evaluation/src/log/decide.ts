import { type Finding, type JsonObject, type LogRule, LOGS_KEPT, logText } from '@tocsin/contracts';
import { isoTime, sumBy, truncate, unique, zip } from '@tocsin/runtime';
import { originOf } from '../rules/kind';
import { type Text, worded } from '../wording';
import { groupFieldsOf } from './match';

/** The entries that a rule has matched since its last run, for one value of `group_by`. */
export interface Group {
  key: string;
  labels: (string | null)[];
  count: number;
  samples: { index: string; entry: JsonObject }[];
}

export interface Run {
  from: number;
  to: number;
  order: number;
}

const MAX_ALERTS_PER_RUN = 1000;
export const MISSING = '(missing)';
const OTHER = '(other)';

function reaching({ threshold }: Pick<LogRule, 'threshold'>, groups: readonly Group[]): Group[] {
  return groups.filter(({ count }) => count >= Number(threshold));
}

/** The groups that reach the threshold. Past a limit the smallest share one alert, and no count is lost. */
export function alarming(rule: Pick<LogRule, 'threshold'>, groups: readonly Group[]): Group[] {
  const reached = reaching(rule, groups);
  if (reached.length <= MAX_ALERTS_PER_RUN) return reached;
  const rest = reached.sort((a, b) => b.count - a.count).splice(MAX_ALERTS_PER_RUN);
  const other = {
    key: OTHER,
    labels: rest[0]?.labels.map(() => OTHER) ?? [],
    count: sumBy(rest, ({ count }) => count),
    samples: rest.flatMap(({ samples }) => samples).slice(0, LOGS_KEPT),
  };
  return [...reached, other];
}

/** One pass, so that braces in an entry stay text. */
function fillTemplate(template: string, { count, samples }: Pick<Group, 'count' | 'samples'>): string {
  return template.replace(/\{\{([^{}]+)\}\}/g, (_placeholder, name: string) => {
    if (name.trim() === 'log_count') return String(count);
    return truncate(logText(samples[0]?.entry ?? {}, name.trim()) ?? MISSING, 2000);
  });
}

function messageOf(rule: LogRule, group: Group, whose: string): Text {
  if (rule.message) return fillTemplate(rule.message, group);
  const params = { count: group.count, index: rule.index, query: truncate(rule.query, 500) };
  return whose
    ? { key: 'tocsin.log.matched.grouped', params: { ...params, group: whose } }
    : { key: 'tocsin.log.matched', params };
}

export function subjectOf({ index }: Pick<LogRule, 'index'>, labels: Group['labels']): string {
  return truncate(labels.length === 0 ? index : labels.map((label) => label ?? MISSING).join(', '), 256);
}

/** A group that shares the `(other)` alert still crosses under its own name too. */
export function listCrossingSubjects(rule: LogRule, groups: readonly Group[]): Set<string> {
  const crossing = [...reaching(rule, groups), ...alarming(rule, groups)];
  return new Set(crossing.map(({ labels }) => subjectOf(rule, labels)));
}

export function findingOf(rule: LogRule, group: Group, { from, to, order }: Run): Finding {
  const { count, samples } = group;
  const fields = groupFieldsOf(rule);
  const labels = group.labels.map((label) => label ?? MISSING);
  const whose = zip(fields, labels)
    .map((pair) => pair.join(' '))
    .join(', ');

  return {
    ...originOf(rule),
    // Each run has its own key, and so its own alert.
    key: JSON.stringify([rule.id, order, group.key]),
    order,
    episode: order,
    at: isoTime(to),
    level: 'in_alarm',
    alert_type: 'log_match',
    ...worded(whose ? `${rule.name}: ${whose}` : rule.name, messageOf(rule, group, whose)),
    scope: whose ? fields.join(', ') : 'index',
    subject: subjectOf(rule, group.labels),
    observed: String(count),
    threshold: rule.threshold,
    evidence: {
      query: rule.query,
      indices: unique(samples.map(({ index }) => index)),
      group: Object.fromEntries(zip(fields, group.labels)),
    },
    details: {
      index: rule.index,
      log_count: count,
      time_range: { from: isoTime(from), to: isoTime(to) },
      logs: samples.map(({ entry }) => entry),
    },
  };
}
