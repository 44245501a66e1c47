import { z } from 'zod';
import { featureInput } from './balances';
import { level } from './findings';
import { day } from './metrics';
import { type Operator, ruleInput, ruleKind } from './rules';
import { decimal, duration, name, subjectId, tenantId, time } from './values';

/** A rule that is still being written has no name yet. */
const unnamed = { name: name.default('Backtest') as unknown as typeof name };

/** A feature's bounds, to be tried on every wallet of its environment or on one. */
const balanceRule = featureInput.extend({
  ...unnamed,
  kind: z.literal('balance'),
  alert_settings: featureInput.shape.alert_settings.unwrap().unwrap(),
  wallet_id: subjectId.nullish(),
});

const unnamedRules = ruleInput.options.map((input: z.ZodObject) => input.safeExtend(unnamed));

export const backtestRule = z.discriminatedUnion(
  'kind',
  [...(unnamedRules as typeof ruleInput.options), balanceRule],
  {
    error: (issue) =>
      issue.code === 'invalid_union' ? `must be one of ${ruleKind.options.join(', ')}, balance` : undefined,
  },
);
export type BacktestRule = z.output<typeof backtestRule>;

export interface Thresholds {
  operator: Operator;
  threshold: string;
  warning?: string | null;
  recovery?: string | null;
}

/** What a rule compares its values with. One that has no operator counts up to its threshold. */
export function thresholdsOf(rule: BacktestRule): Thresholds {
  if (rule.kind === 'balance') {
    const { lowerbound, upperbound } = rule.alert_settings;
    return { operator: '<=', threshold: lowerbound, warning: upperbound };
  }
  return {
    operator: rule.operator ?? '>=',
    threshold: rule.threshold,
    warning: 'warn_threshold' in rule ? rule.warn_threshold : undefined,
    recovery: 'recover_threshold' in rule ? rule.recover_threshold : undefined,
  };
}

const moment = z
  .string()
  .refine(
    (text) => [time, day, duration].some((form) => form.safeParse(text).success),
    'must be a time such as 2026-01-15T10:30:00Z, a day such as 2026-01-15, or a duration ago such as 7d',
  )
  .describe('An RFC 3339 time, a day, or a duration before now');

export const backtestInput = z.strictObject({
  tenant_id: tenantId.optional(),
  rule: backtestRule,
  from: moment.optional(),
  to: moment.optional(),
  thresholds: z
    .array(decimal)
    .max(10, 'must have at most 10 entries')
    .default([])
    .describe("To compare, each in place of the rule's own threshold or lower bound"),
  points: z.int().min(1).max(2000).default(200).describe('The most points that the series may have'),
  scheduled_runs: z
    .boolean()
    .default(false)
    .describe('For a metric rule: also judge each day as it begins, before its rows have come'),
});
export type BacktestInput = z.output<typeof backtestInput>;

const sighting = { at: time, subject: z.string().nullable(), observed: z.string().nullable() };

const backtestAlert = z.object({
  ...sighting,
  level,
  occurrence_count: z.int(),
  last_observed: z.string().nullable(),
  alarmed_at: time.nullable().describe('When it reached the alarm level; null if it only ever warned'),
  resolved_at: time.nullable(),
  metric_date: day.optional(),
});
export type BacktestAlert = z.output<typeof backtestAlert>;

const episode = z.object({ ...sighting, ended_at: time.nullable() });
export type Episode = z.output<typeof episode>;

const backtestSummary = z.object({
  threshold: z.string(),
  alert_count: z.int(),
  alarm_count: z.int().describe('The alerts that went past the warning level'),
  episode_count: z.int(),
  occurrence_count: z.int(),
  subject_count: z.int(),
  first_at: time.nullable(),
});
export type BacktestSummary = z.output<typeof backtestSummary>;

const backtestNote = z.object({
  code: z.enum([
    'before_retention',
    'by_minute',
    'untallied',
    'cut',
    'no_data',
    'skipped',
    'early',
    'capped',
    'cannot_match',
  ]),
  message: z.string(),
});
export type BacktestNote = z.output<typeof backtestNote>;

export const backtest = z.object({
  from: time,
  to: time,
  alerts: z.array(backtestAlert).describe('What a live run would have opened had nobody responded'),
  episodes: z.array(episode).describe('Each unbroken stretch for which the rule held for a subject'),
  summary: backtestSummary,
  comparison: z.array(backtestSummary).describe('One for each of `thresholds`'),
  series: z.object({
    step_ms: z.int(),
    points: z
      .array(z.object({ at: time, min: z.string().nullable(), max: z.string().nullable() }))
      .describe('The lowest and highest value of any subject in each step; null where there was none'),
  }),
  notes: z.array(backtestNote).describe('Whatever makes the answer less than the whole truth'),
});
export type Backtest = z.output<typeof backtest>;
