import { z } from 'zod';
import { i18n } from './enrichment';
import { metricEntity } from './metric-facts';
import { jsonObject, severity, time } from './values';

export const level = z.enum(['ok', 'warning', 'in_alarm']);
export type Level = z.output<typeof level>;

/** What the alert of a log rule or a metric rule has besides the fields of every alert. */
export const kindDetails = z
  .object({
    index: z.string(),
    log_count: z.int(),
    time_range: z.object({ from: time, to: time }),
    logs: z.array(jsonObject),
    metric_key: z.string(),
    metric_value: z.string().nullable(),
    metric_date: z.string(),
    operator: z.string(),
    currency: z.string().nullable(),
    ...metricEntity.shape,
  })
  .partial();
export type KindDetails = z.output<typeof kindDetails>;

/**
 * "This rule holds for this subject", or with level `ok`, "it no longer does: resolve its alerts". A log rule has an
 * alert for each run and a metric rule for each day. Their `ok` resolves the earlier ones of the same rule and subject.
 */
export const finding = z.object({
  tenant_id: z.string(),
  /** The kind of signal that it rests on. */
  kind: z.string(),
  /** Findings with the same key are about the same problem. */
  key: z.string(),
  /** Rises with each finding of a key, so that a late one can be told from a new one. */
  order: z.number(),
  /** Stays the same for as long as the condition holds without a break. */
  episode: z.number(),
  at: time,
  level,
  alert_type: z.string(),
  rule_id: z.string().nullable(),
  rule_name: z.string().nullable(),
  rule_description: z.string().nullish(),
  /** What the rule has been called before. Routes that name it so still take its alerts. */
  former_rule_names: z.array(z.string()).optional(),
  /** Rises when the rule is disabled or watches something else. See `ruleEnding`. */
  generation: z.number().optional(),
  /** Signals have shown it well after it happened, which was `at`. */
  late: z.boolean().optional(),
  channels: z.array(z.string()),
  channel_ids: z.array(z.string()).optional().describe("Those of its rule's channels, in the same order"),
  severity,
  title: z.string(),
  message: z.string(),
  scope: z.string(),
  subject: z.string().nullable(),
  observed: z.string().nullable(),
  threshold: z.string(),
  evidence: jsonObject,
  /** Those of its rule. */
  labels: z.record(z.string(), z.string()).optional(),
  runbook_url: z.string().nullish(),
  /** With level `ok`: why it has ended, unless the condition simply no longer holds. */
  outcome: z.string().optional(),
  /** The title and the message are in English; this has them in any language. */
  i18n: i18n.optional(),
  details: kindDetails.optional(),
  /** For a day of a metric rule, which has one alert and never another: later findings revise it. */
  alert_id: z.guid().optional(),
});
export type Finding = z.output<typeof finding>;

/** A log rule without a window has an alert for each run, and a metric rule one for each day. */
export function isRunOrDay(kind: string, evidence: Record<string, unknown>): boolean {
  return kind === 'metric' || (kind === 'log' && !evidence.window && !evidence.period);
}

/** The alerts of this generation of the rule, and of earlier ones, are over, in whichever tenant they are. */
export const ruleEnding = z.object({
  tenant_id: z.string(),
  rule_id: z.guid(),
  generation: z.number(),
  outcome: z.enum(['rule_disabled', 'rule_deleted', 'rule_changed']),
});
export type RuleEnding = z.output<typeof ruleEnding>;

/** A person has resolved the alert of a rule with a window, or of a balance. If its cause goes on, a finding must say so again. */
export const dismissal = z.discriminatedUnion('kind', [
  z.object({
    kind: z.enum(['event', 'log']),
    tenant_id: z.string(),
    rule_id: z.guid(),
    subject: z.string().nullable(),
    /** The `group` of the finding's evidence. */
    group: z.record(z.string(), z.string().nullable()).optional(),
    at: z.number(),
  }),
  z.object({
    kind: z.literal('balance'),
    tenant_id: z.string(),
    environment_id: z.string(),
    wallet_id: z.string(),
    alert_type: z.string(),
    feature_id: z.string().nullish(),
  }),
]);
export type Dismissal = z.output<typeof dismissal>;
