import type { Alert } from '@tocsin/contracts';
import { columnsOf, indexBy, isAnyOf, unique } from '@tocsin/runtime';
import { type Kysely, type RawBuilder, sql } from 'kysely';
import { readAlerts } from '../alerts/store';
import type { Tables } from '../tables';
import type { LiveNode } from './node';

/** How many of the newest alerts are looked at for each cause or entity, however many a storm has left. */
const CANDIDATES = 20;

function keysOf(nodes: readonly LiveNode[]): RawBuilder<unknown> {
  return columnsOf(nodes, {
    serial: 'bigint',
    type: 'text',
    opened_at: 'bigint',
    entity_key: 'uuid',
    cause_key: 'uuid',
  });
}

/** Those of the alerts that have no node yet, with any of their predecessors that have none either. */
export async function findArrivals(
  trx: Kysely<Tables>,
  ids: readonly string[],
): Promise<{ serial: number; body: Alert }[]> {
  const found = new Map<string, { serial: number; body: Alert }>();
  for (let wanted = ids; wanted.length > 0;) {
    const unplaced = trx
      .selectFrom('alerts')
      .where(isAnyOf('id', wanted))
      .where(sql<boolean>`not exists (select from chain_nodes where id = alerts.id offset 0)`);
    const serials = indexBy(await unplaced.select(['id', 'serial']).execute(), ({ id }) => id);
    const alerts = serials.size > 0 ? await readAlerts(trx, unplaced, { isBrief: true }) : [];
    for (const body of alerts) found.set(body.id, { serial: serials.get(body.id)?.serial ?? 0, body });
    wanted = alerts
      .flatMap(({ previous_alert_id }) => previous_alert_id ?? [])
      .filter((id) => !found.has(id));
  }
  return [...found.values()];
}

/** The nodes that were placed before an arrival which they may prefer as their parent. */
export async function findWaiting(
  trx: Kysely<Tables>,
  arrivals: readonly LiveNode[],
): Promise<Pick<LiveNode, 'id' | 'chain_id'>[]> {
  // `offset 0` keeps each look-up on its index, even while the statistics lag behind a storm.
  const { rows } = await sql<Pick<LiveNode, 'id' | 'chain_id'>>`
    with arrivals as (select * from ${keysOf(arrivals)} as given)
    select effect.* from (
      select cause_key, min(opened_at) as opened_at from arrivals where cause_key is not null group by 1
    ) cause, lateral (
      select id, chain_id from chain_nodes
      where causes @> jsonb_build_array(jsonb_build_object('key', cause.cause_key))
        and adoptable_until >= cause.opened_at
      offset 0
    ) effect
    union
    select later.* from (select entity_key, min(serial) as serial from arrivals group by 1) overtaken, lateral (
      select id, chain_id from chain_nodes
      where entity_key = overtaken.entity_key and serial > overtaken.serial and parent_id is null
      offset 0
    ) later`.execute(trx);
  return rows;
}

/** The possible parents of the arrivals, and every member of the given chains. */
export async function findNeighbours(
  trx: Kysely<Tables>,
  arrivals: readonly LiveNode[],
  chainIds: readonly string[],
): Promise<LiveNode[]> {
  const previousIds = arrivals.flatMap(({ previous_id }) => previous_id ?? []);
  const causeKeys = unique(arrivals.flatMap(({ causes }) => causes.map(({ key }) => key)));
  const { rows } = await sql<Omit<LiveNode, 'last_detected_at'> & { last_detected_at: Date }>`
    select node.*, not is_open as is_resolved, last_detected_at
    from chain_nodes node join alerts using (id)
    where id = any(array(
      select unnest(${previousIds}::uuid[])
      union
      select id from chain_nodes where chain_id = any(${unique(chainIds)}::uuid[])
      union
      select cause.id from unnest(${causeKeys}::uuid[]) as key, lateral (
        select id from chain_nodes where cause_key = key order by serial desc limit ${CANDIDATES}
      ) cause
      union
      select related.id from (
        select entity_key, type, max(serial) as serial from ${keysOf(arrivals)} as given group by 1, 2
      ) arrival, lateral (
        select id from chain_nodes
        where entity_key = arrival.entity_key and type <> arrival.type and serial < arrival.serial
        order by serial desc limit ${CANDIDATES}
      ) related))`.execute(trx);
  return rows.map((row) => ({ ...row, last_detected_at: row.last_detected_at.getTime() }));
}
