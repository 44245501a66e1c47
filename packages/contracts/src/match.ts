import { z } from 'zod';
import { priorityLevel, typeClass } from './enrichment';
import { findLookalike } from './matchers';
import { label, name, severity, subjectId } from './values';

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

export const MATCH_FIELDS = Object.keys(FIELDS);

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

/** Each field of a match with the values that it takes. A key of the metadata is `metadata.<key>`. */
export function listConditions({ metadata = {}, ...fields }: Match): { field: string; values: string[] }[] {
  return [
    ...Object.entries(fields),
    ...Object.entries(metadata).map(([key, wanted]) => [`metadata.${key}`, wanted] as const),
  ].map(([field, wanted]) => ({ field, values: [wanted].flat().map(String) }));
}

/** What is stored is shown as it is, but only this may be saved. */
export const matchInput = match.superRefine((fields, context) => {
  for (const { field, values } of listConditions(fields)) {
    const message = values.map(findLookalike).find(Boolean);
    if (message) context.addIssue({ code: 'custom', path: field.split(/(?<=^metadata)\./), message });
  }
});

export const FIELD_CHOICES = `labels.<name>, metadata.<key> or one of ${MATCH_FIELDS.join(', ')}`;

export function isAlertField(field: string): boolean {
  return MATCH_FIELDS.includes(field) || /^(labels|metadata)\../.test(field);
}
