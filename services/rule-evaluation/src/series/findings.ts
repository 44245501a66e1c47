import {
  type Finding,
  type JsonObject,
  type Level,
  listGroupFields,
  logText,
  LOGS_KEPT,
  MINUTE,
  NAMED_TALLIES,
  OPERATOR_TENANT,
  type Severity,
  type Tags,
  type Tallies,
} from '@tocsin/contracts';
import { ensure, isoTime, tagsOf, unique, zip } from '@tocsin/runtime';
import type { Transition } from '../engine/evaluation';
import type { Plan } from '../engine/plan';
import { RANK } from '../engine/state';
import { originOf } from '../rules/kind';
import { fillTemplates, MISSING } from '../rules/templates';
import { type EventExample, listEventFields } from '../sources/events';
import type { Labels } from '../sources/selection';
import { worded } from '../wording';
import type { Example } from './examples';
import type { StoredSeriesRule } from './rule-sets';
import { nameScope, nameSubject, showValue, wordFinding } from './wording';

/** A transition, with all that its finding needs. */
export interface Report extends Transition {
  rule: StoredSeriesRule;
  plan: Plan;
  tenant: string;
  labels: Labels;
  examples: readonly Example[];
  order: number;
  episode: number;
}

/** The signals of one batch make one finding while the rule holds and gets no better. It has their last value. */
export function condense(transitions: readonly Transition[]): Transition[] {
  const condensed: Transition[] = [];
  for (const next of transitions) {
    const last = condensed.at(-1);
    const isSameEpisode = last && next.from !== 'ok' && next.pastEpisode === last.pastEpisode;
    const goesOn = isSameEpisode && next.isBySignal && RANK[next.level] >= RANK[last.level];
    if (!goesOn) condensed.push(next);
    else
      condensed[condensed.length - 1] = {
        ...next,
        from: last.from,
        at: (last.from === 'ok' ? last : next).at,
      };
  }
  return condensed;
}

/** The warning level is a step below the rule's own severity. */
function chooseSeverity({ severity }: StoredSeriesRule, level: Level): Severity {
  if (level !== 'warning') return severity;
  return ['high', 'urgent', 'critical'].includes(severity) ? 'warning' : 'info';
}

function tally(examples: readonly JsonObject[], filters: Tags): Tallies {
  const keys = [...NAMED_TALLIES.keys(), ...Object.keys(filters)];
  const counts = new Map<string, Map<string, number>>();
  for (const { metadata } of examples) {
    for (const [key, value] of Object.entries(tagsOf(metadata as JsonObject, keys))) {
      const ofKey = ensure(counts, key, () => new Map());
      ofKey.set(value, (ofKey.get(value) ?? 0) + 1);
    }
  }
  const rename = (key: string, plural = NAMED_TALLIES.get(key)): string =>
    plural && !counts.has(plural) ? plural : key;
  return Object.fromEntries([...counts].map(([key, values]) => [rename(key), Object.fromEntries(values)]));
}

function describeEvidence(
  report: Report,
  examples: readonly JsonObject[],
): Pick<Finding, 'evidence' | 'details'> {
  const { rule, plan, labels, from, level, until, runFrom, value } = report;
  const { query, field, window, period } = rule;
  const fields = listGroupFields(rule);
  const group = Object.fromEntries(fields.map((name, index) => [name, labels[index] ?? null]));
  const start = isoTime(runFrom ?? plan.timing.startWindow(until));
  const aggregate = rule.aggregate ?? 'count';
  const measure = {
    aggregate,
    operator: plan.condition.alarm.operator,
    field,
    window,
    period,
    counted_from: start,
  };
  if (rule.kind === 'event') {
    const { event_type, filters } = rule;
    const tallies = tally(examples, filters);
    return {
      evidence: { event_type, filters, query, ...measure, tallies, ...(fields.length > 0 && { group }) },
    };
  }
  const logs = examples.slice(0, LOGS_KEPT).map(({ entry }) => entry as JsonObject);
  const indices = unique(examples.map(({ index }) => index));
  const isRepeat = !plan.runs && from === level;
  return {
    evidence: { query, group, ...(!plan.runs && measure), ...(!isRepeat && { indices }) },
    details: {
      index: rule.index,
      time_range: { from: start, to: isoTime(until) },
      ...(aggregate === 'count' && { log_count: Number(value) }),
      ...(!isRepeat && { logs }),
    },
  };
}

