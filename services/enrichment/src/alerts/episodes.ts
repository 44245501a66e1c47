import type { Alert } from '@tocsin/contracts';
import { type Expression, sql, type SqlBool } from 'kysely';

// An episode has several alerts only where the tenant's `max_occurrences` has cut it into pieces.

export function identifyEpisode({ id, continues_alert_id }: Alert): string {
  return continues_alert_id ?? id;
}

/** Selects these alerts, and the other open ones of their episodes. */
export function isInEpisodes(ids: readonly string[]): Expression<SqlBool> {
  return sql`id = any(${ids}::uuid[] || array(
    select other.id from (
      select distinct key, coalesce(continues_alert_id, id) as first_id from alerts
      where id = any(${ids}::uuid[]) and kind = 'alert'
    ) episode, lateral (
      select id from alerts
      where key = episode.key and is_open and coalesce(continues_alert_id, id) = episode.first_id offset 0
    ) other))`;
}
