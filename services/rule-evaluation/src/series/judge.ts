import type { Unit } from '@tocsin/runtime';
import { addSamples } from '../engine/steps';
import type { Addition } from '../sources/source';
import type { Tables } from '../tables';
import { readProgress } from '../watermark';
import type { LiveSelection } from './rule-sets';
import { readSeries, type StoredSeries, takeOldSteps } from './store';
import {
  createRecord,
  dropExpired,
  findNeededFrom,
  type Occasion,
  type Update,
  updateSeries,
} from './update';

/** A series to be judged. With an addition it is made if need be. */
export interface Visit {
  key: string;
  selection: LiveSelection;
  addition?: Addition;
}

export interface Purpose extends Pick<Occasion, 'isSweep' | 'demand'> {
  /** The additions are stored signals, which a series takes only once. */
  isFill?: boolean;
  /** For a transaction that may hold other series already, where waiting could deadlock. */
  skipsLocked?: boolean;
}

export interface Judged extends Visit, Update {
  tenant: string;
  labels: Addition['labels'];
  stored?: StoredSeries;
}

export async function judge(
  unit: Unit<Tables>,
  visits: readonly Visit[],
  purpose: Purpose,
): Promise<Judged[]> {
  const { trx, now } = unit;
  const { isSweep, demand, isFill } = purpose;
  const progress = await readProgress(trx, now);
  const keys = visits.map(({ key }) => key);
  const rows = await readSeries(trx, keys, now, purpose.skipsLocked ? 'skip' : 'wait');

  const found = visits.flatMap((visit) => {
    const { key, selection, addition } = visit;
    const stored = rows.get(key);
    const tenant = stored?.tenant ?? addition?.tenant;
    if (tenant === undefined || (isFill && stored?.record.isFilled)) return [];
    const occasion = { now, isSweep, demand, progress: progress(selection.rule.kind, tenant) };
    const given = addition?.samples ?? [];
    const samples = isFill ? given : dropExpired(selection, given, occasion);
    if (given.length > 0 && samples.length === 0) return [];
    const record = stored?.record ?? createRecord({ labels: addition?.labels ?? [], samples }, now);
    const from = record.archivedUntil === undefined ? Infinity : findNeededFrom(selection, record, samples);
    return { visit, key, stored, tenant, occasion, samples, record, from };
  });
  const older = await takeOldSteps(
    unit,
    found.filter(({ record, from }) => from <= (record.archivedUntil ?? 0)),
  );

  return found.map(({ visit, key, stored, tenant, occasion, samples, record }) => {
    const { selection, addition } = visit;
    record.steps = addSamples(record.steps, older.get(key) ?? [], selection);
    if (isFill) record.isFilled = true;
    const update = updateSeries(selection, record, { samples, last: addition?.last }, occasion);
    return { key, selection, addition, stored, tenant, labels: record.labels, ...update };
  });
}
