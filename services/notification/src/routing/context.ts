import type { Alert } from '@tocsin/contracts';
import { createMemo, indexBy, insertRows, isAnyOf, type Unit } from '@tocsin/runtime';
import { loadIncidents, saveIncidents } from '../incidents/store';
import type { FindPolicy } from '../policy/store';
import type { Tables } from '../tables';
import { registerInhibitions, wakeTargets } from './inhibition-keys';
import { listGroups } from './stages/group';
import { matchRoutes } from './stages/match-routes';
import { createMuteFinder } from './stages/mute';
import type { RoutingContext, RoutingState } from './state';

export interface Contexts {
  find(tenant: string): RoutingContext;
  /** Stores what routing has changed. Resolves to true if that has made other alerts due. */
  save(): Promise<boolean>;
}

/** Reads all that lies around a batch of alerts, whose tenants are locked. Each alert's newest version comes last. */
export async function loadContexts(
  unit: Unit<Tables>,
  alerts: readonly Alert[],
  states: readonly RoutingState[],
  findPolicy: FindPolicy,
): Promise<Contexts> {
  const { trx, now } = unit;
  const newest = [...indexBy(alerts, ({ id }) => id).values()];
  const { sources, changedKeys } = await registerInhibitions(trx, newest, findPolicy);

  const threads = alerts.map(({ thread_id }) => thread_id);
  const stored = await trx
    .selectFrom('flaps')
    .select(['key', 'flap'])
    .where(isAnyOf('key', threads))
    .execute();
  const flapsBefore = new Map(stored.map(({ key, flap }) => [key, flap]));
  const flaps = new Map(flapsBefore);

  const groups = alerts.flatMap((alert) => {
    const { tenant_id } = alert;
    const policy = findPolicy(tenant_id);
    const routes = policy.groupingRoutes.size > 0 ? matchRoutes(alert, policy) : [];
    return listGroups(alert, routes).map(({ key }) => ({ key, tenant_id }));
  });
  const incidents = await loadIncidents(
    unit,
    states.flatMap(({ incidentIds }) => incidentIds),
    groups,
  );

  const contexts = createMemo<RoutingContext>(Infinity);
  return {
    find: (tenant) =>
      contexts(tenant, () => {
        const policy = findPolicy(tenant);
        return { now, policy, flaps, incidents, findMute: createMuteFinder(policy, sources, now) };
      }),
    async save() {
      const changed = [...flaps].filter(([key, flap]) => flap !== flapsBefore.get(key));
      const rows = changed.map(([key, flap]) => ({ key, flap, touched_at: new Date(now) }));
      await insertRows(trx, 'flaps', rows, { replaceOn: ['key'] });
      await saveIncidents(unit, incidents);
      await wakeTargets(unit, changedKeys);
      return changedKeys.length + incidents.restarted.size > 0;
    },
  };
}
