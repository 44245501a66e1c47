import { NAMED_TALLIES, OPERATOR_TENANT, type RuleFilters } from '@tocsin/contracts';
import { groupBy, insertRows, isAnyOf, keyOf, type Unit } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import type { Tables } from '../tables';

export type Filter = [key: string, value: string];

/** What the tenant's rules on an event type filter on, and the operator's, which hold for every tenant. */
export type FindFilters = (tenant: string, eventType: string) => Filter[];

/** A rule's earlier filters stay, so that the counts are there if an edit is undone. */
export async function saveFilters({ trx }: Unit<Tables>, rules: readonly RuleFilters[]): Promise<void> {
  const rows = rules.flatMap(({ filters, ...rule }) =>
    Object.entries(filters).map(([key, value]) => ({ ...rule, key, value })),
  );
  await insertRows(trx, 'tracked_filters', rows, { keepOld: true });
}

export async function removeFilters(
  { trx }: Unit<Tables>,
  rules: readonly { rule_id: string }[],
): Promise<void> {
  const ids = rules.map(({ rule_id }) => rule_id);
  await trx.deleteFrom('tracked_filters').where(isAnyOf('rule_id', ids)).execute();
}

/** Most filters are on the standard keys, which `customKeysOnly` spares a caller who tallies those anyway. */
export async function loadFilters(
  db: Kysely<Tables>,
  tenants: Iterable<string>,
  { customKeysOnly = false } = {},
): Promise<FindFilters> {
  const rows = await db
    .selectFrom('tracked_filters')
    .select(['tenant_id', 'event_type', 'key', 'value'])
    .where(isAnyOf('tenant_id', [OPERATOR_TENANT, ...tenants]))
    .where(sql<boolean>`key <> all(${customKeysOnly ? [...NAMED_TALLIES.keys()] : []})`)
    .execute();
  if (rows.length === 0) return () => [];
  const bySource = groupBy(rows, ({ tenant_id, event_type }) => keyOf(tenant_id, event_type));
  return (tenant, eventType) =>
    [tenant, OPERATOR_TENANT]
      .flatMap((owner) => bySource.get(keyOf(owner, eventType)) ?? [])
      .map(({ key, value }) => [key, value]);
}
