import {
  floorTo,
  HOUR,
  internalApi,
  type JournalEntry,
  MINUTE,
  type MinutePage,
  type MinuteRange,
  spansTenants,
} from '@tocsin/contracts';
import { type Context, type Journalled, journalTrustedSince, readJournal } from '@tocsin/runtime';
import type { Tables } from '../tables';
import { gather, type SeriesKind, TOPICS } from '.';
import type { Selection } from './selection';
import type { Additions } from './source';

// Stored signals: single ones from ingestion's journal as far back as it has them all, and before that
// aggregation's totals by the minute.

export type Readers = Pick<Context<Tables>, 'peers' | 'settings' | 'clock'>;

export interface Stretch {
  from: number;
  /** Not included. */
  to: number;
}

export interface JournalPart extends Stretch {
  kind: SeriesKind;
  entries: JournalEntry[];
  /** It starts late because the stretch has too many signals. */
  isCut: boolean;
}

function toMinuteRange({ rule, filters }: Selection, stretch: Stretch): MinuteRange | undefined {
  if (rule.kind !== 'event') return undefined;
  const { tenant_id, event_type, scope, applies_to } = rule;
  return { tenant_id: applies_to ? undefined : tenant_id, event_type, scope, filters, ...stretch };
}

/** The part of the stretch that the journal has whole, for selections of one kind and one owner. */
export async function findJournalPart(
  { peers, settings, clock }: Readers,
  selections: readonly [Selection, ...Selection[]],
  { from, to }: Stretch,
  most_signals: number,
): Promise<JournalPart> {
  const { rule } = selections[0];
  const { kind } = rule;
  const tenant_id = spansTenants(rule) ? undefined : rule.tenant_id;
  const tail = await peers.call(internalApi.listJournalTail, { kind, tenant_id, from, to, most_signals });
  let start = tail.complete_from ?? from;
  const keptMs = settings.TOCSIN_SIGNAL_RETENTION;
  if (from < journalTrustedSince(0, keptMs, clock.now()) + HOUR) {
    const begun_before = journalTrustedSince(tail.kept_since, keptMs, clock.now());
    for (const selection of selections) {
      const range = toMinuteRange(selection, { from: floorTo(MINUTE, from), to });
      if (!range) continue;
      const { end } = await peers.call(internalApi.endOfOlderMinutes, { ...range, begun_before });
      start = Math.max(start, end ?? 0);
    }
  }
  if (start > from) start = floorTo(MINUTE, start + MINUTE - 1);
  return {
    kind,
    from: start,
    to,
    entries: tail.entries.filter(({ latest }) => latest >= start),
    isCut: tail.complete_from !== null,
  };
}

/** Pauses after each piece. `choose` gives the selections that are to count a message. */
export async function* readJournalPart(
  { peers }: Readers,
  choose: (message: Journalled<unknown>) => readonly Selection[],
  { kind, entries, from, to }: JournalPart,
  into: Additions,
): AsyncGenerator<void> {
  for await (const page of readJournal(peers, TOPICS[kind], entries, () => true)) {
    for (const message of page) {
      const selections = choose(message);
      const listSelections = (tenant: string): Selection[] =>
        selections.filter(({ rule }) => spansTenants(rule) || rule.tenant_id === tenant);
      yield* gather(kind, message.signals, listSelections, into, ({ at }) => at >= from && at < to);
    }
  }
}

/** The minutes know events only by their subjects and their tallied keys. */
export function canUseMinutes({ rule, groupFields }: Selection): boolean {
  return (
    rule.kind === 'event' && !rule.query && groupFields.length === 0 && (rule.field ?? 'value') === 'value'
  );
}

/** Each minute's events count together, at its start. Gives each page once it has been added. */
export async function* readMinutes(
  { peers }: Readers,
  selection: Selection,
  { from, to }: Stretch,
  into: Additions,
): AsyncGenerator<MinutePage> {
  const range = toMinuteRange(selection, { from: floorTo(MINUTE, from), to });
  if (!range || from >= to) return;
  let page: MinutePage | undefined;
  do {
    page = await peers.call(internalApi.listMinutes, { ...range, after: page?.minutes.at(-1) });
    for (const minute of page.minutes) {
      const part = selection.reducer.readTotals(minute);
      if (part === undefined) continue;
      const labels = selection.subjectKind === undefined ? [] : [minute.subject];
      into.addSample(into.find(selection, minute.tenant_id, labels), minute.at, part);
    }
    yield page;
  } while (page.has_more);
}
