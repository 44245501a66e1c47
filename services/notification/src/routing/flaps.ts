import { type Alert, HOUR, MINUTE } from '@tocsin/contracts';
import { isInFuture } from '@tocsin/runtime';
import { rankLevel } from '../incidents/incident';
import type { Notice } from '../messages/message';

/** A thread flaps when it opens again after this many ends within the hour, until it has been calm for a while. */
const ENDS = 3;
const WITHIN_MS = HOUR;
export const CALM_MS = 15 * MINUTE;

/** The recent past of one thread of alerts. It has none until one of them has ended by itself. */
export interface Flap {
  ends: number[];
  /** While this lies ahead, the thread is flapping. */
  calmAt: number | null;
  /** The ids of its unresolved alerts. */
  open: string[];
  /** For each channel that has had a flapping notice, the rank of the highest. */
  noticed: Record<string, number>;
  /** For each channel, the alert that it last heard was open. That one owes it the resolve. */
  lastHeard: Record<string, string>;
}

export function whileFlapping(flap: Flap | undefined, now: number): (Flap & { calmAt: number }) | undefined {
  if (!flap?.calmAt || flap.calmAt <= now || isInFuture(flap.calmAt - CALM_MS, now)) return undefined;
  return { ...flap, calmAt: flap.calmAt };
}

export function updateFlap(
  before: Flap | undefined,
  { type, occasion, data: alert }: Notice,
  now: number,
): Flap | undefined {
  if (occasion || (type !== 'alert.opened' && type !== 'alert.resolved')) return before;
  const opens = type === 'alert.opened';
  const open = [...(before?.open ?? []).filter((id) => id !== alert.id), ...(opens ? [alert.id] : [])];
  if (before && whileFlapping(before, now)) return { ...before, open, calmAt: now + CALM_MS };

  const ends = before?.calmAt === null ? before.ends.filter((at) => at > now - WITHIN_MS) : [];
  const calm = { lastHeard: before?.lastHeard ?? {}, open, calmAt: null, noticed: {} };
  if (opens) return before && { ...calm, ends, calmAt: ends.length >= ENDS ? now + CALM_MS : null };
  // An alert that comes back after a person has resolved it is news, however often. Alerts that end together end once.
  const endsWithNext = alert.next_alert_id !== null && alert.outcome !== 'superseded';
  if (alert.resolved_by !== null || endsWithNext) return before && { ...before, open };
  return { ...calm, ends: [...ends, now].slice(-ENDS) };
}

export function recordHeard(flap: Flap, channel: string, alert: Alert, isNotice: boolean): Flap {
  const noticed = isNotice ? { ...flap.noticed, [channel]: rankLevel(alert.priority_level) } : flap.noticed;
  return { ...flap, noticed, lastHeard: { ...flap.lastHeard, [channel]: alert.id } };
}
