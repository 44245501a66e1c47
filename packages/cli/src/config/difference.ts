import {
  CONFIG_ITEMS,
  type ConfigSection,
  DEFAULT_ENVIRONMENT,
  isJsonObject,
  type JsonObject,
} from '@tocsin/contracts';
import { unique } from '@tocsin/runtime';
import { omit } from './tree';

/** Of a credential it says only that it changes. */
export type Difference = { field: string; before: unknown; after: unknown } | { field: string; secret: true };

function entriesOf(value: unknown): Map<string, unknown> | undefined {
  const hasFields = isJsonObject(value) || (Array.isArray(value) && value.some(isJsonObject));
  return hasFields ? new Map(Object.entries(value)) : undefined;
}

/** Field by field. Null is the same as left out, and a list of plain values is one field. */
export function differences(before: unknown = null, after: unknown = null, field = ''): Difference[] {
  const [old, fresh] = [entriesOf(before), entriesOf(after)];
  if (!old || !fresh)
    return JSON.stringify(before) === JSON.stringify(after) ? [] : [{ field, before, after }];
  return unique([...fresh.keys(), ...old.keys()]).flatMap((key) =>
    differences(old.get(key), fresh.get(key), field ? `${field}.${key}` : key),
  );
}

/** Leaves out each field that says no more than its absence would. */
export function withoutDefaults(section: ConfigSection, body: JsonObject): JsonObject {
  const isDefault = (field: string): boolean => {
    if (field === 'environment_id') return body[field] === DEFAULT_ENVIRONMENT;
    const parsed: JsonObject | undefined = CONFIG_ITEMS[section].safeParse(omit(body, [field])).data;
    return (
      body[field] === null || (field !== 'name' && differences(parsed?.[field], body[field]).length === 0)
    );
  };
  return omit(body, Object.keys(body).filter(isDefault));
}
