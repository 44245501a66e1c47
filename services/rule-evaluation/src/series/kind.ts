import { setTimeout as sleep } from 'node:timers/promises';
import { type EvaluationResult, SECOND } from '@tocsin/contracts';
import { type Context, digestOf, isAnyOf, unique } from '@tocsin/runtime';
import { hasRuns } from '../engine/plan';
import type { LiveKind, ManualRun, RuleKind } from '../rules/kind';
import { countRuns } from '../rules/runs';
import { describeWatch } from '../sources/selection';
import type { Tables } from '../tables';
import { activateRule, checkRule } from './activate';
import { seriesBacktester } from './backtest';
import type { Engine } from './engine';
import { describeRule } from './explain/rule';
import { judgeSignal } from './explain/signal';
import { defineRule } from './explain/wording';
import { judgeSelection } from './prepare';
import type { StoredSeriesRule } from './rule-sets';

const MAX_WAIT_MS = 5 * SECOND;
const POLL_MS = 25;

async function runNow(
  context: Context<Tables>,
  engine: Engine,
  { tenant_id, ids }: ManualRun,
): Promise<EvaluationResult> {
  const { db, transact } = context;
  const rows = await db
    .selectFrom('rules')
    .select(['body', 'selection_id'])
    .where(isAnyOf('id', ids))
    .execute();
  const selectionIds = unique(rows.flatMap(({ selection_id }) => selection_id ?? []));
  const filling = db
    .selectFrom('selections')
    .select('id')
    .where(isAnyOf('id', selectionIds))
    .where('is_filling', '=', true);
  for (let waited = 0; waited < MAX_WAIT_MS && (await filling.executeTakeFirst()); waited += POLL_MS)
    await sleep(POLL_MS);

  let findings = 0;
  for (const id of selectionIds)
    findings += await judgeSelection(context, engine.lockRuleSets, { tenant_id, id }, 'run');
  const withRuns = rows.filter(({ body }) => hasRuns(body as StoredSeriesRule));
  await transact((unit) => countRuns(unit, new Map(withRuns.map(({ body }) => [body.id, 0]))));
  return { rules_evaluated: rows.length, findings };
}

function start(context: Context<Tables>, engine: Engine): LiveKind<StoredSeriesRule> {
  return {
    triggerOf: ({ kind, tenant_id }) => digestOf(kind, tenant_id),
    describeWatch,
    async activate(unit, rule, previous) {
      if (rule.enabled || !previous) checkRule(rule, context.settings.TOCSIN_AGGREGATE_RETENTION);
      await activateRule(unit, rule, previous);
      unit.afterCommit(() => engine.preparer.wake());
    },
    runNow: (run) => runNow(context, engine, run),
    jobs: [],
  };
}

/** Event rules and log rules differ only in their source. */
export const seriesKind: RuleKind<'event' | 'log'> = {
  start,
  backtester: seriesBacktester,
  define: defineRule,
  describe: describeRule,
  judge: judgeSignal,
};
