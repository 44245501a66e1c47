import { type IncidentState, isSeries } from '../../incidents/incident';
import type { Recipient } from '../../policy/recipients';
import type { Routing } from '../state';
import type { Call } from './find-recipients';
import { findNextMessage } from './group';

/** Whether a channel hears of an incident as one thing, and not of each of its alerts. */
export function hearsAsOne({ kind }: Recipient, incident: IncidentState | undefined): boolean {
  return !!incident && !kind.isProgram && (isSeries(incident) || !kind.lists);
}

function skip(call: Call, { number }: IncidentState): Call {
  return { ...call, status: 'suppressed', reason: { code: 'known_incident', incident: number } };
}

/** Of one rule's runs or days people hear the first. Chat and e-mail also get each log run, until someone answers. */
export function skipKnownRuns(call: Call, { alert, incidents }: Routing): Call {
  const { channel, notice, followUp } = call;
  const series = incidents.find(isSeries);
  if (!series || followUp || channel.kind.isProgram) return call;
  if (series.paging.told[channel.id]?.round !== series.paging.round) return call;
  const isNewRun = alert.kind === 'log' && series.status === 'active' && notice.occasion !== 'unacknowledged';
  return isNewRun && !channel.isPager ? call : skip(call, series);
}

/** A pager that cannot list alerts is paged once for each round of an incident, and gets one update for each interval. */
export function pageOnce(call: Call, { alert, state, policy, now }: Routing): Call {
  const { channel, incident, notice, followUp } = call;
  const heard = incident?.paging.told[channel.id];
  if (!incident || !heard || followUp || channel.kind.lists) return call;
  // A person has resolved it, and this alert has yet to follow. An update would open it again.
  if (incident.status === 'resolved')
    return { ...call, status: 'suppressed', reason: { code: 'changed_while_held', change: 'resolved' } };
  if (heard.round < incident.paging.round) return { ...call, notice: { ...notice, type: 'alert.escalated' } };
  if (heard.at >= state.since || notice.occasion === 'unacknowledged') return skip(call, incident);

  const until = findNextMessage(incident, policy, alert.priority_level === 'critical', state.since);
  if (until <= now) return { ...call, notice: { ...notice, type: 'alert.opened' } };
  const route = policy.groupingRoutes.get(incident.paging.routeKey ?? '')?.name ?? '';
  return { ...call, status: 'held', dueAt: until, reason: { code: 'group', route }, told: undefined };
}
