import { OPERATOR_TENANT, type Tags } from '@tocsin/contracts';
import { ensure } from '@tocsin/runtime';
import type { Run } from '../counting/tagger';

/** What tells the rows of one series apart. */
export interface Place {
  minute: number;
  tags_key: string;
  tags: Tags;
}

/** A list has an entry for each event, or none if no event has anything for it. */
type PackedRun = [
  tenant: string,
  place: number,
  events: number,
  subjects: Record<string, string>[],
  values: (string | null)[],
];

/** Runs of one event type as `event_batches` keeps them: only what counting needs. Other replicas read this. */
export interface Packed {
  places: Place[];
  runs: PackedRun[];
}

export function pack(runs: readonly Run[]): Packed {
  const places: Place[] = [];
  const byMinute = new Map<number, Map<string, number>>();
  return {
    places,
    runs: runs.map(({ tenant_id, minute, tags_key, tags, events }) => [
      tenant_id,
      ensure(
        ensure(byMinute, minute, () => new Map()),
        tags_key,
        () => places.push({ minute, tags_key, tags }) - 1,
      ),
      events.length,
      tenant_id === OPERATOR_TENANT ? [] : events.map(({ subjects }) => subjects),
      events.some(({ value }) => value !== undefined) ? events.map(({ value }) => value ?? null) : [],
    ]),
  };
}
