import { digestOf, indexBy, isoTime, keyOf, type Unit } from '@tocsin/runtime';
import { announce } from '../deliveries/announce';
import { sampleNotice } from '../messages/sample';
import type { Policy } from '../policy/policy';
import type { Tables } from '../tables';

/** An alert or an incident that a channel may still have open. */
export interface OpenPage {
  id: string;
  tenant_id: string;
  channel_id: string;
}

/** A pager goes on paging for what has been deleted here. It is sent a resolve that has only the id. */
export async function closePages(
  unit: Unit<Tables>,
  pages: readonly OpenPage[],
  findPolicy: (tenant: string) => Policy,
): Promise<void> {
  const distinct = indexBy(pages, ({ id, channel_id }) => keyOf(id, channel_id));
  const announcements = [...distinct.values()].flatMap(({ id, tenant_id, channel_id }) => {
    const channel = findPolicy(tenant_id).findChannel(channel_id);
    if (!channel.stored || !channel.kind.tracksAlerts || channel.kind.isProgram) return [];
    const { data } = sampleNotice(tenant_id, 'en', id, unit.now);
    return {
      body: { ...data, status: 'resolved' as const, title: 'A deleted alert', message: '' },
      type: 'alert.resolved',
      timestamp: isoTime(unit.now),
      recipients: [{ channel, reason: { code: 'told_before' as const } }],
      changeId: digestOf(id, 'deleted'),
      orderKey: id,
    };
  });
  await announce(unit, announcements);
}
