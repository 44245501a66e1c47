import { isJsonObject, type JsonObject } from '@tocsin/contracts';

export type Keys = readonly (string | number)[];

/** A copy in which everything but lists and objects has gone through `change`. */
export function mapLeaves(
  value: unknown,
  change: (leaf: unknown, path: Keys) => unknown,
  path: Keys = [],
): unknown {
  if (Array.isArray(value)) return value.map((child, at) => mapLeaves(child, change, [...path, at]));
  if (!isJsonObject(value)) return change(value, path);
  return Object.fromEntries(
    Object.entries(value).map(([key, child]) => [key, mapLeaves(child, change, [...path, key])]),
  );
}

/** Also leaves out what is undefined. */
export function omit(fields: JsonObject, names: readonly string[]): JsonObject {
  return Object.fromEntries(
    Object.entries(fields).filter(([name, value]) => value !== undefined && !names.includes(name)),
  );
}
