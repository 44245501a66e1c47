import { MINUTE } from '@tocsin/contracts';
import { computePeriodMs, ensurePartitions, findPeriod, type Partitioning, type Unit } from '@tocsin/runtime';
import type { Tables } from './tables';

export function partitionJournal(keepMs: number): Partitioning {
  return { table: 'journal', keepMs, periods: 8 };
}

/** Each new key is looked for in every other partition, so there is only one other. */
export function partitionKeys(keepMs: number): Partitioning {
  return { table: 'signal_keys', keepMs, periods: 1 };
}

/** Longer than a transaction lasts and two replicas' clocks differ. */
const OVERLAP_MS = 5 * MINUTE;

/** Where one transaction writes. */
export interface Periods {
  journal: Date;
  keys: Date;
  /** Just after a period has ended, another replica may still be claiming keys in it, so they are claimed in both. */
  endedKeys: Date | undefined;
  /** An older key counts as forgotten, though its partition may still be there. */
  keptSince: Date;
}

/** Makes sure of the partitions for what arrives now. */
export async function openPeriods({ trx, now }: Unit<Tables>, keepMs: number): Promise<Periods> {
  const [journalTable, keyTable] = [partitionJournal(keepMs), partitionKeys(keepMs)];
  const journal = findPeriod(journalTable, now);
  const keys = findPeriod(keyTable, now);
  const earlier = findPeriod(keyTable, now - Math.min(OVERLAP_MS, computePeriodMs(keyTable) / 2));
  await ensurePartitions(trx, [
    { table: 'journal', period: journal },
    { table: 'signal_keys', period: earlier },
    { table: 'signal_keys', period: keys },
  ]);
  return {
    journal,
    keys,
    endedKeys: earlier < keys ? earlier : undefined,
    keptSince: new Date(now - keepMs),
  };
}
