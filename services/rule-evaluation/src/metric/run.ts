import {
  check,
  type Evaluation,
  type FactSelection,
  type FinishedUpload,
  internalApi,
  type MetricRule,
  metricRule,
  type MetricScope,
  type Reading,
  type Skip,
} from '@tocsin/contracts';
import {
  type Context,
  groupBy,
  isOutage,
  isRefusedByDatabase,
  messageOf,
  type Peers,
  type Unit,
  unique,
} from '@tocsin/runtime';
import { nextOrder } from '../rules/order';
import { countRuns } from '../rules/runs';
import type { Tables } from '../tables';
import { announce } from './announce';
import { type Days, judge, measureOf, narrowedTo, scopeOf, selectionOf, targetsIn } from './decide';
import { followCrossings } from './endings';
import { storeEvaluation } from './evaluations';
import { entityOf, findingOf, type MetricFinding } from './finding';
import { RunReport, type Trigger } from './report';
import { describe } from './wording';

export interface Run {
  trigger: Trigger;
  /** Locked, and all of one tenant. */
  rules: readonly MetricRule[];
  days: Days;
  /** After an upload, only what it can have changed is judged. */
  source?: Pick<FinishedUpload, 'client' | 'platform'>;
}

interface Running extends Run {
  unit: Unit<Tables>;
  peers: Peers;
  report: RunReport;
  order: number;
  /** The number of new alerts of each rule that has been evaluated. */
  opened: Map<string, number>;
}

function isTouched({ entity }: Reading, source: Run['source']): boolean {
  const { client, platform } = { ...source, ...entity };
  return !source || (client === source.client && platform === source.platform);
}

interface Target {
  reading: Reading;
  name: string;
}

function targetsOf(
  scope: MetricScope,
  selection: FactSelection,
  readings: readonly Reading[],
  source: Run['source'],
): Target[] | null {
  const found = targetsIn(scope, selection, readings);
  if (!found) return null;
  return found
    .filter((reading) => isTouched(reading, source))
    .map((reading) => ({ reading, name: describe(entityOf(selection, reading.entity)) }));
}

async function findUpToDate(
  { peers, source }: Running,
  rule: MetricRule,
  selection: FactSelection,
): Promise<Set<string>> {
  const scopes = [scopeOf(rule)];
  const readings = await peers.call(internalApi.readMetrics, {
    ...narrowedTo(source?.client, selection, scopes),
    from: selection.to,
    scopes,
    measures: [measureOf(rule)],
  });
  return new Set(readings.filter(({ values }) => values[0] != null).map(({ key }) => key));
}

async function evaluateRule(
  running: Running,
  rule: MetricRule,
  selection: FactSelection,
  targets: readonly Target[],
  column: number,
): Promise<void> {
  const { unit, report, order, trigger, opened } = running;
  const rule_id = rule.id;
  report.ruleStarted(rule_id, targets.length);
  const findings: MetricFinding[] = [];
  const passed: { reading: Reading; value: string }[] = [];
  for (const { reading, name: target } of targets) {
    const measured = reading.values[column] ?? null;
    const verdict = judge(rule, measured, reading.currencies);
    if (verdict.result === 'SKIP') {
      report.targetSkipped({ rule_id, target, error_code: verdict.error_code, reason: verdict.reason });
      continue;
    }
    const { result, value } = verdict;
    report.targetEvaluated(reading.scope, { rule_id, target, metric_value: value, result });
    if (result === 'TRIGGERED')
      findings.push(findingOf(rule, selection, { reading, value }, { order, now: unit.now }));
    else if (measured !== null) passed.push({ reading, value: measured });
  }
  await followCrossings(unit, {
    ...{ rule, selection, order, findings, passed },
    findUpToDate: () => findUpToDate(running, rule, selection),
  });

  const { generated, updated } = await announce(unit, findings, {
    onlyNews: trigger.trigger_type === 'SCHEDULED',
  });
  for (const finding of generated) report.alertGenerated(finding);
  for (const finding of updated) report.alertUpdated(finding);
  opened.set(rule_id, generated.length);
  report.ruleEvaluated();
}

