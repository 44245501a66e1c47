import { z } from 'zod';
import { duration, durationMs, eventType, label, MINUTE, scope, subjectId, time } from './values';

/** The events of one type that belong to one tenant or subject. Tenant and global series have subject "". */
export const series = z.object({
  tenant_id: z.string(),
  event_type: z.string(),
  scope: z.string(),
  subject: z.string(),
});
export type Series = z.output<typeof series>;

/** Values of the tallied metadata keys, as text. */
export const tags = z.record(z.string(), z.string());
export type Tags = z.output<typeof tags>;

export const MAX_TAG_LENGTH = 200;

/** For each metadata key, how many events had each value. */
export const tallies = z.record(z.string(), z.record(z.string(), z.number()));
export type Tallies = z.output<typeof tallies>;

/** What some events add up to. */
export const totals = z.object({
  count: z.number(),
  failure_count: z.number(),
  value_count: z.number(),
  sum: z.string(),
  min: z.string().nullable(),
  max: z.string().nullable(),
});

/** The metadata keys that are always tallied, and the names of their tallies. */
export const NAMED_TALLIES: ReadonlyMap<string, string> = new Map([
  ['error_code', 'error_codes'],
  ['file_type', 'file_types'],
  ['context', 'contexts'],
  ['download_type', 'download_types'],
  ['source', 'sources'],
  ['access_mode', 'access_modes'],
]);

/** The values that a rule filters on, which aggregation tallies from then on. The operator's hold for every tenant. */
export const ruleFilters = z.object({
  rule_id: z.guid(),
  tenant_id: z.string(),
  event_type: z.string(),
  filters: tags,
});
export type RuleFilters = z.output<typeof ruleFilters>;

/** Times are Unix milliseconds; `from` is included and `to` is not. Without a tenant, it is about each of them. */
export const minuteRange = z.object({
  tenant_id: z.string().optional(),
  event_type: z.string(),
  scope: z.string(),
  filters: tags,
  from: z.number(),
  to: z.number(),
});
export type MinuteRange = z.output<typeof minuteRange>;

const minuteTotals = totals.extend({ tenant_id: z.string(), subject: z.string(), at: z.number() });
export type MinuteTotals = z.output<typeof minuteTotals>;

export const minutePageRequest = minuteRange.extend({
  subject: z.string().optional(),
  after: minuteTotals.pick({ tenant_id: true, subject: true, at: true }).optional(),
});
export type MinutePageRequest = z.output<typeof minutePageRequest>;

export const minutePage = z.object({
  minutes: z.array(minuteTotals),
  has_more: z.boolean(),
  /** The keys of the filters that are counted only while some rule asks for them. */
  untallied: z.array(z.string()),
});
export type MinutePage = z.output<typeof minutePage>;

const range = { event_type: eventType, from: time.optional(), to: time.optional() };

export const bucketSize = duration.refine(
  (size) => durationMs(size) % MINUTE === 0,
  'must be a whole number of minutes',
);

export const bucketQuery = z.object({
  ...range,
  scope: scope.default('tenant'),
  subject: subjectId.optional(),
  bucket: bucketSize.optional().describe('By default TOCSIN_AGGREGATE_BUCKET, which is 5m'),
  field: label(100).optional().describe("A number in the metadata, to add up instead of the events' values"),
});

const figures = {
  count: z.number(),
  success_count: z.number(),
  failure_count: z.number(),
  value_count: z.number(),
  value_sum: z.string(),
  value_min: z.string().nullable(),
  value_max: z.string().nullable(),
};

export const bucket = z.object({
  bucket_start_at: time,
  bucket_end_at: time,
  ...figures,
  metadata: tallies,
  /** True when some values were too many to keep apart and are tallied as "(other)". */
  metadata_capped: z.boolean(),
});
export type Bucket = z.output<typeof bucket>;

export const topSubjectsQuery = z.object({
  ...range,
  event_type: eventType.optional(),
  scope,
  by: z.enum(['count', 'failure_count', 'value_sum']).default('count'),
  limit: z.coerce.number().int().min(1).max(1000).default(10),
});
export type TopSubjectsQuery = z.output<typeof topSubjectsQuery>;

export const subjectFigures = z.object({ subject: z.string(), ...figures });
export type SubjectFigures = z.output<typeof subjectFigures>;
