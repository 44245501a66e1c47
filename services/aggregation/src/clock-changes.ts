import type { Unit } from '@tocsin/runtime';
import type { Tables } from './tables';

/** Metric rows are ordered by arrival, so one from the future would keep out its corrections. */
export async function backdateArrivals({ trx, now }: Unit<Tables>): Promise<void> {
  for (const table of ['metric_entities', 'metric_facts'] as const) {
    await trx.updateTable(table).set({ arrival: 0 }).where('touched_at', '>', new Date(now)).execute();
  }
}
