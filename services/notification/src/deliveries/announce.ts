import type { Unit } from '@tocsin/runtime';
import { appendChanges, type Body, type Change } from '../changes/log';
import type { Tables } from '../tables';
import { makeDeliveryId, type NewDelivery } from './delivery';
import type { Dispatcher } from './dispatcher';
import { enqueue } from './enqueue';

/** Something other than a stored alert that channels are to be sent: a change of balance, a digest or a test. */
export interface Announcement extends Pick<
  NewDelivery,
  'changeId' | 'orderKey' | 'type' | 'timestamp' | 'occasion'
> {
  body: Body;
  recipients: Pick<NewDelivery, 'channel' | 'reason'>[];
}

/** Gives the ids of the deliveries. */
export async function announce(
  unit: Unit<Tables>,
  announcements: readonly Announcement[],
  dispatcher?: Dispatcher,
): Promise<string[]> {
  const changes: Change[] = [];
  const deliveries = announcements.flatMap(({ body, recipients, ...common }) => {
    const change: Change = { kind: 'other', alert_id: null, body };
    changes.push(change);
    return recipients.map((recipient): NewDelivery => ({
      ...common,
      ...recipient,
      id: makeDeliveryId(common.changeId, recipient.channel),
      change,
      status: 'pending',
    }));
  });
  await appendChanges(unit, changes);
  await enqueue(unit, deliveries, { dispatcher });
  return deliveries.map(({ id }) => id);
}
