import {
  type AcceptedEvent,
  internalApi,
  type JournalEntry,
  OPERATOR_TENANT,
  topics,
} from '@tocsin/contracts';
import { isAnyOf, type Journalled, type Peers, readJournal, type RuntimeTables } from '@tocsin/runtime';
import type { Kysely } from 'kysely';
import type { Tables } from '../tables';

export interface Slice {
  tenant: string | undefined;
  /** Whole minutes, in Unix milliseconds; `to` is not included. */
  from: number;
  to: number;
}

/** The entries whose messages have reached this service, as far as this transaction sees. */
export async function keepCounted(
  db: Kysely<Tables>,
  entries: readonly JournalEntry[],
): Promise<JournalEntry[]> {
  const seen = await db
    .withTables<Pick<RuntimeTables, 'inbox'>>()
    .selectFrom('inbox')
    .select('message_id')
    .where(
      isAnyOf(
        'message_id',
        entries.map(({ id }) => id),
      ),
    )
    .execute();
  const ids = new Set(seen.map(({ message_id }) => message_id));
  return entries.filter(({ id }) => ids.has(id));
}

export function listEntries(peers: Peers, { from, to }: Slice): Promise<JournalEntry[]> {
  return peers.call(internalApi.listJournal, { kind: 'event', from, to });
}

/** The entries, each with those of its events that lie in the slice. */
export function readEntries(
  peers: Peers,
  entries: readonly JournalEntry[],
  { tenant, from, to }: Slice,
): AsyncGenerator<Journalled<AcceptedEvent>[]> {
  // The operator's series are the global ones, which count the events of every tenant.
  const owner = tenant === OPERATOR_TENANT ? undefined : tenant;
  return readJournal(
    peers,
    topics.eventsAccepted,
    entries,
    ({ at, tenant_id }) => at >= from && at < to && (owner ?? tenant_id) === tenant_id,
  );
}
