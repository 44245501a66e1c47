import { type Delivery, topics } from '@tocsin/contracts';
import type { Unit } from '@tocsin/runtime';
import type { Tables } from '../tables';

export type Tried = Pick<Delivery, 'id' | 'tenant_id' | 'alert_id' | 'channel' | 'attempts' | 'last_error'>;

/** Lets each alert show whether its channels have been told. */
export function reportOutcomes(unit: Unit<Tables>, deliveries: readonly Tried[]): void {
  const outcomes = deliveries.flatMap(({ id, tenant_id, alert_id, channel, attempts, last_error }) => {
    const error = last_error === null ? null : `${channel}: ${last_error}`;
    return alert_id ? { tenant_id, alert_id, delivery_id: id, attempts, error } : [];
  });
  unit.publish(topics.deliveriesTried, outcomes);
}
