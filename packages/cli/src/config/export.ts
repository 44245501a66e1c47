import { type Client, RefusedError } from '@tocsin/client';
import {
  CONFIG_SECTIONS,
  type ConfigSection,
  DEFAULT_SETTINGS,
  type JsonObject,
  UNNAMED_SILENCE,
} from '@tocsin/contracts';
import { digestOf, groupBy, keyOf } from '@tocsin/runtime';
import { stringify } from 'yaml';
import { z } from 'zod';
import { credentialsOf } from './credentials';
import { differences, withoutDefaults } from './difference';
import { readStored, type Stored, visibleIn } from './stored';
import { mapLeaves, omit } from './tree';
import { escaped, keeping } from './variables';

function stemOf({ tenant_id, name }: JsonObject): string {
  const words = `${String(tenant_id)} ${String(name)}`.toUpperCase().match(/[A-Z0-9]+/g) ?? [];
  return ['CHANNEL', ...words].join('_');
}

/** How a channel's variables start. No two channels may share one, or one would get the other's address. */
function variableStems(channels: readonly JsonObject[]): (channel: JsonObject) => string {
  const sharing = groupBy(channels, stemOf);
  return (channel) => {
    const stem = stemOf(channel);
    const whole = keyOf(String(channel.tenant_id), String(channel.name));
    const isDistinct = sharing.get(stem)?.length === 1 && !/[^\0-~]/.test(whole);
    return isDistinct ? stem : `${stem}_${digestOf(whole).slice(0, 8).toUpperCase()}`;
  };
}

function placeholdersOf(channel: JsonObject, stem: string): JsonObject {
  const isUsual = (schema: z.ZodType): boolean =>
    schema instanceof z.ZodDefault && new URL(String(schema.parse(undefined))).host === channel.target;
  const credentials = Object.entries(credentialsOf('channels', channel)).filter(
    ([, schema]) => !isUsual(schema),
  );
  return Object.fromEntries(credentials.map(([field]) => [field, keeping(`${stem}_${field.toUpperCase()}`)]));
}

function literally(value: unknown): unknown {
  return mapLeaves(value, (leaf) => (typeof leaf === 'string' ? escaped(leaf) : leaf));
}

function listOf(
  section: ConfigSection,
  stored: JsonObject[],
  stemFor: (channel: JsonObject) => string,
): JsonObject[] {
  const current = stored.filter(({ status, managed }) => status !== 'expired' || managed);
  const namesakes = groupBy(current, ({ name }) => name);
  const orderOf = ({ environment_id, name, id }: JsonObject): string => [environment_id, name, id].join(' ');
  return current
    .toSorted((a, b) => orderOf(a).localeCompare(orderOf(b), 'en'))
    .map((item) => {
      const { id, name, kind, type } = item;
      const isUnnamed = section === 'silences' && name === UNNAMED_SILENCE;
      const needsId = section === 'features' || isUnnamed || namesakes.get(name)?.length !== 1;
      const body = {
        name,
        kind,
        type,
        id: needsId ? id : undefined,
        ...withoutDefaults(section, visibleIn(section, item)),
      };
      return {
        ...(literally(omit(body, [])) as JsonObject),
        ...(section === 'channels' && placeholdersOf(item, stemFor(item))),
      };
    });
}

function changedSettings(settings: JsonObject = {}): JsonObject {
  const defaults: JsonObject = DEFAULT_SETTINGS;
  const given = Object.entries(visibleIn('settings', settings));
  return Object.fromEntries(given.filter(([field, value]) => differences(defaults[field], value).length > 0));
}

/** A document for each tenant, with every section, so that `--prune` reaches them all. */
function documentsOf(stored: Stored): JsonObject[] {
  const stemFor = variableStems(stored.channels);
  const entries = CONFIG_SECTIONS.flatMap((section) => stored[section].map((item) => ({ section, item })));
  const tenants = [...groupBy(entries, ({ item }) => String(item.tenant_id))];
  return tenants
    .sort(([a], [b]) => a.localeCompare(b, 'en'))
    .map(([tenant, own]) => {
      const sections = CONFIG_SECTIONS.map((section): [string, unknown] => {
        const items = own.filter((entry) => entry.section === section).map(({ item }) => item);
        return [
          section,
          section === 'settings' ? changedSettings(items[0]) : listOf(section, items, stemFor),
        ];
      });
      return { tenant: escaped(tenant), ...Object.fromEntries(sections) };
    });
}

/** The document of the client's tenant, or for the operator without one, a list of every tenant's. */
export async function exportConfig(client: Client): Promise<JsonObject | JsonObject[]> {
  const own = await client.getSettings().catch((error) => {
    if (!(error instanceof RefusedError && error.lacksTenant)) throw error;
  });
  const documents = documentsOf(await readStored(client, own?.tenant_id));
  return (own && documents[0]) ?? documents;
}

/** Quoted so that YAML 1.1 tools, to which 03:00 is a number, read the same. */
export function yamlOf(documents: readonly JsonObject[]): string {
  const options = { lineWidth: 0, aliasDuplicateObjects: false, compat: 'yaml-1.1' };
  return documents.map((document) => stringify(document, options)).join('---\n');
}
