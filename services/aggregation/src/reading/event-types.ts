import { type Kysely, sql } from 'kysely';
import type { Tables } from '../tables';

const MAX_PAIRS = 2000;

interface EventType {
  event_type: string;
  scopes: string[];
}

/** It hops along the primary key from each type and scope to the next, where `distinct` would read every minute. */
export async function readEventTypes(db: Kysely<Tables>, tenant: string): Promise<EventType[]> {
  const { rows } = await sql<EventType>`
    with recursive seen (event_type, scope, hops) as (
      select '' collate "C", '' collate "C", 0
      union all
      select next.*, hops + 1 from seen, lateral (
        select event_type, scope from event_minutes
        where tenant_id = ${tenant} and (event_type, scope) > (seen.event_type, seen.scope)
        order by event_type, scope limit 1) as next
      where hops < ${MAX_PAIRS})
    select event_type, array_agg(scope order by scope) as scopes from seen where hops > 0
    group by event_type order by event_type`.execute(db);
  return rows;
}
