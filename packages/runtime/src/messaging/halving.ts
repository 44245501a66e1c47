import { halves } from '../collections';
import { isOutage } from '../database/errors';
import { messageOf } from '../errors';
import type { Unit } from './unit';

/** Halves the items until each failure is down to the one that causes it, and gives those. Throws during an outage. */
export async function attemptInHalves<Tables, Item>(
  unit: Unit<Tables>,
  items: Item[],
  work: (items: Item[]) => Promise<unknown>,
): Promise<{ item: Item; reason: string }[]> {
  const failure = await unit.attempt(async () => void (await work(items)));
  if (!failure) return [];
  if (isOutage(failure.error)) throw failure.error;
  if (items.length <= 1) return items.map((item) => ({ item, reason: messageOf(failure.error) }));
  const [front, back] = halves(items);
  return [...(await attemptInHalves(unit, front, work)), ...(await attemptInHalves(unit, back, work))];
}
