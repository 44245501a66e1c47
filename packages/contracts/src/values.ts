import { Decimal } from 'decimal.js';
import { z } from 'zod';
import { countOf, LIMITS, sizeOf } from './limits';

/** The operator's own tenant. It owns global rules, their alerts and the channels that those go to. */
export const OPERATOR_TENANT = '_operator';

/** Text that names something. The limits keep a whole key within one PostgreSQL index entry. */
export function label(maxLength: number): z.ZodString {
  return z
    .string()
    .min(1, 'must not be empty')
    .max(maxLength, `must be at most ${maxLength} characters`)
    .regex(/^[^\0]*$/, 'must not contain a NUL character');
}

/** Text that may be empty. */
export function prose(maxLength: number): z.ZodString {
  return z.string().max(maxLength, `must be at most ${countOf(maxLength)} characters`);
}

/** Like `label`, for ids, which many publishers send as numbers. */
export function identifier(maxLength: number): z.ZodType<string> {
  return z.preprocess((value) => (typeof value === 'number' ? String(value) : value), label(maxLength));
}

export const [TENANT_LENGTH, SUBJECT_LENGTH] = [200, 256];

export const tenantId = identifier(TENANT_LENGTH);
export const eventType = label(128);
export const subjectId = identifier(SUBJECT_LENGTH);
export const environmentId = identifier(100);
export const scope = label(64);
export const name = label(200);
export const flag = z.stringbool('must be true or false');

/** Every other scope is a kind of subject. */
export function hasSubjects(scope: string): boolean {
  return scope !== 'tenant' && scope !== 'global';
}

/** Counts the entries of an object before they are checked, which takes far longer. */
export function atMost<Schema extends z.ZodType>(
  most: number,
  schema: Schema,
): z.ZodType<z.output<Schema>, z.input<Schema>> {
  return z.preprocess((value: z.input<Schema>, context) => {
    if (typeof value === 'object' && value !== null && Object.keys(value).length > most)
      context.addIssue(`must have at most ${countOf(most)} entries`);
    return value;
  }, schema);
}

/** A query parameter that may be repeated. */
export function repeatable<Item extends z.ZodType>(item: Item, most: number): z.ZodType<z.output<Item>[]> {
  return z.preprocess((value) => (typeof value === 'string' ? [value] : value), z.array(item).max(most));
}

export const time = z.iso.datetime({
  offset: true,
  error: (issue) =>
    issue.input === undefined
      ? undefined
      : 'must be an RFC 3339 time with a zone, such as 2026-01-15T10:30:00Z',
});

const LOOSE_TIME = /^(\d{4}-\d\d-\d\d)[T ]([\d:.]+)(?:(Z)|([+-]\d\d):?(\d\d)?)$/i;

/** A signal's time may also be as databases and `strftime` write it, since with a zone it has one meaning. */
export const signalTime = z.preprocess((value) => {
  const [, day, clock, utc, hours, minutes = '00'] =
    (typeof value === 'string' && LOOSE_TIME.exec(value)) || [];
  return day ? `${day}T${clock}${utc ? 'Z' : `${hours}:${minutes}`}` : value;
}, time);

export const language = z
  .string()
  .regex(/^[a-z]{2,3}(-[A-Z][a-z]{3})?(-[A-Z]{2})?$/, 'must be a language such as en or zh-CN');

function isKnownZone(zone: string): boolean {
  try {
    return /^[a-z]/i.test(zone) && Boolean(new Intl.DateTimeFormat('en', { timeZone: zone }));
  } catch {
    return false;
  }
}

/** Intl takes some abbreviations, but not as people mean them: to it, BST is the time of Dhaka. */
export const timeZone = label(64)
  .refine((zone) => /^(UTC|GMT)$/i.test(zone) || !/^([a-zA-Z]{2,3}|[A-Z]{4,5})$/.test(zone), {
    error: 'is an abbreviation, which can stand for several zones; give an IANA name such as Europe/London',
    abort: true,
  })
  .refine(isKnownZone, 'must be a time zone such as Europe/Berlin');

