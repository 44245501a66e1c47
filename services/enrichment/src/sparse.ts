import type { JsonObject } from '@tocsin/contracts';

/** Whether two values would be the same as JSON, whatever the order of their keys. */
export function isSameJson(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  if (Array.isArray(a) !== Array.isArray(b)) return false;
  const [left, right] = [a as JsonObject, b as JsonObject];
  for (const name in left) if (!isSameJson(left[name], right[name])) return false;
  for (const name in right) if (left[name] === undefined && right[name] !== undefined) return false;
  return true;
}

/** The fields that differ from the usual ones. Laid over those, they give the whole again. */
export function omitUsual<Fields extends object>(fields: Fields, usual: Partial<Fields>): Partial<Fields> {
  const rest: Partial<Fields> = {};
  for (const name in fields) if (!isSameJson(fields[name], usual[name])) rest[name] = fields[name];
  return rest;
}
