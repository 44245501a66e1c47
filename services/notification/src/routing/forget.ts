import type { AlertKey } from '@tocsin/contracts';
import { indexBy, insertRows, isAnyOf, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import { readAlerts, removeAlertChanges } from '../changes/log';
import { followAlert, withPaging } from '../incidents/incident';
import type { IncidentSet } from '../incidents/incident-set';
import { loadIncidents, saveIncidents } from '../incidents/store';
import { lockTenants } from '../policy/store';
import type { Tables } from '../tables';
import { closePages, type OpenPage } from './close-pages';
import { wakeTargets } from './inhibition-keys';
import type { RoutingState } from './state';

/**
 * The oldest alert that is left stands in for those that have gone. It gives the incident its title, and is routed
 * again if the incident has ended with them, so that pagers hear of that.
 */
async function replaceDeleted(
  { trx, now }: Unit<Tables>,
  incidents: IncidentSet,
  deleted: ReadonlySet<string>,
): Promise<void> {
  const ended = new Set(
    incidents.events.filter(({ type }) => type === 'resolved').map(({ incident_id }) => incident_id),
  );
  const affected = [...incidents.changed.values()].filter(
    ({ id, paging }) => ended.has(id) || deleted.has(paging.firstAlertId),
  );
  const oldest = await trx
    .selectFrom('incident_alerts')
    .innerJoin('routed_alerts', 'id', 'alert_id')
    .distinctOn('incident_id')
    .select(['incident_id', 'id', 'position'])
    .where(
      isAnyOf(
        'incident_id',
        affected.map(({ id }) => id),
      ),
    )
    .orderBy('incident_id')
    .orderBy('joined_at')
    .execute();
  const alerts = await readAlerts(trx, oldest);
  for (const { incident_id, id, position } of oldest) {
    const incident = incidents.get(incident_id);
    const title = alerts.get(position ?? -1)?.title ?? '';
    if (incident && deleted.has(incident.paging.firstAlertId))
      incidents.put({ ...withPaging(incident, { firstAlertId: id }), title });
  }
  const due = oldest.filter(({ incident_id }) => ended.has(incident_id)).map(({ id }) => id);
  await trx
    .updateTable('routed_alerts')
    .set({ due_at: new Date(now) })
    .where(isAnyOf('id', due))
    .execute();
}

type States = ReadonlyMap<string, RoutingState | null>;

/** An incident goes with its last alert, so it is kept for as long as they are. Gives the pages of those that go. */
async function leaveIncidents(unit: Unit<Tables>, states: States): Promise<OpenPage[]> {
  const alertIds = [...states.keys()];
  const { trx, now } = unit;
  const left = await trx
    .deleteFrom('incident_alerts')
    .where(isAnyOf('alert_id', alertIds))
    .returningAll()
    .execute();
  if (left.length === 0) return [];
  const incidents = await loadIncidents(
    unit,
    left.map(({ incident_id }) => incident_id),
  );
  for (const { incident_id, alert_id } of left) {
    const [incident, state] = [incidents.get(incident_id), states.get(alert_id)];
    if (!incident) continue;
    const status = state?.incidentIds.includes(incident_id) ? state.seen.status : 'resolved';
    incidents.put({
      ...followAlert(incident, status, { id: alert_id, status: 'resolved' }, now),
      alert_count: incident.alert_count - 1,
    });
  }
  await replaceDeleted(unit, incidents, new Set(alertIds));
  await saveIncidents(unit, incidents);
  const empty = [...incidents.changed.values()].filter(({ alert_count }) => alert_count === 0);
  const emptyIds = empty.map(({ id }) => id);
  await trx.deleteFrom('incidents').where(isAnyOf('id', emptyIds)).execute();
  return empty.flatMap(({ id, tenant_id, paging }) =>
    Object.entries(paging.told)
      .filter(([, { status }]) => status && status !== 'resolved')
      .map(([channel_id]) => ({ id, tenant_id, channel_id })),
  );
}

/** Those that were told of an alert by itself, and not as part of an incident. */
function listLonePages({ id, tenant_id }: AlertKey, state: RoutingState | null | undefined): OpenPage[] {
  if (!state || state.seen.status === 'resolved') return [];
  return Object.entries(state.told)
    .filter(([, { incidentId }]) => !incidentId)
    .map(([channel_id]) => ({ id, tenant_id, channel_id }));
}

/** Removes every copy of deleted alerts, and with that whatever has yet to be sent about them. */
export async function forgetAlerts(unit: Unit<Tables>, alerts: readonly AlertKey[]): Promise<void> {
  const { trx, now } = unit;
  const byId = indexBy(alerts, ({ id }) => id);
  const ids = [...byId.keys()];
  const findPolicy = await lockTenants(unit, alerts);
  const rows = await trx
    .selectFrom('routed_alerts')
    .select(['id', 'state'])
    .where(isAnyOf('id', ids))
    .execute();
  const states = new Map(rows.map(({ id, state }) => [id, state]));
  const incidentPages = await leaveIncidents(unit, states);

  const emptied = [...byId.values()].map(({ id, tenant_id }) => ({
    id,
    tenant_id,
    status: 'resolved' as const,
    state: null,
    position: null,
    active_position: null,
    due_at: null,
    muted_by: null,
    terms: null,
    deleted_at: new Date(now),
  }));
  await insertRows(trx, 'routed_alerts', emptied, { replaceOn: ['id'] });
  const keys = await trx
    .deleteFrom('inhibition_keys')
    .where(isAnyOf('alert_id', ids))
    .returningAll()
    .execute();
  await wakeTargets(
    unit,
    keys.filter(({ is_source }) => is_source).map(({ key }) => key),
  );

  const tenants = alerts.map(({ tenant_id }) => tenant_id);
  const queued = await trx
    .deleteFrom('delivery_queue')
    .where(isAnyOf('tenant_id', tenants))
    .where(isAnyOf('alert_id', ids))
    .returning(['id', 'tenant_id', 'channel_id', 'type', 'alert_id', 'incident_id'])
    .execute();
  // After the queue, in which it may have waited for a delivery to be moved here.
  await sql`
    with logged as (delete from delivery_log where ${isAnyOf('alert_id', ids)} returning id)
    delete from attempts
    where delivery_id = any(array(select id from logged) || ${queued.map(({ id }) => id)}::uuid[])`.execute(
    trx,
  );
  await removeAlertChanges(unit, ids);

  const lonePages = alerts.flatMap((alert) => listLonePages(alert, states.get(alert.id)));
  const unsentEnds = queued
    .filter(({ type }) => type === 'alert.resolved')
    .map((end) => ({ ...end, id: end.incident_id ?? end.alert_id ?? '', channel_id: end.channel_id ?? '' }));
  await closePages(unit, [...incidentPages, ...lonePages, ...unsentEnds], findPolicy);
}
