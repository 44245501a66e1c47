import { z } from 'zod';
import { assessment, chain, ownMetadata, priorityLevel, timing, typeClass } from './enrichment';
import { kindDetails, level } from './findings';
import { LIMITS } from './limits';
import { paging } from './paging';
import { durationBetween, flag, identifier, label, prose, severity, stored, subjectId, time } from './values';

export const alertStatus = z.enum(['active', 'acknowledged', 'resolved']);

export const notificationStatus = z.enum(['none', 'sent', 'failed']);

const summary = z.object({
  summary_text: z.string(),
  impact_summary: z.string(),
  affected_scope: z.string(),
  severity,
  suggested_actions: z.array(z.string()),
  confidence_score: z.number(),
  generated_at: time,
});
export type Summary = z.output<typeof summary>;

/** Marks a summary as coming from the template. */
export const TEMPLATE_CONFIDENCE = 0.5;

export function isByModel({ confidence_score }: Summary): boolean {
  return confidence_score > TEMPLATE_CONFIDENCE;
}

const optionalText = z.string().nullable();

export const mute = z.object({
  by: z.enum(['silence', 'inhibition']),
  id: z.string().describe('That of the silence or the inhibition'),
  until: time.nullable().describe('Null for an inhibition, which lasts as long as its source'),
  name: z.string(),
  alert_id: z.string().optional().describe('For an inhibition, its source'),
});
export type Mute = z.output<typeof mute>;

// Loose, so that a service passes on the fields that only a newer one knows.
export const alert = z.looseObject({
  ...stored,
  ...assessment.shape,
  ...kindDetails.shape,
  version: z.int(),
  status: alertStatus,
  kind: z.string().describe('The kind of signal behind it: event, log, metric, balance or alert'),
  item_type: z.string(),
  alert_type: z.string(),
  service: z.string(),
  severity,
  language: z.string(),
  time_zone: z.string().default('UTC').describe("The tenant's, in which messages show times"),
  labels: z.record(z.string(), z.string()).default({}),
  runbook_url: optionalText.default(null),
  late: z.boolean().default(false).describe('Whether it was revealed by signals that came late'),
  muted: mute.nullable().default(null),
  incident_id: optionalText.default(null),
  title: z.string(),
  message: z.string(),
  metadata: z.looseObject(ownMetadata.shape),
  entity_type: optionalText,
  entity_id: optionalText,
  rule_id: optionalText,
  rule_name: optionalText,
  rule_description: z.string().nullish(),
  former_rule_names: z.array(z.string()).optional().describe('What its rule was called before, oldest first'),
  rule_generation: z
    .int()
    .nullish()
    .describe('Rises each time its rule is disabled or made to watch something else'),
  scope: optionalText,
  subject: optionalText,
  level: level.nullable(),
  has_alarmed: z.boolean().describe('Whether its level has ever been in_alarm'),
  observed: optionalText,
  threshold: optionalText,
  channels: z.array(z.string()),
  channel_ids: z.array(z.string()).optional().describe("Those of its rule's channels, in the same order"),
  summary,
  occurrence_count: z.int(),
  escalation_count: z.int(),
  reopen_count: z.int(),
  is_read: z.boolean(),
  notification_status: notificationStatus,
  error_msg: optionalText.describe('Why a notification has failed'),
  thread_id: z.string().describe('The same for every alert that one rule or sender raises about one thing'),
  previous_alert_id: optionalText,
  next_alert_id: optionalText.describe('The later alert that has taken over from this one'),
  is_continued: z
    .boolean()
    .optional()
    .describe('True if the next alert only continues it, for max_occurrences'),
  continues_alert_id: optionalText
    .default(null)
    .describe('The first alert of its episode, if max_occurrences has cut that short'),
  first_detected_at: time,
  last_detected_at: time,
  assigned_to: z.string().nullish(),
  acknowledged_at: time.nullable(),
  acknowledged_by: optionalText,
  acknowledgement_notes: optionalText,
  snoozed_until: time.nullable().default(null).describe('When its acknowledgement runs out'),
  response_time_seconds: z.number().nullable().describe('Until a person first acknowledged or resolved it'),
  resolution_time_seconds: z.number().nullable(),
  resolved_at: time.nullable(),
  resolved_by: optionalText,
  resolution_notes: optionalText,
  outcome: optionalText,
});
export type Alert = z.output<z.ZodObject<typeof alert.shape>>;