/** Findings with the same key are about the same problem. */
function identify({ rule, plan, labels, order, pastEpisode }: Report): string {
  const subject = listGroupFields(rule).length > 0 || labels.length > 0 ? labels : [''];
  // A run has an alert of its own. So has an episode that came to light afterwards, which must not end a present one.
  const apart = plan.runs ? [order] : pastEpisode === undefined ? [] : [pastEpisode];
  return JSON.stringify([rule.id, nameScope(rule), ...subject, ...apart]);
}

export function toFinding(report: Report, now: number): Finding {
  const { rule, plan, tenant, labels, level, at, until, order, episode } = report;
  const isInWindow = (time: number): boolean =>
    plan.runs?.origin !== undefined ||
    (time <= until && (plan.runs ? time >= (report.runFrom ?? 0) : plan.timing.findExit(time) > until));
  const examples = report.examples.filter((one) => isInWindow(one.at)).map(({ example }) => example);
  const observed = showValue(report.value);
  const threshold = (level === 'warning' ? rule.warn_threshold : undefined) ?? rule.threshold;
  const subject = nameSubject(rule, tenant, labels);
  const group = new Map(listGroupFields(rule).length > 0 ? zip(listGroupFields(rule), labels) : []);
  if (rule.kind === 'event' && labels.length === 1) group.set(rule.scope, labels[0] ?? null);

  function readField(name: string): string | null | undefined {
    if (name === 'log_count') return observed;
    if (group.has(name)) return group.get(name) ?? MISSING;
    const [first] = examples;
    if (!first) return undefined;
    return logText(
      rule.kind === 'log' ? (first.entry as JsonObject) : listEventFields(first as EventExample),
      name,
    );
  }
  const usual = wordFinding({ ...report, observed, threshold });
  const facts = { tenant_id: tenant, subject, value: observed, threshold, level };
  const texts = level === 'ok' ? usual : fillTemplates(rule, facts, usual, readField);
  const isLate = report.isBySignal && now - at > Math.min(plan.timing.lengthMs, MINUTE);
  return {
    ...originOf(rule),
    tenant_id: tenant,
    key: identify(report),
    order,
    episode,
    at: isoTime(at),
    level,
    late: (isLate && report.from === 'ok') || undefined,
    outcome: report.isForgotten ? 'forgotten' : undefined,
    alert_type: rule.kind === 'event' ? rule.event_type : 'log_match',
    severity: chooseSeverity(rule, level),
    ...worded(...texts),
    scope: nameScope(rule),
    subject,
    observed,
    threshold,
    ...describeEvidence(report, examples),
  };
}

/**
 * The operator's rule for all tenants alerts in each tenant, by that tenant's routes. Its channels are the operator's,
 * so they get an alert of their own.
 */
export function addOperatorCopy(rule: StoredSeriesRule, finding: Finding): Finding[] {
  if (!rule.applies_to) return [finding];
  const own = { ...finding, channels: [], channel_ids: [] };
  if (rule.channels.length === 0) return [own];
  const { tenant_id, key, title, subject, labels } = finding;
  const copy = {
    ...finding,
    tenant_id: OPERATOR_TENANT,
    key: JSON.stringify([tenant_id, key]),
    title: `${tenant_id}: ${title}`,
    subject: subject === tenant_id ? subject : `${tenant_id}: ${subject}`,
    labels: { ...labels, tenant: tenant_id },
  };
  return [own, copy];
}
