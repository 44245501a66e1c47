import {
  type Alert,
  type Incident,
  type IncidentEvent,
  type PriorityLevel,
  priorityLevel,
} from '@tocsin/contracts';
import { digestOf, isoTime } from '@tocsin/runtime';
import type { IncidentSummary } from '../messages/message';

/** What a channel has heard of an incident. */
export interface Heard {
  round: number;
  at: number;
  /** Left out if it heard of these alerts in another incident, which then owes it their end. */
  status?: Incident['status'];
}

/** An incident, with what routing keeps about it and the API does not show. */
export interface IncidentState extends Incident {
  paging: {
    /** Alerts with the same key belong together. */
    key: string;
    routeKey?: string;
    /** The alert that gave it its title. */
    firstAlertId: string;
    /** Of a rule's runs or days, the newest one while it is open. It speaks for the others in steps and reminders. */
    speakerId?: string;
    activeCount: number;
    /** Its messages are timed from here. */
    openedAt: number;
    /** When the first alert of its present level called for attention. */
    raisedAt: number;
    /** A person has acknowledged the incident itself, which covers the alerts that join it. */
    isAcknowledgedWhole?: boolean;
    /** When a snooze last ran out or an acknowledgement was undone. */
    resumedAt?: number;
    /** Rises each time it needs attention afresh. */
    round: number;
    /** By the key of a route: when that first paged for it. Escalation steps and reminders count from there. */
    pagedAt: Record<string, number>;
    told: Record<string, Heard>;
  };
}

/** What the alerts of one incident have in common. */
export interface Group extends Pick<Incident, 'labels' | 'route_id' | 'rule_id'> {
  key: string;
  routeKey?: string;
  gathersForMs: number;
}

type Paging = IncidentState['paging'];

export const rankLevel = (level: PriorityLevel): number => priorityLevel.options.indexOf(level);

/** It is made of one rule's runs or days, and not by a route. */
export const isSeries = ({ route_id }: Incident): boolean => route_id === null;

export function withPaging(incident: IncidentState, changes: Partial<Paging>): IncidentState {
  return { ...incident, paging: { ...incident.paging, ...changes } };
}

export function summarize({ id, number, title, status, labels, route_id }: Incident): IncidentSummary {
  return { id, number, title, status, labels, route_id };
}

const UNACKNOWLEDGED = { acknowledged_at: null, acknowledged_by: null, snoozed_until: null };

/** It has no alert until `addAlert`. `since` is when the first one called for attention. */
export function openIncident(
  group: Group,
  alert: Alert,
  number: number,
  since: number,
  now: number,
): IncidentState {
  const { key, routeKey, labels, route_id, rule_id } = group;
  return {
    id: digestOf(key, alert.id, number),
    tenant_id: alert.tenant_id,
    number,
    title: alert.title,
    status: 'active',
    priority_level: alert.priority_level,
    labels,
    route_id,
    rule_id,
    alert_count: 0,
    open_count: 0,
    assigned_to: null,
    ...UNACKNOWLEDGED,
    resolved_at: null,
    resolved_by: null,
    created_at: isoTime(now),
    updated_at: isoTime(now),
    paging: {
      key,
      routeKey,
      firstAlertId: alert.id,
      activeCount: 0,
      openedAt: since,
      raisedAt: since,
      round: 0,
      pagedAt: {},
      told: {},
    },
  };
}

function acknowledge(
  incident: IncidentState,
  by: string | null,
  until: string | null,
  now: number,
): IncidentState {
  const first = incident.status === 'active' && { acknowledged_at: isoTime(now), acknowledged_by: by };
  return { ...incident, ...first, status: 'acknowledged', snoozed_until: until };
}

export function acknowledgeWhole(
  incident: IncidentState,
  by: string,
  until: string | null,
  now: number,
): IncidentState {
  return withPaging(acknowledge(incident, by, until, now), { isAcknowledgedWhole: true });
}

export function resolve(incident: IncidentState, by: string | null, now: number): IncidentState {
  return { ...incident, status: 'resolved', snoozed_until: null, resolved_at: isoTime(now), resolved_by: by };
}

/** An acknowledged incident pages again, from the first step. */
function restart(incident: IncidentState): IncidentState {
  if (incident.status !== 'acknowledged') return incident;
  const restarted = withPaging(incident, {
    round: incident.paging.round + 1,
    pagedAt: {},
    isAcknowledgedWhole: false,
  });
  return { ...restarted, ...UNACKNOWLEDGED, status: 'active' };
}

