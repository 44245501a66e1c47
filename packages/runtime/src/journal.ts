import { envelope, internalApi, type JournalEntry, type Topic } from '@tocsin/contracts';
import { indexBy } from './collections';
import type { Peers } from './http/service-calls';

export interface Journalled<Signal> {
  id: string;
  /** The name of its topic. */
  type: string;
  receivedAt: number;
  /** As it was sent on. */
  message: string;
  signals: Signal[];
}

const BYTES_PER_READ = 128 * 1024;

/** Reads entries of ingestion's journal a few at a time, so that a busy minute is never in memory whole. */
export async function* readJournal<Signal>(
  peers: Peers,
  topic: Topic<Signal>,
  entries: readonly JournalEntry[],
  isWanted: (signal: Signal) => boolean,
): AsyncGenerator<Journalled<Signal>[]> {
  for (let start = 0; start < entries.length;) {
    let [end, bytes] = [start, 0];
    while (end < entries.length && bytes < BYTES_PER_READ) bytes += entries[end++]?.bytes ?? 0;
    const page = indexBy(entries.slice(start, end), ({ id }) => id);
    start = end;

    const messages = await peers.call(internalApi.readJournal, [...page.keys()]);
    yield messages.map((message) => {
      const { id, type, items } = envelope.parse(JSON.parse(message));
      const signals = items.map((item) => topic.item.parse(item)).filter(isWanted);
      return { id, type, receivedAt: page.get(id)?.received_at ?? 0, message, signals };
    });
  }
}

/**
 * The journal still has every event of a count that was begun at this time or later. The last tenth of
 * its retention is a margin for counts that were written some time after their message.
 */
export function journalTrustedSince(keptSince: number | null, keepMs: number, now: number): number {
  return Math.max(keptSince ?? now + 1, now - 0.9 * keepMs);
}
