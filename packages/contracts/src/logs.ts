import { z } from 'zod';
import { encodingName } from './metrics';
import { signalFields } from './signals';
import { jsonObject, label } from './values';

export const DEFAULT_INDEX = 'default';

/** `access.log.2.gz` and `access-2026-01-15.log` both belong to `access`. */
export function indexOfFile(name: string): string {
  const stem = name.split('.').find(Boolean);
  return stem?.replace(/[-_]\d{4}-?\d\d-?\d\d[\dT_-]*$/, '') || DEFAULT_INDEX;
}

/** An alert keeps at most this many of its entries, and by default shows the first few wherever it is sent. */
export const LOGS_KEPT = 100;
export const LOGS_SHOWN = 10;

export const logSignal = z.object({ tenant_id: signalFields.tenant_id }).meta({ additionalProperties: true });

export const logOptions = z.object({
  index: label(255).default(DEFAULT_INDEX),
  encoding: encodingName.optional(),
});
export type LogOptions = z.output<typeof logOptions>;

export const acceptedLog = z.object({
  tenant_id: z.string(),
  index: z.string(),
  /** When it arrived, in Unix milliseconds. */
  at: z.number(),
  /** Its message's AMQP timestamp, if that is earlier. */
  sent_at: z.number().optional(),
  /** As it was sent. Its text is parsed where rules read it, which halves what is stored and carried. */
  entry: jsonObject,
});
export type AcceptedLog = z.output<typeof acceptedLog>;
