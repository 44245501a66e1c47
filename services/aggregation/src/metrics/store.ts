import type { AcceptedMetric } from '@tocsin/contracts';
import { insertRows, rowsOf, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import type { Tables } from '../tables';
import { newestOf } from './facts';

/** Each row replaces the whole of an older one with its natural key, so a correction never doubles a figure. */
export async function storeFacts({ trx, now }: Unit<Tables>, rows: readonly AcceptedMetric[]): Promise<void> {
  const { entities, facts, extents } = newestOf(rows, new Date(now));

  // In key order, so that two replicas cannot deadlock.
  const sorted = <Row>(byKey: Map<string, Row>): Row[] =>
    [...byKey].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, row]) => row);
  await insertRows(trx, 'metric_entities', sorted(entities), { replaceOn: ['key'], newerBy: 'arrival' });
  // Apart from the rest, since the earliest and the latest day stand whichever row came last.
  const seen = [...extents].map(([key, extent]) => ({ key, ...extent }));
  await sql`
    update metric_entities known
    set first_date = least(known.first_date, seen.first_date), last_date = greatest(known.last_date, seen.last_date)
    from ${rowsOf('metric_entities', seen)} as seen
    where known.key = seen.key
      and (known.first_date <= seen.first_date and known.last_date >= seen.last_date) is not true`.execute(
    trx,
  );
  await insertRows(trx, 'metric_facts', sorted(facts), {
    replaceOn: ['audience', 'metric_date', 'entity'],
    newerBy: 'arrival',
  });
}
