import type { Series, SeriesChange, Tags } from '@tocsin/contracts';
import { digestOf, keyOf, passesFilters } from '@tocsin/runtime';

export type Watched = Omit<Series, 'subject'>;

export function watchKey({ tenant_id, event_type, scope }: Watched): string {
  return keyOf(tenant_id, event_type, scope);
}

export function triggerOf(watched: Watched): string {
  return digestOf('event', watchKey(watched));
}

/** The subjects with new events that pass the filters, in the minute `from` or later. */
export function touchedSubjects(changes: readonly SeriesChange[], filters: Tags, from: number): string[] {
  const touched = new Set<string>();
  for (const { minute, tags, subjects } of changes) {
    if (minute >= from && passesFilters(tags, filters)) for (const subject of subjects) touched.add(subject);
  }
  return [...touched];
}
