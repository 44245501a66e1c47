import { z } from 'zod';
import { decimal, duration, durationBetween, Exact, label, subjectId, timeZone } from '../values';
import type { Operator, Refuse } from './common';

export const aggregate = z.enum(['count', 'failure_count', 'sum', 'min', 'max', 'avg']);
export type Aggregate = z.output<typeof aggregate>;

export const DEFAULT_FORGET_AFTER = '7d';
export const DEFAULT_MAX_DELAY = '1h';

const fieldName = label(200);

/** What event rules and log rules have in common. */
export const windowFields = {
  group_by: z
    .union([fieldName, z.array(fieldName).max(5)], 'must be a field, or a list of at most 5')
    .nullish()
    .describe('Each value has a series, and an alert, of its own'),
  field: fieldName.nullish().describe('What is summed or compared; by default value'),
  warn_threshold: decimal.nullish(),
  recover_threshold: decimal.nullish(),
  window: duration.nullish(),
  period: z.enum(['day', 'week', 'month']).nullish(),
  time_zone: timeZone.nullish(),
  for: duration.nullish().describe('A level must hold for this long first'),
  keep_firing_for: duration.nullish().describe('It must be clear for this long before it resolves'),
  subjects: z
    .array(z.union([subjectId, z.array(subjectId).min(1).max(5)], 'must be a subject, or a list of values'))
    .max(10_000)
    .nullish()
    .describe('Those that must report, even if they never have'),
  forget_after: durationBetween('1s', '365d').nullish().describe(`By default ${DEFAULT_FORGET_AFTER}`),
  max_delay: durationBetween('1s', '7d').nullish().describe(`By default ${DEFAULT_MAX_DELAY}`),
};

export type WindowRule = z.output<z.ZodObject<typeof windowFields>> & {
  aggregate?: Aggregate | null;
  operator?: Operator | null;
  threshold: string;
  applies_to?: string | null;
};

export function listGroupFields({ group_by }: Pick<WindowRule, 'group_by'>): string[] {
  return [group_by ?? []].flat();
}

/** A value on its way to an alarm passes the recovery, warning and alarm thresholds in that order. */
function checkLevels(rule: WindowRule, refuse: Refuse): void {
  const operator = rule.operator ?? '>=';
  const isRising = operator.startsWith('>');
  const pairs = [
    ['warn_threshold', 'threshold'],
    ['recover_threshold', rule.warn_threshold == null ? 'threshold' : 'warn_threshold'],
  ] as const;
  for (const [earlier, later] of pairs) {
    const value = rule[earlier];
    if (value == null) continue;
    if (!isRising && !operator.startsWith('<')) refuse(earlier, 'needs one of the operators >, >=, < or <=');
    else if (new Exact(value).cmp(rule[later] ?? value) === (isRising ? 1 : -1))
      refuse(earlier, `must not be ${isRising ? 'above' : 'below'} ${later} with the operator ${operator}`);
  }
}

function checkCount({ operator, threshold, recover_threshold, field }: WindowRule, refuse: Refuse): void {
  if (field) refuse('field', 'is not used by a count; set aggregate to sum, min, max or avg');
  const limit = new Exact(threshold);
  if ((operator === '<' && limit.lte(0)) || (operator === '<=' && limit.lt(0)))
    refuse('threshold', 'is below any count; to fire on silence, use the operator < with the threshold 1');
  if ((operator ?? '>=') === '>=' ? limit.lte(0) : operator === '>' && limit.lt(0))
    refuse('threshold', 'is passed by any count, even of nothing; to fire on every signal, use >= 1');
  if (operator?.startsWith('=') && !limit.isInteger())
    refuse('threshold', 'must be a whole number for a count');
  if (recover_threshold != null && (operator ?? '>=').startsWith('>') && new Exact(recover_threshold).lte(0))
    refuse('recover_threshold', 'must be above 0, since the count has to fall below it');
}

/** `groups` is the number of values that name a subject. */
export function checkWindowRule(rule: WindowRule, groups: number, refuse: Refuse): void {
  if (rule.window && rule.period) refuse('period', 'cannot be given together with window');
  checkLevels(rule, refuse);
  if ((rule.aggregate ?? 'count').endsWith('count')) checkCount(rule, refuse);
  if (!rule.subjects?.length) return;
  const canFireOnSilence =
    !(rule.operator ?? '>=').startsWith('>') && /count|sum/.test(rule.aggregate ?? 'count');
  if (!canFireOnSilence)
    refuse(
      'subjects',
      'lists those that must report, for a count with the operator <; to narrow a rule, use query',
    );
  else if (rule.applies_to) refuse('subjects', 'cannot be given together with applies_to');
  else if (groups === 0) refuse('subjects', 'needs group_by or a scope, to say what they are');
  else if (rule.subjects.some((subject) => [subject].flat().length !== groups))
    refuse(
      'subjects',
      `must each be ${groups === 1 ? 'one value' : `a list of ${groups} values`}, as in group_by`,
    );
}
