import { z } from 'zod';
import { typeClass } from './enrichment';
import { duration, echoed, label, language, name, stored, tenantId } from './values';

const key = label(200);

function upTo<Value extends z.ZodType>(most: number, value: Value): z.ZodRecord<z.ZodString, Value> {
  return z
    .record(key, value)
    .refine((all) => Object.keys(all).length <= most, `must have at most ${most} entries`);
}

/** Every entry must hold: `true` for a parameter that is given, `false` for one that is not, or its value. */
const condition = upTo(
  20,
  z.union([z.boolean(), z.string().max(200), z.number()], 'must be true, false or a value'),
);
export type Condition = z.output<typeof condition>;

const action = z.strictObject({
  label: key,
  url: label(2000),
  type: label(100).optional(),
  when: condition.optional(),
  metadata: upTo(
    20,
    z.union([z.boolean(), z.string().max(500), z.number()], 'must be text, a number, true or false'),
  )
    .optional()
    .describe('For the program that shows the action. Text may have {name} placeholders'),
  consequence: z
    .strictObject({ summary: key, reversible: z.boolean(), financial_impact_param: key })
    .partial()
    .optional(),
});

const cause = z.strictObject({
  type: name,
  match: key
    .optional()
    .describe("The metadata key that holds the cause's entity id or ids; by default the alert's own entity"),
  within: duration.optional(),
});

/** What one alert type means. Its titles, messages and labels are keys of the playbook's `texts`. */
const play = z.strictObject({
  entity: z.strictObject({ type: name, key }).optional(),
  type_class: typeClass.exclude(['escalation']).optional(),
  escalate: z.boolean().optional(),
  trend_key: key.optional(),
  lookups: z
    .array(z.enum(['inventory', 'production']))
    .max(2)
    .default([]),
  title: key.optional(),
  messages: z
    .array(z.strictObject({ key, when: condition.optional() }))
    .max(20)
    .default([]),
  actions: z.array(action).max(20).default([]),
  caused_by: z.array(cause).max(20).default([]),
});
export type Play = z.output<typeof play>;

export const playbookInput = z.strictObject({
  ...echoed,
  tenant_id: tenantId.optional(),
  name,
  default_language: language.default('en'),
  types: upTo(500, play),
  texts: z.record(language, upTo(5000, label(5000))).default({}),
});
export type PlaybookInput = z.output<typeof playbookInput>;

export const playbook = z.object({ ...playbookInput.shape, ...stored });
export type Playbook = z.output<typeof playbook>;

export const messagesQuery = z.object({ language: language.optional() });
