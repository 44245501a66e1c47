import { allPages, type Client } from '@tocsin/client';
import { CONFIG_SECTIONS, type ConfigSection, type JsonObject } from '@tocsin/contracts';
import { credentialsOf } from './credentials';
import { omit } from './tree';

/** What a tenant has on the server, as the API shows it. `settings` is a list of one. */
export type Stored = Record<ConfigSection, JsonObject[]>;

const LISTS = {
  playbooks: 'listPlaybooks',
  channels: 'listChannels',
  routes: 'listRoutes',
  silences: 'listSilences',
  inhibitions: 'listInhibitions',
  rules: 'listRules',
  features: 'listFeatures',
} as const;

/** Without a tenant, the operator gets what all of them have. */
async function readSection(client: Client, section: ConfigSection, tenant?: string): Promise<JsonObject[]> {
  if (section === 'settings' && tenant !== undefined) return [await client.getSettings({ tenant })];
  const list = client[section === 'settings' ? 'listSettings' : LISTS[section]];
  const pages = await allPages<Awaited<ReturnType<typeof list>>>(list, { tenant });
  return pages.flatMap((page: JsonObject) => page[section] as JsonObject[]);
}

export async function readStored(client: Client, tenant?: string): Promise<Stored> {
  const sections = CONFIG_SECTIONS.map(async (section) => [
    section,
    await readSection(client, section, tenant),
  ]);
  return Object.fromEntries(await Promise.all(sections)) as Stored;
}

/** What the server adds to an item, and a file has no say in. */
export const SERVER_FIELDS = [
  ...['tenant_id', 'created_at', 'updated_at', 'created_by', 'status', 'managed', 'health'],
  ...['run_count', 'alert_count', 'last_run_at', 'next_run_at', 'warnings'],
];

/** The fields that both a file and the server show, and so can be compared. */
export function visibleIn(section: ConfigSection, item: JsonObject): JsonObject {
  const hidden = section === 'channels' ? ['target', ...Object.keys(credentialsOf(section, item))] : [];
  return omit(item, ['id', ...SERVER_FIELDS, ...hidden]);
}

export function nounOf(section: ConfigSection): string {
  return section === 'settings' ? section : section.slice(0, -1);
}
