import type { TrackedFilters } from '@tocsin/contracts';
import { columnsOf, createMemo, isAnyOf, keyOf, unique, zip } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import type { Tables } from '../tables';
import { type Wanted, wantedBy } from './tags';

/** Only adds: the rule's old filters must hold until its new ones are committed. */
export async function trackFilters(db: Kysely<Tables>, { filters, ...rule }: TrackedFilters): Promise<void> {
  const rows = Object.entries(filters).map(([key, value]) => ({ ...rule, key, value }));
  if (rows.length === 0) return;
  await db
    .insertInto('tracked_filters')
    .values(rows)
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

export async function forgetFilters(
  db: Kysely<Tables>,
  rules: readonly { rule_id: string }[],
): Promise<void> {
  const ids = rules.map(({ rule_id }) => rule_id);
  await db.deleteFrom('tracked_filters').where(isAnyOf('rule_id', ids)).execute();
}

type Source = Pick<TrackedFilters, 'tenant_id' | 'event_type'>;

async function readWanted(db: Kysely<Tables>, sources: readonly Source[]): Promise<Wanted[]> {
  if (sources.length === 0) return [];
  const { rows } = await sql<{ filters: [string, string][] }>`
    select (
      select coalesce(json_agg(array[key, value]), '[]') from tracked_filters f
      where (f.tenant_id, f.event_type) = (s.tenant_id, s.event_type)) as filters
    from ${columnsOf(sources, { tenant_id: 'text', event_type: 'text' })} as s
    order by ordinality`.execute(db);
  return rows.map(({ filters }) => wantedBy(filters));
}

/** Gives the filter values that rules ask for of each source. They are read again only when a filter has changed. */
export function createWantedLoader(): (db: Kysely<Tables>, sources: readonly Source[]) => Promise<Wanted[]> {
  const memo = createMemo<Source & { wanted?: Wanted }>(20_000);
  return async (db, sources) => {
    const { revision } = await db.selectFrom('filters_head').select('revision').executeTakeFirstOrThrow();
    const notes = sources.map(({ tenant_id, event_type }) =>
      memo(keyOf(revision, tenant_id, event_type), () => ({ tenant_id, event_type })),
    );
    const unread = unique(notes).filter(({ wanted }) => !wanted);
    for (const [note, wanted] of zip(unread, await readWanted(db, unread))) note.wanted = wanted;
    return notes.map(({ wanted }) => wanted as Wanted);
  };
}
