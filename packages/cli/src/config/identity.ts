import { type ConfigSection, DEFAULT_ENVIRONMENT, type JsonObject, UNNAMED_SILENCE } from '@tocsin/contracts';
import { groupBy, indexBy } from '@tocsin/runtime';
import type { Fault } from '../faults';
import { faultIn, type Item } from './read';

export interface Pairing {
  /** Each item, with what it is on the server unless it is new. */
  pairs: [Item, JsonObject | undefined][];
  /** On the server and not in the files. */
  rest: JsonObject[];
  faults: Fault[];
}

/** A feature's id and name count within its environment. */
function keyBy(field: 'id' | 'name', item: JsonObject): string {
  return JSON.stringify([item.environment_id ?? DEFAULT_ENVIRONMENT, item[field]]);
}

/** A file's own silence comes first, so one made by hand under the same name is neither in the way nor changed. */
function silencesMeant(body: JsonObject, namesakes: JsonObject[]): JsonObject[] {
  const managed = namesakes.filter((silence) => silence.managed);
  if (managed.length > 0 || body.name === UNNAMED_SILENCE) return managed;
  return namesakes.filter(({ status, ends_at }) => status !== 'expired' || ends_at === body.ends_at);
}

/** An item is the one with its `id`, if it gives one that the server has, and otherwise the one with its name. */
export function pairUp(
  section: ConfigSection,
  items: readonly Item[],
  stored: readonly JsonObject[],
): Pairing {
  const byId = indexBy(stored, (one) => keyBy('id', one));
  // Only a feature's id is the user's to choose, so any other that is not found is from another server.
  const fieldOf = ({ body }: Item): 'id' | 'name' =>
    body.id !== undefined && (section === 'features' || byId.has(keyBy('id', body))) ? 'id' : 'name';
  const taken = new Set(items.flatMap(({ body }) => byId.get(keyBy('id', body)) ?? []));
  const byName = groupBy(
    stored.filter((one) => !taken.has(one)),
    (one) => keyBy('name', one),
  );

  const pairs: Pairing['pairs'] = [];
  const faults: Fault[] = [];
  const firsts = new Map<string, Item>();
  for (const item of items) {
    const field = fieldOf(item);
    const key = keyBy(field, item.body);
    const first = firsts.get(field + key);
    if (first && item.body[field] !== undefined) {
      faults.push(
        faultIn(item, { field, cause: `is also that of ${first.placeOf(field)}; each needs its own` }),
      );
      continue;
    }
    firsts.set(field + key, item);
    if (field === 'id') {
      pairs.push([item, byId.get(key)]);
      continue;
    }
    const namesakes = byName.get(key) ?? [];
    const meant = section === 'silences' ? silencesMeant(item.body, namesakes) : namesakes;
    for (const one of meant) taken.add(one);
    if (meant.length <= 1) pairs.push([item, meant[0]]);
    else {
      const ids = meant.map(({ id }) => id).join(', ');
      const cause = `the server has ${meant.length} ${section} of this name; add the id of the one meant: ${ids}`;
      faults.push(faultIn(item, { field, cause }));
    }
  }
  return { pairs, rest: stored.filter((one) => !taken.has(one)), faults };
}
