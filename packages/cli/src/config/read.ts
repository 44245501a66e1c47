import {
  check,
  type Checked,
  CONFIG_ITEMS,
  CONFIG_SECTIONS,
  type ConfigBody,
  type ConfigSection,
  type FieldError,
  IGNORED_CONFIG_KEYS,
  isJsonObject,
  type JsonObject,
  OPERATOR_TENANT,
  tenantId,
} from '@tocsin/contracts';
import type { Environment } from '@tocsin/runtime';
import type { z } from 'zod';
import { type Fault, FaultsError } from '../faults';
import { partOf, type Path, valueAt, type YamlDocument } from '../yaml-file';
import { credentialsOf } from './credentials';
import { readDocuments } from './files';
import { type Keys, mapLeaves } from './tree';
import { fill } from './variables';

/** A field that names a variable which is not set. */
export interface Gap {
  /** Unset for the document's `tenant`. */
  section?: ConfigSection;
  /** The item as it is written, and the field's path within it. */
  item: JsonObject;
  path: Keys;
  names: string[];
}

export interface ReadOptions {
  env: Environment;
  /** The tenant of documents that name none. */
  tenant?: string;
  /** Reads only these, and passes over the others unchecked. */
  sections?: readonly ConfigSection[];
  /** Gives the whole value of such a field, or undefined to let it be a fault. */
  standIn?: (gap: Gap) => unknown;
}

export interface Item<Body = JsonObject> {
  /** As the API takes it, with its defaults. */
  body: Body;
  /** Where it is in its document, such as "rules.2". */
  field: string;
  placeOf(path?: Path): string;
  /** Credentials that are to stay as they are stored, each with the variable that was not set. */
  kept: Record<string, string>;
  /** Its faults have been noted, and its `body` is only as it was written. */
  isFaulty: boolean;
  faults: Fault[];
}

/** A section that the document does not have is undefined. `settings` is a list of one. */
export type CheckedDocument = { tenant?: string; placeOf(path?: Path): string } & {
  [Section in ConfigSection]?: Item<ConfigBody<Section>>[];
};
export type Config = CheckedDocument[];

export function faultIn(item: Pick<Item, 'field' | 'placeOf'>, { field, cause }: FieldError): Fault {
  return { place: item.placeOf(field), field: [item.field, field].filter(Boolean).join('.'), cause };
}

/** YAML makes numbers of 120.50 and +34600111222. Where the API wants text, it gets what was typed. */
function checkAsTyped<Value>(schema: z.ZodType<Value>, value: unknown, written: unknown): Checked<Value> {
  const asTyped = (input: unknown, wantsText: (path: Keys) => boolean): unknown =>
    mapLeaves(input, (leaf, path) =>
      typeof leaf === 'number' && wantsText(path) ? valueAt(written, path) : leaf,
    );
  const refused = new Set(
    (schema.safeParse(value).error?.issues ?? [])
      .filter((issue) =>
        issue.code === 'invalid_type' ? issue.expected === 'string' : issue.code === 'invalid_union',
      )
      .map(({ path }) => path.join('.')),
  );
  const mended = asTyped(value, (path) =>
    [path, ...path.map((_, at) => path.slice(0, at + 1))].some((holder) => refused.has(holder.join('.'))),
  );
  const checked = check(schema, mended);
  return checked.ok
    ? check(
        schema,
        asTyped(mended, (path) => typeof valueAt(checked.value, path) === 'string'),
      )
    : checked;
}

