import type { Alert } from '@tocsin/contracts';
import { extended } from '@tocsin/runtime';
import type { Change } from '../changes/log';
import type { NewDelivery } from '../deliveries/delivery';
import type { Notice } from '../messages/message';
import type { Policy } from '../policy/policy';
import { listNotices } from './notices';
import { routeAlert } from './route-alert';
import type { RoutingContext, RoutingState } from './state';

export interface Known {
  state: RoutingState;
  /** The newest change, given when the alert is due to be routed again. */
  due?: Change<Alert>;
}

/** What a batch has done about one alert. */
export interface Progress {
  state: RoutingState;
  dueAt: number;
  latest: Change<Alert>;
  /** New entries for the log of changes. */
  changes: Change<Alert>[];
  deliveries: Map<string, NewDelivery>;
  /** The ids of held deliveries that are held no more. */
  released: string[];
}

function createState({ created_at, muted, incident_id }: Alert, now: number): RoutingState {
  return {
    seen: { version: 0, status: 'active', escalation_count: 0, reopen_count: 0 },
    round: -1,
    call: { type: 'alert.opened', timestamp: created_at },
    since: now,
    told: {},
    waiting: {},
    pagedAt: {},
    incidentIds: [],
    shown: { muted, incident_id },
  };
}

/** A channel that did not exist may by now, and a time that lies ahead is from a clock that has been set back. */
function refreshState(state: RoutingState, policy: Policy, now: number): RoutingState {
  const told = Object.entries(state.told).map(
    ([id, one]) =>
      [one.name ? policy.findChannel(one.name).id : id, { ...one, at: Math.min(one.at, now) }] as const,
  );
  return { ...state, since: Math.min(state.since, now), told: Object.fromEntries(told) };
}

export function isShownAlike(a: RoutingState['shown'], b: RoutingState['shown']): boolean {
  return a.incident_id === b.incident_id && JSON.stringify(a.muted) === JSON.stringify(b.muted);
}

/** Takes one alert through its new versions, or else through what has come due. Undefined when there is neither. */
export function routeVersions(
  known: Known | undefined,
  versions: readonly Alert[],
  context: RoutingContext,
): Progress | undefined {
  const { policy, now } = context;
  let state = known && refreshState(known.state, policy, now);
  let progress: Progress | undefined;

  function route(alert: Alert, notice?: Notice, logged?: Change<Alert>): void {
    const routed = routeAlert(state ?? createState(alert, now), alert, notice, context);
    state = routed.state;
    const body = isShownAlike(alert, state.shown) ? alert : { ...alert, ...state.shown };
    const latest: Change<Alert> =
      logged?.body === body ? logged : { kind: notice ? 'change' : 'repeat', alert_id: alert.id, body };
    const { changes = [], deliveries = new Map<string, NewDelivery>(), released = [] } = progress ?? {};
    if (latest !== logged) changes.push(latest);
    for (const id of routed.released) deliveries.delete(id);
    released.push(...routed.released);
    for (const planned of routed.deliveries)
      deliveries.set(planned.id, extended(planned, { change: latest }));
    progress = { state, dueAt: routed.dueAt, latest, changes, deliveries, released };
  }

  for (const alert of versions.toSorted((a, b) => a.version - b.version)) {
    if (state && alert.version <= state.seen.version) continue;
    const notices = listNotices(state?.seen, alert);
    if (notices.length === 0) route(alert);
    for (const notice of notices) route(notice.data, notice);
  }
  if (!progress && known?.due) route(known.due.body, undefined, known.due);
  return progress;
}
