import { MINUTE, type MinutePage, type MinutePageRequest, type MinuteRange } from '@tocsin/contracts';
import { type Kysely, sql } from 'kysely';
import { widestScopeOf } from '../counting/slots';
import { NAMED_TALLIES } from '../counting/tags';
import type { Recent } from '../recent/recent';
import { minutesWith } from '../recent/rows';
import type { Tables } from '../tables';
import { TOTALS } from './windows';

const MINUTES_PER_PAGE = 5000;

/** The end of the last minute of the range whose count was begun before a time; null when there is none. */
export async function endOfOlderMinutes(
  db: Kysely<Tables>,
  recent: Recent,
  { tenant_id, event_type, from, to, begun_before }: MinuteRange & { begun_before: number },
): Promise<number | null> {
  const scope = widestScopeOf(tenant_id);
  const { rows } = await sql<{ minute: Date }>`
    select minute from ${minutesWith(recent.cells({ tenant_id, event_type, scope }, { from, to }))}
    where (tenant_id, event_type, scope, subject) = (${tenant_id}, ${event_type}, ${scope}, '')
      and minute >= ${new Date(from)} and minute < ${new Date(to)} and created_at < ${new Date(begun_before)}
    order by minute desc limit 1`.execute(db);
  return rows[0] ? rows[0].minute.getTime() + MINUTE : null;
}

/** In the order of the primary key, so that a page costs the same wherever it starts. */
export async function listMinutes(
  db: Kysely<Tables>,
  recent: Recent,
  { tenant_id, event_type, scope, filters, from, to, after }: MinutePageRequest,
): Promise<MinutePage> {
  const { rows } = await sql<MinutePage['minutes'][number]>`
    select subject, (date_part('epoch', minute) * 1000)::bigint as at, ${TOTALS}
    from ${minutesWith(recent.cells({ tenant_id, event_type, scope }, { from, to }))}
    where (tenant_id, event_type, scope) = (${tenant_id}, ${event_type}, ${scope})
      and ${after ? sql`(subject, minute) > (${after.subject}, ${new Date(after.at)})` : sql`true`}
      and minute >= ${new Date(from)} and minute < ${new Date(to)} and tags @> ${JSON.stringify(filters)}::jsonb
    group by subject, minute order by subject, minute limit ${MINUTES_PER_PAGE}`.execute(db);
  return {
    minutes: rows,
    has_more: rows.length === MINUTES_PER_PAGE,
    untallied: Object.keys(filters).filter((key) => !NAMED_TALLIES.has(key)),
  };
}
