import { OPERATOR_TENANT, topics, type Watermark } from '@tocsin/contracts';
import { isAnyOf, type Unit, unique } from '@tocsin/runtime';
import { type Expression, type Kysely, sql, type SqlBool } from 'kysely';
import { undoSetBack } from '../clock-set-back';
import type { SeriesKind } from '../sources';
import type { Tables } from '../tables';
import type { Visit } from './judge';
import { isRecent, readWatermark, storeWatermark } from '../watermark';
import type { Engine } from './engine';
import { deleteSeries, isOfSelection, readSelectionId } from './store';
import { visitSeries } from './visit';

const SERIES_PER_SWEEP = 1000;
const WATERMARKS = { event: topics.eventWatermarkIngested, log: topics.logWatermarkIngested };

interface Due {
  key: string;
  tenant_id: string;
}

function listDue(trx: Kysely<Tables>, which: Expression<SqlBool>, limit = SERIES_PER_SWEEP): Promise<Due[]> {
  return trx
    .selectFrom('series')
    .select(['key', 'tenant_id'])
    .where(which)
    .orderBy('due_at')
    .limit(limit)
    .execute();
}

/** Judges what time alone has changed, now that every signal from before that time has been counted. */
export async function sweepSeries(
  unit: Unit<Tables>,
  { lockRuleSets }: Engine,
  kind: SeriesKind,
  watermarks: readonly Watermark[],
): Promise<void> {
  const { trx, now } = unit;
  await undoSetBack(unit, await storeWatermark(unit, kind, watermarks));
  const watermark = await readWatermark(trx, kind);
  if (!isRecent(watermark, now)) return;
  const behind = watermark.behind?.length ? [...watermark.behind, OPERATOR_TENANT] : [];
  const isDue = sql<boolean>`kind = ${kind} and due_at <= ${new Date(watermark.at)} and not ${isAnyOf('tenant_id', behind)}`;
  let due = await listDue(trx, isDue);
  if (due.length === 0) return;
  const isFull = due.length === SERIES_PER_SWEEP;
  // The series of other tenants do not wait behind those that fill the page.
  const first = due.map(({ tenant_id }) => tenant_id);
  if (isFull) due = due.concat(await listDue(trx, sql`${isDue} and not ${isAnyOf('tenant_id', first)}`));

  const rules = await lockRuleSets(
    trx,
    due.map(({ tenant_id }) => tenant_id),
  );
  const toVisits = (rows: Due[]): Visit[] =>
    rows.flatMap(({ key, tenant_id }) => {
      const selection = rules.find(tenant_id, readSelectionId(key));
      return selection ? { key, selection } : [];
    });
  const visits = new Map(toVisits(due).map((visit) => [visit.key, visit]));
  await deleteSeries(
    unit,
    due.flatMap(({ key }) => (visits.has(key) ? [] : key)),
  );
  for (const { id, arrivalsFrom } of isFull
    ? unique([...visits.values()].map(({ selection }) => selection))
    : []) {
    if (arrivalsFrom === undefined) continue;
    const wholeRun = await listDue(trx, sql`${isDue} and ${isOfSelection(id)}`, 100 * SERIES_PER_SWEEP);
    for (const visit of toVisits(wholeRun)) visits.set(visit.key, visit);
  }

  await visitSeries(unit, [...visits.values()], { isSweep: true, skipsLocked: true });
  // The next piece queues behind new signals, so that a long sweep delays no alert.
  if (isFull) unit.publish(WATERMARKS[kind], [watermark]);
}
