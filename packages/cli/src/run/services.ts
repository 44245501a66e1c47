import type { ServiceName } from '@tocsin/contracts';
import {
  type Environment,
  freePort,
  type Host,
  hostSettings,
  type Own,
  readSettings,
  type RunningService,
  type Service,
  URL_SETTINGS,
} from '@tocsin/runtime';
import type { SecretFile } from '../secrets';

// Loaded on demand, so that a process holds only the services that it runs.
const MODULES: Record<ServiceName, () => Promise<{ service: Service }>> = {
  ingestion: () => import('@tocsin/ingestion'),
  aggregation: () => import('@tocsin/aggregation'),
  'rule-evaluation': () => import('@tocsin/rule-evaluation'),
  enrichment: () => import('@tocsin/enrichment'),
  notification: () => import('@tocsin/notification'),
  gateway: () => import('@tocsin/gateway'),
};

/** Consumers start before their publishers and so stop after them, which lets the pipeline drain. The gateway is the door. */
export const START_ORDER: readonly ServiceName[] = [
  'notification',
  'enrichment',
  'rule-evaluation',
  'aggregation',
  'ingestion',
  'gateway',
];

const SECRETS: { setting: string; file: SecretFile; neededBy?: ServiceName }[] = [
  { setting: 'TOCSIN_SERVICE_TOKEN', file: 'service.token' },
  { setting: 'TOCSIN_SECRET_KEY', file: 'secret.key', neededBy: 'notification' },
  { setting: 'TOCSIN_OPERATOR_KEY', file: 'operator.key', neededBy: 'gateway' },
];

/** The secrets that the services need and the environment lacks, from the data folder. */
export function keptSecrets(
  names: readonly ServiceName[],
  env: Environment,
  obtain: (file: SecretFile) => string,
): Record<string, string> {
  const missing = SECRETS.filter(
    ({ setting, neededBy }) => !env[setting] && (!neededBy || names.includes(neededBy)),
  );
  return Object.fromEntries(missing.map(({ setting, file }) => [setting, obtain(file)]));
}

/** Settings that put every inner service on a free loopback port. */
export async function freeServiceUrls(): Promise<Record<string, string>> {
  const urls: Record<string, string> = {};
  for (const setting of Object.values(URL_SETTINGS)) urls[setting] = `http://127.0.0.1:${await freePort()}`;
  return urls;
}

export async function loadService(name: ServiceName): Promise<Service> {
  return (await MODULES[name]()).service;
}

export async function checkSettings(names: readonly ServiceName[], env: Environment): Promise<void> {
  readSettings(hostSettings, env);
  for (const name of names) {
    const { settings } = await loadService(name);
    if (settings) readSettings(settings, env);
  }
}

export async function startServices(
  names: readonly ServiceName[],
  host: Host,
  own: Own,
): Promise<RunningService[]> {
  const services: RunningService[] = [];
  for (const name of names) services.push(own(await (await loadService(name)).start(host)));
  return services;
}
