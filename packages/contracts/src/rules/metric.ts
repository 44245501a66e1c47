import { z } from 'zod';
import { metricAggregate, metricScope } from '../metric-facts';
import { currency, entityName, type Figure, FIGURES, isRatio, platform, segment } from '../metrics';
import { DAY, decimal, duration, durationBetween, durationMs, timeOfDay, timeZone } from '../values';
import {
  crossChecked,
  echoedStatistics,
  operator,
  type Refuse,
  type RuleContract,
  ruleFields,
  runStatistics,
  storedRuleFields,
} from './common';

const metricKey = z.enum([...FIGURES, 'demo_spend', 'demo_impressions', 'demo_clicks', 'demo_conversions']);

export function figureOf(key: z.output<typeof metricKey>): Figure {
  return key.replace('demo_', '') as Figure;
}

const metricFields = z.strictObject({
  ...ruleFields,
  ...echoedStatistics,
  kind: z.literal('metric'),
  metric_key: metricKey,
  scope: z.enum([...metricScope.options, 'workspace']).default('tenant'),
  client: entityName.nullish(),
  platform: platform.nullish(),
  campaign: entityName.nullish(),
  ad_set: entityName.nullish(),
  ad: entityName.nullish(),
  currency: currency.nullish(),
  dimension: segment.nullish(),
  key: segment.nullish(),
  aggregate: metricAggregate.nullish().describe('By default avg for a ratio and sum for the rest'),
  operator,
  threshold: decimal,
  window: duration
    .refine((text) => durationMs(text) % DAY === 0, 'must be whole days, such as 7d')
    .default('7d'),
  on_no_data: z.enum(['skip', 'zero', 'alert']).default('skip'),
  clamp_to_upload: z.boolean().default(false),
  interval: durationBetween('15m', '24h').default('1h'),
  scheduled_hours: z
    .strictObject({ start: timeOfDay, end: timeOfDay })
    .refine(({ start, end }) => start !== end, { path: ['end'], error: 'must differ from start' })
    .nullish()
    .describe('Scheduled runs keep to these hours, which may run past midnight'),
  time_zone: timeZone.nullish(),
});

function checkMetricRule(rule: z.output<typeof metricFields>, refuse: Refuse): void {
  const figure = figureOf(rule.metric_key);
  const isDemographic = figure !== rule.metric_key;
  for (const field of ['dimension', 'key'] as const) {
    if (isDemographic && !rule[field]) refuse(field, `is required with ${rule.metric_key}`);
    if (!isDemographic && rule[field]) refuse(field, 'applies only to a metric_key that starts with demo_');
  }
  if (rule.aggregate === 'weighted' && !isRatio(figure))
    refuse('aggregate', 'can be weighted only for ctr, cpc, cpm and cpa');
}

export const metricRuleInput = crossChecked(metricFields, checkMetricRule);

export const metricRule = z.object({
  ...metricFields.shape,
  ...storedRuleFields,
  time_zone: z.string().nullish(),
  ...runStatistics.partial().shape,
});
export type MetricRule = z.output<typeof metricRule>;

export const metricContract = {
  signal: 'metric',
  input: metricRuleInput,
  stored: metricRule,
  conditionOf: ({ metric_key, operator, threshold, window }) =>
    `${metric_key} ${operator} ${threshold} in ${window}`,
} satisfies RuleContract<typeof metricRuleInput>;
