import { randomUUID } from 'node:crypto';
import {
  api,
  type Caller,
  internalApi,
  isGlobal,
  OPERATOR_TENANT,
  type Rule,
  type RuleInput,
  topics,
} from '@tocsin/contracts';
import {
  answer,
  answerChange,
  audit,
  type Call,
  changesEndpoint,
  checkIfMatch,
  contains,
  type Context,
  deleteRow,
  findRow,
  type Handler,
  insertRows,
  invalid,
  isoTime,
  keepWithinQuota,
  ownedBy,
  readPage,
  refuseAny,
  requireOperator,
  requireTenant,
  type TenantScope,
  type Unit,
} from '@tocsin/runtime';
import { type Kysely, type Selectable, type SelectQueryBuilder, sql } from 'kysely';
import type { Tables } from '../tables';
import { resolveChannels, showPresentNames, withoutChannelIds } from './channels';
import type { LiveKinds } from './kind';
import { withoutStatistics, withStatistics } from './runs';

export function ruleEndpoints({ db, peers, transact }: Context<Tables>, kinds: LiveKinds): Handler[] {
  function ownerOf(input: RuleInput, caller: Caller, tenant: TenantScope): string {
    if (isGlobal(input)) {
      requireOperator(caller, 'scope: global');
      return OPERATOR_TENANT;
    }
    if (tenant === OPERATOR_TENANT)
      throw invalid({ field: 'scope', cause: "must be global for the operator's own rules" });
    return requireTenant(tenant);
  }

  async function save(
    unit: Unit<Tables>,
    { caller, body: input }: { caller: Caller; body: RuleInput },
    tenant_id: string,
    previous?: Rule,
  ): Promise<Rule> {
    const updated_at = isoTime(unit.now);
    const { id, created_at } = previous ?? { id: randomUUID(), created_at: updated_at };
    const rule: Rule = { ...withoutStatistics(input), id, tenant_id, created_at, updated_at };
    const kind = kinds[rule.kind];
    const row = { id, tenant_id, kind: rule.kind, enabled: rule.enabled, trigger_key: kind.triggerOf(rule) };
    const { channel_ids, errors } = await resolveChannels(peers, rule);
    // A dry run goes on, since its caller may be about to create the channel and wants the other faults too.
    if (unit.isDryRun) unit.checkLast(() => Promise.resolve(refuseAny(errors)));
    else refuseAny(errors);
    const body = { ...rule, channel_ids };
    await insertRows(unit.trx, 'rules', [{ ...row, body, created_at: new Date(created_at) }], {
      replaceOn: ['id'],
    });
    if (!previous) keepWithinQuota(unit, 'rules', tenant_id);
    await kind.activate(unit, body, previous);
    audit(unit, caller, 'rule', { before: previous && withoutChannelIds(previous), after: rule });
    return withStatistics(await findRow(unit.trx, 'rules', { id, tenant: tenant_id }));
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

  return [
    answerChange(transact, api.createRule, (unit, { caller, tenant, body }) =>
      save(unit, { caller, body }, ownerOf(body, caller, tenant)),
    ),

    changesEndpoint(transact, api.changeRuleConfig),

    answer(api.listRules, async ({ tenant, query }) => {
      const { kind, enabled, search } = query;
      const matching = oldestFirst(tenant)
        .selectAll()
        .where((where) => where.and({ kind, enabled }))
        .where(search ? contains(sql`body->>'name'`, search) : sql<boolean>`true`);
      const { rows, counts } = await readPage(matching, query);
      return { rules: (await showPresentNames(peers, rows)).map(withStatistics), ...counts };
    }),

    answer(api.getRule, async (call) => withStatistics(await findRuleRow(db, call))),

    // An evaluation locks its rule, so both of these wait for it, and the next one sees the change.
    answerChange(transact, api.replaceRule, async (unit, call) => {
      const row = await findRuleRow(unit.trx, call);
      checkIfMatch(call, withStatistics(row));
      const { body: previous } = row;
      if (call.body.kind !== previous.kind)
        throw invalid({ field: 'kind', cause: `cannot change from ${previous.kind}; create a new rule` });
      if (ownerOf(call.body, call.caller, previous.tenant_id) !== previous.tenant_id) {
        throw invalid({
          field: 'scope',
          cause: "cannot change to global, which would take a tenant's rule away",
        });
      }
      return save(unit, call, previous.tenant_id, previous);
    }),

    answerChange(transact, api.deleteRule, async (unit, call) => {
      const { body: before } = await deleteRow(unit.trx, 'rules', call);
      unit.publish(topics.rulesRemoved, [{ rule_id: before.id }]);
      audit(unit, call.caller, 'rule', { before: withoutChannelIds(before) });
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
