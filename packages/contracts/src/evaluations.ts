import { z } from 'zod';
import { dayOrTime, finishedUpload } from './metric-facts';
import { day, entityName, platform } from './metrics';
import { paging } from './paging';
import { name, tenantId, time } from './values';

export const evaluationInput = z.object({
  tenant_id: tenantId.optional(),
  rule_ids: z.array(name).max(10_000).optional(),
  from: dayOrTime.optional(),
  to: dayOrTime.optional(),
  client: entityName.optional().describe('Metric rules judge only the targets of this client'),
  platform: platform.optional(),
  campaign: entityName.optional().describe('By name or id'),
});
export type EvaluationInput = z.output<typeof evaluationInput>;

const triggerType = z.enum(['POST_INGESTION', 'RULE_SAVED', 'SCHEDULED', 'MANUAL']);
const status = z.enum(['COMPLETED', 'PARTIAL', 'FAILED']);

const skip = z.object({
  rule_id: z.string().nullable(),
  target: z.string().nullable(),
  error_code: z.enum([
    'DATA_ABSENT_EXPECTED',
    'MIXED_CURRENCIES',
    'RULE_DISABLED',
    'REFERENCE_ORPHANED',
    'QUERY_FAILURE',
    'SCHEMA_CONTRACT_VIOLATION',
    'UNKNOWN_RUNTIME_ERROR',
  ]),
  reason: z.string(),
});
export type Skip = z.output<typeof skip>;

/** The record of one run of a tenant's metric rules. */
export const evaluation = z.object({
  batch_id: z.guid(),
  tenant_id: z.string(),
  trigger_type: triggerType,
  trigger_source: z
    .string()
    .describe('The id of the upload or of the saved rule, "schedule", or the name of the key'),
  status,
  started_at: time,
  completed_at: time,
  rules_total: z.int(),
  rules_evaluated: z.int(),
  rules_skipped: z.int(),
  days_evaluated: z.int().optional(),
  targets_total: z
    .int()
    .describe("Of a run about several days, those of the upload's last or else the newest"),
  targets_evaluated: z.int(),
  targets_skipped: z.int(),
  alerts_generated: z.int(),
  alerts_updated: z.int(),
  errors: z.int(),
  skips: z.array(skip).describe('What was skipped and why: the first few of each kind'),
});
export type Evaluation = z.output<typeof evaluation>;

/** Asks for a run of some metric rules on one tenant's rows. For the operator's tenant, it asks for one on each. */
export const metricRun = evaluation
  .pick({ tenant_id: true, batch_id: true, trigger_type: true, trigger_source: true })
  .extend({
    rule_ids: z.array(z.guid()),
    upload: finishedUpload.optional(),
    /** Of a run that has more days than one step takes. */
    progress: z
      .object({
        after: day,
        record: evaluation,
        /** By rule, how many alerts it has opened. */
        opened: z.record(z.string(), z.int()),
        skipped_rule_ids: z.array(z.string()),
      })
      .optional(),
  });
export type MetricRun = z.output<typeof metricRun>;

export const evaluationResult = z.object({
  rules_evaluated: z.int(),
  findings: z.int(),
  skipped: z
    .array(z.object({ rule_id: z.string(), reason: z.literal('RULE_DISABLED') }))
    .optional()
    .describe('Those of rule_ids that were not run'),
  evaluation: evaluation.optional().describe('When metric rules were among them'),
});
export type EvaluationResult = z.output<typeof evaluationResult>;

export const evaluationQuery = paging.extend({
  trigger_type: triggerType.optional(),
  status: status.optional(),
  rule_id: name.optional().describe('The runs that this rule was in'),
});
