import { z } from 'zod';
import { series } from './aggregates';
import { tenantId, time } from './values';

export const backfillInput = z.strictObject({
  tenant_id: tenantId.optional(),
  from: time,
  to: time,
  verify: z.boolean().default(false),
});

const figures = z.object({ count: z.number(), failure_count: z.number(), value_sum: z.string() });

export const backfillStep = z.object({
  next: time.nullable().describe('Where to go on from; null when the range is done'),
  events: z.int().describe('Events of this step that the journal holds'),
  uncounted: z.int().describe('Of those, the ones that were accepted over a minute ago and never counted'),
  differences: z.int().describe('Minutes of a series whose totals were not those of the journal'),
  examples: z.array(series.extend({ minute: time, stored: figures, expected: figures })),
  skipped_minutes: z
    .int()
    .describe('Minutes left alone because the journal no longer holds all of their events'),
});
export type BackfillStep = z.output<typeof backfillStep>;

/** Times are Unix milliseconds; `from` is included and `to` is not. */
export const journalRange = z.object({ kind: z.string(), from: z.number(), to: z.number() });
export type JournalRange = z.output<typeof journalRange>;

export const journalEntry = z.object({ id: z.guid(), received_at: z.number(), bytes: z.int() });
export type JournalEntry = z.output<typeof journalEntry>;

export const journalPlan = z.object({
  /** The end, on a whole minute, of as much of the range as is comfortable to read at once. */
  to: z.number(),
  /** When the oldest entry that is still kept was received. */
  kept_since: z.number().nullable(),
});

export const journalTailRequest = journalRange.extend({
  tenant_id: z.string().optional(),
  most_signals: z.int().describe('It stops at the entry that passes this'),
});

/** The end of a range: as much of it as can be read in a few seconds. */
export const journalTail = z.object({
  entries: z.array(journalEntry.extend({ latest: z.number() })),
  /** Signals from before this may be in entries that were left out. Null when none was. */
  complete_from: z.number().nullable(),
  kept_since: journalPlan.shape.kept_since,
});
export type JournalTail = z.output<typeof journalTail>;
