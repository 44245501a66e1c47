import { z } from 'zod';
import { alert, alertStatus } from './alerts';
import { priorityLevel } from './enrichment';
import { paging } from './paging';
import { label, stored, time } from './values';

/** Alerts that people are paged about, and answer, together. */
export const incident = z.object({
  ...stored,
  number: z.int().describe("Counts the tenant's incidents"),
  title: z.string(),
  status: alertStatus,
  priority_level: priorityLevel.describe('The highest that any of its alerts has had'),
  labels: z.record(z.string(), z.string().nullable()).describe('The values that its alerts share'),
  route_id: z.string().nullable().describe('Null for the runs or days of one rule'),
  rule_id: z.string().nullable(),
  alert_count: z.int(),
  open_count: z.int().describe('How many of its alerts are unresolved'),
  assigned_to: z.string().nullable(),
  acknowledged_at: time.nullable(),
  acknowledged_by: z.string().nullable(),
  snoozed_until: time.nullable(),
  resolved_at: time.nullable(),
  resolved_by: z.string().nullable(),
});
export type Incident = z.output<typeof incident>;

export const incidentEvent = z.object({
  at: time,
  type: z.enum([
    ...(['opened', 'joined', 'escalated', 'acknowledged', 'snoozed', 'unacknowledged'] as const),
    ...(['assigned', 'note', 'resolved'] as const),
  ]),
  by: z.string().nullish(),
  notes: z.string().nullish(),
  assignee: z.string().nullish(),
  until: time.optional().describe('The end of a snooze'),
  count: z.int().optional().describe('How many alerts joined in that minute'),
  priority_level: priorityLevel.optional(),
});
export type IncidentEvent = z.output<typeof incidentEvent>;

export const incidentAlert = z.object(alert.shape).pick({
  id: true,
  title: true,
  status: true,
  priority_level: true,
  subject: true,
  labels: true,
  muted: true,
  created_at: true,
});

export const incidentDetails = incident.extend({
  timeline: z.array(incidentEvent),
  alerts: z.array(incidentAlert).describe('A page of them, the unresolved first'),
});
export type IncidentDetails = z.output<typeof incidentDetails>;

export const incidentQuery = paging.extend({
  status: z
    .enum([...alertStatus.options, 'open', 'all'])
    .optional()
    .describe('Open is active or acknowledged'),
  assigned_to: label(200).optional(),
});
