import { MINUTE, type Series, type Tags } from '@tocsin/contracts';
import { columnsOf, createMemo, ensure, zip } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import type { Recent } from '../recent/recent';
import type { MinutesTable, Tables } from '../tables';
import type { Interest } from '../watching/interests';
import { type Combination, combinationsOf, withinBudget } from './combinations';
import { type Slot, widestScopeOf } from './slots';
import { TagBudget } from './tags';

/** The events of a slot that have the same tags. */
export interface Run extends Slot, Combination {
  interest: Interest;
}

/** Parts the events of each slot by the tags that they are to be stored under. */
export type Tagger = (
  trx: Kysely<Tables>,
  slots: readonly [Slot, Interest][],
  recent?: Recent,
) => Promise<Run[]>;

/** The tags that each slot's minute already has. Some may come twice. */
async function readStoredTags(
  db: Kysely<Tables>,
  table: MinutesTable,
  slots: readonly Slot[],
  recent: Recent | undefined,
): Promise<Tags[][]> {
  if (slots.length === 0) return [];
  const asked = slots.map(({ tenant_id, event_type, minute }): Series & { minute: number } => ({
    tenant_id,
    event_type,
    scope: widestScopeOf(tenant_id),
    subject: '',
    minute,
  }));
  const { rows } = await sql<{ stored: Tags[] }>`
    select (
      select coalesce(json_agg(tags), '[]') from ${sql.table(table)} m
      where (m.tenant_id, m.event_type, m.scope, m.subject, m.minute)
          = (s.tenant_id, s.event_type, s.scope, '', to_timestamp(s.minute / 1000))) as stored
    from ${columnsOf(asked, { tenant_id: 'text', event_type: 'text', scope: 'text', minute: 'bigint' })} as s
    order by ordinality`.execute(db);
  return zip(asked, rows).map(([series, { stored }]) => {
    const unfolded = recent?.cells(series, { from: series.minute, to: series.minute + MINUTE }) ?? [];
    return [...stored, ...unfolded.map(({ tags }) => tags)];
  });
}

/** A minute's tags are read only when a batch brings a combination that has not been admitted to it before. */
export function createTagger(table: MinutesTable): Tagger {
  const admittedTo = createMemo<Map<number, Set<string>>, number>(100_000);

  return async (trx, slots, recent) => {
    const parted = slots.map(([slot, interest]) => {
      const admitted = ensure(
        admittedTo(interest.serial, () => new Map()),
        slot.minute,
        () => new Set(),
      );
      return { slot, interest, admitted, combinations: combinationsOf(slot.events, interest.talliedKeys) };
    });
    const doubtful = parted.filter(({ admitted, combinations }) =>
      combinations.some(({ tags_key }) => !admitted.has(tags_key)),
    );
    const stored = await readStoredTags(
      trx,
      table,
      doubtful.map(({ slot }) => slot),
      recent,
    );
    for (const [one, tags] of zip(doubtful, stored)) {
      one.combinations = withinBudget(one.combinations, new TagBudget(one.interest.wanted, tags));
      for (const { tags_key } of one.combinations) one.admitted.add(tags_key);
      admittedTo.weigh(1 + one.combinations.length);
    }

    const runs: Run[] = [];
    for (const { slot, interest, combinations } of parted) {
      const { tenant_id, event_type, minute } = slot;
      for (const { tags_key, tags, events } of combinations)
        runs.push({ tenant_id, event_type, minute, tags_key, tags, events, interest });
    }
    return runs;
  };
}
