import {
  CONFIG_ITEMS,
  type ConfigSection,
  DEFAULT_ENVIRONMENT,
  isJsonObject,
  type JsonObject,
} from '@tocsin/contracts';
import { unique } from '@tocsin/runtime';
import { z } from 'zod';
import { omit } from './tree';

/** Of a credential it says only that it changes. */
export type Difference = { field: string; before: unknown; after: unknown } | { field: string; secret: true };

function entriesOf(value: unknown): Map<string, unknown> | undefined {
  const hasFields = isJsonObject(value) || (Array.isArray(value) && value.some(isJsonObject));
  return hasFields ? new Map(Object.entries(value)) : undefined;
}

/** In a child route null turns a setting off, while one that is left out is inherited. */
const CHILD_ROUTE_SETTING = /^(routes\.\d+\.)+\w+$/;

/** Field by field. Null is mostly the same as left out, and a list of plain values is one field. */
export function differences(stored: unknown, wanted: unknown, field = ''): Difference[] {
  const [before, after] = CHILD_ROUTE_SETTING.test(field)
    ? [stored, wanted]
    : [stored ?? null, wanted ?? null];
  const [old, fresh] = [entriesOf(before), entriesOf(after)];
  if (!old || !fresh)
    return JSON.stringify(before) === JSON.stringify(after) ? [] : [{ field, before, after }];
  return unique([...fresh.keys(), ...old.keys()]).flatMap((key) =>
    differences(old.get(key), fresh.get(key), field ? `${field}.${key}` : key),
  );
}

/** The conditions that may be left out beside matchers, and that the server then shows as empty. */
export function listImplied(section: ConfigSection, body: JsonObject): JsonObject {
  const has = (field: string): boolean => Array.isArray(body[field]) && body[field].length > 0;
  if (section === 'silences' && has('matchers')) return { match: {} };
  return section === 'inhibitions' && (has('source_matchers') || has('target_matchers'))
    ? { target: {} }
    : {};
}

/** What a field becomes when it is left out of this item. */
function findDefault(section: ConfigSection, body: JsonObject, field: string): unknown {
  const schema: z.ZodType = CONFIG_ITEMS[section];
  if (schema instanceof z.ZodObject)
    return (schema.shape[field] as z.ZodType | undefined)?.safeParse(undefined).data;
  return (schema.safeParse(omit(body, [field])).data as JsonObject | undefined)?.[field];
}

/** Leaves out each field that says no more than its absence would. */
export function withoutDefaults(section: ConfigSection, body: JsonObject): JsonObject {
  const isDefault = (field: string): boolean => {
    if (field === 'environment_id') return body[field] === DEFAULT_ENVIRONMENT;
    if (body[field] === null) return true;
    const implied = listImplied(section, body)[field] ?? findDefault(section, body, field);
    return field !== 'name' && differences(implied, body[field]).length === 0;
  };
  return omit(body, Object.keys(body).filter(isDefault));
}
