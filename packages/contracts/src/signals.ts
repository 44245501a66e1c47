import { z } from 'zod';
import { LIMITS } from './limits';
import { instantOf, readLogTime } from './log-time';
import { SEVERITY_WORD_LENGTH } from './severity-words';
import {
  alertLabels,
  atMost,
  decimal,
  environmentId,
  eventType,
  freeForm,
  hasSubjects,
  identifier,
  isJsonObject,
  jsonObject,
  label,
  metadata,
  OPERATOR_TENANT,
  plainDecimal,
  prose,
  scope,
  severity,
  signalTime,
  SUBJECT_LENGTH,
  subjectId,
  TENANT_LENGTH,
  tenantId,
  time,
} from './values';

export const signalFields = {
  id: identifier(LIMITS.idLength).nullish(),
  tenant_id: tenantId.refine((id) => id !== OPERATOR_TENANT, 'is reserved for the operator'),
};

const subjectKind = scope.refine(
  hasSubjects,
  'must not be "tenant" or "global", which are scopes of their own',
);

const otherTime = z
  .unknown()
  .optional()
  .describe('Stands for occurred_at if it is a time with a zone, or Unix time; anything else is ignored');

export const eventSignal = z.object({
  ...signalFields,
  event_type: eventType,
  occurred_at: signalTime.nullish(),
  timestamp: otherTime,
  time: otherTime,
  subjects: atMost(LIMITS.subjects, z.record(subjectKind, subjectId.nullable())).nullish(),
  asset_id: subjectId.nullish(),
  download_id: subjectId.nullish(),
  brand_id: subjectId.nullish(),
  value: decimal.nullish(),
  metadata: metadata.nullish(),
});
export type EventSignal = z.output<typeof eventSignal>;

/** September 2001. A smaller number is more likely a duration or an uptime than a Unix time. */
const FIRST_UNIX_TIME_MS = 1e12;

/** Unix milliseconds, from a field that its sender may use for something else. Only what has one meaning is read. */
export function readTimestamp(value: unknown): number | undefined {
  const written = readLogTime(value);
  if (!written || written.offsetMs === null) return undefined;
  const at = instantOf(written);
  return at >= (Number.isNaN(Number(value)) ? 0 : FIRST_UNIX_TIME_MS) ? at : undefined;
}

/** The time that stands for an event's `occurred_at`, if it has one. */
export function readOtherEventTime(event: { timestamp?: unknown; time?: unknown }): number | undefined {
  return readTimestamp(event.timestamp) ?? readTimestamp(event.time);
}

/**
 * An event as ingestion hands it on: shorthands expanded, and its time in Unix milliseconds. Its row is written
 * long after it was counted, so what no row could hold is refused here.
 */
export const acceptedEvent = z.object({
  id: z.string().optional(),
  tenant_id: label(TENANT_LENGTH),
  event_type: eventType,
  at: z.number().min(0).max(Date.UTC(9999, 0)),
  /** Given where it is not `at`. */
  received_at: z.number().optional(),
  subjects: z.record(scope, label(SUBJECT_LENGTH)),
  value: plainDecimal.optional(),
  metadata: jsonObject,
});
export type AcceptedEvent = z.output<typeof acceptedEvent>;

export const balanceSignal = z
  .object({
    ...signalFields,
    environment_id: environmentId.nullish(),
    wallet_id: subjectId,
    credit_balance: decimal.nullish(),
    ongoing_balance: decimal.nullish(),
    pending_charges: decimal.nullish(),
    as_of: signalTime.nullish(),
  })
  .refine((signal) => signal.credit_balance != null || signal.ongoing_balance != null, {
    path: ['credit_balance'],
    error: 'is required unless ongoing_balance is given',
  });

export const acceptedBalance = z.object({
  id: z.string().optional(),
  tenant_id: z.string(),
  environment_id: z.string(),
  wallet_id: z.string(),
  credit_balance: z.string().nullable(),
  ongoing_balance: z.string().nullable(),
  as_of: time,
  /** `as_of` in microseconds, or the arrival when there was none. */
  order: z.number(),
});
export type AcceptedBalance = z.output<typeof acceptedBalance>;

const action = z.preprocess(
  (value) => (typeof value === 'string' ? { label: value } : value),
  z.object({
    label: label(200).optional(),
    type: label(100).optional(),
    url: z.string().max(2000).nullish(),
    metadata: metadata.nullish(),
    consequence: z.unknown().optional(),
  }),
);
export type Action = z.output<typeof action>;

export const alertSignal = z.object({
  ...signalFields,
  item_type: z.enum(['alert', 'recommendation']).nullish(),
  service: label(200).nullish(),
  type: label(200),
  status: z.enum(['firing', 'resolved']).nullish(),
  severity: z
    .preprocess((word) => (word === '' ? null : word), identifier(SEVERITY_WORD_LENGTH).nullable())
    .nullish()
    .describe(
      `One of ${severity.options.join(', ')}; a common word such as error; or one of the tenant's own`,
    ),
  title: label(LIMITS.titleLength),
  message: prose(LIMITS.messageLength).nullish(),
  entity_type: label(200).nullish(),
  entity_id: subjectId.nullish(),
  fingerprint: identifier(LIMITS.idLength)
    .nullish()
    .describe('Alerts with the same one are the same problem; by default their service, type and entity'),
  labels: alertLabels.nullish(),
  runbook_url: prose(2000).nullish(),
  // Metadata only adds to an alert, so that of the wrong type is no reason to lose one.
  metadata: z
    .preprocess((value) => (isJsonObject(value) ? value : { sender_metadata: value }), metadata)
    .nullish(),
  actions: freeForm(z.array(action).max(LIMITS.actions)).nullish(),
  timestamp: signalTime.nullish(),
});
export type AlertSignal = z.output<typeof alertSignal>;

/** What a sender that keeps repeating itself, as Prometheus does, says about one alert. Times are its own. */
const claim = z.object({
  /** Claims with the same fingerprint are about the same alert. */
  fingerprint: z.string(),
  starts_at: z.number().nullable(),
  /** When it ended, or for a firing one, when it will unless it is sent again. Null for never. */
  ends_at: z.number().nullable(),
});
export type Claim = z.output<typeof claim>;

export const acceptedAlert = alertSignal.extend({
  /** What `severity_word` means to Tocsin. Enrichment knows whether the tenant means something else. */
  severity: severity.nullish(),
  severity_word: z.string().optional(),
  timestamp: time,
  /** The timestamp as it was sent with an id, in microseconds. */
  stamped: z.number().optional(),
  /** Orders firing and resolved: its own time in microseconds, or else its arrival. */
  order: z.number(),
  claim: claim.optional(),
});
export type AcceptedAlert = z.output<typeof acceptedAlert>;

export const intakeReport = z.object({
  accepted: z.int(),
  duplicates: z.int(),
  rejected: z.array(z.object({ index: z.int(), reason: z.string() })),
  warnings: z.array(z.string()).optional().describe('What was accepted, but may not be as you meant it'),
});
export type IntakeReport = z.output<typeof intakeReport>;
