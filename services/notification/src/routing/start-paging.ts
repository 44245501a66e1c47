import { withPaging } from '../incidents/incident';
import type { RouteNode } from '../policy/route-tree';
import type { Path } from './stages/list-candidates';
import type { RoutingContext, RoutingState } from './state';

/**
 * An edit of a route tree can move an alert from one of its routes to another. The steps then still count from the
 * first page. They count afresh if the alert has moved by getting worse.
 */
export function carryPaging(state: RoutingState, routes: readonly RouteNode[]): RoutingState {
  let { pagedAt } = state;
  for (const [left, start] of Object.entries(pagedAt)) {
    if (start < state.since || routes.some(({ key }) => key === left)) continue;
    for (const { id, key } of routes) if (left.startsWith(id)) pagedAt = { [key]: start, ...pagedAt };
  }
  return pagedAt === state.pagedAt ? state : { ...state, pagedAt };
}

/** Notes when each route that is not waiting first paged, for the alert and for its incident. */
export function startPaging(
  state: RoutingState,
  paths: readonly Path[],
  { incidents, now }: RoutingContext,
): RoutingState {
  const pagedAt = { ...state.pagedAt };
  for (const path of paths) {
    const { key } = path.route;
    const incident = incidents.get(path.incident?.id);
    if (path.hours || path.group || (incident && incident.status !== 'active')) continue;
    const ofIncident = incident?.paging.pagedAt[key];
    // A start that lies ahead is from a clock that has been set back.
    pagedAt[key] = Math.min(ofIncident ?? pagedAt[key] ?? now, now);
    if (incident && (ofIncident === undefined || ofIncident > now))
      incidents.put(withPaging(incident, { pagedAt: { ...incident.paging.pagedAt, [key]: now } }));
  }
  return { ...state, pagedAt };
}
