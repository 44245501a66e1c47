import { chunks, groupBy, rowsOf, unique, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import { claimKeys, isAnyReused, type Keyed, reclaimKeys } from './claim-keys';
import type { SignalKind, Tenanted } from './kinds/kind';
import type { Periods } from './periods';
import type { Candidate } from './screen';
import { packOrigins } from './signal-keys';
import type { Tables } from './tables';
import { compress } from './zipping';

/** So that a sender who repeats everything costs little more than if nothing were noted. */
const REPEATS_NOTED_PER_BATCH = 200;

/** Never waits for a row, so repeats that arrive together may be noted as one. */
async function noteRepeats({ trx, now }: Unit<Tables>, repeats: Keyed[]): Promise<void> {
  if (repeats.length === 0) return;
  const rows = [...groupBy(repeats, ({ key }) => key)].map(([key, all]) => ({ key, repeats: all.length }));
  await sql`
    update signal_keys set repeats = coalesce(signal_keys.repeats, 0) + again.repeats, repeated_at = ${new Date(now)}
    from (select repeated.* from ${rowsOf('signal_keys', rows)} as repeated join signal_keys known using (key)
      for update of known skip locked) as again
    where signal_keys.key = again.key`.execute(trx);
}

/** Each is zipped side by side with the others, with a quarter of a megabyte to work in. */
const ENTRIES_PER_INSERT = 200;

/** Journals and sends on the signals that have not been seen before. Returns how many those were. */
export async function admit<Accepted extends Tenanted, Options>(
  unit: Unit<Tables>,
  periods: Periods,
  kind: SignalKind<Accepted, Options>,
  candidates: readonly Candidate<Accepted>[],
): Promise<number> {
  const unseen = await claimKeys(
    unit,
    periods,
    candidates.filter((one): one is typeof one & Keyed => one.key !== undefined),
  );
  if (kind.reusableAfterMs) {
    const known = candidates.filter(({ key }) => key !== undefined && !unseen.has(key));
    const byDelay = groupBy(known, ({ signals }) => kind.reusableAfterMs?.(signals[0]));
    // Firings first, so that their resolves can follow them in the same batch.
    for (const [afterMs, some] of [...byDelay].sort(([a = 0], [b = 0]) => b - a)) {
      if (afterMs === undefined) continue;
      for (const key of await reclaimKeys(
        unit,
        periods,
        some.flatMap((one) => one.key ?? []),
        afterMs,
      ))
        unseen.add(key);
    }
  }
  const signals: Accepted[] = [];
  const origins = new Map<Accepted, string>();
  const repeats: Keyed[] = [];
  for (const { key, checksum, origin, signals: some } of candidates) {
    if (key !== undefined && !unseen.delete(key)) {
      repeats.push({ key, checksum });
      continue;
    }
    for (const signal of some) {
      signals.push(signal);
      if (origin) origins.set(signal, origin);
    }
  }
  // The consumer sets aside the items for which this throws.
  if (await isAnyReused(unit, periods, repeats))
    throw new Error('message_id: was already used for another message');
  await noteRepeats(unit, repeats.slice(0, REPEATS_NOTED_PER_BATCH));
  if (signals.length === 0) return 0;

  const messages = unit.publish(kind.topic, kind.bundle?.(signals) ?? signals, unit.now);
  for (const some of chunks(messages, ENTRIES_PER_INSERT)) {
    const entries = some.map(async ({ id, body, items }) => {
      const times = items.map((signal) => kind.timeOf(signal));
      return {
        id,
        period: periods.journal,
        kind: kind.name,
        received_at: new Date(unit.now),
        earliest: new Date(Math.min(...times)),
        latest: new Date(Math.max(...times)),
        tenants: unique(items.map(({ tenant_id }) => tenant_id)),
        signals: items.length,
        message: await compress(body),
        origins: origins.size === 0 ? null : packOrigins(items.map((signal) => origins.get(signal))),
      };
    });
    await unit.trx
      .insertInto('journal')
      .values(await Promise.all(entries))
      .execute();
  }
  return signals.length;
}
