import { insertRows, isAnyOf, type Unit, unique } from '@tocsin/runtime';
import { sql } from 'kysely';
import type { Tables } from '../tables';
import { IncidentSet } from './incident-set';

/** Those with these ids, and the unresolved ones that alerts of these groups could join. Their tenants are locked. */
export async function loadIncidents(
  { trx, now }: Unit<Tables>,
  ids: readonly string[],
  groups: readonly { key: string; tenant_id: string }[] = [],
): Promise<IncidentSet> {
  if (ids.length + groups.length === 0) return new IncidentSet([], new Map(), now);
  const keys = groups.map(({ key }) => key);
  const rows = await trx
    .selectFrom('incidents')
    .select('body')
    .where(sql<boolean>`${isAnyOf('id', ids)} or (${isAnyOf('key', keys)} and status <> 'resolved')`)
    .orderBy('number')
    .execute();
  const tenants = unique(groups.map(({ tenant_id }) => tenant_id));
  const counts = await trx
    .selectFrom('incident_counts')
    .selectAll()
    .where(isAnyOf('tenant_id', tenants))
    .execute();
  return new IncidentSet(
    rows.map(({ body }) => body),
    new Map(counts.map(({ tenant_id, count }) => [tenant_id, count])),
    now,
  );
}

/** Comes after the routing states have been stored, since it may make some of them due. */
export async function saveIncidents({ trx, now }: Unit<Tables>, incidents: IncidentSet): Promise<void> {
  const rows = [...incidents.changed.values()].map((body) => ({
    id: body.id,
    tenant_id: body.tenant_id,
    key: body.paging.key,
    number: body.number,
    status: body.status,
    assigned_to: body.assigned_to,
    snoozed_until: body.snoozed_until ? new Date(body.snoozed_until) : null,
    created_at: new Date(body.created_at),
    body,
  }));
  await insertRows(trx, 'incidents', rows, { replaceOn: ['id'] });
  const joins = incidents.joins.map((join) => ({ ...join, joined_at: new Date(now) }));
  await insertRows(trx, 'incident_alerts', joins, { keepOld: true });
  const events = incidents.events.map(({ incident_id, ...event }) => ({ incident_id, event }));
  await insertRows(trx, 'incident_events', events);
  if (incidents.events.some(({ type }) => type === 'opened')) {
    const counts = [...incidents.counts].map(([tenant_id, count]) => ({ tenant_id, count }));
    await insertRows(trx, 'incident_counts', counts, { replaceOn: ['tenant_id'] });
  }
  if (incidents.restarted.size === 0) return;
  await sql`
    update routed_alerts set due_at = ${new Date(now)} where status = 'active' and id = any(array(
      select alert_id from incident_alerts where ${isAnyOf('incident_id', incidents.restarted)}))`.execute(
    trx,
  );
}
