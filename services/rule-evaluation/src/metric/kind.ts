import { DAY, durationMs, type MetricRule, topics } from '@tocsin/contracts';
import { type Context, invalid, retentionJob } from '@tocsin/runtime';
import type { LiveKind, RuleKind } from '../rules/kind';
import type { Tables } from '../tables';
import { metricBacktester } from './backtest';
import { defineMetricRule, describeMetricRule, judgeMetric } from './explain';
import { createManualRunner } from './manual';
import { rescheduleRule } from './schedule';
import { toSavedRun } from './triggers';
import { describeWatch, triggerOf } from './watch';

function start(context: Context<Tables>): LiveKind<MetricRule> {
  const { db, settings } = context;
  const keptMs = settings.TOCSIN_METRIC_RETENTION;
  return {
    triggerOf,
    describeWatch,
    async activate(unit, rule, previous) {
      if (durationMs(rule.window) > keptMs) {
        const cause = `is longer than the ${keptMs / DAY} days that metrics are kept (TOCSIN_METRIC_RETENTION)`;
        throw invalid({ field: 'window', cause });
      }
      await rescheduleRule(unit, rule, previous);
      // Its alerts end. Those of the next generation have other ids, so no earlier finding is taken for theirs.
      if (previous && (!previous.enabled || !rule.enabled || describeWatch(rule) !== describeWatch(previous)))
        await unit.trx.deleteFrom('crossings').where('rule_id', '=', rule.id).execute();
      if (rule.enabled) unit.publish(topics.metricRunsDue, [toSavedRun(rule, rule.tenant_id)]);
    },
    runNow: createManualRunner(context),
    jobs: [
      retentionJob(db, {
        table: 'metric_findings',
        column: 'touched_at',
        keepMs: settings.TOCSIN_ALERT_RETENTION,
      }),
      retentionJob(db, { table: 'evaluations', column: 'created_at', keepMs: 90 * DAY }),
    ],
  };
}

export const metricKind: RuleKind<'metric'> = {
  start,
  backtester: metricBacktester,
  define: defineMetricRule,
  describe: describeMetricRule,
  judge: judgeMetric,
};
