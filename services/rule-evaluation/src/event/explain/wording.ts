import { type EventRule, hasSubjects } from '@tocsin/contracts';
import { listed, quoted } from '@tocsin/runtime';
import { conditionOf } from '../../explain/wording';

const AGGREGATES = {
  count: 'count',
  failure_count: 'count of failures',
  sum: 'sum',
  min: 'lowest value',
  max: 'highest value',
  avg: 'average',
};

export function stretchOf({ window, period }: EventRule): string {
  return window ? `over ${window}` : `for the ${period}`;
}

/** As in `the count for asset "a1" over 15m`. */
export function eventMeasureOf(rule: EventRule, subject: string): string {
  const whose =
    rule.scope === 'global' ? ' for all tenants' : subject && ` for ${rule.scope} ${quoted(subject)}`;
  return `the ${AGGREGATES[rule.aggregate]}${whose} ${stretchOf(rule)}`;
}

export function filtersOf({ filters }: EventRule): string {
  return listed(Object.entries(filters).map(([key, value]) => `${key} ${quoted(value)}`));
}

export function defineEventRule(rule: EventRule): string {
  const filters = filtersOf(rule) && ` with ${filtersOf(rule)}`;
  const each = hasSubjects(rule.scope) ? `, for each ${rule.scope}` : '';
  const lasting = rule.for ? ` for ${rule.for}` : '';
  return `watches events of type ${quoted(rule.event_type)}${filters}${each}. It fires when ${eventMeasureOf(rule, '')} is ${conditionOf(rule)}${lasting}.`;
}
