import { z } from 'zod';
import { weeklyHours } from './hours';
import { FIELD_CHOICES, isAlertField, match, matchInput } from './match';
import { matchers } from './matchers';
import { paging } from './paging';
import { durationBetween, echoed, flag, label, name, onceValid, stored, tenantId, time } from './values';

const common = { ...echoed, tenant_id: tenantId.optional(), name };

export const UNNAMED_SILENCE = 'Silence';

export const silenceInput = z
  .strictObject({
    ...common,
    name: name.default(UNNAMED_SILENCE),
    comment: z.string().max(5000).nullable().default(null),
    match: matchInput.optional(),
    matchers: matchers.default([]),
    starts_at: time.optional(),
    ends_at: time.nullish(),
    duration: durationBetween('1s', '3650d').optional().describe('In place of ends_at'),
    recurring: weeklyHours.nullable().default(null),
    managed: z.boolean().optional().describe('Set by tocsin apply. Such a silence is kept after its end'),
    created_by: z.unknown().optional(),
    status: z.unknown().optional(),
  })
  .refine(({ match, matchers }) => match ?? matchers.length > 0, {
    path: ['match'],
    error: 'is required, unless there are matchers',
    ...onceValid,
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
  matchers: z.array(z.string()),
  starts_at: time,
  ends_at: time.nullable(),
  recurring: weeklyHours.extend({ time_zone: z.string() }).nullable(),
  managed: z.boolean(),
  created_by: z.string(),
  status: z
    .enum(['pending', 'active', 'expired'])
    .describe('A recurring one is pending between its stretches'),
});
export type Silence = z.output<typeof silence>;

export const silenceQuery = paging.extend({ expired: flag.optional() });

/** Such an inhibition works as Alertmanager's do, and a bare name in its `equal` is a label's. */
export function usesMatchers(inhibition: { source_matchers: string[]; target_matchers: string[] }): boolean {
  return inhibition.source_matchers.length + inhibition.target_matchers.length > 0;
}

export const inhibitionInput = z
  .strictObject({
    ...common,
    source: matchInput.default({}),
    source_matchers: matchers.default([]),
    target: matchInput.optional(),
    target_matchers: matchers.default([]),
    equal: z.array(label(210)).max(10).default([]),
  })
  .superRefine((input, context) => {
    const refuse = (path: (string | number)[], message: string): void =>
      context.addIssue({ code: 'custom', path, message });
    if (Object.keys(input.source).length + input.source_matchers.length === 0)
      refuse(['source'], 'must have at least one field, unless there are source_matchers');
    if (usesMatchers(input)) return;
    if (!input.target) refuse(['target'], 'is required, unless there are matchers');
    for (const [at, field] of input.equal.entries())
      if (!isAlertField(field)) refuse(['equal', at], `must be ${FIELD_CHOICES}`);
  }, onceValid);
export type InhibitionInput = z.output<typeof inhibitionInput>;

export const inhibition = z.object({ ...inhibitionInput.shape, ...stored, source: match, target: match });
export type Inhibition = z.output<typeof inhibition>;
