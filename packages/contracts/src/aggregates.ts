import { z } from 'zod';
import { duration, durationMs, eventType, MINUTE, scope, subjectId, time } from './values';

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

/** New events with these tags were counted for each of the subjects, in `minute` (Unix milliseconds). */
export const seriesChange = series
  .omit({ subject: true })
  .extend({ tags, minute: z.number(), subjects: z.array(z.string()) });
export type SeriesChange = z.output<typeof seriesChange>;

/** The events of a series that match every filter, from the minute that starts at `from`, and before any `to`. */
export const window = series.extend({
  filters: tags,
  from: z.number(),
  to: z.number().optional(),
  tally_at: z.number().optional(),
});
export type Window = z.output<typeof window>;

export const windowTotals = z.object({
  count: z.number(),
  failure_count: z.number(),
  value_count: z.number(),
  sum: z.string(),
  min: z.string().nullable(),
  max: z.string().nullable(),
  /** The oldest minute with events: the totals stay as they are until it leaves the window. */
  first_minute: z.number().nullable(),
});
export type WindowTotals = z.output<typeof windowTotals>;

export const talliedTotals = windowTotals.extend({ tallies: tallies.optional() });
export type TalliedTotals = z.output<typeof talliedTotals>;

/** A rule has nothing to say of a subject with fewer matching events than `least_count` in the last `length_ms`. */
export const reach = z.object({ scope: z.string(), least_count: z.number(), length_ms: z.number() });
export type Reach = z.output<typeof reach>;

/** Each edit of a rule has a higher order. */
export const ruleEdit = z.object({ rule_id: z.guid(), order: z.number() });
export type RuleEdit = z.output<typeof ruleEdit>;

/** What aggregation knows of an event rule. A disabled one has no reach. */
export const trackedRule = ruleEdit.extend({
  tenant_id: z.string(),
  event_type: z.string(),
  filters: tags,
  reach: reach.optional(),
});
export type TrackedRule = z.output<typeof trackedRule>;

const range = { event_type: eventType, from: time.optional(), to: time.optional() };

export const bucketQuery = z.object({
  ...range,
  scope: scope.default('tenant'),
  subject: subjectId.optional(),
  bucket: duration
    .refine((size) => durationMs(size) % MINUTE === 0, 'must be a whole number of minutes')
    .default('5m'),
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
