import { isDeepStrictEqual } from 'node:util';
import type { Alert, Chain } from '@tocsin/contracts';
import { groupBy, insertRows, isAnyOf, unique, type Unit } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import { revise, type StoredAlert } from '../alerts/versions';
import { lockAlerts, saveAlerts } from '../alerts/store';
import type { Tables } from '../tables';
import type { ChainNode, LiveNode } from './node';

const CHILDREN_LISTED = 100;

/** A node that is new, or whose place has changed. */
export interface Move {
  from: ChainNode | undefined;
  to: LiveNode;
}

type Child = Pick<ChainNode, 'id' | 'parent_id' | 'link'>;

async function firstChildren(trx: Kysely<Tables>, ids: string[]): Promise<Map<string | null, Child[]>> {
  const { rows } = await sql<Child>`
    select child.id, parent_id, link from unnest(${ids}::uuid[]) as parent, lateral (
      select id, parent_id, link, serial from chain_nodes
      where parent_id = parent order by serial limit ${CHILDREN_LISTED}
    ) child order by serial`.execute(trx);
  return groupBy(rows, ({ parent_id }) => parent_id);
}

function chainOf({ chain_id, parent_id, link, depth }: ChainNode, children: Child[]): Chain | undefined {
  const chain_type = link ?? children[0]?.link;
  if (!chain_type) return undefined;
  return {
    chain_id,
    chain_type,
    position: parent_id === null ? 'root' : 'child',
    root_alert_id: chain_id,
    parent_alert_id: parent_id,
    child_alert_ids: children.map(({ id }) => id),
    depth,
  };
}

/** The timeline tells of a new parent, and of the child that first made the alert a root. */
function withChain(alert: StoredAlert, chain: Chain | undefined, now: number): StoredAlert {
  const { chain: before, ...metadata } = alert.metadata;
  if (!chain) return revise(alert, { metadata }, now);
  const other = chain.parent_alert_id ?? (before ? undefined : chain.child_alert_ids[0]);
  const isNews = other !== undefined && other !== before?.parent_alert_id;
  const event = isNews ? ({ type: 'chained', alert_id: other } as const) : undefined;
  return revise(alert, { metadata: { ...metadata, chain } }, now, event);
}

function idsIn(moves: readonly Move[]): string[] {
  return unique(moves.flatMap(({ from, to }) => [to.id, to.parent_id ?? [], from?.parent_id ?? []].flat()));
}

/** Stores the moves, and revises the alerts that they touch. Returns those that were in no chain before. */
export async function recordMoves(
  unit: Unit<Tables>,
  moves: readonly Move[],
  nodes: ReadonlyMap<string, ChainNode>,
): Promise<Alert[]> {
  const { trx, now } = unit;
  const ids = idsIn(moves);
  // Alerts are locked before their nodes, as a deletion does it. One that has just gone is left out.
  const locked = await trx
    .selectFrom('alerts')
    .select('id')
    .where(isAnyOf('id', ids))
    .orderBy('id')
    .forUpdate()
    .execute();
  const remaining = new Set(locked.map(({ id }) => id));
  const rows = moves.map(({ to: { is_resolved, last_detected_at, ...row } }) => row);
  await insertRows(
    trx,
    'chain_nodes',
    rows.filter(({ id }) => remaining.has(id)),
    { replaceOn: ['id'] },
  );

  // Most alerts are new and alone, so their bodies have no chain to gain or lose.
  const linked = idsIn(moves.filter(({ from, to }) => from ?? to.parent_id));
  if (linked.length === 0) return [];
  const alerts = await lockAlerts(trx, isAnyOf('id', linked));
  const children = await firstChildren(trx, linked);
  const changes = alerts.flatMap((body) => {
    const node = nodes.get(body.id);
    const chain = node && chainOf(node, children.get(node.id) ?? []);
    return isDeepStrictEqual(chain, body.metadata.chain) ? [] : { body, chain };
  });
  const versions = changes.map(({ body, chain }) => withChain(body, chain, now));
  await saveAlerts(unit, versions);
  return versions.filter(({ metadata }, at) => metadata.chain && !changes[at]?.body.metadata.chain);
}
