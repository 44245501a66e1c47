import {
  type Backtest,
  type BacktestRule,
  type BacktestSummary,
  contractOf,
  thresholdsOf,
} from '@tocsin/contracts';
import { counted, displayNumber, indexBy, localTimeOf, truncate } from '@tocsin/runtime';
import { paint, printable, tabulate } from '../terminal';
import { chartOf, type Line } from './chart';

const MAX_SHOWN = 20;

function conditionOf(rule: BacktestRule): string {
  if (rule.kind !== 'balance') return contractOf(rule.kind).conditionOf(rule, (text) => truncate(text, 60));
  return `balance < ${rule.alert_settings.upperbound}, alarm at ${rule.alert_settings.lowerbound}`;
}

function linesOf(rule: BacktestRule, { summary, comparison }: Backtest): Line[] {
  const { warning: warn, recovery: recover } = thresholdsOf(rule);
  return [
    { label: 'threshold', value: summary.threshold },
    ...(warn ? [{ label: 'warn', value: warn }] : []),
    ...(recover ? [{ label: 'recover', value: recover }] : []),
    ...comparison.flatMap(({ threshold: value }) =>
      value === summary.threshold ? [] : { label: '', value },
    ),
  ];
}

/** Leaves out the columns in which no row has anything. */
function table(headers: readonly string[], rows: readonly string[][]): string[] {
  const isUsed = headers.map((_, at) => rows.some((row) => row[at]));
  const [head = '', ...body] = tabulate([headers, ...rows].map((row) => row.filter((_, at) => isUsed[at])));
  return rows.length === 0 ? [] : [paint('dim', head), ...body];
}

function listed(
  title: string,
  total: number,
  headers: readonly string[],
  rows: readonly string[][],
): string[] {
  if (total === 0) return [];
  const more = total > MAX_SHOWN ? [`and ${total - MAX_SHOWN} more; --json lists them`] : [];
  return [paint('bold', title), ...table(headers, rows.slice(0, MAX_SHOWN)), ...more];
}

function verdictOf({ alert_count, subject_count }: BacktestSummary): string {
  if (alert_count === 0) return 'It would not have fired.';
  const alerts = `${counted(alert_count, 'alert')} (▲)${subject_count > 1 ? ` for ${subject_count} subjects` : ''}`;
  return `It would have raised ${alerts}.`;
}

/** The lines that `tocsin backtest` prints. */
export function reportOf(rule: BacktestRule, backtest: Backtest, zone: string): string[] {
  const { alerts, summary, comparison, notes } = backtest;
  const warns =
    [summary, ...comparison].some(({ alarm_count, alert_count }) => alarm_count < alert_count) ||
    alerts.some(({ level }) => level === 'warning');
  const time = (at: string | null): string => (at ? localTimeOf(Date.parse(at), zone) : '');
  const alertRows = alerts.map((alert) => [
    alert.metric_date ?? time(alert.at),
    truncate(alert.subject ?? '', 60),
    alert.observed === null ? 'no data' : displayNumber(alert.observed),
    warns ? time(alert.alarmed_at) : '',
    rule.kind === 'log' ? '' : String(alert.occurrence_count),
    time(alert.resolved_at),
  ]);
  const compared = comparison.length === 0 ? [] : [summary, ...comparison];
  const byThreshold = [...indexBy(compared, ({ threshold }) => threshold).values()];
  byThreshold.sort((a, b) => Number(a.threshold) - Number(b.threshold));
  const comparisonRows = byThreshold.map((row) => [
    row.threshold,
    ...[
      row.alert_count,
      warns ? row.alarm_count : '',
      row.episode_count,
      row.occurrence_count,
      row.subject_count,
    ].map(String),
    time(row.first_at),
  ]);
  const sections = [
    [`${paint('bold', printable(rule.name))}: ${printable(conditionOf(rule))}. Times are ${zone}.`],
    chartOf(backtest, linesOf(rule, backtest), time),
    [verdictOf(summary)],
    listed(
      'Alerts',
      summary.alert_count,
      ['at', 'subject', 'observed', 'alarm at', 'occurrences', 'resolved'],
      alertRows,
    ),
    table(['threshold', 'alerts', 'alarms', 'episodes', 'occurrences', 'subjects', 'first'], comparisonRows),
    notes.map(({ message }) => paint('yellow', `Note: ${printable(message)}`)),
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .flatMap((lines, at) => (at === 0 ? lines : ['', ...lines]));
}