export const alertKey = z.object({ id: z.guid(), tenant_id: z.string() });
export type AlertKey = z.output<typeof alertKey>;

/** What routing has made of an alert. It is sent when either field changes. */
export const alertRouting = alertKey.extend({
  /** Rises with each one about the alert. */
  order: z.number(),
  muted: mute.nullable(),
  incident_id: optionalText,
});
export type AlertRouting = z.output<typeof alertRouting>;

/** What a person has done to an incident, for one of its alerts. */
export const incidentResponse = alertKey.extend({
  action: z.enum(['acknowledge', 'unacknowledge', 'resolve']),
  by: z.string(),
  /** For an acknowledgement that is a snooze. */
  until: time.optional(),
  outcome: z.string().nullish(),
  /** As the person saw the alert. An acknowledgement does not cover what has got worse since. */
  escalation_count: z.int(),
});
export type IncidentResponse = z.output<typeof incidentResponse>;

export const alertQuery = paging.extend({
  status: z
    .enum([...alertStatus.options, 'open', 'sent', 'failed', 'all'])
    .optional()
    .describe('Open is active or acknowledged. The last three are short for notification_status'),
  notification_status: z.enum([...notificationStatus.options, 'all']).optional(),
  kind: label(20).optional(),
  type_class: typeClass.optional(),
  service: label(200).optional(),
  item_type: label(200).optional(),
  timing_decision: timing.shape.timing_decision.optional(),
  is_read: flag.optional(),
  rule_name: label(255).optional().describe('Contains this, in any letter case'),
  index: label(255).optional().describe('Contains this, in any letter case'),
  search: label(255).optional().describe('The rule name or the index contains this'),
  q: label(255)
    .optional()
    .describe('Each word is in the title, message, subject, rule name, type or service'),
  assigned_to: label(200).optional(),
  priority_level: priorityLevel.optional(),
  min_priority_score: z.coerce.number('must be a number from 0 to 100').int().min(0).max(100).optional(),
  severity: severity.optional(),
  alert_type: label(200).optional(),
  rule_id: label(200).optional(),
  subject: subjectId.optional(),
  from: time.optional(),
  to: time.optional(),
  sort: z.enum(['newest', 'priority']).default('newest'),
});
export type AlertQuery = z.output<typeof alertQuery>;

const notes = prose(10_000).nullish();
export const givenName = identifier(200).nullish().describe("Recorded beside the key's name");

export const acknowledgement = z.object({ user_id: givenName, notes });
export const assignment = z.object({
  assignee: identifier(200).nullable().describe('Any name; null leaves it to nobody'),
  user_id: givenName,
});
export const resolution = z.object({
  user_id: givenName,
  resolution_notes: notes,
  notes,
  outcome: label(200).nullish(),
});

export const snooze = z.object({ for: durationBetween('1s', '365d'), user_id: givenName, notes });
export const note = z.object({ text: prose(10_000).trim().min(1, 'must not be empty'), user_id: givenName });

export const BULK_ACTIONS = ['acknowledge', 'unacknowledge', 'snooze', 'resolve', 'assign', 'read'] as const;

export const bulkAction = z.object({
  ...resolution.shape,
  action: z.enum(BULK_ACTIONS),
  ids: z.array(z.string().max(200)).min(1, 'must have at least one id').max(LIMITS.bulkIds),
  for: snooze.shape.for.optional().describe('Required to snooze'),
  assignee: assignment.shape.assignee.optional().describe('Required to assign'),
});

export const bulkResults = z.object({
  results: z.array(
    z.object({
      id: z.string(),
      ok: z.boolean(),
      status: z.int().describe('The HTTP status that the action on this alert alone would have had'),
      error: z.string().optional(),
    }),
  ),
});

export const chainMember = z
  .object(alert.shape)
  .pick({
    id: true,
    alert_type: true,
    title: true,
    status: true,
    priority_score: true,
    priority_level: true,
    entity_type: true,
    entity_id: true,
    created_at: true,
  })
  .extend(
    chain.pick({ chain_type: true, parent_alert_id: true, depth: true }).partial({ chain_type: true }).shape,
  );

/** Parents come before their children. An alert that is in no chain is the whole of its own. */
export const wholeChain = z.object({
  chain_id: z.string(),
  root_alert_id: z.string(),
  total: z.int(),
  alerts: z.array(chainMember),
});

export const streamQuery = z.object({
  last_event_id: label(100).optional(),
  repeats: flag.default(false),
  snapshot: flag.default(true).describe('Whether to start with the active alerts'),
});
