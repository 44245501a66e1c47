import type { RuleState } from '../../engine/advance';
import type { Probe } from '../../explain/probe';
import { makeSeriesKey, type Labels } from '../../sources/selection';
import type { SeriesRecord } from '../record';
import { makeStateKey, type StoredSeriesRule } from '../rule-sets';
import { listKeys, readSeries } from '../store';

export interface Standing {
  record: SeriesRecord;
  state?: RuleState;
}

/** A rule's series as they are now: the first `most` of them, or that of one subject. */
export async function readStandings(
  { db, now }: Probe,
  ruleId: string,
  which: { most: number } | { tenant: string; labels: Labels },
): Promise<Standing[]> {
  const row = await db
    .selectFrom('rules')
    .select(['body', 'selection_id'])
    .where('id', '=', ruleId)
    .executeTakeFirst();
  if (!row?.selection_id) return [];
  const [rule, id] = [row.body as StoredSeriesRule, row.selection_id];
  const keys =
    'most' in which
      ? await listKeys(db, id, which.most)
      : [makeSeriesKey({ id, rule }, which.tenant, which.labels)];
  const series = await readSeries(db, keys, now);
  return [...series.values()].map(({ record }) => ({ record, state: record.states[makeStateKey(rule)] }));
}
