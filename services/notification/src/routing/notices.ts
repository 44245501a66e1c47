import type { Alert } from '@tocsin/contracts';
import type { Notice } from '../messages/message';
import type { RoutingState } from './state';

/**
 * What has happened between two versions of an alert; nothing, for a repeat. Comparing states and not
 * trusting arrival means that a version which overtook others still tells everything, in order.
 */
export function listNotices(before: RoutingState['seen'] | undefined, after: Alert): Notice[] {
  const notices: Notice[] = [];
  function add(
    type: Notice['type'],
    timestamp: string,
    status: Alert['status'],
    occasion?: Notice['occasion'],
  ): void {
    notices.push({ type, timestamp, occasion, data: status === after.status ? after : { ...after, status } });
  }

  const inheritsStatus = after.continues_alert_id !== null && after.status === 'acknowledged';
  if (!before && !inheritsStatus) add('alert.opened', after.created_at, 'active');
  if (before && after.reopen_count > before.reopen_count)
    add('alert.opened', after.last_detected_at, 'active');
  if (before && after.escalation_count > before.escalation_count)
    add('alert.escalated', after.updated_at, 'active');
  if (before?.status === 'acknowledged' && after.status === 'active' && notices.length === 0)
    add('alert.opened', after.updated_at, 'active', 'unacknowledged');

  const status = notices.length > 0 || !before ? 'active' : before.status;
  if (after.acknowledged_at && status === 'active')
    add('alert.acknowledged', after.acknowledged_at, 'acknowledged');
  if (after.resolved_at && status !== 'resolved') add('alert.resolved', after.resolved_at, 'resolved');
  return notices;
}
