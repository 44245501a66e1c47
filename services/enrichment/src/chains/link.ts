import type { Alert, AlertKey } from '@tocsin/contracts';
import { indexBy, lockNames, unique, type Unit } from '@tocsin/runtime';
import type { Tables } from '../tables';
import type { LoadProfiles } from '../tenants/profiles';
import { arrange } from './arrange';
import { type Cascade, findCascades } from './cascades';
import { findArrivals, findNeighbours, findWaiting } from './find-nodes';
import { type ChainNode, nodeOf } from './node';
import { type Move, recordMoves } from './record';

export interface Linked {
  /** The alerts that were in no chain before. */
  joined: Alert[];
  newCascades: Cascade[];
}

function hasMoved({ from, to }: Move): boolean {
  return (['parent_id', 'link', 'chain_id', 'depth'] as const).some((field) => from?.[field] !== to[field]);
}

/** Places a batch of opened alerts in their chains. An alert that has been placed before is skipped. */
export async function linkBatch(
  unit: Unit<Tables>,
  opened: readonly AlertKey[],
  loadProfiles: LoadProfiles,
): Promise<Linked> {
  const { trx } = unit;
  const tenants = unique(opened.map(({ tenant_id }) => tenant_id));
  await lockNames(
    trx,
    tenants.map((tenant) => `chains:${tenant}`),
  );
  const profileOf = await loadProfiles(trx, tenants);
  const alerts = await findArrivals(
    trx,
    opened.map(({ id }) => id),
  );
  if (alerts.length === 0) return { joined: [], newCascades: [] };

  const arrivals = alerts.map(({ body, serial }) => nodeOf(body, serial, profileOf(body.tenant_id)));
  const waiting = await findWaiting(trx, arrivals);
  const neighbours = await findNeighbours(
    trx,
    arrivals,
    waiting.map(({ chain_id }) => chain_id),
  );
  const undecided = new Set([...arrivals, ...waiting].map(({ id }) => id));
  const placed = arrange([...neighbours, ...arrivals], undecided);
  const stored = indexBy(neighbours, ({ id }) => id);
  const moves = placed.map((to) => ({ from: stored.get(to.id), to })).filter(hasMoved);

  const links = moves.filter(({ to }) => to.parent_id !== null);
  const ends = links.flatMap(({ from, to }): ChainNode[] => (from ? [from, to] : [to]));
  const known = new Set((await findCascades(trx, ends, profileOf)).map(({ chain_id }) => chain_id));
  // A cascade that is adopted goes by another id, but is no news.
  for (const { from, to } of links) if (from && known.has(from.chain_id)) known.add(to.chain_id);

  const joined = await recordMoves(
    unit,
    moves,
    indexBy(placed, ({ id }) => id),
  );
  const others = ends.filter(({ chain_id }) => !known.has(chain_id));
  return { joined, newCascades: await findCascades(trx, others, profileOf) };
}
