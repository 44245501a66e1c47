import type { Alert } from '@tocsin/contracts';
import { type IncidentState, isSeries } from '../../incidents/incident';
import { findOpening } from '../../policy/hours';
import type { Recipient } from '../../policy/recipients';
import type { RouteNode } from '../../policy/route-tree';
import type { Reason } from '../reasons';
import type { Routing } from '../state';

/** An escalation step or a reminder, which goes even to a channel that has been told. */
export interface FollowUp {
  channel: Recipient;
  reason: Reason;
  occasion: 'unanswered' | 'reminder';
  /** Its time by the route, which may be past. */
  at: number;
}

/** Since when a route has paged for the alert, or for its incident. Undefined if it has not begun, or has been answered. */
function findStart(
  route: RouteNode,
  incident: IncidentState | undefined,
  { alert, state, incidents, now }: Routing,
): number | undefined {
  if (incidents.some((one) => isSeries(one) && one.status !== 'active')) return undefined;
  if (incident && (incident.status !== 'active' || (incident.paging.speakerId ?? alert.id) !== alert.id))
    return undefined;
  const start = (incident?.paging ?? state).pagedAt[route.key];
  return start === undefined ? undefined : Math.min(start, now);
}

/** An alert leaves the reminding to a later one that has taken over, but not to one that only continues it. */
function findReminderInterval(
  { repeatMs }: RouteNode,
  { next_alert_id, is_continued }: Alert,
): number | null {
  return next_alert_id && !is_continued ? null : repeatMs;
}

function findLastCall(
  { id, kind }: Recipient,
  incident: IncidentState | undefined,
  { state }: Routing,
): number {
  const heard = incident?.paging.told[id];
  if (incident && heard && (isSeries(incident) || !kind.lists))
    return Math.max(heard.at, state.told[id]?.at ?? 0);
  // An alert that joins after a step is an update for its channels, and not that step again.
  return state.told[id]?.at ?? (heard ? state.since : -Infinity);
}

/**
 * The steps and reminders that are due. One is owed to a channel that has not been called on since its time, so
 * nothing counts steps, and an edit of the route applies as it stands.
 */
export function listFollowUps(
  route: RouteNode,
  incident: IncidentState | undefined,
  routing: Routing,
): FollowUp[] {
  const { alert, now } = routing;
  const start = findStart(route, incident, routing);
  if (start === undefined || findOpening(route, alert.time_zone, now) > now) return [];
  const passed = route.steps.filter(({ afterMs }) => start + afterMs <= now);
  const followUps = passed.flatMap(({ afterMs, channels }, at) =>
    channels.map((channel): FollowUp => {
      const reason = { code: 'step', route: route.name, step: at + 1 } as const;
      return { channel, reason, occasion: 'unanswered', at: start + afterMs };
    }),
  );
  const repeatMs = findReminderInterval(route, alert);
  const reminderAt = repeatMs ? now - ((now - start) % repeatMs) : start;
  if (reminderAt > start) {
    for (const channel of [route, ...passed].flatMap(({ channels }) => channels))
      followUps.push({
        channel,
        reason: { code: 'reminder', route: route.name },
        occasion: 'reminder',
        at: reminderAt,
      });
  }
  return followUps.filter(({ channel, at }) => at > findLastCall(channel, incident, routing));
}

export function findNextFollowUp(
  route: RouteNode,
  incident: IncidentState | undefined,
  routing: Routing,
): number {
  const { alert, now } = routing;
  const start = findStart(route, incident, routing);
  if (start === undefined) return Infinity;
  const repeatMs = findReminderInterval(route, alert);
  const times = [
    ...route.steps.map(({ afterMs }) => start + afterMs),
    repeatMs ? now - ((now - start) % repeatMs) + repeatMs : Infinity,
    findOpening(route, alert.time_zone, now),
  ];
  return Math.min(...times.filter((at) => at > now));
}
