import type { Alert } from '@tocsin/contracts';
import { findOpening } from '../../policy/hours';
import type { RouteNode } from '../../policy/route-tree';
import type { Wait } from '../reasons';

/** `until` is infinite for a route whose hours never come. */
export interface Hold {
  until: number;
  reason: Wait;
}

/** Whether the route's own hours, or the tenant's under smart timing, keep it from sending now. */
export function waitForHours(route: RouteNode, alert: Alert, now: number): Hold | undefined {
  const scheduled = route.isSmart && alert.scheduled_send_time ? Date.parse(alert.scheduled_send_time) : now;
  const opening = findOpening(route, alert.time_zone, now);
  if (opening > Math.max(now, scheduled))
    return { until: opening, reason: { code: 'route_hours', route: route.name } };
  if (scheduled <= now) return undefined;
  const code = alert.timing_decision === 'batch_for_digest' ? 'digest_time' : 'business_hours';
  return { until: scheduled, reason: { code, route: route.name } };
}
