import { type BacktestRule, hasSubjects, type JsonObject } from '@tocsin/contracts';
import { type Point, readSeries, type SeriesOptions, type TimeSeries } from '@tocsin/ingestion/offline';
import { valid } from '@tocsin/runtime';

type Rule = Extract<BacktestRule, { kind: 'event' | 'balance' }>;

/** How the rows of a time series become the signals that one rule watches. */
interface Casting {
  /** The columns that the rule would look at, and what follows from the lack of each, if that is worth saying. */
  labels: [name: string, lack?: string][];
  usesValues: boolean;
  signalOf(point: Point): JsonObject;
}

function asBalances(rule: Extract<Rule, { kind: 'balance' }>, subject: string): Casting {
  return {
    labels: [['wallet_id']],
    usesValues: true,
    signalOf: ({ time, value, labels }) => ({
      environment_id: rule.environment_id,
      wallet_id: labels.get('wallet_id') ?? rule.wallet_id ?? subject,
      ongoing_balance: value,
      as_of: time,
    }),
  };
}

function asEvents(rule: Extract<Rule, { kind: 'event' }>, subject: string): Casting {
  const { event_type, scope, filters, aggregate } = rule;
  const scopes = hasSubjects(scope) ? [scope] : [];
  const labels: Casting['labels'] = [['event_type']];
  for (const kind of scopes) labels.push([kind, 'all rows are of one subject']);
  for (const key of Object.keys(filters)) labels.push([key, 'every row passes that filter']);
  if (aggregate === 'failure_count') labels.push(['error_code', 'no row is a failure']);
  return {
    labels,
    usesValues: aggregate !== 'count' && aggregate !== 'failure_count',
    signalOf: ({ time, value, labels: cells }) => ({
      event_type: cells.get('event_type') ?? event_type,
      occurred_at: time,
      value,
      subjects: Object.fromEntries(scopes.map((kind) => [kind, cells.get(kind) ?? subject])),
      metadata: { ...filters, ...Object.fromEntries(cells) },
    }),
  };
}

/** `subject` stands for the one that no column names. */
export function seriesSignals(
  bytes: Buffer,
  rule: Rule,
  subject: string,
  options: Omit<SeriesOptions, 'labels' | 'usesValues'>,
): Pick<TimeSeries, 'rejected' | 'warnings'> & { rows: { line: number; signal: JsonObject }[] } {
  const casting = rule.kind === 'balance' ? asBalances(rule, subject) : asEvents(rule, subject);
  const { labels, usesValues } = casting;
  const { points, rejected, warnings, missing, valueHeader } = valid(
    readSeries(bytes, { ...options, labels: labels.map(([name]) => name), usesValues }),
  );
  for (const [name, lack] of labels)
    if (lack && missing.includes(name)) warnings.push(`there is no column "${name}", so ${lack}`);
  if (valueHeader && !usesValues)
    warnings.push(`each row counts as one event; to add up "${valueHeader}", give the rule aggregate: sum`);
  const rows = points.map((point) => ({ line: point.line, signal: casting.signalOf(point) }));
  return { rows, rejected, warnings };
}
