import { groupBy } from '@tocsin/runtime';
import { toBalanceView } from '../../balances/view';
import { type IncidentState, isSeries } from '../../incidents/incident';
import type { Recipient } from '../../policy/recipients';
import type { RouteNode } from '../../policy/route-tree';
import type { Reason } from '../reasons';
import type { Decision, Routing } from '../state';
import { type FollowUp, listFollowUps } from './escalate';
import { findRouteGroup, waitForGroup } from './group';
import { matchRoutes } from './match-routes';
import { type Hold, waitForHours } from './wait-for-hours';

/** A route that takes the alert, with what the earlier stages have found. */
export interface Path {
  route: RouteNode;
  incident?: IncidentState;
  hours?: Hold;
  /** Only for channels that can list several alerts. */
  group?: Hold;
}

/** One reason for a channel to hear of the alert. */
interface Candidate {
  channel: Recipient;
  reason: Reason;
  path?: Path;
  incident?: IncidentState;
  hold?: Hold | { until: number; reason: Reason };
  followUp?: FollowUp;
  isDigest?: boolean;
}

/** A decision to send, which later stages may still overturn. */
export interface Call extends Decision, Pick<Candidate, 'hold' | 'followUp'> {
  dampsFlapping: boolean;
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

function listCandidates(path: Path, routing: Routing): Candidate[] {
  const { route, incident, hours, group } = path;
  const isDigest = route.isSmart && routing.alert.timing_decision === 'batch_for_digest';
  const escalatedTo = route.steps
    .flatMap(({ channels }) => channels)
    .filter(({ id }) => incident?.paging.told[id]);
  const firsts = [...route.channels, ...escalatedTo].map((channel): Candidate => {
    const candidate = { channel, path, incident, reason: { code: 'route', route: route.name } } as const;
    if (isDigest && channel.takesDailyDigest)
      return { ...candidate, hold: { until: Infinity, reason: { code: 'daily_digest', route: route.name } } };
    return channel.kind.lists
      ? { ...candidate, hold: hours ?? group, isDigest }
      : { ...candidate, hold: hours };
  });
  const followUps = listFollowUps(route, incident, routing).map((followUp) => {
    const { channel, reason } = followUp;
    return { channel, reason, path, incident, followUp };
  });
  return [...firsts, ...followUps];
}

/** The soonest, and of those the loudest: a step, then a message of its own, then one of a group, then a reminder. */
function choose(candidates: readonly Candidate[]): Candidate | undefined {
  if (candidates.length <= 1) return candidates[0];
  const dueAt = ({ hold }: Candidate): number => Math.min(hold?.until ?? 0, Number.MAX_VALUE);
  const quietness = ({ followUp, path, isDigest }: Candidate): number =>
    followUp ? (followUp.occasion === 'unanswered' ? 0 : 3) : path?.route.grouping || isDigest ? 2 : 1;
  return candidates.toSorted((a, b) => dueAt(a) - dueAt(b) || quietness(a) - quietness(b))[0];
}

/** Whether one of the routes also passes on the changes of balance behind the alert. */
function carriesBalance(candidates: readonly Candidate[], { alert, policy }: Routing): boolean {
  if (alert.kind !== 'balance') return false;
  const routes = matchRoutes(toBalanceView(alert, alert.subject, alert.level ?? 'ok'), policy);
  return candidates.some(({ path, followUp }) => path && !followUp && routes.includes(path.route));
}

function decide(candidates: readonly Candidate[], routing: Routing): Call[] {
  const { state, incidents, now } = routing;
  const before = state.told[candidates[0]?.channel.id ?? ''];
  const chosen = choose(
    before?.round === state.round ? candidates.filter(({ followUp }) => followUp) : candidates,
  );
  if (!chosen) return [];
  const { channel, reason, hold, followUp, isDigest } = chosen;
  const isStep = followUp?.occasion === 'unanswered';
  // A pager knows the problem under the id that it first heard, and must hear its end under that.
  const incidentId = before && !channel.kind.lists ? before.incidentId : chosen.incident?.id;
  const incident = (followUp && chosen.incident) ?? incidents.find(({ id }) => id === incidentId);
  const asked = candidates.flatMap(({ path }) => path?.route.dampsFlapping ?? []);
  const hasBalanceChanges =
    channel.kind.isProgram && (before ? before.hasBalanceChanges : carriesBalance(candidates, routing));
  return [
    {
      channel,
      reason,
      hold,
      followUp,
      incident,
      status: 'pending',
      notice: {
        type: isStep ? 'alert.escalated' : state.call.type,
        timestamp: state.call.timestamp,
        occasion: followUp?.occasion ?? state.call.occasion ?? (isDigest ? 'digest' : undefined),
      },
      turn: followUp && `${followUp.occasion} ${followUp.at}`,
      told: {
        round: state.round,
        at: now,
        incidentId,
        hasBalanceChanges: hasBalanceChanges || undefined,
        name: channel.stored ? undefined : channel.name,
      },
      dampsFlapping: !isStep && (asked.length > 0 ? asked.every(Boolean) : !channel.kind.isProgram),
    },
  ];
}

/** One call for each channel that is owed one, however many ways lead to it. */
export function findRecipients(paths: readonly Path[], routing: Routing): Call[] {
  const { alert, policy, state, incidents } = routing;
  const ofRule = alert.channel_ids ?? alert.channels;
  const candidates: Candidate[] = [
    ...ofRule.map((reference) => ({
      channel: policy.findChannel(reference),
      reason: { code: 'rule' } as const,
      incident: incidents.find(isSeries),
    })),
    ...paths.flatMap((path) => listCandidates(path, routing)),
  ];
  // Whoever has been told of an alert hears the rest of it, whatever the routes say by then.
  for (const [id, { incidentId }] of Object.entries(state.told)) {
    const channel = policy.findChannel(id);
    if (!channel.stored || candidates.some((one) => one.channel === channel && !one.followUp)) continue;
    candidates.push({
      channel,
      reason: { code: 'told_before' },
      incident: incidents.find((one) => one.id === incidentId),
    });
  }
  return [...groupBy(candidates, ({ channel }) => channel.id).values()].flatMap((all) =>
    decide(all, routing),
  );
}
