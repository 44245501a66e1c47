import type { Tags } from '@tocsin/contracts';
import { columnsOf, createMemo, keyOf, zip } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import type { MinutesTable, Tables } from '../tables';
import type { Interest } from '../watching/interests';
import { type Slot, type Tagged, widestScopeOf } from './roll-up';
import { combinationsOf, TagBudget, withinBudget } from './tags';

/** Parts the events of each slot by the tags that they are to be stored under. */
export type Tagger = (trx: Kysely<Tables>, slots: readonly [Slot, Interest][]) => Promise<Tagged[]>;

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

/** A minute's tags are read only when a batch brings a combination that has not been admitted to it before. */
export function createTagger(table: MinutesTable): Tagger {
  const admittedTo = createMemo<Set<string>>(50_000);

  return async (trx, slots) => {
    const parted = slots.map(([slot, interest]) => {
      const admitted = admittedTo(keyOf(slot.tenant_id, slot.event_type, slot.minute), () => new Set());
      return { slot, interest, admitted, combinations: combinationsOf(slot.events, interest.talliedKeys) };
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
      one.combinations = withinBudget(one.combinations, new TagBudget(one.interest.wanted, tags));
      for (const { tags_key } of one.combinations) one.admitted.add(tags_key);
      admittedTo.weigh(one.combinations.length);
    }
    return parted;
  };
}
