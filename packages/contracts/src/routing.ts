import { z } from 'zod';
import { priorityLevel, typeClass } from './enrichment';
import { paging } from './paging';
import {
  durationBetween,
  durationMs,
  echoed,
  flag,
  label,
  name,
  onceValid,
  severity,
  stored,
  subjectId,
  tenantId,
  time,
  timeOfDay,
  timeZone,
  weekday,
} from './values';

export const DEFAULT_GROUP_WAIT = '15m';

function anyOf<Value extends string | number | boolean>(value: z.ZodType<Value>): z.ZodType<Value | Value[]> {
  const choices = value instanceof z.ZodEnum ? `one of ${value.options.join(', ')}` : 'text';
  return z.union(
    [value, z.array(value).min(1, 'must have at least one value').max(100)],
    `must be ${choices}, or a list of such`,
  );
}

const FIELDS = {
  alert_id: anyOf(name),
  tenant_id: anyOf(name),
  rule_id: anyOf(name),
  rule_name: anyOf(name),
  kind: anyOf(name),
  alert_type: anyOf(name),
  type_class: anyOf(typeClass),
  service: anyOf(name),
  severity: anyOf(severity),
  priority_level: anyOf(priorityLevel),
  subject: anyOf(subjectId),
  entity_type: anyOf(name),
  entity_id: anyOf(subjectId),
};

const MAX_METADATA_KEYS = 20;

/** Every field given must equal the alert's; a list means any of its values. */
export const match = z
  .strictObject({
    ...FIELDS,
    metadata: z
      .record(name, anyOf(z.union([label(1000), z.number(), z.boolean()])))
      .refine(
        (keys) => Object.keys(keys).length <= MAX_METADATA_KEYS,
        `must have at most ${MAX_METADATA_KEYS} keys`,
      ),
  })
  .partial();
export type Match = z.output<typeof match>;

const fieldNames = z
  .array(
    label(210).refine(
      (field) => Object.hasOwn(FIELDS, field) || /^metadata\../.test(field),
      `must be metadata.<key> or one of ${Object.keys(FIELDS).join(', ')}`,
    ),
  )
  .max(10);

const common = { ...echoed, tenant_id: tenantId.optional(), name };
const channels = z.array(name).min(1, 'must name at least one channel').max(50);

const steps = z
  .array(z.strictObject({ after: durationBetween('1s', '30d'), channels }))
  .max(10)
  .refine((all) => all.every(({ after }, at) => durationMs(after) > durationMs(all[at - 1]?.after ?? '0s')), {
    error: 'each step must come later than the one before',
    ...onceValid,
  });

export const routeInput = z.strictObject({
  ...common,
  match: match.default({}),
  channels,
  timing: z.enum(['immediate', 'smart']).default('immediate'),
  group_by: fieldNames.nullable().default(null),
  group_wait: durationBetween('1s', '1d')
    .nullable()
    .default(null)
    .describe(`${DEFAULT_GROUP_WAIT}, when only group_by is given`),
  repeat: durationBetween('1m', '30d').nullable().default(null),
  escalation: steps.default([]),
  damp_flapping: z.boolean().nullable().default(null).describe('Null means yes, except for webhooks'),
});
export type RouteInput = z.output<typeof routeInput>;

export const route = z.object({ ...routeInput.shape, ...stored });
export type Route = z.output<typeof route>;

/** Half-open, and it may run past midnight: `days` are those on which it starts. */
const recurrence = z.strictObject({
  days: z.array(weekday).min(1, 'must name at least one day').max(7).default(weekday.options),
  start: timeOfDay,
  end: timeOfDay,
  time_zone: timeZone.optional().describe("The tenant's at the time of saving, if left out"),
});

export const UNNAMED_SILENCE = 'Silence';

export const silenceInput = z
  .strictObject({
    ...common,
    name: name.default(UNNAMED_SILENCE),
    comment: z.string().max(5000).nullable().default(null),
    match,
    starts_at: time.optional(),
    ends_at: time.nullish(),
    duration: durationBetween('1s', '3650d').optional().describe('In place of ends_at'),
    recurring: recurrence.nullable().default(null),
    managed: z.boolean().optional().describe('Set by tocsin apply. Such a silence is kept after its end'),
    created_by: z.unknown().optional(),
    status: z.unknown().optional(),
  })
  .refine(({ ends_at, duration, recurring }) => ends_at ?? duration ?? recurring, {
    path: ['ends_at'],
    error: 'is required, unless there is a duration or the silence is recurring',
    ...onceValid,
  })
  .refine(({ ends_at, duration }) => !(ends_at && duration), {
    path: ['duration'],
    error: 'cannot be given together with ends_at',
    ...onceValid,
  });
export type SilenceInput = z.output<typeof silenceInput>;

export const silence = z.object({
  ...stored,
  name: z.string(),
  comment: z.string().nullable(),
  match,
  starts_at: time,
  ends_at: time.nullable(),
  recurring: recurrence.extend({ time_zone: z.string() }).nullable(),
  managed: z.boolean(),
  created_by: z.string(),
  status: z
    .enum(['pending', 'active', 'expired'])
    .describe('A recurring one is pending between its stretches'),
});
export type Silence = z.output<typeof silence>;

export const silenceQuery = paging.extend({ expired: flag.optional() });

export const inhibitionInput = z.strictObject({
  ...common,
  source: match.refine((fields) => Object.keys(fields).length > 0, 'must have at least one field'),
  target: match,
  equal: fieldNames.default([]),
});
export type InhibitionInput = z.output<typeof inhibitionInput>;

export const inhibition = z.object({ ...inhibitionInput.shape, ...stored });
export type Inhibition = z.output<typeof inhibition>;
