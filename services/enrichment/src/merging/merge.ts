import type { Alert } from '@tocsin/contracts';
import { isOrderVoid } from '@tocsin/runtime';
import { countLate, endedBy, open, repeat, restate } from '../alerts/lifecycle';
import { resolve } from '../alerts/responses';
import { revise } from '../alerts/versions';
import type { Moment } from '../describing/assess';
import type { Detection } from './detections';

/** What is remembered about one merge key, so that detections can arrive in any order. */
export interface Thread {
  latest_alert_id: string | null;
  episode: number;
  firing_order: number;
  resolved_order: number;
  /** A resolve that found nothing to resolve, kept for the firing that it overtook. */
  early_resolution: Partial<Alert> | null;
}

export const NEW_THREAD: Thread = {
  latest_alert_id: null,
  episode: 0,
  firing_order: -1,
  resolved_order: -1,
  early_resolution: null,
};

export interface Merged {
  thread: Thread;
  /** Each new version of an alert, oldest first. */
  versions: Alert[];
}

function mergeResolve(
  thread: Thread,
  alerts: readonly Alert[],
  order: number,
  resolution: Partial<Alert>,
  moment: Moment,
): Merged {
  // At the same instant, resolved wins: senders often repeat the firing's timestamp in its resolve.
  if (order < thread.firing_order || order <= thread.resolved_order) return { thread, versions: [] };
  const versions = alerts
    .filter(({ status }) => status !== 'resolved')
    .map((alert) => endedBy(alert, resolution, moment));
  return {
    thread: { ...thread, resolved_order: order, early_resolution: versions.length === 0 ? resolution : null },
    versions,
  };
}

/** Once that alert has been deleted it stays so, or the next run of its rule would bring it back. */
function mergeIntoOne(
  thread: Thread,
  alerts: readonly Alert[],
  detection: Detection,
  id: string,
  moment: Moment,
): Merged {
  if (detection.order < thread.firing_order) return { thread, versions: [] };
  const next = { ...thread, latest_alert_id: id, firing_order: detection.order };
  if (thread.latest_alert_id === null) return { thread: next, versions: [open(id, detection, null, moment)] };
  const versions = alerts.map((alert) => restate(alert, detection, moment));
  return { thread: next, versions: versions.filter((alert) => !alerts.includes(alert)) };
}

/** Whether the detection ends every unresolved alert of its thread: it is a resolve, or of a new episode. */
export function endsAlerts(thread: Thread, { resolution, episode }: Detection): boolean {
  return resolution !== undefined || episode !== thread.episode;
}

function withoutVoidOrders(thread: Thread, incoming: number, now: number): Thread {
  const keep = (order: number): number => (isOrderVoid(order, incoming, now) ? -1 : order);
  return { ...thread, firing_order: keep(thread.firing_order), resolved_order: keep(thread.resolved_order) };
}

/** `alerts` holds the thread's latest alert and, for a detection that `endsAlerts`, all of its unresolved ones. */
export function merge(
  stored: Thread,
  alerts: readonly Alert[],
  detection: Detection,
  moment: Moment & { newId(): string },
): Merged {
  const { order, episode, resolution } = detection;
  const { now } = moment;
  const thread = withoutVoidOrders(stored, order, now);
  if (resolution) return mergeResolve(thread, alerts, order, resolution, moment);
  if (detection.alertId) return mergeIntoOne(thread, alerts, detection, detection.alertId, moment);

  const latest = alerts.find(({ id }) => id === thread.latest_alert_id);
  const isOver = order <= thread.resolved_order;
  const awaited = isOver && order > thread.firing_order ? thread.early_resolution : null;
  if ((isOver || order < thread.firing_order) && !awaited) {
    return { thread, versions: latest ? [countLate(latest, detection, moment)] : [] };
  }

  const next = { ...thread, episode, firing_order: order, early_resolution: null };
  if (latest && !awaited && detection.joins(latest, thread.episode, now)) {
    if (detection.isReminder) return { thread: next, versions: [] };
    return {
      thread: next,
      versions: [(latest.status === 'resolved' ? countLate : repeat)(latest, detection, moment)],
    };
  }
  const opened = open(moment.newId(), detection, latest?.id ?? null, moment);
  const handedOver = alerts
    .filter(({ status }) => status !== 'resolved')
    .flatMap((alert) => {
      const link = alert === latest ? { next_alert_id: opened.id } : undefined;
      if (endsAlerts(thread, detection)) return resolve(alert, { ...link, outcome: 'superseded' }, now);
      return link ? revise(alert, link, now) : [];
    });
  return {
    thread: { ...next, latest_alert_id: opened.id },
    versions: [...handedOver, opened, ...(awaited ? [endedBy(opened, awaited, moment)] : [])],
  };
}
