import {
  type Alert,
  DEFAULT_CRITICAL_WAIT,
  DEFAULT_GROUP_WAIT,
  durationMs,
  EVERY_LABEL,
  isRunOrDay,
} from '@tocsin/contracts';
import { digestOf } from '@tocsin/runtime';
import type { Group, IncidentState } from '../../incidents/incident';
import type { Policy } from '../../policy/policy';
import type { RouteNode } from '../../policy/route-tree';
import { readFields, withFirstName } from '../../policy/selector';
import type { Routing } from '../state';

export function findRouteGroup({ id, key: routeKey, grouping }: RouteNode, alert: Alert): Group | undefined {
  if (!grouping) return undefined;
  const isApart = grouping.by.includes(EVERY_LABEL);
  const labels = isApart ? alert.labels : readFields(alert, grouping.by);
  const key = digestOf(
    routeKey,
    isApart ? alert.thread_id : JSON.stringify(readFields(withFirstName(alert), grouping.by)),
  );
  return { key, routeKey, labels, route_id: id, rule_id: null, gathersForMs: grouping.forMs };
}

/** The runs of a log rule without a window, like the days of a metric rule, are one problem while they follow on. */
function findSeriesGroup(alert: Alert): Group | undefined {
  const { kind, metadata, tenant_id, rule_id, rule_name, rule_generation, scope, subject } = alert;
  if (!isRunOrDay(kind, metadata)) return undefined;
  const key = digestOf(
    tenant_id,
    rule_id ?? '',
    scope ?? '',
    subject ?? '',
    ...(rule_generation ? [rule_generation] : []),
  );
  return { key, labels: { rule_name, subject }, route_id: null, rule_id, gathersForMs: Infinity };
}

/** The groups of the incidents that an alert belongs in. */
export function listGroups(alert: Alert, routes: readonly RouteNode[]): Group[] {
  const sending = routes.filter(({ channels, steps }) => channels.length + steps.length > 0);
  return [findSeriesGroup(alert), ...sending.map((route) => findRouteGroup(route, alert))].filter(
    (one) => !!one,
  );
}

export function isGathering(incident: IncidentState, { gathersForMs }: Group, now: number): boolean {
  return incident.status !== 'resolved' && now < Date.parse(incident.created_at) + gathersForMs;
}

/** When an incident's first message after `since` goes out: `group_wait` after its start, and then every `group_interval`. */
export function findNextMessage(
  { paging }: IncidentState,
  policy: Policy,
  isCritical: boolean,
  since: number,
): number {
  const grouping = policy.groupingRoutes.get(paging.routeKey ?? '')?.grouping;
  if (!grouping) return since;
  const waitMs = grouping.waitMs ?? durationMs(isCritical ? DEFAULT_CRITICAL_WAIT : DEFAULT_GROUP_WAIT);
  const intervalMs = grouping.intervalMs ?? waitMs;
  // It can have opened later than that only if the clock has been set back.
  const first = Math.min(paging.openedAt, since) + waitMs;
  if (since < first || since <= paging.openedAt || intervalMs === 0) return first;
  return first + (Math.floor((since - first) / intervalMs) + 1) * intervalMs;
}

/**
 * When a channel that lists alerts hears of this one. What makes an incident critical, or ends its snooze, does not
 * wait. Nor does a late alert that opens it, which may be over before the wait is.
 */
export function waitForGroup(incident: IncidentState, { alert, state, policy, now }: Routing): number {
  const isCritical = alert.priority_level === 'critical';
  const isUrgent =
    state.call.occasion === 'unacknowledged' ||
    (alert.late && alert.id === incident.paging.firstAlertId && state.round === 0) ||
    (isCritical && state.since <= incident.paging.raisedAt);
  return isUrgent ? now : findNextMessage(incident, policy, isCritical, state.since);
}
