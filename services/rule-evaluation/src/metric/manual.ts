import { randomUUID } from 'node:crypto';
import {
  DAY,
  type Evaluation,
  type EvaluationResult,
  MINUTE,
  OPERATOR_TENANT,
  SECOND,
} from '@tocsin/contracts';
import {
  type Context,
  countSetting,
  invalid,
  isoDay,
  lockNames,
  Problem,
  readSettings,
  type Unit,
} from '@tocsin/runtime';
import { z } from 'zod';
import type { ManualRun } from '../rules/kind';
import type { Tables } from '../tables';
import type { Run } from './plan';
import { runMetricRules } from './run';
import { spreadRun } from './triggers';
import { triggerOf } from './watch';

export const manualRunSettings = z.object({
  TOCSIN_MANUAL_RUN_RULES: countSetting(100),
  TOCSIN_MANUAL_RUN_DAYS: countSetting(90),
  TOCSIN_MANUAL_RUNS_PER_MINUTE: countSetting(10),
});
type Limits = z.output<typeof manualRunSettings>;

function checkSize({ ids, from, to }: ManualRun, limits: Limits, now: number): void {
  const { TOCSIN_MANUAL_RUN_RULES: maxRules, TOCSIN_MANUAL_RUN_DAYS: maxDays } = limits;
  if (ids.length > maxRules)
    throw invalid({
      field: 'rule_ids',
      cause: `must name at most ${maxRules} metric rules, not ${ids.length}`,
    });
  const days = from ? (Date.parse(to ?? isoDay(now)) - Date.parse(from)) / DAY + 1 : 1;
  if (days > maxDays) throw invalid({ field: 'from', cause: `must make a range of at most ${maxDays} days` });
}

/** The stored runs are the count, so the limit holds across replicas and restarts. */
async function checkRate({ trx, now }: Unit<Tables>, tenant_id: string, limits: Limits): Promise<void> {
  const { TOCSIN_MANUAL_RUNS_PER_MINUTE: maxRuns } = limits;
  await lockNames(trx, [triggerOf({ tenant_id })]);
  const oldestThatCounts = await trx
    .selectFrom('evaluations')
    .select('created_at')
    .where((where) => where.and({ tenant_id, trigger_type: 'MANUAL' }))
    .where('created_at', '>', new Date(now - MINUTE))
    .orderBy('created_at', 'desc')
    .offset(maxRuns - 1)
    .executeTakeFirst();
  if (!oldestThatCounts) return;
  const retry_after = Math.ceil((oldestThatCounts.created_at.getTime() + MINUTE - now) / SECOND);
  throw new Problem(429, `metric rules can be run by hand ${maxRuns} times a minute`, { retry_after });
}

export function createManualRunner(context: Context<Tables>): (run: ManualRun) => Promise<EvaluationResult> {
  const { clock, peers, transact } = context;
  const limits = readSettings(manualRunSettings, context.env);
  return async (manual) => {
    checkSize(manual, limits, clock.now());
    const { tenant_id, ids: rule_ids, asker, ...asked } = manual;
    const run: Run = {
      tenant_id,
      batch_id: randomUUID(),
      trigger_type: 'MANUAL',
      trigger_source: asker,
      rule_ids,
      asked,
    };
    const isForAll = tenant_id === OPERATOR_TENANT;
    const records: Evaluation[] = [];
    for (const one of isForAll ? await spreadRun(peers, run) : [run]) {
      const own = await transact(async (unit) => {
        if (!isForAll) await checkRate(unit, tenant_id, limits);
        return runMetricRules(unit, [one], context);
      });
      records.push(...own);
    }
    return {
      rules_evaluated: records.reduce((most, record) => Math.max(most, record.rules_evaluated), 0),
      findings: records.reduce((sum, record) => sum + record.alerts_generated + record.alerts_updated, 0),
      evaluation: isForAll ? undefined : records[0],
    };
  };
}
