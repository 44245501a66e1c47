import { z } from 'zod';
import { alertLabels, label, stored, echoed, name, onceValid, severity, tenantId, time } from '../values';

export const operator = z.enum(['>', '>=', '<', '<=', '=', '==', '!=']);
export type Operator = z.output<typeof operator>;

export const ruleFields = {
  ...echoed,
  tenant_id: tenantId
    .refine(
      (id) => id !== '*',
      'is no pattern; for every tenant, give the tenant "_operator" and applies_to: "all_tenants"',
    )
    .optional(),
  applies_to: z
    .literal('all_tenants', 'must be all_tenants')
    .nullish()
    .describe("For the operator's rule: it runs for each tenant apart"),
  name,
  description: z.string().max(5000).nullish(),
  severity: severity.default('warning'),
  enabled: z.boolean().default(true),
  channels: z.array(name).max(50).default([]),
  title: label(500).nullish().describe("The alert's title, with placeholders such as {{subject}}"),
  message: label(2000).nullish().describe("The alert's message, with placeholders such as {{value}}"),
  labels: alertLabels.nullish(),
  runbook_url: z
    .url({ protocol: /^https?$/, error: 'must be an http or https URL' })
    .max(2000)
    .nullish(),
  warnings: z.unknown().optional(),
};

export const storedRuleFields = {
  ...stored,
  generation: z.int().optional().describe('In the audit log: how often its alerts had been ended before'),
  warnings: z.array(z.string()).optional().describe('Why it may not do what you mean'),
};

/** What a rule that runs by interval has done so far. */
export const runStatistics = z.object({
  run_count: z.int(),
  alert_count: z.int(),
  last_run_at: time.nullable(),
  next_run_at: time.nullable(),
});

export const echoedStatistics = {
  run_count: z.unknown().optional(),
  alert_count: z.unknown().optional(),
  last_run_at: z.unknown().optional(),
  next_run_at: z.unknown().optional(),
};

export type Refuse = (field: string, message: string) => void;

/** Checks how a rule's fields fit together, once each of them is valid. */
export function crossChecked<Schema extends z.ZodObject>(
  fields: Schema,
  checkRule: (rule: z.output<Schema>, refuse: Refuse) => void,
): Schema {
  return fields.superRefine(
    (rule, context) =>
      checkRule(rule, (field, message) => context.addIssue({ code: 'custom', path: [field], message })),
    onceValid,
  );
}

/** The kinds of signal that rules watch. Each has queues of its own, and so a watermark of its own. */
export type WatchedSignal = 'event' | 'log' | 'metric';

/** What everyone knows about one kind of rule. */
export interface RuleContract<Input extends z.ZodObject> {
  signal: WatchedSignal;
  input: Input;
  stored: z.ZodObject;
  /** When it fires, in a line of English. `brief` shortens text that may be long. */
  conditionOf(rule: z.output<Input>, brief: (text: string) => string): string;
}
