import type { Reach, Tags, TrackedRule } from '@tocsin/contracts';
import { columnsOf, createMemo, ensure, unique, zip } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import { talliedKeys, type Wanted, wantedBy } from '../counting/tags';
import type { Tables } from '../tables';

type Source = Pick<TrackedRule, 'tenant_id' | 'event_type'>;

/** Stands for all the rules with one scope and the same filters: their lowest count, in their longest window. */
export interface Watch extends Reach {
  serial: number;
  filters: Tags;
}

/** What the rules of one tenant want of one event type. */
export interface Interest {
  /** One that is read again has a new one. */
  serial: number;
  wanted: Wanted;
  talliedKeys: string[];
  watches: Watch[];
}

let lastSerial = 0;

async function readInterests(db: Kysely<Tables>, sources: readonly Source[]): Promise<Interest[]> {
  if (sources.length === 0) return [];
  const ofSource = sql`(tenant_id, event_type) = (s.tenant_id, s.event_type)`;
  const { rows } = await sql<{ filters: [string, string][] | null; watches: Omit<Watch, 'serial'>[] | null }>`
    select
      (select json_agg(array[key, value]) from tracked_filters where ${ofSource}) as filters,
      (select json_agg(watch) from (
        select scope, filters, min(least_count) as least_count, max(length_ms) as length_ms
        from tracked_reaches where ${ofSource} group by 1, 2) as watch) as watches
    from ${columnsOf(sources, { tenant_id: 'text', event_type: 'text' })} as s
    order by ordinality`.execute(db);
  return rows.map(({ filters, watches }) => {
    const wanted = wantedBy(filters ?? []);
    return {
      serial: ++lastSerial,
      wanted,
      talliedKeys: talliedKeys(wanted),
      watches: (watches ?? []).map((watch) => ({ serial: ++lastSerial, ...watch })),
    };
  });
}

export type InterestLoader = (
  db: Kysely<Tables>,
  sources: readonly Source[],
  epochOf: (eventType: string) => string,
) => Promise<Interest[]>;

/** Reads a source's interest once in each epoch of its type. */
export function createInterestLoader(): InterestLoader {
  const memo = createMemo<Map<string, Source & { interest?: Interest }>>(20_000);
  return async (db, sources, epochOf) => {
    const notes = sources.map(({ tenant_id, event_type }) =>
      ensure(
        memo(epochOf(event_type), () => new Map()),
        tenant_id,
        () => ({ tenant_id, event_type }),
      ),
    );
    const unread = unique(notes.filter(({ interest }) => !interest));
    memo.weigh(unread.length);
    for (const [note, interest] of zip(unread, await readInterests(db, unread))) note.interest = interest;
    return notes.map(({ interest }) => interest as Interest);
  };
}
