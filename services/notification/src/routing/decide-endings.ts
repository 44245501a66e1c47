import type { IncidentState } from '../incidents/incident';
import type { Recipient } from '../policy/recipients';
import { dampFlappingEnd } from './stages/damp-flapping';
import { findNextMessage } from './stages/group';
import { hearsAsOne } from './stages/tell-once';
import type { Decision, Routing } from './state';

/** Those that were told of the alert itself. */
function tellOfAlert(notice: Decision['notice'], { alert, state, policy, incidents }: Routing): Decision[] {
  const isByBalance = notice.type === 'alert.resolved' && alert.resolved_by === null && !alert.outcome;
  return Object.entries(state.told).flatMap(([id, told]) => {
    const channel = policy.findChannel(id);
    const incident = incidents.find((one) => one.id === told.incidentId);
    if (!channel.stored || hearsAsOne(channel, incident) || (told.hasBalanceChanges && isByBalance))
      return [];
    return [{ channel, incident, notice, status: 'pending', reason: { code: 'told_before' } }];
  });
}

/** Those that have yet to hear that the incident is answered or over, though they may never have heard of this alert. */
function tellOfIncident(
  incident: IncidentState,
  { timestamp }: Decision['notice'],
  { policy }: Routing,
): Decision[] {
  const { id: turn, status, number, paging } = incident;
  if (status === 'active') return [];
  const isOwed = (channel: Recipient): boolean =>
    hearsAsOne(channel, incident) || (status === 'resolved' && incident.route_id !== null);
  return Object.entries(paging.told)
    .filter(([, heard]) => heard.status && heard.status !== status)
    .map(([id]) => policy.findChannel(id))
    .filter((channel) => channel.stored && isOwed(channel))
    .map((channel) => ({
      channel,
      incident,
      turn,
      notice: { type: `alert.${status}`, timestamp },
      status: 'pending',
      reason: { code: 'told_of_incident', incident: number },
    }));
}

/** On a grouped route these gather like the alerts themselves. */
function waitForUpdate(decision: Decision, { policy, now }: Routing): Decision {
  const { incident, channel, status } = decision;
  if (!incident || !channel.kind.lists || status !== 'pending') return decision;
  return {
    ...decision,
    dueAt: findNextMessage(incident, policy, incident.priority_level === 'critical', now),
  };
}

/** Who hears that an alert has been acknowledged or resolved. No silence or inhibition keeps that back. */
export function decideEndings(notice: Decision['notice'], routing: Routing): Decision[] {
  const own = tellOfAlert(notice, routing).map((decision) => dampFlappingEnd(decision, routing));
  const isCovered = ({ channel }: Decision): boolean =>
    !!channel.kind.lists &&
    own.some((one) => one.channel === channel && routing.state.told[channel.id]?.flap !== 'damped');
  const shared = routing.incidents
    .flatMap((incident) => tellOfIncident(incident, notice, routing))
    .filter((decision) => !isCovered(decision))
    .map((decision) => dampFlappingEnd(decision, routing));
  return [...own, ...shared].map((decision) => waitForUpdate(decision, routing));
}
