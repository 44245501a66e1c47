import { type Alert, type AlertKey, topics } from '@tocsin/contracts';
import { columnsOf, groupBy, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import type { Tables } from '../tables';
import type { Profile } from '../tenants/profiles';
import { hasCausalRole, identifyEntity } from './node';

/**
 * Those of the alerts whose entity has had another, and the first about each such entity. Unlike a look at the
 * alerts, an upsert also sees one that another replica is opening at this moment.
 */
async function findSharingEntity({ trx, now }: Unit<Tables>, opened: readonly Alert[]): Promise<AlertKey[]> {
  const byEntity = groupBy(opened, identifyEntity);
  byEntity.delete(null);
  if (byEntity.size === 0) return [];
  const entities = [...byEntity].map(([key, alerts]) => ({ key, id: alerts[0]?.id }));
  const { rows } = await sql<{ key: string; first_alert_id: string }>`
    with given as ${columnsOf(entities, { key: 'uuid', id: 'uuid' })},
    stored as (
      insert into entities select key, id, ${new Date(now)} from given order by key
      on conflict (key) do update set touched_at = excluded.touched_at returning key, first_alert_id)
    table stored except select key, id from given`.execute(trx);
  const firstIds = new Map<string | null, string>(
    rows.map(({ key, first_alert_id }) => [key, first_alert_id]),
  );
  return [...byEntity].flatMap(([key, alerts]) => {
    const id = firstIds.get(key);
    if (id && alerts[0]) return [{ id, tenant_id: alerts[0].tenant_id }, ...alerts];
    return alerts.length > 1 ? alerts : [];
  });
}

/** Chains are made from a queue of their own, so that they never delay an alert. Most alerts have no possible relative. */
export async function queueChainWork(
  unit: Unit<Tables>,
  opened: readonly Alert[],
  profileOf: (tenant: string) => Profile,
): Promise<void> {
  const related = [
    ...(await findSharingEntity(unit, opened)),
    ...opened.filter(
      (alert) => alert.previous_alert_id !== null || hasCausalRole(alert, profileOf(alert.tenant_id)),
    ),
  ];
  unit.publish(
    topics.alertsOpened,
    related.map(({ id, tenant_id }) => ({ id, tenant_id })),
  );
}
