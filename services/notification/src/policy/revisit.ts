import { ensure, isAnyOf, ownedBy, type Unit } from '@tocsin/runtime';
import { type Expression, sql, type SqlBool } from 'kysely';
import { readAlerts } from '../changes/log';
import { registerInhibitions, wakeTargets } from '../routing/inhibition-keys';
import type { Tables } from '../tables';
import type { Selector } from './selector';
import { lockTenants } from './store';

/** The open alerts that a change of policy can affect. */
export interface Affected {
  /** Those that a route took or takes. A muted one is routed again anyway when its mute ends. */
  routed?: Selector[];
  /** Those that a silence or an inhibition may now mute. */
  muted?: Selector[];
  /** Those that were muted by the silences or inhibitions with these ids. */
  mutedBy?: string[];
  /** Those that were or are the sources of an inhibition. */
  sources?: Selector[];
}

/** Past this, looking at every alert once costs less than asking the question of each. */
const MAX_SELECTORS = 100;
const ALERTS_PER_READ = 1000;

function mayMatch(selectors: readonly Selector[]): Expression<SqlBool> {
  if (selectors.length > MAX_SELECTORS) return sql`true`;
  const each = selectors.map(({ terms }) =>
    sql.join([sql`true`, ...terms.map((anyOf) => sql`terms && ${anyOf}::int[]`)], sql` and `),
  );
  return sql`coalesce(${sql.join([sql`false`, ...each], sql` or `)}, true)`;
}

/** Before any target is looked at, or it would call on people while its source was not yet known. */
async function registerSources(unit: Unit<Tables>, tenant_id: string, sources: Selector[]): Promise<void> {
  const { trx } = unit;
  const findPolicy = await lockTenants(unit, [{ tenant_id }]);
  if (findPolicy(tenant_id).inhibitions.length === 0)
    return void (await trx.deleteFrom('inhibition_keys').where(ownedBy(tenant_id)).execute());
  const open = await trx
    .selectFrom('routed_alerts')
    .select('position')
    .where(ownedBy(tenant_id))
    .where('status', '<>', 'resolved')
    .where(mayMatch(sources))
    .orderBy('position')
    .execute();
  for (let at = 0; at < open.length; at += ALERTS_PER_READ) {
    const alerts = await readAlerts(trx, open.slice(at, at + ALERTS_PER_READ));
    const { changedKeys } = await registerInhibitions(trx, [...alerts.values()], findPolicy);
    await wakeTargets(unit, changedKeys);
  }
}

async function revisit(unit: Unit<Tables>, tenant: string, all: readonly Affected[]): Promise<void> {
  const gather = <Field extends keyof Affected>(field: Field): NonNullable<Affected[Field]> =>
    all.flatMap<Selector | string>((one) => one[field] ?? []) as NonNullable<Affected[Field]>;
  if (gather('sources').length > 0) await registerSources(unit, tenant, gather('sources'));
  // A further mute changes only what a muted alert shows, which is not worth a look at all of them.
  const precise = gather('muted').filter(({ terms }) => terms.length > 0);
  const now = new Date(unit.now);
  await sql`
    update routed_alerts set due_at = ${now}
    where ${ownedBy(tenant)} and status <> 'resolved' and coalesce(due_at > ${now}, true) and case
      when muted_by is not null then ${isAnyOf('muted_by', gather('mutedBy'))} or ${mayMatch(precise)}
      else ${mayMatch(gather('muted'))} or (status = 'active' and ${mayMatch(gather('routed'))}) end`.execute(
    unit.trx,
  );
}

/** By transaction and tenant, so that a long list of changes goes through the alerts once. */
const noted = new WeakMap<object, Map<string, Affected[]>>();

/** Has the affected alerts routed again as soon as the transaction has committed. */
export function revisitAlerts(unit: Unit<Tables>, tenant: string, affected: Affected): void {
  if (unit.isDryRun) return;
  const byTenant = noted.get(unit.trx) ?? new Map<string, Affected[]>();
  noted.set(unit.trx, byTenant);
  const all = ensure(byTenant, tenant, () => []);
  all.push(affected);
  unit.checkLast(async () => {
    if (all.at(-1) === affected) await revisit(unit, tenant, all);
  });
}
