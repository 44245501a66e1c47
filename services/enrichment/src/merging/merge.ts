import { type Alert, durationMs, ruleEnding } from '@tocsin/contracts';
import { digestOf, extended } from '@tocsin/runtime';
import { continueEpisode, countLate, endedBy, open, repeat } from '../alerts/lifecycle';
import { resolve } from '../alerts/responses';
import { revise, type StoredAlert } from '../alerts/versions';
import type { Moment } from '../describing/assess';
import type { FiringState } from '../tables';
import type { Detection } from './detections';
import {
  beginsEpisode,
  findState,
  forgetFuture,
  isKnownResolve,
  isOver,
  isResend,
  outlives,
  readEarlyEnd,
  recordFiring,
  wasMissed,
} from './firing-state';
import { mergeRun } from './runs';

export interface Merging extends Moment {
  newId(): string;
}

export interface Merged {
  state: FiringState;
  /** Each new version of an alert, oldest first. */
  versions: StoredAlert[];
}

const isOpen = ({ status }: Alert): boolean => status !== 'resolved';

function mergeResolve(
  state: FiringState,
  alerts: StoredAlert[],
  detection: Detection,
  moment: Moment,
): Merged {
  const { order, episode, resolution = {} } = detection;
  if (isKnownResolve(state, detection)) return { state, versions: [] };
  const ended = { ...state, ended_order: order, ended_episode: episode };
  if (outlives(state, detection)) return { state: ended, versions: [] };
  return {
    state: {
      ...ended,
      is_firing: false,
      expires_at: null,
      early_resolution: state.is_firing ? null : resolution,
    },
    versions: alerts.filter(isOpen).map((alert) => endedBy(alert, resolution, moment)),
  };
}

/** A sign of the cause that was already on its way while a person resolved the alert is no news. */
function wasUnderWay({ resolved_at, level }: Alert, { facts, at, order, resent }: Detection): boolean {
  // A sender's own timestamp may be when the problem began, so it says nothing here.
  const sentAt = resent ? order / 1000 : facts.kind === 'alert' ? Infinity : at;
  return level === facts.level && sentAt < Date.parse(resolved_at ?? '');
}

/** Its generation of the rule is over, so whatever still comes for it was found before that. */
function hasEndedWithRule({ outcome, resolved_by }: Alert): boolean {
  return !resolved_by && ruleEnding.shape.outcome.safeParse(outcome).success;
}

/** Only ready-made alerts have these limits: rules and senders that keep resending say when an episode ends. */
function findLimit(latest: Alert, { at }: Detection, { profile }: Moment): 'window' | 'cap' | undefined {
  if (latest.kind !== 'alert') return undefined;
  const { window, max_occurrences } = profile.settings.merging;
  const lastSeen = Math.max(Date.parse(latest.last_detected_at), Date.parse(latest.created_at));
  if (at - lastSeen >= durationMs(window)) return 'window';
  return max_occurrences > 0 && latest.occurrence_count >= max_occurrences ? 'cap' : undefined;
}

/** The versions that come of a firing in the episode of `latest`, or undefined if it needs an alert of its own. */
function join(latest: StoredAlert, firing: Detection, merging: Merging): StoredAlert[] | undefined {
  if (!isOpen(latest)) {
    if (!wasUnderWay(latest, firing) && !hasEndedWithRule(latest)) return undefined;
    return firing.resent ? [] : [countLate(latest, firing, merging)];
  }
  const limit = findLimit(latest, firing, merging);
  if (limit === 'window') return undefined;
  const repeated = repeat(latest, firing, merging);
  // The cap waits for an occurrence that is no news, since the next alert tells nobody.
  if (!limit || repeated.escalation_count > latest.escalation_count) return [repeated];
  const next = continueEpisode(latest, merging.newId(), firing, merging);
  return [revise(latest, { next_alert_id: next.id, is_continued: true }, merging.now), next];
}

function mergeFiring(
  state: FiringState,
  alerts: StoredAlert[],
  firing: Detection,
  merging: Merging & { thread_id: string },
): Merged {
  const latest = alerts.find(({ id }) => id === state.alert_id);
  const isNewEpisode = beginsEpisode(state, firing);
  const openNext = (): StoredAlert =>
    open(
      { id: merging.newId(), thread_id: merging.thread_id, previous_alert_id: latest?.id ?? null },
      firing,
      merging,
    );

  if (firing.order < state.fired_order || isOver(state, firing)) {
    if (!state.early_resolution || !wasMissed(state, firing))
      return { state, versions: latest && !firing.resent ? [countLate(latest, firing, merging)] : [] };
    const missed = openNext();
    return {
      state: { ...recordFiring(state, firing, missed.id), is_firing: false, expires_at: null },
      versions: [missed, endedBy(missed, state.early_resolution, merging)],
    };
  }

  // An open alert is not even read for a re-send, and one that has been deleted stays so.
  if (isResend(state, firing) && latest?.status !== 'resolved')
    return { state: recordFiring(state, firing, state.alert_id), versions: [] };

  const joined = latest && state.is_firing && !isNewEpisode ? join(latest, firing, merging) : undefined;
  if (joined)
    return { state: recordFiring(state, firing, joined.at(-1)?.id ?? state.alert_id), versions: joined };

  const opened = openNext();
  const replaced = alerts.filter(isOpen).flatMap((alert) => {
    const link = alert === latest ? { next_alert_id: opened.id } : undefined;
    if (isNewEpisode) return resolve(alert, { ...link, outcome: 'superseded' }, merging.now);
    // The first alert of a capped episode reminds for the others, until another takes over.
    if (alert.id === latest?.continues_alert_id) return revise(alert, { is_continued: false }, merging.now);
    return link ? revise(alert, link, merging.now) : [];
  });
  return { state: recordFiring(state, firing, opened.id), versions: [...replaced, opened] };
}

/** Whether the detection can end open alerts other than the newest: it is a resolve, or of a new episode. */
export function canEndAlerts(state: FiringState, detection: Detection): boolean {
  const given = readEarlyEnd(state, detection);
  return given.resolution ? !given.resent || !isKnownResolve(state, given) : beginsEpisode(state, given);
}

/**
 * Merges one detection into the alerts of its key. `alerts` holds the newest one of its fingerprint and, for a
 * detection that `canEndAlerts`, all the open ones.
 */
export function merge(
  stored: readonly FiringState[],
  alerts: readonly StoredAlert[],
  detection: Detection,
  merging: Merging,
): { states: FiringState[]; versions: StoredAlert[] } {
  const { key, service } = detection;
  const own = findState(stored, service);
  const all = stored.includes(own) ? stored : [...stored, own];
  const services = new Set(all.map((state) => state.service));

  function mergeInto(state: FiringState): Merged {
    const given = readEarlyEnd(state, detection);
    const ofState = alerts.filter(
      (alert) => state.service === (services.has(alert.service) ? alert.service : ''),
    );
    if (given.run) return mergeRun(state, ofState, given, merging);
    if (given.resolution) return mergeResolve(state, ofState, given, merging);
    const isFirst = service === '' || service === all.find((one) => one.service !== '')?.service;
    return mergeFiring(
      state,
      ofState,
      given,
      extended(merging, { thread_id: isFirst ? key : digestOf(key, service) }),
    );
  }

  const results = all.map((state) =>
    state === own || service === ''
      ? mergeInto(forgetFuture(state, detection, merging.now))
      : { state, versions: [] },
  );
  return { states: results.map(({ state }) => state), versions: results.flatMap(({ versions }) => versions) };
}
