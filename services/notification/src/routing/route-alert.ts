import type { Alert } from '@tocsin/contracts';
import { addAlert, followAlert, isSeries, openIncident, withPaging } from '../incidents/incident';
import type { IncidentSet } from '../incidents/incident-set';
import { nameChange, type Notice } from '../messages/message';
import type { Policy } from '../policy/policy';
import type { RouteNode } from '../policy/route-tree';
import { decideCalls } from './decide-calls';
import { decideEndings } from './decide-endings';
import { type Flap, recordHeard, updateFlap, whileFlapping } from './flaps';
import type { Reason } from './reasons';
import { findNextFollowUp } from './stages/escalate';
import { followRoute, type Path } from './stages/find-recipients';
import { isGathering, listGroups } from './stages/group';
import { matchRoutes } from './stages/match-routes';
import type { Muting } from './stages/mute';
import { type Plan, planDeliveries } from './stages/plan-deliveries';
import type { Decision, Routing, RoutingState } from './state';

/** What lies around one tenant's alerts at one moment. Routing an alert changes `incidents` and `flaps`. */
export interface RoutingContext {
  now: number;
  policy: Policy;
  findMute(alert: Alert): Muting;
  incidents: IncidentSet;
  /** By thread. */
  flaps: Map<string, Flap>;
}

export interface Routed extends Omit<Plan, 'waiting'> {
  state: RoutingState;
  /** When time alone next changes anything. */
  dueAt: number;
}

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
  const incidentIds = state.seen.status === 'resolved' ? [] : state.incidentIds;
  for (const incident of incidents.getAll(incidentIds))
    incidents.put(followAlert(incident, state.seen.status, alert, now));
  return alert.status === 'active'
    ? startRound({ ...state, incidentIds }, call, alert, now)
    : { ...state, pagedAt: {} };
}

/** An alert that joined an incident while it was snoozed has no snooze of its own to run out. */
function followResumed(state: RoutingState, alert: Alert, { incidents, now }: RoutingContext): RoutingState {
  const isResumed = incidents
    .getAll(state.incidentIds)
    .some(({ paging }) => (paging.resumedAt ?? 0) > state.since);
  return isResumed ? startRound(state, { ...state.call, occasion: 'unacknowledged' }, alert, now) : state;
}

function joinIncidents(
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

/** Notes the routes that have begun to page, where that matters for their steps or reminders. */
function startPaging(
  state: RoutingState,
  paths: readonly Path[],
  { incidents, now }: RoutingContext,
): RoutingState {
  let { pagedAt } = state;
  for (const { route, incident: { id } = {}, hours, group } of paths) {
    const incident = incidents.get(id);
    if (hours || group || (incident && incident.status !== 'active')) continue;
    const start = incident?.paging.pagedAt[route.id];
    pagedAt = { ...pagedAt, [route.id]: Math.min(start ?? pagedAt[route.id] ?? now, now) };
    if (incident && (start === undefined || start > now))
      incidents.put(withPaging(incident, { pagedAt: { ...incident.paging.pagedAt, [route.id]: now } }));
  }
  return { ...state, pagedAt };
}

/** Notes in the incidents and the thread that a channel is being sent something. */
function recordSent(
  { channel, incident: own, told }: Decision,
  routing: Routing,
  context: RoutingContext,
): void {
  const { alert, state, now } = routing;
  const { incidents, flaps } = context;
  for (const incident of incidents.getAll(state.incidentIds)) {
    const { round, told: all } = incident.paging;
    const isOwn = incident.id === own?.id;
    if (!isOwn && !(told && isSeries(incident))) continue;
    const before = all[channel.id];
    const status = isOwn ? incident.status : before?.status;
    const heard = told || !before ? { round, at: now, status } : { ...before, status };
    incidents.put(withPaging(incident, { told: { ...all, [channel.id]: heard } }));
  }
  const flap = flaps.get(alert.thread_id);
  if (flap && told) flaps.set(alert.thread_id, recordHeard(flap, channel.id, alert, told.flap === 'notice'));
}

function conclude(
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

/**
 * Decides what each channel hears of one alert. It compares what the policy wants with what the state says has been
 * told, so it can be asked again at any time. `notice` is left out for a repeat, a wait that is over or a new policy.
 */
export function routeAlert(
  before: RoutingState,
  alert: Alert,
  notice: Notice | undefined,
  context: RoutingContext,
): Routed {
  const { now, policy, incidents, flaps } = context;
  const { mute, changesAt } =
    alert.status === 'resolved' ? ({ changesAt: Infinity } as Muting) : context.findMute(alert);
  const otherwise: Reason = notice
    ? { code: 'changed_while_held', change: nameChange(notice) }
    : { code: 'unrouted' };
  const { version, status, escalation_count, reopen_count } = alert;
  let state = {
    ...(notice ? applyNotice(before, notice, context) : before),
    seen: { version, status, escalation_count, reopen_count },
  };
  const look = (): Routing => ({
    now,
    policy,
    alert,
    state,
    mute,
    incidents: incidents.getAll(state.incidentIds),
    flap: flaps.get(alert.thread_id),
  });
  const finish = (decisions: Decision[], ...times: number[]): Routed => {
    const routed = conclude(decisions, otherwise, look(), context);
    return { ...routed, dueAt: Math.min(routed.dueAt, changesAt, ...times.filter((at) => at > now)) };
  };

  if (status !== 'active') {
    const ending =
      notice ?? (alert.resolved_at && ({ type: 'alert.resolved', timestamp: alert.resolved_at } as const));
    return finish(ending ? decideEndings(ending, look()) : []);
  }
  // The first alert of an episode speaks for those that continue it, until one of them is worse.
  if (alert.continues_alert_id && escalation_count === 0) return finish([]);

  const routes = matchRoutes(alert, policy);
  state = followResumed(state, alert, context);
  if (!mute) state = joinIncidents(state, alert, routes, context);
  const paths = routes.map((route) => followRoute(route, look()));
  const calls = decideCalls(paths, look());
  if (mute) return finish(calls);

  state = startPaging(state, paths, context);
  const times = paths.flatMap(({ route, incident, hours, group }) =>
    route.steps.length > 0 || route.repeatMs
      ? [(hours ?? group)?.until ?? Infinity, findNextFollowUp(route, incidents.get(incident?.id), look())]
      : [],
  );
  return finish(calls, ...times, whileFlapping(flaps.get(alert.thread_id), now)?.calmAt ?? Infinity);
}
