import { z } from 'zod';
import { paging } from './paging';
import { name, stored, tenantId, time } from './values';

export type NoticeType = 'alert.opened' | 'alert.escalated' | 'alert.acknowledged' | 'alert.resolved';

/** Why a notice is sent, where that is more than the change itself. */
export const occasion = z.enum([
  'reminder',
  'unanswered',
  'unacknowledged',
  'flapping',
  'settled',
  'digest',
  'test',
]);
export type Occasion = z.output<typeof occasion>;

const deliveryStatus = z.enum(['held', 'pending', 'sent', 'suppressed', 'failed']);

export const delivery = z.object({
  ...stored,
  alert_id: z.string().nullable(),
  incident_id: z.string().nullable(),
  channel_id: z.string().nullable(),
  channel: z.string(),
  type: z.string(),
  title: z.string().nullable().describe("The alert's, as it was then; for a balance, the wallet's id"),
  status: deliveryStatus,
  reason: z.string().nullable().describe('Why it goes to this channel, or why it is held or suppressed'),
  message_id: z.string().nullable().describe('Shared by the deliveries that went out as one message'),
  attempts: z.int(),
  sending: z.boolean().describe('An attempt is under way'),
  next_attempt_at: time.nullable(),
  last_error: z.string().nullable(),
});
export type Delivery = z.output<typeof delivery>;

export const attempt = z.object({
  number: z.int(),
  at: time,
  duration_ms: z.int().nullable(),
  outcome: z.enum(['sent', 'retry', 'final', 'interrupted']),
  answer: z.string(),
});
export type Attempt = z.output<typeof attempt>;

export const deliveryWithAttempts = delivery.extend({ attempt_log: z.array(attempt) });

/** How one attempt to tell a channel of an alert went. Without an error, it was sent. */
export const deliveryOutcome = z.object({
  tenant_id: z.string(),
  alert_id: z.guid(),
  delivery_id: z.guid(),
  attempts: z.int(),
  error: z.string().nullable(),
});
export type DeliveryOutcome = z.output<typeof deliveryOutcome>;

export const deliveryQuery = paging.extend({
  status: deliveryStatus.optional(),
  alert_id: z.guid('must be the id of an alert').optional(),
  message_id: z.guid('must be the id of a message').optional(),
  channel: name.optional(),
  from: time.optional(),
  to: time.optional(),
});

export const replayInput = z.strictObject({
  tenant_id: tenantId.optional(),
  channel: name.optional(),
  from: time.optional(),
  to: time.optional(),
});
