import { open, restate } from '../alerts/lifecycle';
import { resolve } from '../alerts/responses';
import type { StoredAlert } from '../alerts/versions';
import type { FiringState } from '../tables';
import type { Detection } from './detections';
import { isOver } from './firing-state';
import type { Merged, Merging } from './merge';

// A log rule has an alert for each run, and a metric rule one for each day. None of them supersedes another: all
// stay open until a later run or day no longer crosses. A day's episode is its date, and a run's is 0.

const DAYS_REMEMBERED = 400;

const readDay = (day: string | undefined): number => (day ? Date.parse(day) : 0);

function endRuns(state: FiringState, alerts: StoredAlert[], detection: Detection, now: number): Merged {
  const { order, run, resolution } = detection;
  const day = readDay(run?.day);
  const versions = alerts
    .filter(
      ({ status, run_order = 0, metric_date }) =>
        status !== 'resolved' && run_order <= order && readDay(metric_date) <= day,
    )
    .map((alert) => {
      if (resolution?.outcome !== 'corrected') return resolve(alert, { ...resolution }, now);
      const { observed } = detection.facts;
      const own = readDay(alert.metric_date) < day ? { outcome: null } : { observed, metric_value: observed };
      return resolve(alert, { ...resolution, ...own }, now);
    });
  const isLatest = order >= state.ended_order;
  return { state: isLatest ? { ...state, ended_order: order, ended_episode: day } : state, versions };
}

export function mergeRun(
  state: FiringState,
  alerts: StoredAlert[],
  detection: Detection,
  merging: Merging,
): Merged {
  if (detection.resolution) return endRuns(state, alerts, detection, merging.now);
  const { key, order } = detection;
  const { thread_id = key, alert_id = merging.newId(), day } = detection.run ?? {};
  const wasOvertaken = isOver(state, { ...detection, episode: readDay(day) });
  const isKnown = day !== undefined && state.days.includes(day);
  const days = day && !isKnown ? [...state.days, day].sort().slice(-DAYS_REMEMBERED) : state.days;

  const before = alerts.find(({ id }) => id === alert_id);
  if (before) {
    const isStale = order < (before.run_order ?? 0) || (wasOvertaken && before.status === 'resolved');
    const after = isStale ? before : restate(before, detection, merging);
    return {
      state: { ...state, days },
      versions: after === before ? [] : [{ ...after, key, run_order: order }],
    };
  }
  // A day's alert that has been deleted stays so, or the next run of its rule would bring it back.
  if (isKnown) return { state, versions: [] };
  const opened = open(
    { id: alert_id, thread_id, previous_alert_id: null, run_order: order },
    detection,
    merging,
  );
  return {
    state: { ...state, days },
    versions: wasOvertaken ? [opened, resolve(opened, {}, merging.now)] : [opened],
  };
}
