import { type IncidentEvent, type IncidentResponse, topics } from '@tocsin/contracts';
import { findRow, found, Problem, type TenantScope, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import { lockTenants } from '../policy/store';
import type { Tables } from '../tables';
import { acknowledgeWhole, endSnooze, type IncidentState, isSnoozeOver, resolve, resume } from './incident';
import { loadIncidents, saveIncidents } from './store';

/** What a person does to an incident. It goes into the timeline as it is. */
export type Response = Omit<IncidentEvent, 'at'> & { by: string; outcome?: string | null };

interface Effect {
  incident: IncidentState;
  /** What is done to its open alerts. */
  action?: IncidentResponse['action'];
}

/** Undefined when there is nothing to do, so that a repeated request is harmless. */
function applyResponse(
  incident: IncidentState,
  { type, by, until, assignee = null }: Response,
  now: number,
): Effect | undefined {
  const { status } = incident;
  if (type === 'note') return { incident };
  if (type === 'assigned')
    return assignee === incident.assigned_to
      ? undefined
      : { incident: { ...incident, assigned_to: assignee } };
  if (status === 'resolved' && type === 'resolved') return undefined;
  if (status === 'resolved') throw new Problem(409, 'the incident is already resolved');
  if (type === 'resolved') return { incident: resolve(incident, by, now), action: 'resolve' };
  if (type === 'unacknowledged') {
    const resumed = status === 'active' ? incident : resume(incident, now);
    const isNeedless = status === 'active' && incident.paging.activeCount === incident.open_count;
    return isNeedless ? undefined : { incident: resumed, action: 'unacknowledge' };
  }
  const changesEnd = (until ?? null) !== incident.snoozed_until;
  const { isAcknowledgedWhole, activeCount } = incident.paging;
  if (isAcknowledgedWhole && activeCount === 0 && !changesEnd) return undefined;
  return {
    incident: acknowledgeWhole(incident, by, until ?? null, now),
    action: 'acknowledge',
  };
}

/** The incident changes at once, which stops its paging. Its alerts follow through enrichment, which owns them. */
export async function respond(
  unit: Unit<Tables>,
  naming: { id: string; tenant: TenantScope },
  response: Response,
): Promise<IncidentState> {
  const { id, tenant_id } = await findRow(unit.trx, 'incidents', naming, { isLocking: false });
  await lockTenants(unit, [{ tenant_id }]);
  const incidents = await loadIncidents(unit, [id]);
  const before = found(incidents.get(id), 'id among the incidents');
  const { outcome, ...event } = response;
  const effect = applyResponse(before, response, unit.now);
  if (!effect && !event.notes) return before;

  const after = effect
    ? incidents.put(effect.incident, event)
    : incidents.put(before, { type: 'note', by: event.by, notes: event.notes });
  await saveIncidents(unit, incidents);
  const action = effect?.action;
  if (!action) return after;
  const { rows: alerts } = await sql<Pick<IncidentResponse, 'id' | 'escalation_count'>>`
    select id, state -> 'seen' -> 'escalation_count' as escalation_count from routed_alerts
    where id = any(array(select alert_id from incident_alerts where incident_id = ${id})) and status <> 'resolved'
    order by position`.execute(unit.trx);
  unit.publish(
    topics.incidentsAnswered,
    alerts.map((alert) => ({ ...alert, tenant_id, action, by: event.by, until: event.until, outcome })),
  );
  return after;
}

export async function endSnoozes(
  unit: Unit<Tables>,
  due: readonly { id: string; tenant_id: string }[],
): Promise<void> {
  await lockTenants(unit, due);
  const ids = due.map(({ id }) => id);
  const incidents = await loadIncidents(unit, ids);
  for (const incident of incidents.getAll(ids))
    if (isSnoozeOver(incident, unit.now)) incidents.put(endSnooze(incident, unit.now));
  await saveIncidents(unit, incidents);
}
