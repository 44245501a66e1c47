import { z } from 'zod';
import { jsonObject, time } from './values';

export const priorityLevel = z.enum(['info', 'standard', 'important', 'critical']);
export type PriorityLevel = z.output<typeof priorityLevel>;

export const typeClass = z.enum([
  'action_needed',
  'prevented_issue',
  'trend_warning',
  'escalation',
  'information',
]);
export type TypeClass = z.output<typeof typeClass>;

export const grade = z.enum(['low', 'medium', 'high', 'critical']);
export type Grade = z.output<typeof grade>;

export const priority = z.object({
  priority_score: z.int(),
  priority_level: priorityLevel,
  priority_breakdown: z.object({
    business_impact: z.number(),
    urgency: z.number(),
    user_agency: z.number(),
    confidence: z.number(),
    weights: z.record(z.string(), z.string()),
    weighted_score: z.int(),
    severity_floor: z.int(),
    base_score: z.int().describe('The score before escalation'),
    escalation_boost: z.int(),
  }),
  confidence_score: z.number(),
  ai_reasoning_summary: z.string(),
});
export type Priority = z.output<typeof priority>;

export const consequence = z.object({
  summary: z.string().max(500).optional(),
  reversible: z.boolean().optional(),
  financial_impact_eur: z.union([z.string().max(100), z.number().transform(String)]).optional(),
});

const smartAction = z.object({
  label: z.string(),
  type: z.string(),
  url: z.string().nullable(),
  metadata: jsonObject,
  consequence: consequence.nullable(),
  source: z.enum(['signal', 'playbook', 'tocsin']),
});
export type SmartAction = z.output<typeof smartAction>;

export const actionStatus = z.enum(['completed', 'pending_approval', 'scheduled', 'cancelled', 'failed']);

/** What an automated system has done about an alert, or is about to. */
const orchestratorContext = z.object({
  ai_already_handled: z.boolean(),
  ...z
    .object({
      action_id: z.string(),
      action_type: z.string(),
      action_summary: z.string(),
      status: actionStatus,
      executes_at: time.describe('When a scheduled action goes ahead unless it is cancelled'),
      cancel_url: z.string(),
      reasoning: z.string(),
      estimated_savings_eur: z.string(),
      prevented_issue: z.string(),
      confidence: z.number(),
      created_at: time,
      details: jsonObject,
    })
    .partial().shape,
});
export type OrchestratorContext = z.output<typeof orchestratorContext>;

const businessImpact = z.object({
  financial_impact_eur: z.string().optional(),
  estimated_revenue_loss_eur: z.string().optional(),
  affected_orders: z.number().optional(),
  affected_products: z.array(z.string()).optional(),
  production_delay_hours: z.number().optional(),
  customer_impact: grade.optional(),
  impact_level: grade,
});
export type BusinessImpact = z.output<typeof businessImpact>;

const urgencyContext = z.object({
  deadline: time.optional(),
  time_until_deadline_hours: z.number().optional().describe('When the alert was last scored'),
  dependencies: z.array(z.string()).optional(),
  urgency_level: grade,
  reason: z.string(),
});
export type UrgencyContext = z.output<typeof urgencyContext>;

const userAgency = z.object({
  can_act: z.boolean(),
  must_act: z.boolean(),
  action_type: z.string().optional(),
  action_urgency: z.enum(['immediate', 'soon', 'when_convenient', 'none']),
  alternative_actions: z.array(z.string()),
});
export type UserAgency = z.output<typeof userAgency>;

const trendContext = z.object({
  direction: z.enum(['rising', 'falling', 'flat']),
  change_percent: z.string().nullable(),
  pattern: z.string().optional(),
  points: z.array(z.object({ at: time.nullable(), value: z.string() })),
});
export type TrendContext = z.output<typeof trendContext>;

export const timing = z.object({
  timing_decision: z.enum(['send_now', 'schedule_later', 'batch_for_digest']),
  scheduled_send_time: time.nullable(),
});
export type Timing = z.output<typeof timing>;

/** The keys under which `GET /messages` has an alert's texts in other languages, and what to fill in. */
export const i18n = z
  .object({
    title_key: z.string(),
    title_params: jsonObject,
    message_key: z.string(),
    message_params: jsonObject,
  })
  .partial();
export type I18n = z.output<typeof i18n>;

/** All that enrichment works out about an alert. */
export const assessment = z.object({
  ...priority.shape,
  ...timing.shape,
  type_class: typeClass,
  placement: z.array(z.enum(['dashboard', 'notifications', 'digest'])),
  orchestrator_context: orchestratorContext,
  business_impact: businessImpact,
  urgency_context: urgencyContext,
  user_agency: userAgency,
  trend_context: trendContext.nullable(),
  smart_actions: z.array(smartAction),
  looked_up: jsonObject.nullable().describe('What the inventory and production services said'),
  original: z
    .object({ title: z.string(), message: z.string(), i18n: i18n.optional() })
    .nullable()
    .describe('As they were sent, where a playbook or a translation has replaced them'),
  enrichment_notes: z.array(z.string()).describe('What could not be worked out, and why'),
});
export type Assessment = z.output<typeof assessment>;

const escalation = z.object({
  is_escalated: z.boolean(),
  escalation_level: z.int().describe('How many times the boost has risen'),
  escalation_reason: z.string(),
  original_priority: z.int(),
  current_priority: z.int(),
  boost_applied: z.int(),
  escalated_at: time,
  escalation_history: z.array(
    z.object({ timestamp: time, priority: z.int(), boost: z.int(), reason: z.string() }),
  ),
});
export type Escalation = z.output<typeof escalation>;

const chainType = z.enum(['causal', 'related_entity', 'temporal']);
export type ChainType = z.output<typeof chainType>;

export const chain = z.object({
  chain_id: z.string(),
  chain_type: chainType.describe("That of the link to its parent; for a root, of its first child's"),
  position: z.enum(['root', 'child']),
  root_alert_id: z.string(),
  parent_alert_id: z.string().nullable(),
  child_alert_ids: z.array(z.string()).describe('The first 100'),
  depth: z.int().describe('The root is at 1'),
});
export type Chain = z.output<typeof chain>;

/** What Tocsin keeps in an alert's metadata, beside the sender's own. */
export const ownMetadata = z
  .object({
    i18n,
    escalation,
    chain,
    duplicates: z.array(z.object({ occurred_at: time, context: jsonObject.nullable() })),
  })
  .partial();

export const timelineEntry = z.object({
  at: time,
  type: z.enum([
    'opened',
    'repeated',
    'escalated',
    'chained',
    'read',
    'assigned',
    'acknowledged',
    'snoozed',
    'unacknowledged',
    'note',
    'action_cancelled',
    'rescored',
    'resolved',
    'reopened',
  ]),
  by: z.string().nullish(),
  notes: z.string().nullish(),
  outcome: z.string().nullish(),
  assignee: z.string().nullish(),
  until: time.optional().describe('The end of a snooze'),
  priority_score: z.int().optional(),
  occurrence_count: z.int().optional(),
  alert_id: z.string().optional().describe('For a link in a chain, the other alert'),
});
export type TimelineEntry = z.output<typeof timelineEntry>;
