import { randomUUID } from 'node:crypto';
import { type Caller, type Rule, type RuleEnding, type RuleInput, topics } from '@tocsin/contracts';
import {
  audit,
  insertRows,
  isoTime,
  keepWithinQuota,
  type Peers,
  refuseAny,
  type Unit,
} from '@tocsin/runtime';
import { sql } from 'kysely';
import type { StoredRule, Tables } from '../tables';
import { resolveChannels, toShownRule } from './channels';
import type { LiveKinds } from './kind';
import { withoutStatistics } from './runs';

export interface Saving {
  unit: Unit<Tables>;
  caller: Caller;
  peers: Peers;
  kinds: LiveKinds;
}

const FORMER_NAMES_KEPT = 20;

function endAlerts(unit: Unit<Tables>, rule: StoredRule, outcome: RuleEnding['outcome']): void {
  const { id: rule_id, tenant_id, generation = 0 } = rule;
  unit.publish(topics.rulesEnded, [{ tenant_id, rule_id, generation, outcome }]);
}

/** An explanation finds the alerts of a former version by its generation. */
function toAudited(rule: StoredRule): Rule {
  return { ...toShownRule(rule), generation: rule.generation };
}

/** The first is always kept, since incidents go by it. */
function listFormerNames(rule: Rule, previous: StoredRule | undefined): string[] | undefined {
  if (!previous || previous.name === rule.name) return previous?.former_names;
  const [first = '', ...later] = new Set([...(previous.former_names ?? []), previous.name]);
  return [first, ...later.slice(-FORMER_NAMES_KEPT)];
}

/** A name leads to one rule, so another that once had it gives it up. */
async function takeName({ trx }: Unit<Tables>, { id, tenant_id, name }: Rule): Promise<void> {
  await sql`
    with changed as (
      update rules set body = jsonb_set(body::jsonb, '{former_names}', (body::jsonb -> 'former_names') - ${name}::text)
      where tenant_id = ${tenant_id} and id <> ${id} and (body -> 'former_names') is not null
        and (body -> 'former_names')::jsonb ? ${name}::text returning tenant_id)
    update rule_sets set revision = gen_random_uuid() where tenant_id in (table changed)`.execute(trx);
}

export async function saveRule(
  { unit, caller, peers, kinds }: Saving,
  input: RuleInput,
  tenant_id: string,
  previous?: StoredRule,
): Promise<string> {
  const updated_at = isoTime(unit.now);
  const { id, created_at } = previous ?? { id: randomUUID(), created_at: updated_at };
  const rule: Rule = { ...withoutStatistics(input), id, tenant_id, created_at, updated_at };
  const kind = kinds[rule.kind];
  const { channel_ids, errors } = await resolveChannels(peers, rule);
  // A dry run goes on, since its caller may be about to create the channel and wants the other faults too.
  if (unit.isDryRun) unit.checkLast(() => Promise.resolve(refuseAny(errors)));
  else refuseAny(errors);

  const isEnded =
    previous &&
    ((previous.enabled && !rule.enabled) || kind.describeWatch(previous) !== kind.describeWatch(rule));
  const generation = isEnded ? (previous.generation ?? 0) + 1 : previous?.generation;
  const body = { ...rule, channel_ids, generation, former_names: listFormerNames(rule, previous) };
  const row = {
    id,
    tenant_id,
    kind: rule.kind,
    enabled: rule.enabled,
    trigger_key: kind.triggerOf(rule),
    body,
  };
  await insertRows(unit.trx, 'rules', [{ ...row, created_at: new Date(created_at) }], { replaceOn: ['id'] });
  if (!previous) keepWithinQuota(unit, 'rules', tenant_id);
  if (previous?.name !== rule.name) await takeName(unit, rule);
  await kind.activate(unit, body, previous);
  if (isEnded) endAlerts(unit, previous, rule.enabled ? 'rule_changed' : 'rule_disabled');
  audit(unit, caller, 'rule', { before: previous && toAudited(previous), after: rule });
  return id;
}

export async function deleteRule({ unit, caller, kinds }: Saving, rule: StoredRule): Promise<void> {
  await kinds[rule.kind].activate(unit, { ...rule, enabled: false }, rule);
  await unit.trx.deleteFrom('rules').where('id', '=', rule.id).execute();
  endAlerts(unit, rule, 'rule_deleted');
  unit.publish(topics.rulesRemoved, [{ rule_id: rule.id }]);
  audit(unit, caller, 'rule', { before: toAudited(rule) });
}
