import { type IncidentState, isSeries } from '../../incidents/incident';
import type { Recipient } from '../../policy/recipients';
import type { RouteNode } from '../../policy/route-tree';
import type { Reason } from '../reasons';
import type { Routing } from '../state';
import { type FollowUp, listFollowUps } from './escalate';
import { findRouteGroup, waitForGroup } from './group';
import { type Hold, waitForHours } from './wait-for-hours';

/** A route that takes the alert, with the incident in which it tells of it and what it waits for. */
export interface Path {
  route: RouteNode;
  incident?: IncidentState;
  hours?: Hold;
  /** Only for channels that can list several alerts. */
  group?: Hold;
}

/** One reason for a channel to hear of the alert. */
export interface Candidate {
  channel: Recipient;
  reason: Reason;
  path?: Path;
  incident?: IncidentState;
  hold?: { until: number; reason: Reason };
  followUp?: FollowUp;
  isDigest?: boolean;
}

export function followRoute(route: RouteNode, routing: Routing): Path {
  const { alert, incidents, now } = routing;
  const key = findRouteGroup(route, alert)?.key;
  const own = incidents.find(({ paging }) => paging.key === key);
  const until = own ? waitForGroup(own, routing) : now;
  return {
    route,
    incident: own ?? incidents.find(isSeries),
    hours: waitForHours(route, alert, now),
    group: until > now ? { until, reason: { code: 'group', route: route.name } } : undefined,
  };
}

/** The route's own channels, and those that its steps have already brought into the incident. */
function listFirstCalls(path: Path, { alert }: Routing): Candidate[] {
  const { route, incident, hours, group } = path;
  const isDigest = route.isSmart && alert.timing_decision === 'batch_for_digest';
  const escalatedTo = route.steps
    .flatMap(({ channels }) => channels)
    .filter(({ id }) => incident?.paging.told[id]);
  return [...route.channels, ...escalatedTo].map((channel): Candidate => {
    const candidate = { channel, path, incident, reason: { code: 'route', route: route.name } } as const;
    if (isDigest && channel.takesDailyDigest)
      return { ...candidate, hold: { until: Infinity, reason: { code: 'daily_digest', route: route.name } } };
    return channel.kind.lists
      ? { ...candidate, hold: hours ?? group, isDigest }
      : { ...candidate, hold: hours };
  });
}

/** Every way that leads from an active alert to a channel: its rule, its routes and their steps, and earlier messages. */
export function listCandidates(paths: readonly Path[], routing: Routing): Candidate[] {
  const { alert, policy, state, incidents } = routing;
  const candidates = (alert.channel_ids ?? alert.channels).map((reference): Candidate => ({
    channel: policy.findChannel(reference),
    reason: { code: 'rule' },
    incident: incidents.find(isSeries),
  }));
  for (const path of paths) {
    const { route, incident } = path;
    candidates.push(...listFirstCalls(path, routing));
    for (const followUp of listFollowUps(route, incident, routing))
      candidates.push({ channel: followUp.channel, reason: followUp.reason, path, incident, followUp });
  }
  // Whoever has been told of an alert hears the rest of it, whatever the routes say by then.
  for (const [id, { incidentId }] of Object.entries(state.told)) {
    const channel = policy.findChannel(id);
    if (!channel.stored || candidates.some((one) => one.channel === channel && !one.followUp)) continue;
    const incident = incidents.find((one) => one.id === incidentId);
    candidates.push({ channel, reason: { code: 'told_before' }, incident });
  }
  return candidates;
}
