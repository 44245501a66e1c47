import { type AcceptedEvent, type JsonObject, MAX_TAG_LENGTH, type Tags, valuesAt } from '@tocsin/contracts';
import { truncate } from './text';

function isPresent(value: unknown): boolean {
  return value != null && value !== '';
}

/** Many senders write 0 or false for "no error". */
export function isFailure({ metadata }: Pick<AcceptedEvent, 'metadata'>): boolean {
  const code = metadata.error_code;
  return isPresent(code) && code !== 0 && code !== false && code !== '0' && code !== 'false';
}

/** A dotted key finds nested and flat keys alike. */
export function tagOf(metadata: JsonObject, key: string): string | undefined {
  const isOwn = Object.hasOwn(metadata, key);
  const value = isOwn ? metadata[key] : key.includes('.') ? valuesAt(metadata, key)[0] : undefined;
  if (!isPresent(value)) return undefined;
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  // A cut value is longer than any filter, so it cannot equal one by accident.
  return text.length > MAX_TAG_LENGTH ? truncate(text, MAX_TAG_LENGTH + 2) : text;
}

export function tagsOf(metadata: JsonObject, keys: readonly string[]): Tags {
  const tags: Tags = {};
  for (const key of keys) {
    const tag = tagOf(metadata, key);
    if (tag !== undefined) tags[key] = tag;
  }
  return tags;
}
