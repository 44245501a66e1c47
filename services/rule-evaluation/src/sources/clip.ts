import { isJsonObject, type JsonObject, logText } from '@tocsin/contracts';
import { truncate } from '@tocsin/runtime';

const MAX_ENTRY_LENGTH = 32 * 1024;
const ESSENTIAL_FIELDS = ['@timestamp', 'level', 'module', 'response_code', 'request', 'message'];

function shorten(value: unknown, maxLength: number): unknown {
  if (typeof value === 'string') return truncate(value, maxLength);
  if (Array.isArray(value)) return value.map((item) => shorten(item, maxLength));
  if (!isJsonObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, shorten(child, maxLength)]));
}

const fits = (entry: unknown): boolean => JSON.stringify(entry).length <= MAX_ENTRY_LENGTH;

function clipped(entry: JsonObject): JsonObject {
  const json = JSON.stringify(entry);
  if (json.length <= MAX_ENTRY_LENGTH) return entry;
  const isTooWide = Object.keys(entry).length * '"":0,'.length > MAX_ENTRY_LENGTH;
  for (const maxLength of isTooWide ? [] : [16_000, 1000]) {
    const shorter = shorten(entry, maxLength) as JsonObject;
    if (fits(shorter)) return shorter;
  }
  const essentials = Object.fromEntries(ESSENTIAL_FIELDS.map((field) => [field, logText(entry, field)]));
  return shorten({ ...essentials, clipped: json }, 4000) as JsonObject;
}

/** Many rules may match one entry. */
const clips = new WeakMap<JsonObject, JsonObject>();

/** An entry small enough for an alert to carry. Rules have seen all of it; only this copy is cut. */
export function clip(entry: JsonObject): JsonObject {
  const copy = clips.get(entry) ?? clipped(entry);
  if (copy !== entry) clips.set(entry, copy);
  return copy;
}