/** Rules that read the same facts share one query, whatever their measures, scopes and targets. */
async function evaluateAlike(
  running: Running,
  selection: FactSelection,
  rules: readonly MetricRule[],
): Promise<void> {
  const { unit, peers, report, source } = running;
  const skip = ({ id }: MetricRule, error_code: Skip['error_code'], reason: string): void =>
    report.ruleSkipped({ rule_id: id, error_code, reason });

  const byMeasure = [...groupBy(rules, (rule) => JSON.stringify(measureOf(rule))).values()];
  const measures = byMeasure.flatMap(([first]) => (first ? measureOf(first) : []));
  const scopes = unique(rules.map(scopeOf));
  let readings: Reading[];
  try {
    readings = await peers.call(internalApi.readMetrics, {
      ...narrowedTo(source?.client, selection, scopes),
      scopes,
      measures,
    });
  } catch (error) {
    if (isOutage(error)) throw error;
    // One rule's measure may be at fault, and must not cost the others their turn.
    if (byMeasure.length > 1) for (const alike of byMeasure) await evaluateAlike(running, selection, alike);
    else for (const rule of rules) skip(rule, 'QUERY_FAILURE', messageOf(error));
    return;
  }

  const byScope = new Map(scopes.map((scope) => [scope, targetsOf(scope, selection, readings, source)]));
  for (const rule of rules) {
    const targets = byScope.get(scopeOf(rule));
    if (!targets) {
      skip(rule, 'REFERENCE_ORPHANED', `no rows have been seen for ${describe(entityOf(selection))}`);
      continue;
    }
    const column = byMeasure.findIndex((alike) => alike.includes(rule));
    const failure = await unit.attempt(() => evaluateRule(running, rule, selection, targets, column));
    if (!failure) continue;
    if (isOutage(failure.error)) throw failure.error;
    const code = isRefusedByDatabase(failure.error) ? 'QUERY_FAILURE' : 'UNKNOWN_RUNTIME_ERROR';
    skip(rule, code, messageOf(failure.error));
  }
}

async function evaluateAll(running: Running): Promise<void> {
  const { unit, report, days } = running;
  const planned = running.rules.flatMap((stored) => {
    const loaded = check(metricRule, stored);
    if (loaded.ok)
      return { rule: { ...stored, ...loaded.value }, selection: selectionOf(loaded.value, days, unit.now) };
    const reason = `the stored rule cannot be read: ${loaded.reason}`;
    report.ruleSkipped({ rule_id: stored.id, error_code: 'QUERY_FAILURE', reason });
    return [];
  });
  const selectionKey = ({ selection }: (typeof planned)[number]): string =>
    JSON.stringify(Object.values(selection));
  for (const alike of groupBy(planned, selectionKey).values()) {
    const rules = alike.map(({ rule }) => rule);
    if (alike[0]) await evaluateAlike(running, alike[0].selection, rules);
  }
  await countRuns(unit, running.opened);
}

/**
 * The one way that metric rules are run. A fault of one rule or target skips it and the run goes on.
 * An outage or a broken schema aborts it: this throws, and nothing is kept but the record of the failure.
 */
export async function runMetricRules(
  unit: Unit<Tables>,
  run: Run,
  context: Context<Tables>,
): Promise<Evaluation> {
  const report = new RunReport(context, run.trigger, run.rules.length);
  try {
    const order = await nextOrder(unit);
    await evaluateAll({ ...run, unit, peers: context.peers, report, order, opened: new Map() });
  } catch (error) {
    const cause = messageOf(error);
    const code = cause.includes('SCHEMA_CONTRACT_VIOLATION') ? 'SCHEMA_CONTRACT_VIOLATION' : 'QUERY_FAILURE';
    // If it is the database that is down, the log has to do.
    await storeEvaluation(context.db, report.aborted(code, cause), run.rules).catch(() => {});
    throw error;
  }
  const record = report.finish();
  await storeEvaluation(unit.trx, record, run.rules);
  unit.afterCommit(() => report.committed());
  return record;
}
