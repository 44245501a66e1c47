import { z } from 'zod';
import { countOf } from './limits';

export const fieldError = z.object({ field: z.string(), cause: z.string() });
export type FieldError = z.output<typeof fieldError>;

export type Checked<T> = { ok: true; value: T } | { ok: false; errors: FieldError[]; reason: string };

const MAX_ERRORS = 10;
const ARTICLES: Record<string, string> = {
  array: 'a list',
  boolean: 'true or false',
  int: 'a whole number',
  number: 'a number',
  object: 'an object',
  record: 'an object',
  string: 'text',
};

const UNITS: Record<string, (most: string) => string> = {
  array: (most) => `must have at most ${most} entries`,
  string: (most) => `must be at most ${most} characters`,
};

function plainWords(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return 'is required';
  if (issue.code === 'invalid_type') return `must be ${ARTICLES[issue.expected] ?? issue.expected}`;
  if (issue.code === 'invalid_value') return `must be one of ${issue.values.map(String).join(', ')}`;
  if (issue.code === 'too_big' && issue.origin in UNITS)
    return UNITS[issue.origin]?.(countOf(Number(issue.maximum)));
  if (issue.code === 'invalid_key') return `is not a valid name: it ${issue.issues[0]?.message}`;
  return undefined;
}

function fieldErrors(issue: z.core.$ZodIssue): FieldError[] {
  const at = (...more: string[]): string => [...issue.path.map(String), ...more].join('.').slice(0, 200);
  return issue.code === 'unrecognized_keys'
    ? issue.keys.slice(0, MAX_ERRORS).map((key) => ({ field: at(key), cause: 'is not a known field' }))
    : [{ field: at(), cause: issue.message }];
}

export function describeErrors(errors: readonly FieldError[]): string {
  return errors.map(({ field, cause }) => (field ? `${field}: ${cause}` : cause)).join('; ');
}

export function failed(...errors: FieldError[]): Checked<never> {
  return { ok: false, errors, reason: describeErrors(errors) };
}

const compiled = new WeakMap<z.ZodType, z.ZodType>();

/** For what is parsed by the thousand: several times faster, at some milliseconds for its first use. */
export function fast<Schema extends z.ZodType>(schema: Schema): Schema {
  if (!compiled.has(schema)) compiled.set(schema, z.compile(schema));
  return compiled.get(schema) as Schema;
}

/** Parses `input`, or names each field at fault and the cause. */
export function check<Schema extends z.ZodType>(schema: Schema, input: unknown): Checked<z.output<Schema>> {
  const result = schema.safeParse(input);
  if (result.success) return { ok: true, value: result.data };
  // Parsing options slow zod down, so only a failure pays for the wording.
  const { issues } = schema.safeParse(input, { error: plainWords }).error ?? result.error;
  return failed(...issues.slice(0, MAX_ERRORS).flatMap(fieldErrors).slice(0, MAX_ERRORS));
}
