import { type FactSelection, internalApi, type MetricRule, type Reading } from '@tocsin/contracts';
import { groupBy, isOutage, messageOf, type Peers, unique } from '@tocsin/runtime';
import { measureOf, narrowedTo, scopeOf, selectionOf, targetsIn } from './decide';
import { entityOf } from './finding';
import type { Pass } from './plan';
import type { RunReport } from './report';
import { describe } from './wording';

/** What one rule has to judge on one day. Each reading has only that rule's measure. */
export interface RuleDay {
  rule_id: string;
  pass: Pass;
  selection: FactSelection;
  targets: Reading[];
}

interface Reader {
  peers: Peers;
  report: RunReport;
  now: number;
  /** Set when only this client's targets are judged. */
  client?: string;
}

/** Rules that read the same facts share one query, whatever their measures, scopes and targets. */
async function readAlike(
  reader: Reader,
  pass: Pass,
  selection: FactSelection,
  rules: readonly MetricRule[],
): Promise<RuleDay[]> {
  const { peers, report, client } = reader;
  const byMeasure = [...groupBy(rules, (rule) => JSON.stringify(measureOf(rule))).values()];
  const measures = byMeasure.flatMap(([first]) => (first ? measureOf(first) : []));
  const scopes = unique(rules.map(scopeOf));
  let readings: Reading[];
  try {
    readings = await peers.call(internalApi.readMetrics, {
      ...narrowedTo(client, selection, scopes),
      scopes,
      measures,
    });
  } catch (error) {
    if (isOutage(error)) throw error;
    const days: RuleDay[] = [];
    // One rule's measure may be at fault, and must not cost the others their turn.
    if (byMeasure.length > 1)
      for (const alike of byMeasure) days.push(...(await readAlike(reader, pass, selection, alike)));
    else
      for (const { id } of rules)
        report.ruleSkipped({ rule_id: id, error_code: 'QUERY_FAILURE', reason: messageOf(error) });
    return days;
  }

  return byMeasure.flatMap((alike, column) => {
    const narrowed = readings.map((reading) => ({
      ...reading,
      values: reading.values.slice(column, column + 1),
      last_dates: reading.last_dates.slice(column, column + 1),
    }));
    return alike.flatMap((rule) => {
      const targets = targetsIn(scopeOf(rule), selection, narrowed);
      if (targets) return { rule_id: rule.id, pass, selection, targets };
      const reason = `no rows have been seen for ${describe(entityOf(selection))}`;
      report.ruleSkipped({ rule_id: rule.id, error_code: 'REFERENCE_ORPHANED', reason });
      return [];
    });
  });
}

export async function readPass(reader: Reader, pass: Pass): Promise<RuleDay[]> {
  const selected = pass.rules.map((rule) => ({ rule, selection: selectionOf(rule, pass, reader.now) }));
  const days: RuleDay[] = [];
  for (const alike of groupBy(selected, ({ selection }) =>
    JSON.stringify(Object.values(selection)),
  ).values()) {
    const rules = alike.map(({ rule }) => rule);
    if (alike[0]) days.push(...(await readAlike(reader, pass, alike[0].selection, rules)));
  }
  return days;
}
