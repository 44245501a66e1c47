import {
  DAY,
  durationMs,
  Exact,
  type FactSelection,
  figureOf,
  isMoney,
  isRatio,
  type Measure,
  type MetricRule,
  type MetricScope,
  type Reading,
  type Skip,
} from '@tocsin/contracts';
import { isoDay } from '@tocsin/runtime';
import { DateTime } from 'luxon';
import { holds } from '../compare';

/** The days that a run is about: those of an upload, or those asked for. Without `to`, it is about today. */
export interface Days {
  from?: string;
  to?: string;
}

type Bookkeeping =
  'id' | 'created_at' | 'updated_at' | 'run_count' | 'alert_count' | 'last_run_at' | 'next_run_at' | 'warnings';

export type Verdict =
  | { result: 'TRIGGERED' | 'PASSED'; value: string | null }
  | ({ result: 'SKIP' } & Pick<Skip, 'error_code' | 'reason'>);

export function measureOf({ metric_key, aggregate }: Pick<MetricRule, 'metric_key' | 'aggregate'>): Measure {
  const figure = figureOf(metric_key);
  return { figure, aggregate: aggregate ?? (isRatio(figure) ? 'avg' : 'sum') };
}

export function scopeOf({ scope }: Pick<MetricRule, 'scope'>): MetricScope {
  return scope === 'workspace' ? 'tenant' : scope;
}

/** The facts that a rule reads: its whole window, which ends on the run's last day. */
export function selectionOf(rule: Omit<MetricRule, Bookkeeping>, days: Days, now: number): FactSelection {
  const { tenant_id, client, platform, campaign, ad_set, ad, currency, dimension, key } = rule;
  const to = days.to ?? DateTime.fromMillis(now, { zone: rule.time_zone ?? 'utc' }).toFormat('yyyy-MM-dd');
  const start = isoDay(Math.max(0, Date.parse(to) - durationMs(rule.window) + DAY));
  return {
    ...{ tenant_id, client, platform, campaign, ad_set, ad, currency, dimension, key },
    from: rule.clamp_to_upload && days.from && days.from > start ? days.from : start,
    to,
  };
}

function namesAnEntity({ client, campaign, ad_set, ad }: FactSelection): boolean {
  return Boolean(client ?? campaign ?? ad_set ?? ad);
}

/** All that must be read to judge one client's targets. Whether a name has ever been seen is asked of every client. */
export function narrowedTo(
  client: string | undefined,
  selection: FactSelection,
  scopes: readonly MetricScope[],
): FactSelection {
  return scopes.includes('tenant') || namesAnEntity(selection) ? selection : { ...selection, client };
}

/** The whole tenant is a target even before its first row. Null when what the rule names has never been seen. */
export function targetsIn(
  scope: MetricScope,
  selection: FactSelection,
  readings: readonly Reading[],
): Reading[] | null {
  const found = readings.filter((reading) => reading.scope === scope);
  if (found.length > 0) return found;
  if (namesAnEntity(selection)) return null;
  return scope === 'tenant' ? [{ scope, key: '', entity: {}, currencies: [], values: [] }] : [];
}

/** Zero is a value, and null is no data. */
export function judge(
  rule: Pick<MetricRule, 'metric_key' | 'operator' | 'threshold' | 'on_no_data'>,
  measured: string | null,
  currencies: readonly string[],
): Verdict {
  if (measured === null && rule.on_no_data === 'alert') return { result: 'TRIGGERED', value: null };
  if (measured === null && rule.on_no_data === 'skip')
    return { result: 'SKIP', error_code: 'DATA_ABSENT_EXPECTED', reason: 'there is no data in the window' };
  if (measured !== null && currencies.length > 1 && isMoney(figureOf(rule.metric_key))) {
    const reason = `amounts in different currencies (${currencies.join(', ')}) are never added; give the rule a currency`;
    return { result: 'SKIP', error_code: 'MIXED_CURRENCIES', reason };
  }
  const value = measured ?? '0';
  return { result: holds(new Exact(value), rule.operator, rule.threshold) ? 'TRIGGERED' : 'PASSED', value };
}
