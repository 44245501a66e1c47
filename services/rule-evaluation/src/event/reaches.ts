import { durationMs, type EventRule, type Tags } from '@tocsin/contracts';
import { createMemo, groupBy, type Unit } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import type { Tables } from '../tables';
import { canHoldByTimeAlone, isCount } from './decide';
import { watchKey } from './watch';

/** Stands for all the rules on one watch with the same filters: none can hold with fewer events in so long. */
export interface Reach {
  filters: Tags;
  leastCount: number;
  lengthMs: number;
}

export const ANYTHING: Reach = { filters: {}, leastCount: 0, lengthMs: Infinity };

/** By `watchKey`. */
export type Reaches = ReadonlyMap<string, Reach[]>;

/** With fewer events the rule cannot hold. It is 0 for one that goes by anything else. */
export function leastCountOf(rule: EventRule): number {
  if (!isCount(rule) || canHoldByTimeAlone(rule)) return 0;
  const least = Math.floor(Number(rule.warn_threshold ?? rule.threshold));
  return Math.max(0, Math.min(least, Number.MAX_SAFE_INTEGER));
}

export function reachOf(rules: readonly EventRule[]): Reach {
  const reach = { filters: rules[0]?.filters ?? {}, leastCount: Infinity, lengthMs: 0 };
  for (const rule of rules) {
    if (!rule.window || !isCount(rule) || canHoldByTimeAlone(rule))
      return { ...ANYTHING, filters: reach.filters };
    reach.leastCount = Math.min(reach.leastCount, leastCountOf(rule));
    reach.lengthMs = Math.max(reach.lengthMs, durationMs(rule.window));
  }
  return reach;
}

async function readReaches(db: Kysely<Tables>, tenant_id: string): Promise<Reaches> {
  const rows = await db
    .selectFrom('rules')
    .select('body')
    .where((where) => where.and({ tenant_id, kind: 'event', enabled: true }))
    .execute();
  const rules = rows.map(({ body }) => body as EventRule);
  const ofWatch = (own: EventRule[]): Reach[] =>
    [...groupBy(own, ({ filters }) => JSON.stringify(filters)).values()].map(reachOf);
  return new Map([...groupBy(rules, watchKey)].map(([key, own]) => [key, ofWatch(own)]));
}

const EDITING = sql`hashtextextended('event rules of ' || tenant_id, 0)`;

/** Comes before a saved rule looks at the counts. It waits for no other edit, so edits cannot deadlock on it. */
export async function reviseReaches({ trx }: Unit<Tables>, tenant: string): Promise<void> {
  await sql`
    with outdated as (
      delete from rule_revisions where revision = any(array(
        select revision from rule_revisions where tenant_id = ${tenant} for update skip locked)))
    insert into rule_revisions select tenant_id, gen_random_uuid()
    from (values (${tenant}::text)) as edited (tenant_id), pg_advisory_xact_lock_shared(${EDITING})`.execute(
    trx,
  );
}

const slotOf = createMemo<{ known?: { revision: string; reaches: Reaches } }>(20_000);

async function reachesAt(db: Kysely<Tables>, tenant: string, revision: string): Promise<Reaches> {
  const slot = slotOf(tenant, () => ({}));
  const known =
    slot.known?.revision === revision ? slot.known : { revision, reaches: await readReaches(db, tenant) };
  slot.known = known;
  return known.reaches;
}

/**
 * Each tenant's reaches, read without locking a rule. A tenant whose rules are being edited is left out. An edit
 * that starts later finds the events that have been counted by now itself.
 */
export async function loadReaches(
  { trx }: Unit<Tables>,
  tenants: readonly string[],
): Promise<Map<string, Reaches>> {
  const { rows: settled } = await sql<{ tenant_id: string; revision: string | null }>`
    select * from latest_revisions(array(
      select tenant_id from unnest(${tenants}::text[]) as tenant_id
      where case when pg_try_advisory_lock(${EDITING}) then pg_advisory_unlock(${EDITING}) end))`.execute(
    trx,
  );

  const reachesByTenant = new Map<string, Reaches>();
  for (const { tenant_id, revision } of settled)
    reachesByTenant.set(tenant_id, revision === null ? new Map() : await reachesAt(trx, tenant_id, revision));
  return reachesByTenant;
}
