import type { Alert, TimelineEntry } from '@tocsin/contracts';
import { isoTime } from '@tocsin/runtime';

/** An alert with what is stored beside it. */
export type StoredAlert = Alert & {
  timeline?: TimelineEntry[];
  /** When time alone will next change its score. */
  escalate_at?: number | null;
};

const MAX_TIMELINE = 100;

/** Repeats in a row are one entry. Past the limit, the opening, the notes and the newest stay. */
function appended(timeline: readonly TimelineEntry[], entry: TimelineEntry): TimelineEntry[] {
  const isRunOfRepeats = entry.type === 'repeated' && timeline.at(-1)?.type === 'repeated';
  const entries = [...(isRunOfRepeats ? timeline.slice(0, -1) : timeline), entry];
  const oldest = entries.findIndex(({ notes }, at) => at > 0 && !notes);
  const isFull = entries.filter(({ notes }) => !notes).length > MAX_TIMELINE;
  return isFull ? entries.toSpliced(oldest, 1) : entries;
}

/** The next version of an alert. */
export function revise(
  alert: StoredAlert,
  changes: Partial<StoredAlert>,
  now: number,
  event?: Omit<TimelineEntry, 'at'>,
): StoredAlert {
  const at = isoTime(now);
  const timeline = event ? appended(alert.timeline ?? [], { at, ...event }) : alert.timeline;
  return { ...alert, ...changes, timeline, version: alert.version + 1, updated_at: at };
}
