import type { Operator, Severity } from '@tocsin/contracts';
import type { Tone } from '../../ui';
import { t as metricText } from '../metrics/texts';
import { fieldsOf, type Kind } from './draft';
import { t } from './texts';

export const SEVERITY_TONES: Record<Severity, Tone> = {
  info: 'grey',
  low: 'grey',
  warning: 'blue',
  medium: 'blue',
  high: 'amber',
  urgent: 'red',
  critical: 'red',
};

const COMPARISONS: Record<Operator, string> = {
  '>': 'gt',
  '>=': 'ge',
  '<': 'lt',
  '<=': 'le',
  '=': 'eq',
  '==': 'eq',
  '!=': 'ne',
};

export const ROW_FIELDS = ['client', 'platform', 'campaign', 'ad_set', 'ad', 'currency'] as const;

export function isRowField(name: string): name is (typeof ROW_FIELDS)[number] {
  return ROW_FIELDS.some((field) => field === name);
}

/** A kind or a field that has no text goes by its name in the API. */
export function labelOf(kindOrField: string): string {
  return isRowField(kindOrField) ? metricText(kindOrField) : t(kindOrField as Parameters<typeof t>[0]);
}

/** For a path in an error, such as `filters.code`. */
export function labelAt(kind: Kind, path: string): string {
  const field = fieldsOf(kind).find((name) => name === path.split('.')[0]);
  return field ? labelOf(field) : path;
}

export function comparisonName(operator: Operator): string {
  return t('comparison', { operator: COMPARISONS[operator] });
}

export function addressOf({ id }: { id: string }): string {
  return `/rules/${encodeURIComponent(id)}`;
}
