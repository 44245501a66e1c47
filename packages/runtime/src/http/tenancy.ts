import type { Caller } from '@tocsin/contracts';
import { type Expression, type Kysely, sql, type SqlBool } from 'kysely';
import { contains } from '../database/rows';
import { invalid, Problem } from './problem';

/** The tenant that a request is confined to. Only the operator can be without one, and then sees all. */
export type TenantScope = string | undefined;

export function tenantScopeOf(caller: Caller, ...named: (string | undefined)[]): TenantScope {
  const tenant = caller.tenant_id ?? named.find((one) => one !== undefined);
  if (named.every((one) => one === undefined || one === tenant)) return tenant;
  throw caller.tenant_id === null
    ? invalid({ field: 'tenant_id', cause: 'differs between the query and the body' })
    : new Problem(403, 'tenant_id: this key belongs to another tenant');
}

export function requireTenant(tenant: TenantScope): string {
  if (tenant === undefined) throw invalid({ field: 'tenant_id', cause: 'is required with the operator key' });
  return tenant;
}

export function requireOperator(caller: Caller, what: string): void {
  if (caller.tenant_id !== null) throw new Problem(403, `${what} needs the operator key`);
}

export function ownedBy(tenant: TenantScope): Expression<SqlBool> {
  return tenant === undefined ? sql`true` : sql`tenant_id = ${tenant}`;
}

export const TENANTS_LISTED = 100;

/** The first tenants that have a row in the table and whose id contains `search`. */
export async function tenantsIn<Tables>(
  db: Kysely<Tables>,
  table: keyof Tables & string,
  search: string,
): Promise<string[]> {
  const { rows } = await sql<{ tenant_id: string }>`
    select tenant_id from ${sql.table(table)} group by tenant_id
    having ${contains('tenant_id', search)}
    order by tenant_id collate "C" limit ${TENANTS_LISTED}`.execute(db);
  return rows.map(({ tenant_id }) => tenant_id);
}

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

export function isUuid(text: string): boolean {
  return UUID.test(text);
}

/** Selects the row that a request names, if the caller may see it. */
export function namedBy({ id, tenant }: { id: string; tenant: TenantScope }): Expression<SqlBool> {
  return isUuid(id) ? sql`id = ${id} and ${ownedBy(tenant)}` : sql`false`;
}