export const timeOfDay = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'must be a time of day such as 03:00');

export const weekday = z.enum(['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday']);

/** For a check of how fields fit together, which means nothing until each of them is valid. */
export const onceValid = { when: ({ issues }: { issues: unknown[] }) => issues.length === 0 };

const PLAIN_DECIMAL = /^-?(0|[1-9]\d*)(\.\d+)?$/;
const ANY_DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d{1,3})?$/i;
const NOT_A_DECIMAL = 'must be a decimal number, such as "120.50"';

/** Precise enough that arithmetic on any two accepted decimals is exact. */
export const Exact = Decimal.clone({ precision: 4 * LIMITS.digits });

export const plainDecimal = z.string().max(LIMITS.digits).regex(PLAIN_DECIMAL, NOT_A_DECIMAL);

/** A string or a JSON number on the way in; always a string without an exponent afterwards. */
export const decimal = z
  .union([z.string(), z.number()], {
    error: (issue) => (issue.input === undefined ? undefined : NOT_A_DECIMAL),
  })
  .transform(String)
  .pipe(z.string().regex(ANY_DECIMAL, NOT_A_DECIMAL))
  .transform((text) => (PLAIN_DECIMAL.test(text) ? text : new Exact(text).toFixed()))
  .pipe(z.string().max(LIMITS.digits, `must have at most ${LIMITS.digits} digits`));

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
const UNITS: Record<string, number> = { s: SECOND, m: MINUTE, h: HOUR, d: DAY };

export const duration = z
  .string()
  .regex(/^[1-9]\d{0,5}[smhd]$/, { error: 'must be a duration such as 30s, 15m, 2h or 7d', abort: true });

export function durationMs(text: string): number {
  return Number(text.slice(0, -1)) * (UNITS[text.slice(-1)] ?? NaN);
}

export function durationBetween(least: string, most: string): z.ZodString {
  return duration.refine(
    (text) => durationMs(text) >= durationMs(least) && durationMs(text) <= durationMs(most),
    `must be from ${least} to ${most}`,
  );
}

/** The start of the clock-aligned span of `size` milliseconds that holds `ms`. */
export function floorTo(size: number, ms: number): number {
  return Math.floor(ms / size) * size;
}

/** Roughly the length of the value as JSON; infinite when it is nested too deeply. */
export function weigh(value: unknown, depth = 1): number {
  if (typeof value === 'string') return value.length + 2;
  if (typeof value !== 'object' || value === null) return 8;
  if (depth > LIMITS.depth) return Infinity;
  let size = 2;
  for (const key in value) size += key.length + weigh((value as JsonObject)[key], depth + 1);
  return size;
}

export type JsonObject = Record<string, unknown>;

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export const jsonObject = z.custom<JsonObject>(isJsonObject, 'must be an object').meta({ type: 'object' });

/** For a field in which a sender may put anything. */
export function freeForm<Schema extends z.ZodType>(schema: Schema): Schema {
  return schema.refine(
    (value) => weigh(value) <= LIMITS.metadataSize,
    `must be at most ${sizeOf(LIMITS.metadataSize)} and ${LIMITS.depth} levels deep`,
  );
}

export const metadata = freeForm(jsonObject);

/** Hand-written senders put numbers and booleans here. */
export const alertLabels = freeForm(
  atMost(
    LIMITS.labels,
    z.record(label(200), z.union([z.string(), z.number(), z.boolean()], 'must be text').transform(String)),
  ),
);

export const severity = z.enum(['info', 'low', 'warning', 'medium', 'high', 'urgent', 'critical']);
export type Severity = z.output<typeof severity>;

/** Read-only fields that a PUT ignores, so that what GET gave can be sent back. */
export const echoed = {
  id: z.unknown().optional(),
  created_at: z.unknown().optional(),
  updated_at: z.unknown().optional(),
};

export const stored = { id: z.guid(), tenant_id: z.string(), created_at: time, updated_at: time };
