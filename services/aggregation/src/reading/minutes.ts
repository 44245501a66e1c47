import {
  MINUTE,
  type MinutePage,
  type MinutePageRequest,
  type MinuteRange,
  NAMED_TALLIES,
  OPERATOR_TENANT,
} from '@tocsin/contracts';
import { type Kysely, sql } from 'kysely';
import { findWidestScope } from '../counting/add-up';
import type { Tables } from '../tables';

const MINUTES_PER_PAGE = 5000;

/** The end of the last minute of the range whose count was begun before a time; null when there is none. */
export async function endOfOlderMinutes(
  db: Kysely<Tables>,
  { tenant_id = OPERATOR_TENANT, event_type, from, to }: Omit<MinuteRange, 'scope' | 'filters'>,
  begunBefore: number,
): Promise<number | null> {
  const { rows } = await sql<{ minute: Date }>`
    select minute from event_minutes
    where (tenant_id, event_type, scope, subject) = (${tenant_id}, ${event_type}, ${findWidestScope(tenant_id)}, '')
      and minute >= ${new Date(from)} and minute < ${new Date(to)} and created_at < ${new Date(begunBefore)}
    order by minute desc limit 1`.execute(db);
  return rows[0] ? rows[0].minute.getTime() + MINUTE : null;
}

/** In the order of the primary key, so that a page costs the same wherever it starts. */
export async function listMinutes(
  db: Kysely<Tables>,
  { tenant_id, event_type, scope, subject, filters, from, to, after }: MinutePageRequest,
): Promise<MinutePage> {
  const isWanted = [
    tenant_id === undefined ? sql`tenant_id <> ${OPERATOR_TENANT}` : sql`tenant_id = ${tenant_id}`,
  ];
  if (subject !== undefined) isWanted.push(sql`subject = ${subject}`);
  if (after) {
    // PostgreSQL finds the place in the index only by a comparison that begins at the first column that varies.
    const place = sql`${after.subject}, ${new Date(after.at)}`;
    isWanted.push(
      tenant_id === undefined
        ? sql`(tenant_id, event_type, scope, subject, minute) > (${after.tenant_id}, ${event_type}, ${scope}, ${place})`
        : sql`(subject, minute) > (${place})`,
    );
  }
  const { rows } = await sql<MinutePage['minutes'][number]>`
    select tenant_id, subject, (date_part('epoch', minute) * 1000)::bigint as at,
      sum(count)::bigint as count, sum(failure_count)::bigint as failure_count,
      sum(value_count)::bigint as value_count, sum(value_sum) as sum, min(value_min) as min, max(value_max) as max
    from event_minutes
    where ${sql.join(isWanted, sql` and `)} and event_type = ${event_type} and scope = ${scope}
      and minute >= ${new Date(from)} and minute < ${new Date(to)} and tags @> ${JSON.stringify(filters)}::jsonb
    group by tenant_id, subject, minute order by tenant_id, subject, minute limit ${MINUTES_PER_PAGE}`.execute(
    db,
  );
  return {
    minutes: rows,
    has_more: rows.length === MINUTES_PER_PAGE,
    untallied: Object.keys(filters).filter((key) => !NAMED_TALLIES.has(key)),
  };
}
