import { z } from 'zod';
import { MAX_TAG_LENGTH } from '../aggregates';
import { decimal, duration, eventType, Exact, label, scope, stored, timeZone } from '../values';
import { crossChecked, operator, type Refuse, type RuleContract, ruleFields } from './common';

const filterValue = z
  .preprocess(
    (value) => (typeof value === 'number' || typeof value === 'boolean' ? String(value) : value),
    label(MAX_TAG_LENGTH),
  )
  .meta({ type: ['string', 'number', 'boolean'] });

const eventFields = z.strictObject({
  ...ruleFields,
  kind: z.literal('event'),
  event_type: eventType,
  scope: scope.default('tenant'),
  filters: z
    .record(label(100), filterValue)
    .refine((all) => Object.keys(all).length <= 10, 'must have at most 10 entries')
    .default({}),
  aggregate: z.enum(['count', 'failure_count', 'sum', 'min', 'max', 'avg']).default('count'),
  operator: operator.default('>='),
  threshold: decimal,
  warn_threshold: decimal.nullish(),
  recover_threshold: decimal.nullish(),
  window: duration.nullish(),
  period: z.enum(['day', 'week', 'month']).nullish(),
  time_zone: timeZone.nullish(),
  for: duration.nullish(),
  auto_resolve: z.boolean().default(true),
});

function checkEventRule(rule: z.output<typeof eventFields>, refuse: Refuse): void {
  if (!rule.window && !rule.period) refuse('window', 'is required unless period is given');
  if (rule.window && rule.period) refuse('period', 'cannot be given together with window');
  if (rule.time_zone && !rule.period) refuse('time_zone', 'applies only to a rule with a period');

  // A value on its way to an alarm passes the recovery, warning and alarm thresholds in that order.
  const rising = rule.operator.startsWith('>');
  const pairs = [
    ['warn_threshold', 'threshold'],
    ['recover_threshold', rule.warn_threshold == null ? 'threshold' : 'warn_threshold'],
  ] as const;
  for (const [earlier, later] of pairs) {
    const value = rule[earlier];
    if (value == null) continue;
    if (!rising && !rule.operator.startsWith('<'))
      refuse(earlier, 'needs one of the operators >, >=, < or <=');
    else if (new Exact(value).cmp(rule[later] ?? value) === (rising ? 1 : -1)) {
      refuse(
        earlier,
        `must not be ${rising ? 'above' : 'below'} ${later} with the operator ${rule.operator}`,
      );
    }
  }
}

export const eventRuleInput = crossChecked(eventFields, checkEventRule);

export const eventRule = z.object({ ...eventFields.shape, ...stored });
export type EventRule = z.output<typeof eventRule>;

export const eventContract = {
  signal: 'event',
  input: eventRuleInput,
  stored: eventRule,
  conditionOf: ({ aggregate, event_type, operator, threshold, window, period }) =>
    `${aggregate} of ${event_type} ${operator} ${threshold} in ${window ?? `a ${period}`}`,
} satisfies RuleContract<typeof eventRuleInput>;
