import { isAnyOf, isoTime, keyOf, rowsOf, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import { type Change, readBodies } from '../changes/log';
import { isSeries, withPaging } from '../incidents/incident';
import type { IncidentSet } from '../incidents/incident-set';
import { loadIncidents, saveIncidents } from '../incidents/store';
import type { Policy } from '../policy/policy';
import { lockTenants } from '../policy/store';
import { findGroupKey } from '../routing/stages/plan-deliveries';
import { hearsAsOne } from '../routing/stages/tell-once';
import type { RoutingState } from '../routing/state';
import type { Tables } from '../tables';
import { makeDeliveryId, type NewDelivery } from './delivery';
import { enqueue } from './enqueue';
import { ALL_DELIVERIES, type AnyDelivery, selectDeliveries } from './queue';

/** A delivery for a fallback, with the channel that should have taken it. */
type Copy = NewDelivery & { from: string };

/** What has followed on the same channel goes too, or the fallback could be left with an alert that never ends. */
async function takeOverdue({ trx, now }: Unit<Tables>, ids: readonly string[]): Promise<AnyDelivery[]> {
  const { rows } = await sql<AnyDelivery>`
    with late as (
      update delivery_queue set fallback_at = null
      where id = any(array(
        select id from delivery_queue where ${isAnyOf('id', ids)} and fallback_at <= ${new Date(now)} for update skip locked))
      returning id, serial, tenant_id, channel_id, coalesce(incident_id, alert_id) as about),
    firsts as (select channel_id::text || about as line, min(serial) as serial from late where about is not null group by 1)
    select * from ${ALL_DELIVERIES} as d
    where tenant_id = any(array(select distinct tenant_id from late)) and serial >= (select min(serial) from late)
      and status not in ('held', 'suppressed') and (id in (select id from late)
        or serial > ((select jsonb_object_agg(line, serial) from firsts) ->> (channel_id::text || coalesce(incident_id, alert_id)))::bigint)
    order by serial`.execute(trx);
  return rows;
}

function copyForFallback(
  row: AnyDelivery,
  change: Change,
  policy: Policy,
  incidents: IncidentSet,
  state: RoutingState | undefined,
): Copy | undefined {
  const { change_id: changeId, type } = row;
  const own = policy.findChannel(row.channel_id ?? '');
  const channel = policy.findChannel(own.stored?.fallback ?? '');
  if (!own.stored || !channel.stored) return undefined;
  const takesIt =
    row.alert_id !== null || (type.startsWith('digest.') ? channel.kind.lists : channel.kind.isProgram);
  if (!takesIt) return undefined;

  // A pager knows the problem under the id that it first heard, and must hear its end under that.
  const known = channel.kind.lists ? undefined : state?.told[channel.id];
  const stored = incidents.get(known ? known.incidentId : (row.incident_id ?? undefined));
  const incident =
    stored?.id === row.incident_id ? { ...stored, status: row.incident_status ?? stored.status } : stored;
  const isAsOne = incident && hearsAsOne(channel, incident);
  const isEnding = type === 'alert.acknowledged' || type === 'alert.resolved';
  // A pager would take the end of one alert for the end of the incident.
  if (isAsOne && isEnding && type !== `alert.${incident.status}`) return undefined;
  const knowsRuns =
    incident && isSeries(incident) && incident.paging.told[channel.id]?.round === incident.paging.round;
  if (channel.isPager && knowsRuns && !isEnding && !row.occasion) return undefined;
  const notice = { type, occasion: row.occasion ?? undefined };
  return {
    ...notice,
    id: makeDeliveryId(changeId, channel),
    channel,
    change,
    changeId,
    incident,
    from: own.id,
    timestamp: isoTime(row.happened_at),
    status: 'pending',
    reason: { code: 'fallback', channel: own.name },
    orderKey: isAsOne ? incident.id : row.order_key,
    groupKey: row.alert_id ? findGroupKey({ channel, incident, notice }, row.tenant_id) : undefined,
  };
}

async function readStates(
  { trx }: Unit<Tables>,
  rows: readonly AnyDelivery[],
): Promise<Map<string, RoutingState>> {
  const ids = rows.flatMap(({ alert_id }) => alert_id ?? []);
  const alerts = await trx
    .selectFrom('routed_alerts')
    .select(['id', 'state'])
    .where(isAnyOf('id', ids))
    .execute();
  return new Map(alerts.flatMap(({ id, state }) => (state ? [[id, state] as const] : [])));
}

/** So that the fallback hears the rest of what it was given. */
async function markTold(
  { trx }: Unit<Tables>,
  copies: readonly Copy[],
  incidents: IncidentSet,
  states: ReadonlyMap<string, RoutingState>,
): Promise<void> {
  for (const { id, change, from, channel, incident: { id: incidentId } = {} } of copies) {
    const state = states.get(change.alert_id ?? '');
    const told = state?.told[from];
    if (state && told) state.told[channel.id] = { ...told, incidentId, hasBalanceChanges: undefined };
    if (state?.waiting[channel.id]?.id === id) delete state.waiting[channel.id];

    const incident = incidents.get(incidentId);
    const heard = incident?.paging.told[from];
    if (incident && heard)
      incidents.put(withPaging(incident, { told: { ...incident.paging.told, [channel.id]: heard } }));
  }
  const rows = [...states].map(([id, state]) => ({ id, state }));
  await sql`
    update routed_alerts set state = new.state from ${rowsOf('routed_alerts', rows)} as new
    where routed_alerts.id = new.id`.execute(trx);
}

/** Gives overdue deliveries to their channels' fallbacks as well. */
export async function fallBack(
  unit: Unit<Tables>,
  overdue: readonly { id: string; tenant_id: string }[],
): Promise<void> {
  const { trx } = unit;
  const findPolicy = await lockTenants(unit, overdue);
  const rows = await takeOverdue(
    unit,
    overdue.map(({ id }) => id),
  );
  const bodies = await readBodies(trx, rows);
  const states = await readStates(unit, rows);
  const incidents = await loadIncidents(unit, [
    ...rows.flatMap(({ incident_id }) => incident_id ?? []),
    ...[...states.values()].flatMap(({ incidentIds }) => incidentIds),
  ]);

  const paged = new Set<string>();
  const copies = rows.flatMap((row) => {
    const { position, alert_id, tenant_id } = row;
    const body = bodies.get(position);
    const copy =
      body &&
      copyForFallback(
        row,
        { kind: 'other', alert_id, body, position },
        findPolicy(tenant_id),
        incidents,
        states.get(alert_id ?? ''),
      );
    if (!copy?.incident) return copy ?? [];
    const { channel, incident } = copy;
    const isOfRuns = incident.route_id === null && channel.isPager;
    if (channel.kind.lists && !isOfRuns) return copy;
    // One page stands for all the alerts of a message, and for all the runs of a rule.
    const page = keyOf(channel.id, incident.id, row.type, (isOfRuns ? row.occasion : row.message_id) ?? '');
    if (paged.has(page)) return [];
    paged.add(page);
    return copy;
  });

  const ids = copies.map(({ id }) => id);
  // Queue and log are read at one moment, since a delivery that is being sent moves from the one to the other.
  const made = await selectDeliveries(trx)
    .select('id')
    .where(isAnyOf('id', ids))
    .where('status', '!=', 'held')
    // One that waits for its first turn is not on its way yet, and its copy brings it forward.
    .where(
      sql<boolean>`not (status = 'pending' and attempts = 0 and next_attempt_at > ${new Date(unit.now)})`,
    )
    .execute();
  const madeIds = new Set(made.map(({ id }) => id));
  await enqueue(
    unit,
    copies.filter(({ id }) => !madeIds.has(id)),
    { released: ids },
  );
  await markTold(unit, copies, incidents, states);
  await saveIncidents(unit, incidents);
}
