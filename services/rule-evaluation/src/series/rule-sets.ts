import { randomUUID } from 'node:crypto';
import { OPERATOR_TENANT } from '@tocsin/contracts';
import { createMemo, groupBy, insertRows, isAnyOf, type Unit, unique } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import type { Watcher } from '../engine/advance';
import { type Plan, planRule, type SeriesRule } from '../engine/plan';
import { type Timing, widen } from '../engine/timing';
import type { SeriesKind } from '../sources';
import { type Labels, type Selection, toSelection } from '../sources/selection';
import type { StoredRule, Tables } from '../tables';
import { listSubjectFields } from './wording';

export type StoredSeriesRule = Extract<StoredRule, { kind: SeriesKind }>;

export interface LiveRule extends Omit<Watcher, 'isExpected'> {
  rule: StoredSeriesRule;
  /** Under this a series keeps the rule's state. */
  stateKey: string;
  /** The labels, as JSON, of the subjects that must report. */
  expected: Set<string>;
}

export interface LiveSelection extends Selection {
  rules: [LiveRule, ...LiveRule[]];
  /** That of the longest window that its rules have, and of the longest that they could have. */
  longest: Timing;
  widest: Timing;
  /** The longest of its rules. */
  maxDelayMs: number;
  /** Stored signals have yet to be added, so its series are counted but not judged. */
  isFilling: boolean;
}

/** The enabled event and log rules of some tenants, and the operator's. */
export interface RuleSets {
  list(kind: SeriesKind, tenant: string): LiveSelection[];
  find(owner: string, selectionId: number): LiveSelection | undefined;
}

export function makeStateKey({ id, generation = 0 }: StoredRule): string {
  return `${id.slice(0, 13)}.${generation}`;
}

/** The subjects that must report: those that the rule lists or, if it has no subjects, its one series. */
export function toExpectedLabels(rule: SeriesRule, { onSilence }: Plan): Labels[] {
  if (onSilence !== 'fires') return [];
  return listSubjectFields(rule).length > 0 ? (rule.subjects ?? []).map((subject) => [subject].flat()) : [[]];
}

export interface RuleRow {
  body: StoredSeriesRule;
  judged_from?: Date | null;
}

export function toLiveSelection(id: number, rows: readonly RuleRow[], isFilling: boolean): LiveSelection {
  const rules = rows.map(({ body: rule, judged_from }): LiveRule => {
    const plan = planRule(rule, Date.parse(rule.created_at));
    const savedAt = Math.max(Date.parse(rule.updated_at), judged_from?.getTime() ?? 0);
    const keys = new Set(toExpectedLabels(rule, plan).map((labels) => JSON.stringify(labels)));
    return { rule, plan, savedAt, stateKey: makeStateKey(rule), expected: keys };
  }) as LiveSelection['rules'];
  const [{ rule, plan }] = rules.sort((a, b) => b.plan.timing.lengthMs - a.plan.timing.lengthMs);
  const selection = toSelection(id, rule, plan, Date.parse(rule.created_at));
  const maxDelayMs = Math.max(...rules.map((one) => one.plan.maxDelayMs));
  return {
    ...selection,

    maxDelayMs,
    rules,
    longest: plan.timing,
    widest: widen(plan.timing),
    isFilling,
  };
}

/**
 * A batch shares the locks of its tenants' rules, and a change of rules takes its tenant's alone for the moment of its
 * commit. So no batch goes by rules that have been replaced. A batch may have any number of tenants, and PostgreSQL
 * has room for few locks, so tenants fall into 128 groups.
 */
function lockTenants(
  trx: Kysely<Tables>,
  tenants: readonly string[],
  mode: '' | '_shared',
): Promise<unknown> {
  return sql`
    select ${sql.raw(`pg_advisory_xact_lock${mode}`)}(hashtext('tocsin rules'), slot) from (
      select distinct case when tenant = ${OPERATOR_TENANT} then -1 else hashtext(tenant) & 127 end as slot
      from unnest(${tenants}::text[]) as tenant order by 1) as slots`.execute(trx);
}

/** Call it before changing a tenant's event or log rules. `atCommit` runs when no batch of the tenant does. */
export async function reviseRules(
  unit: Unit<Tables>,
  tenant_id: string,
  atCommit?: () => Promise<void>,
): Promise<void> {
  await insertRows(unit.trx, 'rule_sets', [{ tenant_id, revision: randomUUID() }], {
    replaceOn: ['tenant_id'],
  });
  if (unit.isDryRun) return;
  unit.checkLast(async () => {
    await lockTenants(unit.trx, [tenant_id], '');
    await atCommit?.();
  });
}

interface RuleSet extends Record<SeriesKind, LiveSelection[]> {
  byId: Map<number, LiveSelection>;
}

async function readRuleSets(trx: Kysely<Tables>, tenants: readonly string[]): Promise<Map<string, RuleSet>> {
  const rows = await trx
    .selectFrom('rules')
    .innerJoin('selections', 'selections.id', 'selection_id')
    .select(['rules.tenant_id', 'body', 'judged_from', 'selections.id', 'is_filling'])
    .where(isAnyOf('rules.tenant_id', tenants))
    .$narrowType<{ body: StoredSeriesRule }>()
    .execute();
  const byTenant = groupBy(rows, ({ tenant_id }) => tenant_id);
  return new Map(
    tenants.map((tenant) => {
      const all = [...groupBy(byTenant.get(tenant) ?? [], ({ id }) => id)].map(([id, own]) =>
        toLiveSelection(id, own, own[0]?.is_filling ?? false),
      );
      const ofKind = (kind: SeriesKind): LiveSelection[] => all.filter(({ rule }) => rule.kind === kind);
      const byId = new Map(all.map((selection) => [selection.id, selection]));
      return [tenant, { event: ofKind('event'), log: ofKind('log'), byId }];
    }),
  );
}

export type LockRuleSets = (trx: Kysely<Tables>, tenants: Iterable<string>) => Promise<RuleSets>;

const RULES_REMEMBERED = 100_000;

/** A tenant's rules are read again only when their revision has changed. */
export function createRuleSetLocker(): LockRuleSets {
  const memo = createMemo<{ revision?: string; set?: RuleSet }>(RULES_REMEMBERED);
  return async (trx, given) => {
    const tenants = unique([...given, OPERATOR_TENANT]);
    await lockTenants(trx, tenants, '_shared');
    const rows = await trx.selectFrom('rule_sets').selectAll().where(isAnyOf('tenant_id', tenants)).execute();
    const known = rows.map((row) => ({ ...row, entry: memo(row.tenant_id, () => ({})) }));
    const stale = known.filter(({ revision, entry }) => entry.revision !== revision);
    const staleTenants = stale.map(({ tenant_id }) => tenant_id);
    const sets = stale.length > 0 ? await readRuleSets(trx, staleTenants) : new Map<string, RuleSet>();
    for (const { tenant_id, revision, entry } of known) {
      const set = sets.get(tenant_id);
      if (set) memo.weigh(set.byId.size - (entry.set?.byId.size ?? 0));
      if (set) Object.assign(entry, { revision, set });
      else if (entry.set) sets.set(tenant_id, entry.set);
    }
    return {
      list: (kind, tenant) =>
        (sets.get(tenant)?.[kind] ?? []).concat(sets.get(OPERATOR_TENANT)?.[kind] ?? []),
      find: (owner, id) => sets.get(owner)?.byId.get(id) ?? sets.get(OPERATOR_TENANT)?.byId.get(id),
    };
  };
}
