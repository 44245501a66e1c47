import { durationMs, type MetricRule } from '@tocsin/contracts';
import { digestOf } from '@tocsin/runtime';
import { measureOf, scopeOf } from './decide';

export const FILTERS = [
  'client',
  'platform',
  'campaign',
  'ad_set',
  'ad',
  'currency',
  'dimension',
  'key',
] as const;

export function triggerOf({ tenant_id }: { tenant_id: string }): string {
  return digestOf('metric', tenant_id);
}

/** Of the operator only its direction counts, so that a change from `>` to `>=` is like one of the threshold. */
export function describeWatch(rule: MetricRule): string {
  const { applies_to, window, operator, on_no_data } = rule;
  const filters = FILTERS.map((field) => rule[field]);
  return JSON.stringify([
    applies_to,
    measureOf(rule),
    scopeOf(rule),
    durationMs(window),
    operator[0],
    on_no_data,
    filters,
  ]);
}
