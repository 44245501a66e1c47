import type { Occasion } from '@tocsin/contracts';
import { digestOf } from '@tocsin/runtime';
import type { Change } from '../changes/log';
import type { IncidentSummary } from '../messages/message';
import type { Recipient } from '../policy/recipients';
import { describeReason, type Reason } from '../routing/reasons';

export const TEST_TYPE = 'channel.test';

/** A delivery that has yet to be stored. */
export interface NewDelivery {
  id: string;
  channel: Recipient;
  /** The entry of the log that it carries. */
  change: Change;
  /** The same for every channel that is told the same thing. */
  changeId: string;
  type: string;
  timestamp: string;
  occasion?: Occasion;
  incident?: IncidentSummary;
  status: 'pending' | 'held' | 'suppressed';
  reason: Reason;
  /** Now, if left out. */
  dueAt?: number;
  /** Deliveries to one channel with the same key go out one after another. */
  orderKey: string;
  /** Those with the same key go out as one message. */
  groupKey?: string;
}

/** One change to one channel has one id. What was suppressed may yet be sent, and the log then shows both. */
export function makeDeliveryId(changeId: string, channel: { id: string }, suppressedBy?: Reason): string {
  return digestOf(changeId, channel.id, suppressedBy ? describeReason(suppressedBy) : '');
}
