import type { Tags } from '@tocsin/contracts';
import { columnsOf, keyOf, zip } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import type { MinutesTable, Tables } from '../tables';
import { type Slot, widestScopeOf } from './roll-up';
import { type Combination, combinationsOf, TagBudget, withinBudget } from './tags';
import { createWantedLoader } from './tracked-filters';

/** Parts the events of each slot by the tags that they are to be stored under. */
export type Tagger = (trx: Kysely<Tables>, slots: readonly Slot[]) => Promise<Combination[][]>;

async function readStoredTags(
  db: Kysely<Tables>,
  table: MinutesTable,
  slots: readonly Slot[],
): Promise<Tags[][]> {
  if (slots.length === 0) return [];
  const asked = slots.map(({ tenant_id, event_type, minute }) => ({
    tenant_id,
    event_type,
    scope: widestScopeOf(tenant_id),
    minute,
  }));
  const { rows } = await sql<{ stored: Tags[] }>`
    select (
      select coalesce(json_agg(tags), '[]') from ${sql.table(table)} m
      where (m.tenant_id, m.event_type, m.scope, m.subject, m.minute)
          = (s.tenant_id, s.event_type, s.scope, '', to_timestamp(s.minute / 1000))) as stored
    from ${columnsOf(asked, { tenant_id: 'text', event_type: 'text', scope: 'text', minute: 'bigint' })} as s
    order by ordinality`.execute(db);
  return rows.map(({ stored }) => stored);
}

const MOST_REMEMBERED = 50_000;

/** A minute's tags are read only when a batch brings a combination that has not been admitted to it before. */
export function createTagger(table: MinutesTable): Tagger {
  const loadWanted = createWantedLoader();
  const admittedTo = new Map<string, Set<string>>();
  let remembered = 0;

  return async (trx, slots) => {
    if (remembered > MOST_REMEMBERED) {
      admittedTo.clear();
      remembered = 0;
    }
    const parted = zip(slots, await loadWanted(trx, slots)).map(([slot, wanted]) => {
      const key = keyOf(slot.tenant_id, slot.event_type, slot.minute);
      const admitted = admittedTo.get(key) ?? new Set<string>();
      admittedTo.set(key, admitted);
      return { slot, wanted, admitted, combinations: combinationsOf(slot.events, wanted) };
    });
    const doubtful = parted.filter(({ admitted, combinations }) =>
      combinations.some(({ tags_key }) => !admitted.has(tags_key)),
    );
    const stored = await readStoredTags(
      trx,
      table,
      doubtful.map(({ slot }) => slot),
    );
    for (const [one, tags] of zip(doubtful, stored)) {
      one.combinations = withinBudget(one.combinations, new TagBudget(one.wanted, tags));
      for (const { tags_key } of one.combinations) one.admitted.add(tags_key);
      remembered += one.combinations.length;
    }
    return parted.map(({ combinations }) => combinations);
  };
}
