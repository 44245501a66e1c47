import {
  DAY,
  durationMs,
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
import { classify } from '../engine/condition';

/** `to` is the day that is judged, by default today. `from` is the first of an upload, or of those asked for. */
export interface Days {
  from?: string;
  to?: string;
}

type Bookkeeping =
  | 'id'
  | 'created_at'
  | 'updated_at'
  | 'run_count'
  | 'alert_count'
  | 'last_run_at'
  | 'next_run_at'
  | 'warnings';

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

function findStart({ window }: Pick<MetricRule, 'window'>, to: string): string {
  return isoDay(Math.max(0, Date.parse(to) - durationMs(window) + DAY));
}

/** The facts that a rule reads: its whole window, which ends on the run's last day. */
export function selectionOf(rule: Omit<MetricRule, Bookkeeping>, days: Days, now: number): FactSelection {
  const { tenant_id, client, platform, campaign, ad_set, ad, currency, dimension, key } = rule;
  const to = days.to ?? DateTime.fromMillis(now, { zone: rule.time_zone ?? 'utc' }).toFormat('yyyy-MM-dd');
  const start = findStart(rule, to);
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

/**
 * An entity is a target from its first day on, and the whole tenant even before. Null when what the rule names has
 * never been seen.
 */
export function targetsIn(
  scope: MetricScope,
  selection: FactSelection,
  readings: readonly Reading[],
): Reading[] | null {
  const found = readings.filter((reading) => reading.scope === scope);
  const isNamed = namesAnEntity(selection);
  if (found.length === 0 && isNamed) return null;
  if (scope !== 'tenant' || isNamed)
    return found.filter(({ first_date }) => (first_date ?? '') <= selection.to);
  const empty = { values: [], last_dates: [], first_date: null, last_order: null };
  return found.length > 0 ? found : [{ scope, key: '', entity: {}, currencies: [], ...empty }];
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
  return { result: classify({ alarm: rule }, value, 'ok') === 'ok' ? 'PASSED' : 'TRIGGERED', value };
}

/** How one day comes to be judged. */
export interface Occasion extends Pick<FactSelection, 'from' | 'to'> {
  /** By the clock, so the day's rows may be still to come. */
  isScheduled?: boolean;
  /** The target's source has rows for this day or a later one. */
  isReported?: boolean;
  /** The same run goes on to a later day. */
  isEarlier?: boolean;
}

/** A platform leaves out a paused campaign. But each may be sent by itself, so one missing day says nothing. */
const LEFT_OUT_MS = 2 * DAY;

export interface DayDecision {
  verdict: Verdict;
  /** Why the target's alerts up to this day are over, if they are. */
  ending?: 'passed' | 'corrected' | 'left_out';
}

type Condition = Parameters<typeof judge>[0] & Pick<MetricRule, 'window'>;

/** Why a value that crosses is no reason for an alert, if it is not. */
function findDoubt(
  rule: Condition,
  { values, last_dates, first_date }: Reading,
  occasion: Occasion,
  openDays: readonly string[],
): string | undefined {
  const { from, to, isScheduled, isEarlier } = occasion;
  const isCeiling = rule.operator.startsWith('>');
  const countsMissingDay = rule.on_no_data === 'zero' && !isCeiling;
  if (isScheduled && values[0] != null && last_dates[0] !== to && !countsMissingDay)
    return 'the day has no data yet';
  if (isEarlier && openDays.some((open) => to < open && findStart(rule, open) <= to))
    return 'the day is in the window of a later one, which has an open alert';
  const start = findStart(rule, to);
  const isWhole = from === start && (first_date ?? to) <= start;
  return isEarlier && !isWhole && rule.operator.startsWith('<')
    ? 'the window begins before the data does'
    : undefined;
}

/** The one decision for a target and a day. `openDays` are those for which it has open alerts. */
export function decideDay(
  rule: Condition,
  reading: Reading,
  occasion: Occasion,
  openDays: readonly string[],
): DayDecision {
  const { to: day, isReported } = occasion;
  const measured = reading.values[0] ?? null;
  const verdict = judge(rule, measured, reading.currencies);
  if (verdict.result === 'TRIGGERED') {
    const reason = openDays.includes(day) ? undefined : findDoubt(rule, reading, occasion, openDays);
    return { verdict: reason ? { result: 'SKIP', error_code: 'DATA_ABSENT_EXPECTED', reason } : verdict };
  }

  const crossed = openDays
    .filter((open) => open <= day)
    .sort()
    .at(-1);
  if (!crossed || (verdict.result === 'SKIP' && measured !== null)) return { verdict };
  if (measured !== null && crossed === day) return { verdict, ending: 'corrected' };
  // Without the day's own data the window is a day short, and its sum too low.
  if (measured !== null && reading.last_dates[0] === day) return { verdict, ending: 'passed' };
  const isLeftOut = isReported && Date.parse(day) - Date.parse(crossed) >= LEFT_OUT_MS;
  return isLeftOut ? { verdict, ending: 'left_out' } : { verdict };
}
