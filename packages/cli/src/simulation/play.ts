import { allPages, type Client } from '@tocsin/client';
import { DIGEST_GRACE_MS, type StandIn } from '@tocsin/contracts';
import { type Environment, nextTimeOfDay, type Own, unique } from '@tocsin/runtime';
import { applyConfig } from '../config';
import { act, type Deed } from './act';
import { compare, hasFields, type Heard, namedFields } from './compare';
import { openSandbox } from './sandbox';
import { type Expected, faultAt, type Scenario } from './scenario';

export interface Outcome {
  scenario: Scenario;
  passed: boolean;
  deeds: Deed[];
  heard: Heard[];
  missing: Expected[];
  surplus: Heard[];
  /** Why alerts did not reach a channel. */
  keptBack: Deed[];
}

export interface Stage {
  serverUrl: string;
  env: Environment;
  signal?: AbortSignal;
}

/** By id. Another tenant's channel is "tenant/name". */
async function channelNames(client: Client, tenants: readonly string[]): Promise<Map<string, string>> {
  const pages = await Promise.all(tenants.map((tenant) => allPages(client.listChannels, { tenant })));
  const channels = pages.flat().flatMap(({ channels }) => channels);
  return new Map(
    channels.map(({ id, tenant_id, name }) => [id, tenant_id === tenants[0] ? name : `${tenant_id}/${name}`]),
  );
}

function checkChannels({ actions, expected }: Scenario, known: readonly string[]): void {
  const mentions = [
    ...expected.map(({ source, channel }) => ({ source, field: 'channel', names: [channel] })),
    ...actions.flatMap((action) =>
      (['down', 'up'] as const).map((field) => ({
        source: action.source,
        field,
        names: action[field] ?? [],
      })),
    ),
  ];
  for (const { source, field, names } of mentions) {
    const unknown = names.find((name) => !known.includes(name));
    if (unknown) throw faultAt(source, field, `the config has no channel named "${unknown}"`);
  }
}

async function keptBackIn(client: Client): Promise<Deed[]> {
  const alerts = (await allPages(client.listAlerts)).flatMap((page) => page.alerts).reverse();
  const deliveries = (await allPages(client.listDeliveries)).flatMap((page) => page.deliveries).reverse();
  return alerts.flatMap(({ id, kind, title, created_at }) => {
    const own = deliveries.filter(({ alert_id }) => alert_id === id);
    if (own.length === 0 && kind !== 'balance')
      return { at: Date.parse(created_at), text: `${title}: no route takes it` };
    return own
      .filter(({ status }) => status !== 'sent')
      .map(({ channel, status, reason, last_error, created_at }) => ({
        at: Date.parse(created_at),
        text: `${title}, for ${channel}, is ${status}: ${last_error ?? reason}`,
      }));
  });
}

/** A failure for each incident that is not as the test lists it. */
async function checkIncidents(client: Client, { incidents: wanted, until }: Scenario): Promise<Deed[]> {
  if (!wanted) return [];
  const pages = await allPages(client.listIncidents, { query: { status: 'all' } });
  const incidents = pages.flatMap((page) => page.incidents).sort((a, b) => a.number - b.number);
  return Array.from({ length: Math.max(incidents.length, wanted.length) }, (_, at) => {
    const [incident, fields] = [incidents[at], wanted[at]];
    if (!incident) return `there is no incident ${at + 1}`;
    if (!fields) return `incident ${at + 1} was not expected: ${incident.title}`;
    if (hasFields(incident, fields)) return undefined;
    return `incident ${at + 1} has ${JSON.stringify(namedFields(incident, fields))}, not ${JSON.stringify(fields)}`;
  }).flatMap((text) => (text ? { at: until, text, failed: true } : []));
}

/** Runs a test on a Tocsin of its own. Throws a `FaultsError` for what that refuses. */
export async function play(scenario: Scenario, { signal, ...stage }: Stage, own: Own): Promise<Outcome> {
  const { start, tenant, config, actions, until } = scenario;
  const [heard, deeds, down] = [[] as Heard[], [] as Deed[], new Set<string>()];
  let names = new Map<string, string>();
  const standIn: StandIn = (channelId, tellings) => {
    const channel = names.get(channelId) ?? channelId;
    if (!down.has(channel))
      heard.push(...tellings.map((telling) => ({ ...telling, channel, at: sandbox.now() })));
    return !down.has(channel);
  };
  const sandbox = await openSandbox({ ...stage, start, tenant, standIn }, own);
  const { client } = sandbox;

  await applyConfig(client, config);
  const tenants = unique([tenant, ...config.flatMap((document) => document.tenant ?? [])]);
  names = await channelNames(client, tenants);
  checkChannels(scenario, [...names.values()]);
  const settings = await Promise.all(tenants.map((one) => client.getSettings({ tenant: one })));
  await sandbox.settle();

  async function passTime(to: number): Promise<void> {
    while (sandbox.now() < to) {
      signal?.throwIfAborted();
      const digests = settings.map(
        ({ hours, time_zone }) =>
          nextTimeOfDay(hours.digest_at, time_zone, sandbox.now() - DIGEST_GRACE_MS) + DIGEST_GRACE_MS,
      );
      await sandbox.moveTowards(Math.min(to, ...digests));
    }
  }

  for (const action of actions) {
    await passTime(action.at);
    deeds.push(...(await act(action, sandbox, down)));
  }
  await passTime(until);
  deeds.push(...(await checkIncidents(client, scenario)));

  const { missing, surplus } = compare(scenario.expected, heard);
  const passed = missing.length + surplus.length === 0 && !deeds.some(({ failed }) => failed);
  return { scenario, passed, deeds, heard, missing, surplus, keptBack: await keptBackIn(client) };
}
