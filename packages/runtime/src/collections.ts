export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The value under `key`, which is made if there is none yet. */
export function ensure<Key, Value>(map: Map<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

export function indexBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item> {
  return new Map(items.map((item) => [keyOf(item), item]));
}

/** `{ ...base, ...more }`, which takes V8 ten times as long when `more` adds keys to a large object. */
export function extended<Base extends object, More extends object>(
  base: Base,
  more: More,
): Omit<Base, keyof More> & More {
  return { __proto__: Object.prototype, ...base, ...more };
}

export function unique<Item>(items: Iterable<Item>): Item[] {
  return [...new Set(items)];
}

export function sumBy<Item>(items: readonly Item[], amountOf: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + amountOf(item), 0);
}

export function halves<Item>(items: readonly Item[]): [Item[], Item[]] {
  const middle = Math.ceil(items.length / 2);
  return [items.slice(0, middle), items.slice(middle)];
}

export function chunks<Item>(items: readonly Item[], size: number): Item[][] {
  const parts: Item[][] = [];
  for (let at = 0; at < items.length; at += size) parts.push(items.slice(at, at + size));
  return parts;
}

/** Pairs questions with their answers, which must be as many. */
export function zip<A, B>(left: readonly A[], right: readonly B[]): [A, B][] {
  if (left.length !== right.length) throw new Error(`expected ${left.length} answers, got ${right.length}`);
  return left.map((item, index) => [item, right[index] as B]);
}

export interface Memo<Value, Key = string> {
  (key: Key, make: () => Value): Value;
  /** For values that grow: counts as so many more keys. */
  weigh(keys: number): void;
}

/** Makes the value of each key once. Past `most` keys it starts afresh, to stay bounded. */
export function createMemo<Value, Key = string>(most: number): Memo<Value, Key> {
  const made = new Map<Key, Value>();
  let weight = 0;
  function weigh(keys: number): void {
    if ((weight += keys) <= most) return;
    made.clear();
    weight = keys;
  }
  function valueOf(key: Key, make: () => Value): Value {
    const known = made.get(key);
    if (known !== undefined) return known;
    weigh(1);
    const value = make();
    made.set(key, value);
    return value;
  }
  return Object.assign(valueOf, { weigh });
}