function readItem(
  source: YamlDocument,
  section: ConfigSection | undefined,
  { env, standIn }: ReadOptions,
): { body: unknown; kept: Item['kept']; errors: FieldError[] } {
  const item = isJsonObject(source.value) ? source.value : {};
  const credentials = section ? credentialsOf(section, item) : {};
  const kept: Item['kept'] = {};
  const errors: FieldError[] = [];
  const value = mapLeaves(source.value, (leaf, path) => {
    if (typeof leaf !== 'string') return leaf;
    const field = path.join('.');
    const filled = fill(leaf, env, Object.hasOwn(credentials, field));
    if (filled.outcome === 'filled') return filled.text;
    if (filled.outcome === 'malformed') return void errors.push({ field, cause: filled.cause });
    const instead = standIn?.({ section, item, path, names: filled.names });
    if (instead !== undefined) return instead;
    if (filled.mayKeep) kept[field] = filled.names.join();
    else errors.push(...filled.names.map((name) => ({ field, cause: `the variable ${name} is not set` })));
    return undefined;
  });

  const checked = checkAsTyped<unknown>(section ? CONFIG_ITEMS[section] : tenantId, value, source.written);
  if (checked.ok) return { body: checked.value, kept, errors };
  const others = checked.errors.filter(
    ({ field }) => !errors.some((known) => `${known.field}.`.startsWith(`${field}.`)),
  );
  return { body: value, kept, errors: [...errors, ...others] };
}

const KEYS = ['tenant', ...CONFIG_SECTIONS];

/** Reads what it can of a document, and adds what is wrong to `faults`. */
export function inspectDocument(
  document: YamlDocument,
  options: ReadOptions,
  faults: Fault[],
): CheckedDocument {
  const { value } = document;
  const placeOf: Item['placeOf'] = (path) => document.placeOf(path);
  const refuse = (field: string, cause: string): void =>
    void faults.push({ place: placeOf(field), field, cause });
  const checked: CheckedDocument = { tenant: options.tenant, placeOf };
  if (!isJsonObject(value)) {
    refuse('', `must be an object with some of ${KEYS.join(', ')}`);
    return checked;
  }
  for (const key of Object.keys(value)) {
    if (!KEYS.includes(key) && !IGNORED_CONFIG_KEYS.test(key))
      refuse(key, `is not one of ${KEYS.join(', ')}`);
  }
  if (value.tenant !== undefined) {
    const { body, errors } = readItem(partOf(document, ['tenant']), undefined, options);
    for (const { cause } of errors) refuse('tenant', cause);
    checked.tenant = errors.length > 0 ? undefined : String(body);
  }

  if (checked.tenant === '*')
    refuse(
      'tenant',
      `is no pattern; for a rule of every tenant, give the tenant ${OPERATOR_TENANT} and applies_to: all_tenants`,
    );

  function itemAt(section: ConfigSection, path: Keys): Item {
    const source = partOf(document, path);
    const { body, kept, errors } = readItem(source, section, options);
    const { tenant_id = checked.tenant, ...rest } = isJsonObject(body) ? body : {};
    if (tenant_id !== checked.tenant)
      errors.push({
        field: 'tenant_id',
        cause: 'must be left out; name the tenant with "tenant:" at the top',
      });
    const item = { body: rest, field: path.join('.'), placeOf: (at?: Path) => source.placeOf(at), kept };
    const own = errors.map((error) => faultIn(item, error));
    faults.push(...own);
    return { ...item, isFaulty: own.length > 0, faults: own };
  }

  const sections: Partial<Record<ConfigSection, Item[]>> = {};
  for (const section of options.sections ?? CONFIG_SECTIONS) {
    const list = value[section];
    if (list === undefined) continue;
    if (section === 'settings') sections[section] = [itemAt(section, [section])];
    else if (Array.isArray(list)) sections[section] = list.map((_, at) => itemAt(section, [section, at]));
    else refuse(section, 'must be a list; write [] for none');
  }
  return Object.assign(checked, sections);
}

/** Checks documents that have been parsed already, or parts of them (see `partOf`). Throws a `FaultsError`. */
export function checkConfig(documents: readonly YamlDocument[], options: ReadOptions): Config {
  const faults: Fault[] = [];
  const config = documents.map((document) => inspectDocument(document, options, faults));
  if (faults.length > 0) throw new FaultsError(faults);
  return config;
}

/** Reads and checks files and folders, as far as that needs no server. Throws a `FaultsError`. */
export async function readConfig(paths: readonly string[], options: ReadOptions): Promise<Config> {
  return checkConfig(await readDocuments(paths), options);
}
