import { randomUUID } from 'node:crypto';
import type { Route } from '@tocsin/contracts';
import {
  createMemo,
  digestOf,
  groupBy,
  insertRows,
  isAnyOf,
  lockKeys,
  type Unit,
  unique,
  withIsoTimes,
} from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import type { Tables } from '../tables';
import { buildPolicy, type Policy } from './policy';

export type FindPolicy = (tenant: string) => Policy;

const COLUMNS = ['id', 'tenant_id', 'created_at', 'updated_at', 'body'] as const;
const NO_POLICY = buildPolicy({ channels: [], routes: [], silences: [], inhibitions: [] });

/** A row whose settings are in its `body`, as the API shows it. */
export function flatten<Settings>({
  body,
  ...row
}: Omit<Tables['routes'], 'body'> & { body: Settings }): Settings & Pick<Route, keyof typeof row> {
  return { ...withIsoTimes(row), ...body };
}

export async function readPolicies(db: Kysely<Tables>, tenants: string[], now: number): Promise<FindPolicy> {
  const wanted = isAnyOf('tenant_id', tenants);
  const channels = await db.selectFrom('channels').selectAll().where(wanted).execute();
  const routes = await db
    .selectFrom('routes')
    .select(COLUMNS)
    .where(wanted)
    .orderBy('created_at')
    // Those of one file are made at one time, and the same file must behave the same everywhere.
    .orderBy(sql`body ->> 'name'`)
    .orderBy('id')
    .execute();
  const silences = await db
    .selectFrom('silences')
    .select(COLUMNS)
    .where(wanted)
    .where((where) => where('ends_at', 'is', null).or('ends_at', '>', new Date(now)))
    .orderBy('id')
    .execute();
  const inhibitions = await db
    .selectFrom('inhibitions')
    .select(COLUMNS)
    .where(wanted)
    .orderBy('id')
    .execute();

  const byTenant = <Row extends { tenant_id: string }>(rows: Row[]): Map<string, Row[]> =>
    groupBy(rows, ({ tenant_id }) => tenant_id);
  const stored = {
    channels: byTenant(channels),
    routes: byTenant(routes.map(flatten)),
    silences: byTenant(silences.map(flatten)),
    inhibitions: byTenant(inhibitions.map(flatten)),
  };
  return (tenant) =>
    buildPolicy({
      channels: stored.channels.get(tenant) ?? [],
      routes: stored.routes.get(tenant) ?? [],
      silences: stored.silences.get(tenant) ?? [],
      inhibitions: stored.inhibitions.get(tenant) ?? [],
    });
}

/** The newest policy that has been read for each tenant. A revision is random, and names one state of one policy. */
const cache = createMemo<{ revision?: string; policy?: Policy }>(10_000);

/**
 * Locks tenants until the transaction ends, and gives their policies. Incidents, inhibitions and flapping
 * reach across a tenant's alerts, so one lock covers the alerts, what lies between them, and the policy.
 */
export async function lockTenants(
  { trx, now }: Unit<Tables>,
  owned: readonly { tenant_id: string }[],
): Promise<FindPolicy> {
  const keys = new Map(
    unique(owned.map(({ tenant_id }) => tenant_id)).map((tenant) => [tenant, digestOf(tenant)]),
  );
  const rows = await lockKeys(trx, 'tenants', keys.values(), now);
  const readRevision = (tenant: string): string | undefined => rows.get(keys.get(tenant) ?? '')?.revision;
  const policies = new Map<string, Policy>();
  for (const tenant of keys.keys()) {
    const { revision, policy } = cache(tenant, () => ({}));
    if (policy && revision === readRevision(tenant)) policies.set(tenant, policy);
  }

  const missing = [...keys.keys()].filter((tenant) => !policies.has(tenant));
  if (missing.length > 0) {
    const findPolicy = await readPolicies(trx, missing, now);
    for (const tenant of missing) {
      const policy = findPolicy(tenant);
      policies.set(tenant, policy);
      Object.assign(
        cache(tenant, () => ({})),
        { revision: readRevision(tenant), policy },
      );
    }
  }
  return (tenant) => policies.get(tenant) ?? NO_POLICY;
}

/** Comes before a change to a tenant's policy, and takes its lock. */
export async function revisePolicy({ trx, now }: Unit<Tables>, tenant: string): Promise<void> {
  const row = { key: digestOf(tenant), touched_at: new Date(now), revision: randomUUID() };
  await insertRows(trx, 'tenants', [row], { replaceOn: ['key'] });
}
