import { type AcceptedEvent, type AcceptedLog, type Topic, topics } from '@tocsin/contracts';
import { groupBy } from '@tocsin/runtime';
import { eventSource } from './events';
import { logSource } from './logs';
import type { Selection } from './selection';
import type { Additions, Match, Source } from './source';

export type Signal = AcceptedEvent | AcceptedLog;
export type SeriesKind = Selection['rule']['kind'];

/** The caller sees to it that a source gets only its own signals. */
export const SOURCES = { event: eventSource, log: logSource } as Record<SeriesKind, Source<Signal>>;

export const TOPICS: Record<SeriesKind, Topic<Signal>> = {
  event: topics.eventsAccepted,
  log: topics.logsAccepted,
};

/** Adds what the selections take from these signals, pausing after each piece so that the caller can empty `into`. */
export function* gather(
  kind: SeriesKind,
  signals: readonly Signal[],
  listSelections: (tenant: string) => readonly Selection[],
  into: Additions,
  isWanted?: (match: Match) => boolean,
): Generator<void> {
  const source = SOURCES[kind];
  for (const [tenant, own] of groupBy(signals, ({ tenant_id }) => tenant_id)) {
    for (const taken of source.select(listSelections(tenant), tenant, own)) {
      into.addMatches(source, isWanted ? { ...taken, matches: taken.matches.filter(isWanted) } : taken);
      yield;
    }
  }
}
