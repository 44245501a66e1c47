import { digestOf } from '@tocsin/runtime';
import { makeDeliveryId, type NewDelivery } from '../../deliveries/delivery';
import { isSeries, summarize } from '../../incidents/incident';
import { describeReason, type Reason, type Wait } from '../reasons';
import type { Decision, Routing, RoutingState } from '../state';
import { hearsAsOne } from './tell-once';

/** It has yet to be given its entry in the log of changes. */
export type Planned = Omit<NewDelivery, 'change'>;

export interface Plan {
  deliveries: Planned[];
  /** The ids of held deliveries that give way to these. */
  released: string[];
  waiting: RoutingState['waiting'];
}

export function findGroupKey(
  {
    channel,
    incident,
    notice: { type, occasion },
  }: Pick<Decision, 'channel' | 'incident'> & { notice: Pick<NewDelivery, 'type' | 'occasion'> },
  tenant: string,
): string | undefined {
  if (!channel.kind.lists) return undefined;
  if (occasion === 'digest') return digestOf(tenant, type, occasion);
  return incident && !isSeries(incident) ? digestOf(incident.id, type, occasion ?? '') : undefined;
}

function toDelivery(decision: Decision, changeId: string, { alert }: Routing): Planned {
  const { channel, notice, incident, reason, dueAt } = decision;
  const status = decision.status as Planned['status'];
  return {
    id: makeDeliveryId(changeId, channel, status === 'suppressed' ? reason : undefined),
    changeId,
    channel,
    status,
    reason,
    dueAt,
    type: notice.type,
    timestamp: notice.timestamp,
    occasion: notice.occasion,
    incident: incident && summarize(incident),
    orderKey: incident && hearsAsOne(channel, incident) ? incident.id : alert.thread_id,
    groupKey: findGroupKey(decision, alert.tenant_id),
  };
}

/**
 * Turns decisions into deliveries. What is held or suppressed as before is not entered again. What was held and
 * has no decision any more is suppressed, for the reason `otherwise`.
 */
export function planDeliveries(decisions: readonly Decision[], otherwise: Reason, routing: Routing): Plan {
  const { alert, state, policy } = routing;
  const plan: Plan = { deliveries: [], released: [], waiting: {} };
  const undecided = new Map(Object.entries(state.waiting));

  for (const decision of decisions.filter(({ status }) => status !== 'omitted')) {
    const { channel, notice, status, reason, dueAt: until, turn = '' } = decision;
    const changeId = digestOf(alert.id, state.round, notice.type, turn);
    const delivery = toDelivery(decision, changeId, routing);
    if (status !== 'pending')
      plan.waiting[channel.id] = {
        id: delivery.id,
        changeId,
        type: notice.type,
        reason,
        until,
        channel: channel.name,
      };
    const before = undecided.get(channel.id);
    if (before?.changeId === changeId) {
      undecided.delete(channel.id);
      const isUnchanged = describeReason(before.reason) === describeReason(reason) && before.until === until;
      if (status !== 'pending' && isUnchanged) continue;
      if (before.until !== undefined) plan.released.push(before.id);
      if (before.until !== undefined && status === 'pending')
        delivery.reason = { ...reason, waitedFor: before.reason.code as Wait['code'] };
    }
    plan.deliveries.push(delivery);
  }

  for (const [channelId, { id, changeId, type, until, channel: name }] of undecided) {
    if (until === undefined) continue;
    const known = policy.findChannel(channelId);
    const channel = known.stored ? known : { ...known, id: channelId, name };
    const notice = { type, timestamp: alert.updated_at };
    plan.released.push(id);
    plan.deliveries.push(
      toDelivery({ channel, notice, status: 'suppressed', reason: otherwise }, changeId, routing),
    );
  }
  return plan;
}
