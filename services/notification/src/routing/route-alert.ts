import type { Alert } from '@tocsin/contracts';
import { nameChange, type Notice } from '../messages/message';
import { decideCalls } from './decide-calls';
import { decideEndings } from './decide-endings';
import { whileFlapping } from './flaps';
import { followResumed, followVersion, joinIncidents } from './follow-changes';
import type { Reason } from './reasons';
import { recordDecisions, type Routed } from './record-decisions';
import { findNextFollowUp } from './stages/escalate';
import { followRoute, type Path } from './stages/list-candidates';
import { matchRoutes } from './stages/match-routes';
import { carryPaging, startPaging } from './start-paging';
import type { Decision, Muting, Routing, RoutingContext, RoutingState } from './state';

interface Outcome {
  state: RoutingState;
  decisions: Decision[];
  /** When to route the alert again, apart from the ends of its holds and mutes. */
  wakeTimes?: number[];
}

/** What the stages see of an alert that is in this state. */
type View = (state: RoutingState) => Routing;

/** The end of a wait counts too, since the steps begin there even if no channel was waiting. */
function listFollowUpTimes({ route, incident, hours, group }: Path, routing: Routing): number[] {
  if (route.steps.length === 0 && !route.repeatMs) return [];
  const current = routing.incidents.find(({ id }) => id === incident?.id);
  return [(hours ?? group)?.until ?? Infinity, findNextFollowUp(route, current, routing)];
}

function routeActive(before: RoutingState, view: View, context: RoutingContext): Outcome {
  const { alert, policy, mute, flap, now } = view(before);
  // The first alert of an episode speaks for those that continue it, until one of them is worse.
  if (alert.continues_alert_id && alert.escalation_count === 0) return { state: before, decisions: [] };

  const routes = matchRoutes(alert, policy);
  let state = carryPaging(followResumed(before, alert, context), routes);
  if (!mute) state = joinIncidents(state, alert, routes, context);
  const routing = view(state);
  const paths = routes.map((route) => followRoute(route, routing));
  const decisions = decideCalls(paths, routing);
  if (mute) return { state, decisions };

  state = startPaging(state, paths, context);
  const wakeTimes = paths.flatMap((path) => listFollowUpTimes(path, view(state)));
  return { state, decisions, wakeTimes: [...wakeTimes, whileFlapping(flap, now)?.calmAt ?? Infinity] };
}

/** A resolved alert comes without a notice when its resolve has been held. */
function routeEnded(state: RoutingState, view: View, notice: Notice | undefined): Outcome {
  const routing = view(state);
  const { resolved_at } = routing.alert;
  const ending = notice ?? (resolved_at && ({ type: 'alert.resolved', timestamp: resolved_at } as const));
  return { state, decisions: ending ? decideEndings(ending, routing) : [] };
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
  const { mute, changesAt }: Muting =
    alert.status === 'resolved' ? { changesAt: Infinity } : context.findMute(alert);
  const view: View = (state) => ({
    now,
    policy,
    alert,
    state,
    mute,
    incidents: incidents.getAll(state.incidentIds),
    flap: flaps.get(alert.thread_id),
  });

  const followed = followVersion(before, alert, notice, context);
  const outcome =
    alert.status === 'active' ? routeActive(followed, view, context) : routeEnded(followed, view, notice);
  const otherwise: Reason = notice
    ? { code: 'changed_while_held', change: nameChange(notice) }
    : { code: 'unrouted' };
  const routed = recordDecisions(outcome.decisions, otherwise, view(outcome.state), context);
  const coming = outcome.wakeTimes?.filter((at) => at > now) ?? [];
  return { ...routed, dueAt: Math.min(routed.dueAt, changesAt, ...coming) };
}
