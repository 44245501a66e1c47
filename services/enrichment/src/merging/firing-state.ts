import { MINUTE, SECOND } from '@tocsin/contracts';
import { isInFuture, isOrderVoid } from '@tocsin/runtime';
import type { FiringState } from '../tables';
import type { Detection } from './detections';

// An order is in microseconds where it is a time. The episode of a sender that keeps resending is the time in
// milliseconds at which it says that the alert began.

export const NEVER_FIRED: FiringState = {
  service: '',
  alert_id: null,
  is_firing: false,
  episode: 0,
  fired_order: -1,
  ended_order: -1,
  ended_episode: null,
  early_resolution: null,
  expires_at: null,
  days: [],
};

/** The replicas of a sender that keeps resending may disagree for this long on when an alert began and ended. */
const REPLICA_LAG_MS = MINUTE;
/** How far a sender's clock may be ahead for its resolve to count at once, and not when it is repeated. */
const AHEAD_MS = 2 * SECOND;

/** A service that is new to a key starts from the resolves that named none. */
export function findState(states: readonly FiringState[], service: string): FiringState {
  const find = (wanted: string): FiringState | undefined => states.find((state) => state.service === wanted);
  return find(service) ?? { ...(find('') ?? NEVER_FIRED), service };
}

/** What a wrong clock has put in the future must not keep out the detections that follow. */
export function forgetFuture(
  state: FiringState,
  { order, episode, resent }: Detection,
  now: number,
): FiringState {
  const keep = (stored: number): number => (isOrderVoid(stored, order, now) ? -1 : stored);
  const isEndAhead = resent && isInFuture(state.ended_episode ?? 0, now) && !isInFuture(episode ?? 0, now);
  return {
    ...state,
    fired_order: keep(state.fired_order),
    ended_order: keep(state.ended_order),
    ended_episode: isEndAhead ? state.ended_order / 1000 : state.ended_episode,
  };
}

/** For how long after a resolve a firing of the same episode is taken for a straggler. Later it is believed. */
function allowForLag(episode: number, { resent }: Detection): number {
  return resent && episode > 0 ? REPLICA_LAG_MS * 1000 : 0;
}

/** Whether a resolve has already ended this firing. At the same instant it has: senders often reuse the timestamp. */
export function isOver(state: FiringState, firing: Detection): boolean {
  const episode = firing.episode ?? 0;
  return (
    episode <= (state.ended_episode ?? Infinity) &&
    firing.order <= state.ended_order + allowForLag(episode, firing)
  );
}

export function beginsEpisode(state: FiringState, { episode, resent }: Detection): boolean {
  if (episode === null || episode <= state.episode) return false;
  if (!resent) return true;
  // A later start is only a replica's, or that of a sender that has restarted, while the two firings overlap.
  if (state.expires_at !== null) return episode > state.expires_at;
  return episode > Math.min(state.episode + REPLICA_LAG_MS, state.fired_order / 1000);
}

/** For a firing that is over: whether no alert has been opened for it yet. */
export function wasMissed(
  { alert_id, fired_order }: FiringState,
  { order, episode, resent }: Detection,
): boolean {
  if (!resent || alert_id === null) return order > fired_order;
  return (episode ?? 0) > fired_order / 1000 + REPLICA_LAG_MS;
}

export function isKnownResolve(state: FiringState, { episode, order }: Detection): boolean {
  return episode === null ? order <= state.ended_order : episode <= (state.ended_episode ?? -Infinity);
}

/** Whether it has fired again since this resolve. */
export function outlives(state: FiringState, resolve: Detection): boolean {
  const { episode, fired_order } = state;
  return (
    episode > (resolve.episode ?? Infinity) || fired_order > resolve.order + allowForLag(episode, resolve)
  );
}

/** Prometheus resolves by giving an end that has passed. By a clock that is a little ahead, it is about to. */
export function readEarlyEnd({ is_firing, expires_at }: FiringState, detection: Detection): Detection {
  const endsAt = detection.resent?.ends_at ?? Infinity;
  const isCutShort = is_firing && endsAt < (expires_at ?? 0) && endsAt <= detection.order / 1000 + AHEAD_MS;
  return isCutShort && !detection.resolution
    ? { ...detection, resolution: {}, episode: Math.max(endsAt, detection.episode ?? 0) }
    : detection;
}

/** Whether it only says that the present alert is still firing. */
export function isResend(state: FiringState, detection: Detection): boolean {
  const { resent, resolution } = readEarlyEnd(state, detection);
  return resent !== undefined && !resolution && state.is_firing && !beginsEpisode(state, detection);
}

export function recordFiring(state: FiringState, firing: Detection, alert_id: string | null): FiringState {
  const goesOn = state.is_firing && !beginsEpisode(state, firing);
  const endsAt = firing.resent?.ends_at ?? null;
  return {
    ...state,
    alert_id,
    is_firing: true,
    episode: Math.max(firing.episode ?? 0, goesOn ? state.episode : 0),
    fired_order: firing.order,
    early_resolution: null,
    // Time away may have put the expiry beyond the end that was given, and a re-send never takes that back.
    expires_at: endsAt && Math.max(endsAt, goesOn ? (state.expires_at ?? 0) : 0),
  };
}
