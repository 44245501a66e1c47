import { api, contractOf, type EvaluationResult, type Rule } from '@tocsin/contracts';
import {
  answer,
  checkRange,
  type Context,
  groupBy,
  type Handler,
  indexBy,
  ownedBy,
  Problem,
  requireTenant,
  unique,
} from '@tocsin/runtime';
import type { Tables } from '../tables';
import { awaitSignals } from '../watermark';
import type { LiveKinds } from './kind';

export function evaluateEndpoint(context: Context<Tables>, kinds: LiveKinds): Handler {
  return answer(api.evaluateRules, async ({ caller, tenant, body: { rule_ids, ...scope } }) => {
    const { from, to } = scope;
    const tenant_id = requireTenant(tenant);
    if (from && to) checkRange(from, to);
    const all = await context.db
      .selectFrom('rules')
      .select(['id', 'kind', 'enabled'])
      .where(ownedBy(tenant_id))
      .execute();
    const known = indexBy(all, ({ id }) => id);
    const asked = unique(rule_ids ?? known.keys()).map((id) => {
      const rule = known.get(id);
      if (!rule) throw new Problem(404, `rule_ids: there is no rule ${id}`);
      return rule;
    });
    const byKind = groupBy(
      asked.filter(({ enabled, kind }) => enabled || (rule_ids && kind === 'metric')),
      ({ kind }) => kind,
    );

    await awaitSignals(context, tenant_id, unique([...byKind.keys()].map((kind) => contractOf(kind).signal)));
    const total: EvaluationResult = { rules_evaluated: 0, findings: 0 };
    for (const kind of Object.keys(kinds) as Rule['kind'][]) {
      const ids = byKind.get(kind)?.map(({ id }) => id);
      if (!ids) continue;
      const result = await kinds[kind].runNow({ ...scope, tenant_id, ids, asker: caller.name });
      total.rules_evaluated += result.rules_evaluated;
      total.findings += result.findings;
      total.evaluation ??= result.evaluation;
    }
    const disabled = rule_ids ? asked.filter(({ enabled }) => !enabled) : [];
    if (disabled.length > 0)
      total.skipped = disabled.map(({ id }) => ({ rule_id: id, reason: 'RULE_DISABLED' }));
    return total;
  });
}
