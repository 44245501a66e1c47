import { type Alert, alert as alertSchema, LOGS_SHOWN, type TimelineEntry } from '@tocsin/contracts';
import { isoTime } from '@tocsin/runtime';

/** An alert with what is stored beside it. */
export type StoredAlert = Alert & {
  /** That of its row in `fingerprints`. */
  key: string;
  timeline?: TimelineEntry[];
  /** When time alone will next change its score. */
  escalate_at?: number | null;
  /** The boost of the nearest step towards its deadline that it has reached. */
  deadline_step?: number;
  /** For a run or a day of a rule, the order of the finding that it shows. */
  run_order?: number;
  /** How many of its log entries go with it, by its tenant's setting when they came. */
  logs_shown?: number;
};

const UNSHOWN = {
  key: undefined,
  timeline: undefined,
  escalate_at: undefined,
  deadline_step: undefined,
  run_order: undefined,
  logs_shown: undefined,
};

const BLANK = {
  ...Object.fromEntries(Object.keys(alertSchema.shape).map((name) => [name, undefined])),
  ...UNSHOWN,
};

/** V8 copies an object ten times as fast when the copy gains no keys, so an alert has them all from the start. */
export function createAlert<A extends object, B extends object, C extends object>(
  a: A,
  b: B,
  c: C,
): A & B & C {
  return Object.assign({ ...BLANK } as object, a, b, c);
}

const MAX_TIMELINE = 100;

/** Repeats in a row are one entry. Past the limit, the opening, the notes and the newest stay. */
function appended(timeline: readonly TimelineEntry[], entry: TimelineEntry): TimelineEntry[] {
  const isRunOfRepeats = entry.type === 'repeated' && timeline.at(-1)?.type === 'repeated';
  const entries = [...(isRunOfRepeats ? timeline.slice(0, -1) : timeline), entry];
  const oldest = entries.findIndex(({ notes }, at) => at > 0 && !notes);
  const isFull = entries.filter(({ notes }) => !notes).length > MAX_TIMELINE;
  return isFull ? entries.toSpliced(oldest, 1) : entries;
}

export function startTimeline({ created_at, priority_score }: Alert): TimelineEntry[] {
  return [{ at: created_at, type: 'opened', priority_score }];
}

/** The alert as it is read and sent. JSON leaves out what is undefined, and removing it would take longer. */
export function shown(alert: StoredAlert): Alert {
  return { ...alert, ...UNSHOWN, logs: alert.logs?.slice(0, alert.logs_shown ?? LOGS_SHOWN) };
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
