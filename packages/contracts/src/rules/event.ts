import { z } from 'zod';
import { MAX_TAG_LENGTH } from '../aggregates';
import { LIMITS } from '../limits';
import { isLogScalar } from '../log-fields';
import { decimal, eventType, hasSubjects, isJsonObject, type JsonObject, label, scope } from '../values';
import {
  crossChecked,
  operator,
  type Refuse,
  type RuleContract,
  ruleFields,
  storedRuleFields,
} from './common';
import { aggregate, checkWindowRule, listGroupFields, windowFields } from './window';

const filterValue = z
  .preprocess(
    (value) => (typeof value === 'number' || typeof value === 'boolean' ? String(value) : value),
    label(MAX_TAG_LENGTH),
  )
  .meta({ type: ['string', 'number', 'boolean'] });

const MAX_NESTING = 5;

/** Nested keys become dotted ones. A list becomes the query that it looks like, and is refused as that. */
function flatten(filters: JsonObject, path: string[] = []): [string, unknown][] {
  return Object.entries(filters).flatMap(([key, value]): [string, unknown][] => {
    const isNested = isJsonObject(value) && Object.keys(value).length > 0 && path.length < MAX_NESTING;
    if (isNested) return flatten(value, [...path, key]);
    const isChoice = Array.isArray(value) && value.length > 1 && value.every(isLogScalar);
    return [[[...path, key].join('.'), isChoice ? value.join(' OR ') : value]];
  });
}

const eventFields = z.strictObject({
  ...ruleFields,
  kind: z.literal('event'),
  event_type: eventType,
  scope: scope.default('tenant'),
  filters: z
    .preprocess(
      (given) => (isJsonObject(given) ? Object.fromEntries(flatten(given)) : given),
      z
        .record(label(100), filterValue)
        .refine((all) => Object.keys(all).length <= 10, 'must have at most 10 entries'),
    )
    .default({}),
  query: label(LIMITS.queryLength).nullish().describe('On the metadata, the subjects and the value'),
  aggregate: aggregate.default('count'),
  operator: operator.default('>='),
  threshold: decimal,
  ...windowFields,
  auto_resolve: z.boolean().default(true),
});

/** A comparison, a negation, a wildcard, a range or a choice. */
const LOOKS_LIKE_QUERY =
  /^([<>]=?|!=?)\s*[\w.-]+$|^\*[^/]|[^/]\*$|^\*$|^[[{].+ TO .+[\]}]$| OR |^\d+\?+$|^\d+(\|\d+)+$|^\/[^/]*[.][.*+][^/]*\/$/;

function checkEventRule(rule: z.output<typeof eventFields>, refuse: Refuse): void {
  if (!rule.window && !rule.period) refuse('window', 'is required unless period is given');
  if (rule.time_zone && !rule.period) refuse('time_zone', 'applies only to a rule with a period');
  if (/[*?]/.test(rule.event_type))
    refuse('event_type', 'must be one exact type, not a pattern; make a rule for each type');
  for (const [key, value] of Object.entries(rule.filters)) {
    if (!LOOKS_LIKE_QUERY.test(value)) continue;
    const query = /^!/.test(value)
      ? `NOT ${key}:${value.replace(/^!=?\s*/, '')}`
      : `${key}:(${value.replace(/(?<=\d)\|/g, ' OR ')})`;
    refuse(
      'filters',
      `${key} would have to be the very text "${value}"; write query: ${JSON.stringify(query)}`,
    );
  }
  const groups = listGroupFields(rule).length;
  if (groups > 0 && hasSubjects(rule.scope))
    refuse('group_by', `cannot be given together with a scope; add "${rule.scope}" to it instead`);
  if (rule.applies_to && rule.scope === 'global')
    refuse('scope', 'global counts all tenants together, and applies_to each apart; choose one');
  checkWindowRule(rule, hasSubjects(rule.scope) ? 1 : groups, refuse);
}

export const eventRuleInput = crossChecked(eventFields, checkEventRule);

export const eventRule = z.object({ ...eventFields.shape, ...storedRuleFields });
export type EventRule = z.output<typeof eventRule>;

export const eventContract = {
  signal: 'event',
  input: eventRuleInput,
  stored: eventRule,
  conditionOf: ({ aggregate, event_type, operator, threshold, window, period }) =>
    `${aggregate} of ${event_type} ${operator} ${threshold} in ${window ?? `a ${period}`}`,
} satisfies RuleContract<typeof eventRuleInput>;
