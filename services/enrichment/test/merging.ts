import { rerate } from '../src/alerts/lifecycle';
import { respond } from '../src/alerts/responses';
import { merge } from '../src/merging/merge';
import { profileOf } from '../src/tenants/profiles';

export const HOUR = 3_600_000;

/** What a person does to the newest alert. */
export const person = (now, response) => ({ now, response: { by: 'on call', ...response } });

/** Runs steps, none before its time `now`: a detection, a response, a change of the firing states, or just time passing. */
export function play(steps, settings = {}) {
  const profile = profileOf(settings);
  const [states, alerts] = [new Map(), new Map()];
  let now = 0;
  for (const { detect, response, alter, ...step } of steps) {
    now = Math.max(now, step.now ?? 0);
    const moment = { now, profile, newId: () => `alert-${alerts.size + 1}` };
    const newest = [...alerts.values()].at(-1);
    if (alter) alter(states, alerts);
    else if (response) alerts.set(newest.id, respond(newest, response, now));
    else if (!detect) alerts.set(newest.id, rerate(newest, newest, moment));
    else {
      const detection = detect(profile);
      const ofKey = [...alerts.values()].filter(({ key }) => key === detection.key);
      const merged = merge(states.get(detection.key) ?? [], ofKey, detection, moment);
      states.set(detection.key, merged.states);
      for (const alert of merged.versions) alerts.set(alert.id, alert);
    }
  }
  return [...alerts.values()];
}

export const brief = (alerts) =>
  alerts.map(({ status, occurrence_count }) => `${status} x${occurrence_count}`);
