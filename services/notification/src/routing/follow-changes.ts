import type { Alert } from '@tocsin/contracts';
import { addAlert, followAlert, openIncident } from '../incidents/incident';
import type { Notice } from '../messages/message';
import type { RouteNode } from '../policy/route-tree';
import { updateFlap } from './flaps';
import { isGathering, listGroups } from './stages/group';
import type { RoutingContext, RoutingState } from './state';

/** The alert calls for attention afresh, so every channel is owed a message again. */
function startRound(
  state: RoutingState,
  call: RoutingState['call'],
  alert: Alert,
  now: number,
): RoutingState {
  const round = Math.max(state.round + 1, alert.escalation_count + alert.reopen_count);
  return { ...state, round, call, since: now };
}

/** Passes a change of status on to the alert's incidents and its thread. */
function applyNotice(
  state: RoutingState,
  notice: Notice,
  { incidents, flaps, now }: RoutingContext,
): RoutingState {
  const { data: alert, ...call } = notice;
  const flap = alert.continues_alert_id ? undefined : updateFlap(flaps.get(alert.thread_id), notice, now);
  if (flap) flaps.set(alert.thread_id, flap);

  // An alert that opens again stays only in the incidents that are still open.
  const isReopened = state.seen.status === 'resolved';
  const own = incidents
    .getAll(state.incidentIds)
    .filter(({ status }) => !isReopened || status !== 'resolved');
  for (const incident of own) incidents.put(followAlert(incident, state.seen.status, alert, now));
  return alert.status === 'active'
    ? startRound({ ...state, incidentIds: own.map(({ id }) => id) }, call, alert, now)
    : { ...state, pagedAt: {} };
}

/** An incident that has its snooze from an alert follows when that is given another end. */
function moveSnooze(
  { seen, incidentIds }: RoutingState,
  { snoozed_until }: Alert,
  { incidents }: RoutingContext,
): void {
  if (!seen.snoozed_until || seen.snoozed_until === snoozed_until) return;
  for (const incident of incidents.getAll(incidentIds))
    if (incident.snoozed_until === seen.snoozed_until) incidents.put({ ...incident, snoozed_until });
}

/** Takes in a version of the alert. */
export function followVersion(
  state: RoutingState,
  alert: Alert,
  notice: Notice | undefined,
  context: RoutingContext,
): RoutingState {
  if (!notice) moveSnooze(state, alert, context);
  const { version, status, escalation_count, reopen_count, snoozed_until } = alert;
  return {
    ...(notice ? applyNotice(state, notice, context) : state),
    seen: { version, status, escalation_count, reopen_count, snoozed_until: snoozed_until ?? undefined },
  };
}

/** An alert that joined an incident while it was snoozed has no snooze of its own to run out. */
export function followResumed(
  state: RoutingState,
  alert: Alert,
  { incidents, now }: RoutingContext,
): RoutingState {
  const isResumed = incidents
    .getAll(state.incidentIds)
    .some(({ paging }) => (paging.resumedAt ?? 0) > state.since);
  return isResumed ? startRound(state, { ...state.call, occasion: 'unacknowledged' }, alert, now) : state;
}

export function joinIncidents(
  state: RoutingState,
  alert: Alert,
  routes: RouteNode[],
  { incidents, now }: RoutingContext,
): RoutingState {
  const { since, pagedAt } = state;
  const joined = incidents.getAll(state.incidentIds);
  for (const group of listGroups(alert, routes)) {
    if (joined.some(({ paging }) => paging.key === group.key)) continue;
    const newest = incidents.findNewest(group.key);
    const incident =
      newest && isGathering(newest, group, now)
        ? newest
        : openIncident(group, alert, incidents.takeNumber(alert.tenant_id), since, now);
    joined.push(incidents.put(addAlert(incident, alert, since, pagedAt)));
    incidents.joins.push({ incident_id: incident.id, alert_id: alert.id });
  }
  return joined.length === state.incidentIds.length
    ? state
    : { ...state, incidentIds: joined.map(({ id }) => id) };
}