/** Its snooze has run out, or a person has undone its acknowledgement. */
export function resume(incident: IncidentState, now: number): IncidentState {
  return withPaging(restart(incident), { resumedAt: now });
}

/** With no alert active there is nothing to page for. One that is snoozed itself restarts the incident as it wakes. */
export function endSnooze(incident: IncidentState, now: number): IncidentState {
  return incident.paging.activeCount > 0 ? resume(incident, now) : { ...incident, snoozed_until: null };
}

export function isSnoozeOver({ snoozed_until }: Incident, now: number): boolean {
  return snoozed_until !== null && Date.parse(snoozed_until) <= now;
}

function raiseTo(incident: IncidentState, { priority_level }: Alert, since: number): IncidentState {
  if (rankLevel(priority_level) <= rankLevel(incident.priority_level)) return incident;
  const raised = withPaging(restart(incident), { round: incident.paging.round + 1, raisedAt: since });
  return { ...raised, priority_level };
}

/** `pagedAt` is the alert's own, so that its steps are not put off when an edited route moves it here. */
export function addAlert(
  incident: IncidentState,
  alert: Alert,
  since: number,
  pagedAt: Paging['pagedAt'],
): IncidentState {
  const { alert_count, open_count, paging } = incident;
  const joined = withPaging(incident, {
    speakerId: isSeries(incident) ? alert.id : undefined,
    activeCount: paging.activeCount + 1,
    pagedAt: { ...pagedAt, ...paging.pagedAt },
  });
  return raiseTo({ ...joined, alert_count: alert_count + 1, open_count: open_count + 1 }, alert, since);
}

/** It was acknowledged only because its alerts were, and none of those is left. */
function hasLostAnswer(incident: IncidentState): boolean {
  const { status, open_count, paging } = incident;
  return (
    status === 'acknowledged' &&
    !paging.isAcknowledgedWhole &&
    !isSeries(incident) &&
    paging.activeCount === open_count
  );
}

/** One of its alerts has gone from the status `before` to that of `alert`. */
export function followAlert(
  incident: IncidentState,
  before: Alert['status'],
  alert: Pick<Alert, 'id' | 'status'> & Partial<Alert>,
  now: number,
): IncidentState {
  const shift = (status: Alert['status']): number =>
    Number(alert.status === status) - Number(before === status);
  const { activeCount, speakerId } = incident.paging;
  const counted = {
    ...withPaging(incident, {
      activeCount: activeCount + shift('active'),
      speakerId: alert.id === speakerId && alert.status === 'resolved' ? undefined : speakerId,
    }),
    open_count: incident.open_count - shift('resolved'),
  };
  if (incident.status === 'resolved') return counted;
  if (counted.open_count === 0) return resolve(counted, alert.resolved_by ?? null, now);
  if (alert.status === 'active') {
    // An alert that nobody had acknowledged is like one that joins: only a higher level restarts the paging.
    if (before !== 'acknowledged') return raiseTo(counted, alert as Alert, now);
    return raiseTo(isSnoozeOver(counted, now) ? resume(counted, now) : restart(counted), alert as Alert, now);
  }
  if (hasLostAnswer(counted)) return resume(counted, now);
  // The runs of one rule are one problem, so whoever answers one has answered them all.
  const isAnswered =
    counted.paging.activeCount === 0 || (isSeries(incident) && alert.status === 'acknowledged');
  return isAnswered && incident.status === 'active'
    ? acknowledge(counted, alert.acknowledged_by ?? null, alert.snoozed_until ?? null, now)
    : counted;
}

/** What its alerts have done to an incident, for its timeline. */
export function describeChange(
  before: Incident | undefined,
  after: Incident,
): Omit<IncidentEvent, 'at'> | undefined {
  const { status, priority_level, snoozed_until: until } = after;
  if (!before) return { type: 'opened', priority_level };
  if (priority_level !== before.priority_level) return { type: 'escalated', priority_level };
  if (status === before.status) return undefined;
  if (status === 'active') return { type: 'unacknowledged' };
  if (status === 'resolved') return { type: 'resolved', by: after.resolved_by };
  return until
    ? { type: 'snoozed', by: after.acknowledged_by, until }
    : { type: 'acknowledged', by: after.acknowledged_by };
}
