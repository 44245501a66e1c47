import { CHANNEL_FIELDS, type ConfigSection, isChannelType, type JsonObject } from '@tocsin/contracts';
import { indexBy } from '@tocsin/runtime';
import type { Fault } from '../faults';
import { differences } from './difference';
import type { Pairing } from './identity';
import { faultIn, type Item } from './read';
import { referencesOf } from './references';
import { visibleIn } from './stored';
import { mapLeaves } from './tree';

export type CompareCredentials = (id: string, body: JsonObject) => Promise<string[]>;

/** Whether both send to the same place. A `secret` only signs, so it may differ. */
async function hasSameAddress(
  body: JsonObject,
  stored: JsonObject,
  compare: CompareCredentials,
): Promise<boolean> {
  if (body.type !== stored.type || !isChannelType(body.type)) return false;
  if (typeof body.url === 'string' && new URL(body.url).host !== stored.target) return false;
  const options = Object.keys(CHANNEL_FIELDS[body.type].options);
  if (options.some((field) => differences(stored[field], body[field]).length > 0)) return false;
  return (await compare(String(stored.id), body)).every((field) => field === 'secret');
}

function hasSameSettings(section: ConfigSection, body: JsonObject, stored: JsonObject): boolean {
  const [before, after] = [visibleIn(section, stored), visibleIn(section, body)];
  return differences(before, after).every(({ field }) => field === 'name');
}

/**
 * Pairs each new channel with the one that would be pruned and has its address, since that is a rename.
 * Where several share an address their other settings decide, and failing that it is a fault.
 */
export async function pairRenamedChannels(pairing: Pairing, compare: CompareCredentials): Promise<Pairing> {
  const candidates: { item: Item; stored: JsonObject }[] = [];
  for (const [item, known] of pairing.pairs) {
    for (const stored of known || item.isFaulty ? [] : pairing.rest)
      if (await hasSameAddress(item.body, stored, compare)) candidates.push({ item, stored });
  }

  const renamed = new Map<Item, JsonObject>();
  const isTaken = (stored: JsonObject): boolean => [...renamed.values()].includes(stored);
  const listOpen = (): typeof candidates =>
    candidates.filter(({ item, stored }) => !renamed.has(item) && !isTaken(stored));
  function takeUnrivalled(pairs: typeof candidates): void {
    for (const one of pairs) {
      const rivals = pairs.filter(({ item, stored }) => item === one.item || stored === one.stored);
      if (rivals.length === 1) renamed.set(one.item, one.stored);
    }
  }
  takeUnrivalled(candidates.filter(({ item, stored }) => hasSameSettings('channels', item.body, stored)));
  takeUnrivalled(listOpen());

  const unclear = listOpen();
  const faults = [...new Set(unclear.map(({ item }) => item))].map((item): Fault => {
    const olds = unclear
      .filter((one) => one.item === item)
      .map(({ stored }) => `"${String(stored.name)}" (id ${String(stored.id)})`);
    const cause = `may be a new name for ${olds.join(' or ')}; add the id to the channel that is renamed, or apply once without --prune to make a new one`;
    return faultIn(item, { field: 'name', cause });
  });
  return {
    pairs: pairing.pairs.map(([item, known]) => [item, known ?? renamed.get(item)]),
    rest: pairing.rest.filter((stored) => !isTaken(stored)),
    faults: [...pairing.faults, ...faults],
  };
}

/** Pairs each new rule with one that would be pruned and differs from it in nothing but its name. */
export function pairRenamedRules({ pairs, rest, faults }: Pairing): Pairing {
  const left = new Set(rest);
  const paired = pairs.map(([item, known]): Pairing['pairs'][number] => {
    if (known || item.isFaulty) return [item, known];
    const renamed = [...left].find((stored) => hasSameSettings('rules', item.body, stored));
    if (renamed) left.delete(renamed);
    return [item, renamed];
  });
  return { pairs: paired, rest: [...left], faults };
}

/** The new name of each channel that gets one, by its old name. */
export function listRenames({ pairs }: Pairing): Map<string, string> {
  return new Map(
    pairs.flatMap(([{ body }, stored]): [string, string][] =>
      stored && typeof body.name === 'string' && body.name !== stored.name
        ? [[String(stored.name), body.name]]
        : [],
    ),
  );
}

/** The stored items as the server will show them: whatever refers to a renamed channel follows it. */
export function followRenames(
  section: ConfigSection,
  { pairs, rest, faults }: Pairing,
  renames: ReadonlyMap<string, string>,
): Pairing {
  function follow(stored: JsonObject): JsonObject {
    const references = indexBy(referencesOf(section, stored), ({ field }) => field);
    return mapLeaves(stored, (leaf, path) =>
      references.has(path.join('.')) ? (renames.get(String(leaf)) ?? leaf) : leaf,
    ) as JsonObject;
  }
  return {
    pairs: pairs.map(([item, stored]) => [item, stored && follow(stored)]),
    rest: rest.map(follow),
    faults,
  };
}
