import { ownedBy, type Unit } from '@tocsin/runtime';
import { type Expression, sql, type SqlBool } from 'kysely';
import { lockTenants } from '../policy/store';
import type { Tables } from '../tables';

export interface Replayed {
  retried: number;
  withoutChannel: number;
  /** Their alerts are over, and no resolve would follow them. */
  outdated: number;
}

/**
 * Starts failed deliveries again, with those of the same alerts that failed after them. Their channel may
 * have been deleted and made anew. A mail goes only to the recipients who have not had it.
 */
export async function replay(
  unit: Unit<Tables>,
  tenant: string,
  chosen: Expression<SqlBool>,
): Promise<Replayed> {
  const at = new Date(unit.now);
  await lockTenants(unit, [{ tenant_id: tenant }]);
  const later = sql`later.order_key = d.order_key and later.alert_id = d.alert_id and later.serial > d.serial
    and (later.channel_id = d.channel_id or later.channel = d.channel)`;
  const { rows } = await sql<Replayed>`
    with chosen as (
      select id, serial, alert_id, order_key, channel_id, channel from delivery_queue d
      where ${ownedBy(tenant)} and status = 'failed' and ${chosen}
    ), resolves as materialized (
      select * from delivery_queue where ${ownedBy(tenant)} and type = 'alert.resolved'
    ), failed as (
      select d.id,
        coalesce(
          (select id from channels where id = d.channel_id),
          (select id from channels where (tenant_id, name) = (d.tenant_id, d.channel))) as channel_id,
        d.type <> 'alert.resolved' and exists (select from routed_alerts a where a.id = d.alert_id and a.status = 'resolved')

          and d.id not in (select d.id from delivery_queue d join resolves later on ${later}) as is_outdated
      from delivery_queue d
      where d.id = any(array(
        select id from chosen
        union select later.id from chosen d join delivery_queue later on ${later} and later.status = 'failed'))
    ), retried as (
      update delivery_queue d
      set status = 'pending', channel_id = failed.channel_id, message_id = null, retries = 0,
        settled = (select jsonb_object_agg(key, value) from jsonb_each(d.settled) where value::int < 400),
        trying_since = ${at}, next_attempt_at = ${at}, updated_at = ${at}
      from failed where d.id = failed.id and failed.channel_id is not null and not is_outdated returning 1)
    select (select count(*) from retried) as retried, count(*) filter (where is_outdated) as outdated,
      count(*) filter (where channel_id is null and not is_outdated) as "withoutChannel"
    from failed`.execute(unit.trx);
  return rows[0] ?? { retried: 0, withoutChannel: 0, outdated: 0 };
}
