import { randomUUID } from 'node:crypto';
import { groupBy, indexBy, isAnyOf, type Unit } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import { lockAlerts, saveAlerts } from '../alerts/store';
import type { StoredAlert } from '../alerts/versions';
import type { FiringState, Tables } from '../tables';
import type { Profile } from '../tenants/profiles';
import type { Detection } from './detections';
import { type Fingerprints, insertFingerprints, lockFingerprints, updateFingerprints } from './fingerprints';
import { findState, isResend } from './firing-state';
import { canEndAlerts, merge } from './merge';

/** A log rule may have left a run open every minute for months, so they are resolved in steps. */
export const RUNS_PER_STEP = 500;

interface Sources {
  profileOf: (tenant: string) => Profile;
  /** Adds what outside services know. */
  lookUp: (detections: Detection[]) => Promise<Detection[]>;
}

type FindStates = (key: string) => readonly FiringState[];

/** The keys whose detections are all re-sends of an alert that nobody has resolved. These only move an expiry. */
async function findResentKeys(
  trx: Kysely<Tables>,
  detections: readonly Detection[],
  findStates: FindStates,
): Promise<Set<string>> {
  const resent = [
    ...groupBy(
      detections.filter(({ resent }) => resent),
      ({ key }) => key,
    ),
  ].flatMap(([key, ofKey]) => {
    const [state] = findStates(key);
    return state?.alert_id && ofKey.every((one) => isResend(state, one)) ? { key, id: state.alert_id } : [];
  });
  const keys = new Set(resent.map(({ key }) => key));
  if (keys.size === 0) return keys;
  const resolved = await trx
    .selectFrom('alerts')
    .select('key')
    .where(
      isAnyOf(
        'id',
        resent.map(({ id }) => id),
      ),
    )
    .where('is_open', '=', false)
    .execute();
  for (const { key } of resolved) keys.delete(key);
  return keys;
}

/** Locks the alerts that these detections can change. */
async function lockAffected(
  trx: Kysely<Tables>,
  detections: readonly Detection[],
  findStates: FindStates,
): Promise<StoredAlert[]> {
  const [ids, ending, endingRuns] = [new Set<string>(), new Set<string>(), new Set<string>()];
  for (const detection of detections) {
    const { key, run, resolution, resent } = detection;
    const states = findStates(key);
    if (run) {
      if (resolution) (run.day ? ending : endingRuns).add(key);
      else if (run.alert_id) ids.add(run.alert_id);
    } else if (states.length > 0) {
      const state = findState(states, detection.service);
      const canEnd = canEndAlerts(state, detection);
      if (canEnd) ending.add(key);
      // Prometheus goes on sending a resolve for a quarter of an hour.
      if (state.alert_id && (canEnd || !resent || !resolution)) ids.add(state.alert_id);
    }
  }
  if (ids.size + ending.size + endingRuns.size === 0) return [];
  return lockAlerts(
    trx,
    sql`id = any(${[...ids]}::uuid[]
      || array(select continues_alert_id from alerts where ${isAnyOf('id', ids)} and continues_alert_id is not null)
      || array(select id from alerts where ${isAnyOf('key', ending)} and is_open)
      || array(select id from alerts where ${isAnyOf('key', endingRuns)} and is_open order by serial limit ${RUNS_PER_STEP}))`,
  );
}

/** Takes the detections of one key in their order. */
function mergeAll(
  before: readonly FiringState[],
  stored: readonly StoredAlert[],
  detections: Detection[],
  moment: { now: number; profile: Profile },
): { states: FiringState[]; versions: StoredAlert[] } {
  const merging = { newId: randomUUID, ...moment };
  const alerts = indexBy(stored, ({ id }) => id);
  const versions: StoredAlert[] = [];
  let states = [...before];
  for (const detection of detections.sort((a, b) => a.order - b.order)) {
    const merged = merge(states, [...alerts.values()], detection, merging);
    states = merged.states;
    for (const alert of merged.versions) {
      alerts.set(alert.id, alert);
      versions.push(alert);
    }
    // Or a key that keeps firing and resolving would go through all its past alerts each time.
    for (const { id, status, kind } of alerts.values())
      if (status === 'resolved' && kind !== 'metric' && !states.some(({ alert_id }) => alert_id === id))
        alerts.delete(id);
  }
  return { states, versions };
}

/** Merges a batch of detections into alerts, with their fingerprints locked. Returns every new version, oldest first. */
export async function applyDetections(
  unit: Unit<Tables>,
  given: readonly Detection[],
  sources: Sources,
): Promise<StoredAlert[]> {
  const { trx, now } = unit;
  const known = indexBy(
    await lockFingerprints(
      trx,
      given.map(({ key }) => key),
    ),
    ({ key }) => key,
  );
  const findStates: FindStates = (key) => known.get(key)?.states ?? [];
  const resentKeys = await findResentKeys(trx, given, findStates);
  const news = await sources.lookUp(given.filter(({ key }) => !resentKeys.has(key)));
  const stored = await lockAffected(trx, news, findStates);

  // A day's alert goes with its id, since a new name for its subject gives it a new key.
  const movedTo = new Map(
    news.flatMap(({ key, run }) => (run?.alert_id ? [[run.alert_id, key] as const] : [])),
  );
  const storedByKey = groupBy(stored, ({ id, key }) => movedTo.get(id) ?? key);
  const detections = [...news, ...given.filter(({ key }) => resentKeys.has(key))];
  const results = [...groupBy(detections, ({ key }) => key)].map(
    ([key, ofKey]): Fingerprints & { versions: StoredAlert[] } => {
      const tenant_id = ofKey[0]?.facts.tenant_id ?? '';
      const moment = { now, profile: sources.profileOf(tenant_id) };
      const { states, versions } = mergeAll(findStates(key), storedByKey.get(key) ?? [], ofKey, moment);
      return { key, tenant_id, states, versions };
    },
  );

  await updateFingerprints(
    unit,
    results.filter(({ key }) => known.has(key)),
  );
  const contested = await insertFingerprints(
    unit,
    results.filter(({ key }) => !known.has(key)),
  );
  const versions = results.flatMap((result) => (contested.has(result.key) ? [] : result.versions));
  await saveAlerts(unit, versions);
  if (contested.size === 0) return versions;
  // Another replica had these keys first. Now they have rows to lock.
  const again = given.filter(({ key }) => contested.has(key));
  return [...versions, ...(await applyDetections(unit, again, sources))];
}
