import type { Tallies } from '@tocsin/contracts';
import { type RawBuilder, sql } from 'kysely';
import { NAMED_TALLIES } from '../counting/tags';

/** A query for the `tallies` of each `group` in `minutes`. Groups without tags are left out. */
export function talliesBy<Group>(
  group: string,
  minutes: RawBuilder<unknown>,
): RawBuilder<Group & { tallies: Tallies }> {
  const by = sql.id(group);
  return sql`
    select ${by}, json_object_agg(key, tally) as tallies from (
      select ${by}, key, json_object_agg(value, events order by events desc, value) as tally from (
        select ${by}, key, value, sum(count) as events from ${minutes}, jsonb_each_text(tags) group by 1, 2, 3
      ) as by_value group by 1, 2
    ) as by_key group by 1`;
}

/** The six standard keys are shown under their plural names, unless a key of the sender's is called that. */
export function named(tallies: Tallies): Tallies {
  function nameOf(key: string): string {
    const plural = NAMED_TALLIES.get(key);
    return plural === undefined || Object.hasOwn(tallies, plural) ? key : plural;
  }
  return Object.fromEntries(Object.entries(tallies).map(([key, tally]) => [nameOf(key), tally]));
}
