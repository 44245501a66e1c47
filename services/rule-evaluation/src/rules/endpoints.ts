import {
  api,
  type Caller,
  type ChangeResults,
  internalApi,
  isJsonObject,
  OPERATOR_TENANT,
  type Rule,
  type RuleInput,
  spansTenants,
} from '@tocsin/contracts';
import {
  answer,
  answerChange,
  type Call,
  changesEndpoint,
  checkIfMatch,
  contains,
  type Context,
  findRow,
  type Handler,
  invalid,
  ownedBy,
  readPage,
  requireOperator,
  requireTenant,
  type TenantScope,
  type Unit,
} from '@tocsin/runtime';
import { type Kysely, type Selectable, type SelectQueryBuilder, sql } from 'kysely';
import type { Tables } from '../tables';
import { showPresentNames } from './channels';
import type { LiveKinds } from './kind';
import { withStatistics } from './runs';
import { deleteRule, saveRule } from './save';
import { addFillWarnings, warnAfter } from './warnings';

function findOwner(input: RuleInput, caller: Caller, tenant: TenantScope): string {
  const field = input.applies_to ? 'applies_to' : 'scope';
  if (spansTenants(input)) {
    requireOperator(caller, `${field}: ${input.applies_to ?? 'global'}`);
    if (input.applies_to && (tenant ?? OPERATOR_TENANT) !== OPERATOR_TENANT)
      throw invalid({ field, cause: `is only for a rule of the tenant ${OPERATOR_TENANT}` });
    return OPERATOR_TENANT;
  }
  if (tenant === OPERATOR_TENANT)
    throw invalid({
      field,
      cause: "must be global for the operator's own rules, unless applies_to is all_tenants",
    });
  if (tenant === '*')
    throw invalid({
      field: 'tenant_id',
      cause: `is no pattern; give ${OPERATOR_TENANT} and applies_to: all_tenants`,
    });
  return requireTenant(tenant);
}

function listSavedRules({ results }: ChangeResults): Rule[] {
  return results.flatMap(({ answer: saved }) =>
    isJsonObject(saved) && 'kind' in saved ? (saved as Rule) : [],
  );
}

export function ruleEndpoints(context: Context<Tables>, kinds: LiveKinds): Handler[] {
  const { db, clock, peers, transact } = context;
  const show = (row: Selectable<Tables['rules']>): Rule => withStatistics(row, clock.now());

  async function save(
    unit: Unit<Tables>,
    { caller, body }: { caller: Caller; body: RuleInput },
    tenant: string,
    previous?: Rule,
  ): Promise<Rule> {
    const id = await saveRule({ unit, caller, peers, kinds }, body, tenant, previous);
    return show(await findRow(unit.trx, 'rules', { id, tenant }));
  }

  async function findRuleRow(
    from: Kysely<Tables>,
    call: Call<unknown, unknown>,
  ): Promise<Selectable<Tables['rules']>> {
    const row = await findRow(from, 'rules', call);
    const [shown = row] = await showPresentNames(peers, [row]);
    return shown;
  }

  const oldestFirst = (tenant: TenantScope): SelectQueryBuilder<Tables, 'rules', object> =>
    db.selectFrom('rules').where(ownedBy(tenant)).orderBy('created_at').orderBy('id');

  const create = answerChange(transact, api.createRule, (unit, { caller, tenant, body }) =>
    save(unit, { caller, body }, findOwner(body, caller, tenant)),
  );

  const replace = answerChange(transact, api.replaceRule, async (unit, call) => {
    const row = await findRuleRow(unit.trx, call);
    checkIfMatch(call, show(row));
    const { body: previous } = row;
    if (call.body.kind !== previous.kind)
      throw invalid({ field: 'kind', cause: `cannot change from ${previous.kind}; create a new rule` });
    if (findOwner(call.body, call.caller, previous.tenant_id) !== previous.tenant_id)
      throw invalid({
        field: 'scope',
        cause: "cannot change to global, which would take a tenant's rule away",
      });
    return save(unit, call, previous.tenant_id, previous);
  });

  return [
    warnAfter<Rule>(context, create, (rule) => [rule]),
    warnAfter<Rule>(context, replace, (rule) => [rule]),
    warnAfter(context, changesEndpoint(transact, api.changeRuleConfig), listSavedRules),

    answer(api.listRules, async ({ tenant, query }) => {
      const { kind, enabled, search } = query;
      const matching = oldestFirst(tenant)
        .selectAll()
        .where((where) => where.and({ kind, enabled }))
        .where(search ? contains(sql`body->>'name'`, search) : sql<boolean>`true`);
      const { rows, counts } = await readPage(matching, query);
      return {
        rules: await addFillWarnings(context, (await showPresentNames(peers, rows)).map(show)),
        ...counts,
      };
    }),

    answer(api.getRule, async (call) => {
      const rule = show(await findRuleRow(db, call));
      return (await addFillWarnings(context, [rule]))[0] ?? rule;
    }),

    answerChange(transact, api.deleteRule, async (unit, call) => {
      const { body } = await findRow(unit.trx, 'rules', call);
      await deleteRule({ unit, caller: call.caller, peers, kinds }, body);
    }),

    answer(internalApi.findRulesUsingChannel, async ({ body: { tenant_id, id, names } }) => {
      const references = sql`coalesce(body->'channel_ids', body->'channels')::jsonb`;
      const rows = await oldestFirst(tenant_id)
        .select('body')
        .where(sql<boolean>`${references} ?| ${[id, ...names]}::text[]`)
        .limit(10)
        .execute();
      return rows.map(({ body }) => body.name);
    }),

    answer(internalApi.listEnabledRules, async ({ body: { tenant_id, rule_ids } }) => {
      const rows = await oldestFirst(tenant_id)
        .select('body')
        .where(rule_ids ? sql<boolean>`id::text = any(${rule_ids})` : sql<boolean>`enabled`)
        .execute();
      return rows.map(({ body: rule }) => ({
        rule_id: rule.id,
        rule_name: rule.name,
        kind: rule.kind,
        interval: 'interval' in rule ? rule.interval : null,
      }));
    }),
  ];
}
