import { type IncidentState, isSeries, withPaging } from '../incidents/incident';
import { recordHeard } from './flaps';
import type { Reason } from './reasons';
import { type Plan, planDeliveries } from './stages/plan-deliveries';
import type { Decision, Routing, RoutingContext, RoutingState } from './state';

export interface Routed extends Omit<Plan, 'waiting'> {
  state: RoutingState;
  /** When time alone next changes anything. */
  dueAt: number;
}

/** The incident with what a channel knows of it once this has been sent. */
function noteInIncident(incident: IncidentState, decision: Decision, now: number): IncidentState {
  const { round, told } = incident.paging;
  const before = told[decision.channel.id];
  const isCall = decision.told !== undefined;
  let status = before?.status;
  if (incident.id === decision.incident?.id) {
    // A call does not say that the incident has been answered, so the channel is still owed that.
    status = isCall && incident.status !== 'active' ? (status ?? 'active') : incident.status;
  } else if (!isCall || !isSeries(incident)) return incident;
  const heard = isCall || !before ? { round, at: now, status } : { ...before, status };
  return withPaging(incident, { told: { ...told, [decision.channel.id]: heard } });
}

function recordSent(
  decision: Decision,
  { alert, state, now }: Routing,
  { incidents, flaps }: RoutingContext,
): void {
  for (const incident of incidents.getAll(state.incidentIds)) {
    const noted = noteInIncident(incident, decision, now);
    if (noted !== incident) incidents.put(noted);
  }
  const { channel, told } = decision;
  const flap = flaps.get(alert.thread_id);
  if (flap && told) flaps.set(alert.thread_id, recordHeard(flap, channel.id, alert, told.flap === 'notice'));
}

/**
 * Makes deliveries of the decisions, and notes in the alert's state, its incidents and its thread who knows what.
 * What was held and has no decision any more is suppressed, for the reason `otherwise`.
 */
export function recordDecisions(
  decisions: readonly Decision[],
  otherwise: Reason,
  routing: Routing,
  context: RoutingContext,
): Routed {
  const { alert, state } = routing;
  const { deliveries, released, waiting } = planDeliveries(decisions, otherwise, routing);
  const stillOwed = Object.entries(state.told).filter(
    ([id]) => alert.status !== 'resolved' || waiting[id]?.until,
  );
  const told = Object.fromEntries(stillOwed);
  for (const decision of decisions) {
    if (decision.told) told[decision.channel.id] = decision.told;
    if (decision.status === 'pending') recordSent(decision, routing, context);
  }
  const shown = {
    muted: routing.mute ?? null,
    incident_id: state.incidentIds.at(-1) ?? state.shown.incident_id,
  };
  const dueAt = Math.min(...Object.values(waiting).map(({ until }) => until ?? Infinity));
  return { state: { ...state, told, waiting, shown }, deliveries, released, dueAt };
}
