import { insertRows, type Unit, unique } from '@tocsin/runtime';
import { gather, type SeriesKind, type Signal } from '../sources';
import { Additions } from '../sources/source';
import type { Tables } from '../tables';
import type { Engine } from './engine';
import type { LiveSelection } from './rule-sets';
import { visitSeries } from './visit';

/** Rules and their groups multiply what a batch holds, so it is written out whenever this much has gathered. */
const WEIGHT_PER_STEP = 200_000;

/** Adds a batch of signals to the series that rules have for them. */
export async function countSignals(
  unit: Unit<Tables>,
  { lockRuleSets }: Engine,
  kind: SeriesKind,
  signals: readonly Signal[],
  listMessageIds: () => string[],
): Promise<void> {
  const tenants = unique(signals.map(({ tenant_id }) => tenant_id));
  const rules = await lockRuleSets(unit.trx, tenants);
  const additions = new Additions();
  async function write(): Promise<void> {
    const visits = additions
      .take()
      .map((addition) => ({ key: addition.key, selection: addition.selection as LiveSelection, addition }));
    await visitSeries(unit, visits, { isSweep: false });
  }

  const pieces = gather(kind, signals, (tenant) => rules.list(kind, tenant), additions);
  while (!pieces.next().done) if (additions.weight > WEIGHT_PER_STEP) await write();
  await write();

  const filling = unique(
    tenants.flatMap((tenant) => rules.list(kind, tenant).filter(({ isFilling }) => isFilling)),
  );
  if (filling.length === 0) return;
  const message_ids = listMessageIds();
  await insertRows(
    unit.trx,
    'counted_messages',
    filling.map(({ id }) => ({ selection_id: id, message_ids })),
  );
}
