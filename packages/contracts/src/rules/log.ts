import { z } from 'zod';
import { LIMITS } from '../limits';
import { decimal, duration, durationBetween, label } from '../values';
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
import { aggregate, checkWindowRule, listGroupFields, windowFields } from './window';

const logFields = z.strictObject({
  ...ruleFields,
  ...echoedStatistics,
  kind: z.literal('log'),
  index: label(1000).default('*'),
  query: label(LIMITS.queryLength),
  interval: durationBetween('1s', '7d')
    .default('60s')
    .describe('Between the runs of a rule without a window'),
  aggregate: aggregate.nullish().describe('By default count'),
  operator: operator.nullish().describe('By default >='),
  threshold: decimal.default('1'),
  ...windowFields,
  auto_resolve: z.boolean().nullish().describe('By default true'),
  max_age: duration.nullish(),
});

const NEED_A_WINDOW = [
  'field',
  'warn_threshold',
  'recover_threshold',
  'for',
  'keep_firing_for',
  'subjects',
  'forget_after',
  'max_delay',
] as const;

function checkLogRule(rule: z.output<typeof logFields>, refuse: Refuse): void {
  if (rule.window || rule.period) return checkWindowRule(rule, listGroupFields(rule).length, refuse);
  const remedy = 'needs a window, such as window: 5m';
  for (const field of NEED_A_WINDOW) if (rule[field] != null) refuse(field, remedy);
  if ((rule.aggregate ?? 'count') !== 'count') refuse('aggregate', remedy);
  if ((rule.operator ?? '>=') !== '>=') refuse('operator', remedy);
  if (rule.auto_resolve === false) refuse('auto_resolve', remedy);
  if (!/^[1-9]\d{0,14}$/.test(rule.threshold)) refuse('threshold', 'must be a whole number from 1 up');
}

export const logRuleInput = crossChecked(logFields, checkLogRule);

export const logRule = z.object({
  ...logFields.shape,
  ...storedRuleFields,
  ...runStatistics.partial().shape,
});
export type LogRule = z.output<typeof logRule>;

export const logContract = {
  signal: 'log',
  input: logRuleInput,
  stored: logRule,
  conditionOf: ({ aggregate, operator, threshold, query, interval, window, period }, brief) =>
    window || period
      ? `${aggregate ?? 'count'} of ${brief(query)} ${operator ?? '>='} ${threshold} in ${window ?? `a ${period}`}`
      : `${threshold} or more of ${brief(query)} in ${interval}`,
} satisfies RuleContract<typeof logRuleInput>;
