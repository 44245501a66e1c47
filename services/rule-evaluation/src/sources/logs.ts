import {
  type AcceptedLog,
  floorTo,
  HOUR,
  instantOf,
  type JsonObject,
  logText,
  logTimeOf,
  logValues,
  MINUTE,
} from '@tocsin/contracts';
import { chunks, entryOf, groupBy, instantIn, isFailure } from '@tocsin/runtime';
import { Batch } from '../query/batch';
import { wildcard } from '../query/wildcard';
import { clip } from './clip';
import type { Selection } from './selection';
import { findQuery, type Match, readNumber, type Source } from './source';

/** Few enough that their parsed forms are still young when they become garbage, which is much cheaper. */
const ENTRIES_PER_BATCH = 1000;
/** The furthest that any clock is behind UTC. */
const ZONE_SLACK_MS = 12 * HOUR;

/** Patterns are parted by commas, and one that starts with a minus excludes. */
export function coversIndex(patterns: string, index: string): boolean {
  const all = patterns.split(',').map((pattern) => pattern.trim().toLowerCase());
  const fits = (pattern: string): boolean => wildcard(pattern)(index.toLowerCase());
  const wanted = all.filter((pattern) => !pattern.startsWith('-'));
  return (
    (wanted.length === 0 || wanted.some(fits)) &&
    !all.some((pattern) => pattern.startsWith('-') && fits(pattern.slice(1)))
  );
}

/**
 * When the entry happened. Without a `zone`, a time that names none is taken as UTC, unless that would put it up to
 * 12 hours back: it is then read on the clock that brings it nearest to when it was sent.
 */
export function findLogTime(
  { at, sent_at = at }: AcceptedLog,
  entry: JsonObject,
  zone?: string | null,
): number {
  const time = logTimeOf(entry);
  if (!time) return sent_at;
  const own = instantIn(zone ?? undefined, time);
  if (zone || time.offsetMs !== null) return Math.min(own, at);
  const ageMs = sent_at - own + MINUTE;
  const isOtherClock = ageMs < 0 || (ageMs >= HOUR && ageMs < ZONE_SLACK_MS + HOUR);
  return Math.min(isOtherClock ? own + floorTo(HOUR / 2, ageMs) : own, at);
}

/** When in doubt an entry counts: one without a time does, and one without a zone may be from any. */
function isTooOld({ at }: AcceptedLog, entry: JsonObject, { maxAgeMs }: Selection): boolean {
  const time = maxAgeMs === undefined ? undefined : logTimeOf(entry);
  return !!time && at - instantOf(time) > (maxAgeMs ?? 0) + (time.offsetMs === null ? ZONE_SLACK_MS : 0);
}

class LogMatch implements Match {
  readonly receivedAt: number;

  constructor(
    private readonly log: AcceptedLog,
    readonly fields: JsonObject,
    readonly at: number,
  ) {
    this.receivedAt = log.at;
  }

  readValue(field: string): string | undefined {
    return readNumber(this.fields, field);
  }

  isFailure(): boolean {
    return isFailure({ metadata: { error_code: logValues(this.fields, 'error_code')[0] } });
  }

  toExample(): JsonObject {
    return { index: this.log.index, entry: clip(this.fields) };
  }
}

function matchEntries(
  selection: Selection,
  logs: AcceptedLog[],
  entries: JsonObject[],
  batch: Batch,
): Match[] {
  const { rule, arrivalsFrom } = selection;
  const matches: Match[] = [];
  for (const position of findQuery(rule.query ?? '*')(batch)) {
    const [log, entry] = [logs[position] as AcceptedLog, entries[position] as JsonObject];
    // An entry that was in our queues before a rule with runs was made is not that rule's to report.
    if (log.at < (arrivalsFrom ?? 0) || isTooOld(log, entry, selection)) continue;
    const at = arrivalsFrom === undefined ? findLogTime(log, entry, rule.time_zone) : log.at;
    matches.push(new LogMatch(log, entry, at));
  }
  return matches;
}

/** An index that no rule covers is never parsed. */
export const logSource: Source<AcceptedLog> = {
  *select(selections, tenant, all) {
    const byPattern = [...groupBy(selections, ({ rule }) => (rule.kind === 'log' ? rule.index : ''))];
    for (const [index, ofIndex] of groupBy(all, (log) => log.index)) {
      const covering = byPattern.flatMap(([patterns, alike]) => (coversIndex(patterns, index) ? alike : []));
      for (const logs of covering.length > 0 ? chunks(ofIndex, ENTRIES_PER_BATCH) : []) {
        const entries = logs.map(({ entry }) => entryOf(entry));
        const batch = new Batch(entries);
        for (const selection of covering) {
          const matches = matchEntries(selection, logs, entries, batch);
          if (matches.length > 0) yield { selection, tenant, matches };
        }
      }
    }
  },

  readLabels: ({ groupFields }, { fields }) => groupFields.map((field) => logText(fields, field) ?? null),
};
