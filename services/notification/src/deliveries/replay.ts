import { ownedBy, type Unit } from '@tocsin/runtime';
import { type Expression, sql, type SqlBool } from 'kysely';
import { lockTenants } from '../policy/policy';
import type { Tables } from '../tables';

export interface Replayed {
  retried: number;
  withoutChannel: number;
  /** Their alerts are over, and no resolve would follow them. */
  outdated: number;
}

/**
 * Starts failed deliveries again, with those of the same alerts that failed after them. Their channel may
 * have been renamed since, or deleted and made anew. A mail goes only to the recipients who have not had it.
 */
export async function replay(
  unit: Unit<Tables>,
  tenant: string,
  chosen: Expression<SqlBool>,
): Promise<Replayed> {
  const at = new Date(unit.now);
  await lockTenants(unit, [tenant]);
  const later = sql`later.alert_id = d.alert_id and later.serial > d.serial
    and (later.channel_id = d.channel_id or later.channel = d.channel)`;
  const { rows } = await sql<Replayed>`
    with chosen as (
      select id, serial, alert_id, channel_id, channel from deliveries
      where ${ownedBy(tenant)} and status = 'failed' and ${chosen}
    ), failed as (
      select d.id,
        coalesce(
          (select id from channels where id = d.channel_id),
          (select id from channels where (tenant_id, name) = (d.tenant_id, d.channel))) as channel_id,
        d.type <> 'alert.resolved' and exists (select from known_alerts where key = d.alert_id and is_resolved)
          and not exists (
            select from deliveries later
            where ${later} and later.type = 'alert.resolved' and later.status in ('held', 'pending', 'failed')) as is_outdated
      from deliveries d
      where d.id = any(array(
        select id from chosen
        union select later.id from chosen d join deliveries later on ${later} and later.status = 'failed'))
    ), retried as (
      update deliveries d
      set status = 'pending', channel_id = failed.channel_id, message_id = null,
        settled = (select jsonb_object_agg(key, value) from jsonb_each(d.settled) where value::int < 400),
        trying_since = ${at}, next_attempt_at = ${at}, updated_at = ${at}
      from failed where d.id = failed.id and failed.channel_id is not null and not is_outdated returning 1)
    select (select count(*) from retried) as retried, count(*) filter (where is_outdated) as outdated,
      count(*) filter (where channel_id is null and not is_outdated) as "withoutChannel"
    from failed`.execute(unit.trx);
  return rows[0] ?? { retried: 0, withoutChannel: 0, outdated: 0 };
}
