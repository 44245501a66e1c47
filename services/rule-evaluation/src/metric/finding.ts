import type { FactSelection, Finding, MetricEntity, MetricRule, Reading } from '@tocsin/contracts';
import { digestOf, isoTime, truncate } from '@tocsin/runtime';
import { DateTime } from 'luxon';
import { originOf } from '../rules/kind';
import { fillTemplates } from '../rules/templates';
import { worded } from '../wording';
import { measureOf } from './decide';
import { messageOf, nameOf, titleOf } from './wording';

export type MetricFinding = Finding & { alert_id: string };

export interface Moment {
  order: number;
  now: number;
  /** Later days have come in the same upload. */
  isLate?: boolean;
}

/** The target, narrowed by whatever the rule names. */
export function entityOf(selection: FactSelection, found: MetricEntity = {}): MetricEntity {
  const entity = { ...found };
  for (const field of ['client', 'platform', 'campaign', 'ad_set', 'ad'] as const)
    entity[field] ??= selection[field] ?? undefined;
  return entity;
}

export function subjectOf(
  { tenant_id }: Pick<MetricRule, 'tenant_id'>,
  selection: FactSelection,
  { scope, entity }: Reading,
): string {
  return truncate(nameOf(scope, entityOf(selection, entity)) ?? tenant_id, 256);
}

export function findingOf(
  rule: MetricRule,
  selection: FactSelection,
  { reading, value }: { reading: Reading; value: string | null },
  { order, now, isLate }: Moment,
): MetricFinding {
  const { metric_key, operator, threshold, window, dimension, key } = rule;
  const { from, to } = selection;
  const { scope } = reading;
  const entity = entityOf(selection, reading.entity);
  const currency = reading.currencies.length === 1 ? reading.currencies[0] : (rule.currency ?? undefined);
  const origin = originOf(rule);
  const { tenant_id, generation } = origin;
  // The natural key: one alert for each rule, entity and day.
  const alert_id = digestOf(
    rule.id,
    scope,
    reading.key,
    to,
    ...(generation ? [generation] : []),
    ...(rule.applies_to ? [tenant_id] : []),
  );
  const subject = subjectOf(rule, selection, reading);
  const details = {
    ...entity,
    metric_key,
    metric_value: value,
    metric_date: to,
    operator,
    currency: currency ?? null,
  };
  const evidence = { aggregate: measureOf(rule).aggregate, window, from, to, dimension, key };
  const fields = new Map(Object.entries({ ...evidence, ...details }));
  const texts = fillTemplates(
    rule,
    { tenant_id, subject, value, threshold, level: 'in_alarm' },
    [titleOf(rule, entity), messageOf(rule, entity, value !== null, currency)],
    (name) => fields.get(name),
  );

  return {
    ...origin,
    key: alert_id,
    alert_id,
    order,
    episode: 0,
    at: isoTime(
      isLate ? Math.min(now, DateTime.fromISO(to, { zone: rule.time_zone ?? 'utc' }).toMillis()) : now,
    ),
    late: isLate,
    level: 'in_alarm',
    alert_type: value === null ? 'metric_no_data' : 'metric_threshold',
    ...worded(...texts),
    scope,
    subject,
    observed: value,
    threshold,
    evidence,
    details,
  };
}
