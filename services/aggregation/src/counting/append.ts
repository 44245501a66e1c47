import { type AcceptedEvent, floorTo, MINUTE } from '@tocsin/contracts';
import { ensure, groupBy, insertRows, tagsOf, type Unit } from '@tocsin/runtime';
import type { Kysely } from 'kysely';
import type { Tables } from '../tables';
import { loadFilters } from './filters';
import { listTalliedKeys } from './tags';

/** What counting needs of some events that have one type, one minute and the same tags. */
export type PackedEvents = [
  eventType: string,
  minute: number,
  /** As JSON, by which they are grouped. */
  tags: string,
  /** One entry for each event. */
  subjects: Record<string, string>[],
  /** Likewise, up to the last event that has a value. */
  values: (string | null)[],
];

/** One tenant's part of a batch. `events` is a list of `PackedEvents`, as JSON. */
export type Batch = Omit<Tables['pending_events'], 'serial'>;

export async function packEvents(
  db: Kysely<Tables>,
  events: readonly AcceptedEvent[],
  created_at: Date,
): Promise<Batch[]> {
  const byTenant = groupBy(events, ({ tenant_id }) => tenant_id);
  const findFilters = await loadFilters(db, byTenant.keys(), { customKeysOnly: true });

  return [...byTenant].map(([tenant_id, own]) => {
    const keysByType = new Map<string, readonly string[]>();
    const groups = new Map<string, PackedEvents>();
    for (const { event_type, at, metadata, subjects, value } of own) {
      const keys = ensure(keysByType, event_type, () => listTalliedKeys(findFilters(tenant_id, event_type)));
      const [minute, tags] = [floorTo(MINUTE, at), JSON.stringify(tagsOf(metadata, keys))];
      const group = ensure(groups, `${minute / MINUTE}${tags}${event_type}`, (): PackedEvents => [
        event_type,
        minute,
        tags,
        [],
        [],
      ]);
      const position = group[3].push(subjects) - 1;
      if (value !== undefined) group[4][position] = value;
    }
    return { tenant_id, created_at, count: own.length, events: JSON.stringify([...groups.values()]) };
  });
}

/** It only inserts, so no tenant or replica waits for another. The roll-up does the counting. */
export async function appendEvents(
  { trx, now }: Unit<Tables>,
  events: readonly AcceptedEvent[],
): Promise<void> {
  const batches = await packEvents(trx, events, new Date(now));
  await insertRows(trx, 'pending_events', batches, { types: { created_at: 'timestamptz', count: 'bigint' } });
}
