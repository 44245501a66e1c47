import { setTimeout as sleep } from 'node:timers/promises';
import {
  type Environment,
  type HostSettings,
  hostSettings,
  listenAddressOf,
  listenError,
  type Own,
  probeBroker,
  probeDatabase,
  probeRedis,
  publicUrlOf,
  readSettings,
  SetupError,
  tryListening,
  Unavailable,
  urlOf,
} from '@tocsin/runtime';
import { DataFolder } from '../data-folder';
import { connect, findServer } from '../remote/server';
import { obtainSecret } from '../secrets';
import { keepDatabaseRunning } from './database';
import { openProcessHost } from './host';
import { keepTrying } from './keep-trying';
import { checkSettings, freeServiceUrls, keptSecrets, START_ORDER, startServices } from './services';
import { supervise } from './supervise';
import { runUntilStopped } from './until-stopped';
import { welcome } from './welcome';

/** A Tocsin that has just been killed may need a moment to let go of the port. */
async function checkPort(settings: HostSettings): Promise<void> {
  const address = listenAddressOf('gateway', settings);
  for (let tries = 1; ; tries++) {
    try {
      return await tryListening(address);
    } catch (error) {
      if (tries === 10) throw listenError(error, 'gateway', settings);
      await sleep(100);
    }
  }
}

function ignoreOutage(error: unknown): void {
  if (!(error instanceof Unavailable)) throw error;
}

async function checkSurroundings(settings: HostSettings, split: boolean): Promise<void> {
  const missing = (['RABBITMQ_URL', 'REDIS_URL'] as const).filter((setting) => !settings[setting]);
  if (split && missing.length > 0) throw new SetupError(`--split needs ${missing.join(' and ')}`);
  await checkPort(settings);
  // Only a refusal stops the start. The services connect to these two whenever they are up.
  if (settings.RABBITMQ_URL) await probeBroker(settings.RABBITMQ_URL).catch(ignoreOutage);
  if (settings.REDIS_URL) await probeRedis(settings.REDIS_URL).catch(ignoreOutage);
}

async function startSplit(env: Environment, own: Own): Promise<void> {
  await Promise.all(START_ORDER.map((name) => own(supervise(name, env)).started));
}

async function startTogether(env: Environment, own: Own): Promise<void> {
  await startServices(START_ORDER, openProcessHost(env, own), own);
}

async function untilReady(url: string, signal: AbortSignal): Promise<void> {
  for (let tries = 0; tries < 100; tries++) {
    if ((await fetch(`${url}/ready`).catch(() => undefined))?.ok) return;
    await sleep(100, undefined, { signal });
  }
  throw new Unavailable('the services have started, but are not ready');
}

export interface UpOptions {
  split: boolean;
  demo: boolean;
}

/** Output that is not a terminal may well be a log, and the link is as good as the operator key. */
async function createLinkForTerminal(folder: DataFolder): Promise<string | undefined> {
  if (!process.stdout.isTTY) return undefined;
  // A database that cannot store the link is no reason to stop.
  const link = await connect({ TOCSIN_DATA_DIR: folder.path })
    .createSignInLink()
    .catch(() => undefined);
  return link?.url;
}

export function up({ split, demo }: UpOptions, given: Environment): Promise<void> {
  return runUntilStopped(async (own, stopping) => {
    const folder = new DataFolder(given);
    own(await keepTrying(() => folder.lock(), stopping));
    const secrets = await keepTrying(
      () => keptSecrets(START_ORDER, given, (file) => obtainSecret(folder, file)),
      stopping,
    );
    const configured = {
      ...given,
      ...secrets,
      ...(await freeServiceUrls()),
      TOCSIN_SERVICE_HOST: '127.0.0.1',
    };
    await checkSettings(START_ORDER, configured);
    const settings = readSettings(hostSettings, configured);
    await checkSurroundings(settings, split);

    const { DATABASE_URL = await keepDatabaseRunning(folder, own, stopping), RABBITMQ_URL } = settings;
    await keepTrying(() => probeDatabase(DATABASE_URL), stopping);
    await (split ? startSplit : startTogether)({ ...configured, DATABASE_URL }, own);
    // Meanwhile signals are accepted over HTTP, and wait in the outbox.
    if (RABBITMQ_URL) await keepTrying(() => probeBroker(RABBITMQ_URL), stopping);
    await keepTrying(() => untilReady(urlOf('gateway', settings), stopping), stopping);

    // The other commands find the server through these two files.
    await keepTrying(() => {
      if (given.TOCSIN_OPERATOR_KEY) folder.write('operator.key', given.TOCSIN_OPERATOR_KEY);
      folder.write('url', urlOf('gateway', settings));
    }, stopping);
    const link = await createLinkForTerminal(folder);
    console.log(welcome({ url: publicUrlOf(settings), dataFolder: folder.path, link }));
    if (!demo) return;
    const { startDemo } = await import('../demo/index.js');
    await startDemo(findServer({ TOCSIN_DATA_DIR: folder.path }), own);
  });
}
