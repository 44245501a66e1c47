import { isGlobal, type Level } from '@tocsin/contracts';
import { counted, listed, quoted, shownAgainst } from '@tocsin/runtime';
import { classify, type Value } from '../../engine/condition';
import { hasRuns, planRule, type SeriesRule } from '../../engine/plan';
import { conditionOf } from '../../explain/wording';
import type { Labels } from '../../sources/selection';
import { describeSubject, listSubjectFields, showValue } from '../wording';

const AGGREGATES = {
  count: 'count',
  failure_count: 'count of failures',
  sum: 'sum',
  min: 'lowest value',
  max: 'highest value',
  avg: 'average',
};

export function describeStretch({ window, period }: SeriesRule): string {
  return window ? `over ${window}` : `for the ${period}`;
}

/** As in `the count for asset "a1" over 15m`. */
export function describeMeasure(rule: SeriesRule, labels: Labels = []): string {
  const subject = describeSubject(rule, labels, quoted);
  const whose = isGlobal(rule) && !subject ? ' for all tenants' : subject && ` for ${subject}`;
  const field = rule.field ? ` of ${quoted(rule.field)}` : '';
  return `the ${AGGREGATES[rule.aggregate ?? 'count']}${field}${whose} ${describeStretch(rule)}`;
}

function describeSignals(rule: SeriesRule): string {
  if (rule.kind === 'log') return `searches index ${quoted(rule.index)} for ${quoted(rule.query)}`;
  const filters = Object.entries(rule.filters).map(([key, value]) => `${key} ${quoted(value)}`);
  const narrowed = listed([...filters, ...(rule.query ? [quoted(rule.query)] : [])]);
  return `watches events of type ${quoted(rule.event_type)}${narrowed && ` with ${narrowed}`}`;
}

export function defineRule(rule: SeriesRule): string {
  const fields = listed(listSubjectFields(rule));
  const signals = `${describeSignals(rule)}${rule.applies_to ? ' in each tenant' : ''}`;
  if (hasRuns(rule)) {
    const needed = counted(Number(rule.threshold), 'match', 'matches');
    return `${signals} every ${rule.interval}. It fires on ${needed}${fields && ` with the same ${fields}`}.`;
  }
  const lasting = rule.for ? ` for ${rule.for}` : '';
  const condition = conditionOf(planRule(rule).condition.alarm);
  return `${signals}${fields && `, for each ${fields}`}. It fires when ${describeMeasure(rule)} is ${condition}${lasting}.`;
}

export interface Reading {
  value: Value | null;
  /** The level that the value stands for, leaving `for` aside. */
  level: Level;
  /** It opens no alert, but has not reached `recover_threshold` either. */
  lingers: boolean;
  /** The value against the threshold, as in "3, and it fires only on at least 5". */
  comparison: string;
}

export function readValue(rule: SeriesRule, value: Value | null): Reading {
  if (value === null)
    return { value, level: 'ok', lingers: false, comparison: 'unknown, as no signal had a value' };
  const { condition } = planRule(rule);
  const level = classify(condition, value, 'ok');
  const shown = shownAgainst(showValue(value) ?? '', rule.threshold, rule.warn_threshold);
  const [alarm, warning] = [
    conditionOf(condition.alarm),
    condition.warning && conditionOf(condition.warning),
  ];
  const comparison = {
    in_alarm: `${shown}, which meets its threshold of ${alarm}`,
    warning: `${shown}, which meets its warning threshold of ${warning}, but not the alarm's of ${rule.threshold}`,
    ok: `${shown}, and it fires only on ${warning ?? alarm}`,
  }[level];
  return {
    value,
    level,
    lingers: level === 'ok' && classify(condition, value, 'in_alarm') !== 'ok',
    comparison,
  };
}
