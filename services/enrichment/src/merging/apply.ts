import { randomUUID } from 'node:crypto';
import type { Alert } from '@tocsin/contracts';
import { groupBy, indexBy, insertRows, lockKeys, type Unit } from '@tocsin/runtime';
import { type Keyed, lockAlerts, saveAlerts } from '../alerts/store';
import type { Tables } from '../tables';
import type { Profile } from '../tenants/profiles';
import type { Detection } from './detections';
import { endsAlerts, merge, NEW_THREAD } from './merge';

/** Merges a batch of detections into alerts, with their keys locked. Returns every new version, oldest first. */
export async function applyDetections(
  unit: Unit<Tables>,
  detections: readonly Detection[],
  profileOf: (tenant: string) => Profile,
): Promise<Alert[]> {
  const { trx, now } = unit;
  const byKey = groupBy(detections, ({ key }) => key);
  const locked = await lockKeys(trx, 'threads', byKey.keys(), now);
  const ending = detections.filter((detection) => {
    const thread = locked.get(detection.key)?.state;
    return thread && endsAlerts(thread, detection);
  });
  const stored = await lockAlerts(
    trx,
    [...locked.values()].flatMap(({ state }) => state?.latest_alert_id ?? []),
    ending.map(({ key }) => key),
  );
  const storedByKey = groupBy(stored, ({ merge_key }) => merge_key);

  const versions: Keyed[] = [];
  const threads = [...byKey].map(([key, ofKey]) => {
    let thread = locked.get(key)?.state ?? NEW_THREAD;
    const alerts = indexBy(
      (storedByKey.get(key) ?? []).map(({ body }) => body),
      ({ id }) => id,
    );
    for (const detection of ofKey.sort((a, b) => a.order - b.order)) {
      const moment = { now, newId: randomUUID, profile: profileOf(detection.facts.tenant_id) };
      const merged = merge(thread, [...alerts.values()], detection, moment);
      thread = merged.thread;
      for (const body of merged.versions) {
        alerts.set(body.id, body);
        versions.push({ merge_key: key, body });
      }
      // Or a key that keeps firing and resolving would go through all its past alerts each time.
      for (const { id, status } of alerts.values())
        if (status === 'resolved' && id !== thread.latest_alert_id) alerts.delete(id);
    }
    return { key, state: thread, touched_at: new Date(now) };
  });

  await insertRows(trx, 'threads', threads, { replaceOn: ['key'] });
  await saveAlerts(unit, versions);
  return versions.map(({ body }) => body);
}
