import { check, type Evaluation, type MetricRule, metricRule, topics } from '@tocsin/contracts';
import { type Context, groupBy, indexBy, isAnyOf, lockNames, messageOf, type Unit } from '@tocsin/runtime';
import { lockRules } from '../rules/locking';
import { nextOrder } from '../rules/order';
import { countRuns } from '../rules/runs';
import type { Tables } from '../tables';
import { listOpenDays } from './crossings';
import { storeEvaluation } from './evaluations';
import { followRule, type OrderedDay } from './follow';
import { planRun, type Run } from './plan';
import { readPass, type RuleDay } from './read';
import { RunReport } from './report';
import { describeWatch, triggerOf } from './watch';

/** A step takes no further day once it has this many, counted for each rule, or this many targets. */
const DAYS_PER_STEP = 31;
const TARGETS_PER_STEP = 5000;

/** What one step of a run has read. */
interface Step {
  run: Run;
  report: RunReport;
  rules: MetricRule[];
  days: RuleDay[];
  /** Its last day, if the run has later ones. */
  stopsAfter?: string;
}

/** The rules that can run, each as if it were the tenant's own. */
async function loadRules({ trx }: Unit<Tables>, run: Run, report: RunReport): Promise<MetricRule[]> {
  const rows = await trx
    .selectFrom('rules')
    .select(['id', 'enabled', 'body'])
    .where(isAnyOf('id', run.rule_ids))
    .orderBy('id')
    .execute();
  return rows.flatMap(({ id: rule_id, enabled, body }) => {
    const loaded = check(metricRule, body);
    if (!enabled)
      report.ruleSkipped({ rule_id, error_code: 'RULE_DISABLED', reason: 'the rule is disabled' });
    else if (loaded.ok) return { ...loaded.value, tenant_id: run.tenant_id };
    else
      report.ruleSkipped({
        rule_id,
        error_code: 'QUERY_FAILURE',
        reason: `the stored rule cannot be read: ${loaded.reason}`,
      });
    return [];
  });
}

async function readStep(
  unit: Unit<Tables>,
  run: Run,
  report: RunReport,
  { peers }: Context<Tables>,
): Promise<Step> {
  const rules = await loadRules(unit, run, report);
  const step: Step = { run, report, rules, days: [] };
  if (rules.length === 0) return step;
  const passes = await planRun(peers, run, rules, () => listOpenDays(unit.trx, run.rule_ids, run.tenant_id));
  const reader = { peers, report, now: unit.now, client: (run.upload ?? run.asked)?.client };
  let last: string | undefined;
  for (const [day, ofDay] of groupBy(passes, ({ to }) => to)) {
    if (run.progress && day && day <= run.progress.after) continue;
    const targets = step.days.reduce((sum, one) => sum + one.targets.length, 0);
    if (step.days.length >= DAYS_PER_STEP || targets >= TARGETS_PER_STEP)
      return { ...step, stopsAfter: last };
    for (const pass of ofDay) step.days.push(...(await readPass(reader, pass)));
    report.dayRead();
    last = day;
  }
  return step;
}

/** Returns the run's record if this was its last step. */
async function applyStep(
  unit: Unit<Tables>,
  step: Step,
  locked: ReadonlyMap<string, MetricRule>,
): Promise<Evaluation | undefined> {
  const { run, report, stopsAfter } = step;
  const ordered: OrderedDay[] = [];
  for (const ofPass of groupBy(step.days, ({ pass }) => pass).values()) {
    const order = await nextOrder(unit);
    ordered.push(...ofPass.map((day) => ({ ...day, order })));
  }
  const byRule = groupBy(ordered, ({ rule_id }) => rule_id);
  for (const rule of step.rules) {
    const [days, present] = [byRule.get(rule.id), locked.get(rule.id)];
    // One that has been made to watch something else since it was read has a run of its own coming.
    if (days && present && describeWatch(present) === describeWatch(rule))
      await followRule(unit, { ...present, tenant_id: run.tenant_id }, days, report);
  }

  unit.afterCommit(() => report.countStep());
  if (stopsAfter) {
    unit.publish(topics.metricRunsDue, [{ ...run, progress: report.pause(stopsAfter) }]);
    return undefined;
  }
  const record = report.finish();
  unit.afterCommit(() => report.committed());
  // Saving a rule before there are any rows is no run.
  if (run.trigger_type === 'RULE_SAVED' && record.days_evaluated === 0) return undefined;
  await countRuns(unit, report.opened);
  await storeEvaluation(unit.trx, record, run.rule_ids);
  return record;
}

/**
 * The one way that metric rules are run: it takes each run a step further. A fault of one rule or target skips it and
 * the run goes on. An outage or a broken schema aborts it: this throws, and nothing is kept but the record of the failure.
 */
export async function runMetricRules(
  unit: Unit<Tables>,
  runs: readonly Run[],
  context: Context<Tables>,
): Promise<Evaluation[]> {
  async function orAbort<Result>(run: Run, report: RunReport, work: Promise<Result>): Promise<Result> {
    try {
      return await work;
    } catch (error) {
      const cause = messageOf(error);
      const code = cause.includes('SCHEMA_CONTRACT_VIOLATION')
        ? 'SCHEMA_CONTRACT_VIOLATION'
        : 'QUERY_FAILURE';
      // If it is the database that is down, the log has to do.
      await storeEvaluation(context.db, report.aborted(code, cause), run.rule_ids).catch(() => {});
      throw error;
    }
  }

  // A tenant's runs take turns, so that older figures never overwrite newer ones. Rules are locked only to write.
  await lockNames(unit.trx, runs.map(triggerOf));
  const steps: Step[] = [];
  for (const run of runs) {
    const report = new RunReport(context, run);
    steps.push(await orAbort(run, report, readStep(unit, run, report, context)));
  }
  const ids = steps.flatMap(({ days }) => days.map(({ rule_id }) => rule_id));
  const locked = indexBy(await lockRules(unit, 'metric', isAnyOf('id', ids)), ({ id }) => id);
  const records: (Evaluation | undefined)[] = [];
  for (const step of steps) records.push(await orAbort(step.run, step.report, applyStep(unit, step, locked)));
  return records.filter((record) => record !== undefined);
}
