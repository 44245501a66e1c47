import { type Alert, DEFAULT_GROUP_WAIT, durationMs, type Route } from '@tocsin/contracts';
import { digestOf } from '@tocsin/runtime';
import type { Batch } from '../messages/message';
import { labelsOf } from '../policy/match';
import type { Tables } from '../tables';

export interface Group {
  key: string;
  labels: Batch['labels'];
  waitMs: number;
}

export function groupOf({ id, group_by, group_wait }: Route, alert: Alert): Group | undefined {
  if (!group_by && !group_wait) return undefined;
  const labels = labelsOf(alert, group_by ?? []);
  return {
    key: digestOf(id, JSON.stringify(labels)),
    labels,
    waitMs: durationMs(group_wait ?? DEFAULT_GROUP_WAIT),
  };
}

type Window = Tables['windows'];

/** The stretches of time in which groups gather, for one batch of alerts. */
export class Windows {
  readonly changed = new Set<Window>();
  private readonly leading = new Set<string>();

  constructor(
    private readonly stored: Map<string, Window>,
    private readonly now: number,
  ) {}

  /** When an alert that joins the group now goes out. A critical one waits only behind other critical ones. */
  join({ key, waitMs }: Group, isCritical: boolean): number {
    const { now } = this;
    const window = this.stored.get(key) ?? {
      key,
      touched_at: new Date(now),
      closes_at: null,
      critical_at: null,
    };
    this.stored.set(key, window);
    this.changed.add(window);
    window.touched_at = new Date(now);
    if (isCritical) {
      if (!window.critical_at || window.critical_at.getTime() + waitMs <= now) this.leading.add(key);
      window.critical_at = new Date(now);
      if (this.leading.has(key)) return now;
    }
    const closesAt = window.closes_at?.getTime() ?? 0;
    // A window that was opened under a longer wait is cut to the present one.
    window.closes_at = new Date(closesAt > now ? Math.min(closesAt, now + waitMs) : now + waitMs);
    return window.closes_at.getTime();
  }
}
