import { createHash } from 'node:crypto';
import { arrayOf, columnsOf, unique, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import type { Periods } from './periods';
import { spanStem } from './signal-keys';
import type { Tables } from './tables';

export interface Keyed {
  key: string;
  /** Of the body, when the key comes from the id of a request or message. */
  checksum?: number;
}

/** `address` is what else decides how the body is read, such as its query or routing key. */
export function computeChecksum(address: string, body: Buffer): number {
  return createHash('sha256').update(`${address}\0`).update(body).digest().readUIntBE(0, 6);
}

/** Stores the keys, and returns those that nobody had claimed before. */
export async function claimKeys(
  { trx, now }: Unit<Tables>,
  { keys, endedKeys, keptSince }: Periods,
  claims: readonly Keyed[],
): Promise<Set<string>> {
  const fresh = new Map<string, number | undefined>();
  for (const { key, checksum } of claims) if (!fresh.has(key)) fresh.set(key, checksum);

  async function claimIn(period: Date, since: Date | 'infinity'): Promise<void> {
    if (fresh.size === 0) return;
    const { rows } = await sql<{ key: string }>`
      select key from claim_keys(${arrayOf('uuid', [...fresh.keys()])}, ${arrayOf('bigint', [...fresh.values()])},
        ${new Date(now)}, ${period}, ${since}) as key`.execute(trx);
    for (const { key } of rows) fresh.delete(key);
  }

  await claimIn(endedKeys ?? keys, keptSince);
  if (endedKeys) await claimIn(keys, 'infinity');
  return new Set(fresh.keys());
}

/** Whether any of these keys was first claimed for another body. */
export async function isAnyReused(
  { trx }: Unit<Tables>,
  { keptSince }: Periods,
  repeats: readonly Keyed[],
): Promise<boolean> {
  const checked = repeats.filter(({ checksum }) => checksum !== undefined);
  if (checked.length === 0) return false;
  const keys = checked.map(({ key }) => key);
  const checksums = checked.map(({ checksum }) => checksum);
  const { rows } = await sql`
    select from unnest(${arrayOf('uuid', keys)}, ${arrayOf('bigint', checksums)}) as given (key, checksum)
    join signal_keys first using (key)
    where first.checksum <> given.checksum and first.received_at >= ${keptSince} limit 1`.execute(trx);
  return rows.length > 0;
}

/** Claims again, and returns, those keys that another of the same id has followed at least `afterMs` ago. */
export async function reclaimKeys(
  { trx, now }: Unit<Tables>,
  periods: Periods,
  keys: readonly string[],
  afterMs: number,
): Promise<string[]> {
  const ranges = unique(keys).map((key) => ({ key, ...spanStem(key) }));
  // Of two that came together, the one that has to wait is taken to have come first.
  const follows = sql.raw(afterMs > 0 ? '>=' : '>');
  const { rows } = await sql<{ key: string }>`
    with reclaimed as (
      update signal_keys own set received_at = ${new Date(now)}, repeated_at = null, repeats = null
      from ${columnsOf(ranges, { key: 'uuid', low: 'uuid', high: 'uuid' })} as given
      where own.key = given.key and own.received_at >= ${periods.keptSince} and exists (
        select from signal_keys other where other.key between low and high and other.key <> own.key
          and other.received_at ${follows} own.received_at and other.received_at <= ${new Date(now - afterMs)} offset 0)
      returning own.key, own.period),
    renewed as (
      insert into signal_keys (key, received_at, period)
      select key, ${new Date(now)}, ${periods.keys} from reclaimed group by key having max(period) < ${periods.keys}
      on conflict do nothing)
    select key from reclaimed`.execute(trx);
  return rows.map(({ key }) => key);
}
