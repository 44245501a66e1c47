import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  type Environment,
  type HostSettings,
  hostSettings,
  listenAddressOf,
  listenError,
  openHost,
  type Own,
  probeBroker,
  probeDatabase,
  publicUrlOf,
  readSettings,
  SetupError,
  tryListening,
  urlOf,
} from '@tocsin/runtime';
import { DataFolder } from '../data-folder';
import { connect, findServer } from '../remote/server';
import { keepDatabaseRunning } from './database';
import { checkSettings, freeServiceUrls, keptSecrets, START_ORDER, startServices } from './services';
import { supervise } from './supervise';
import { runUntilStopped } from './until-stopped';
import { shellQuote, welcome } from './welcome';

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

async function checkSurroundings(settings: HostSettings, split: boolean): Promise<void> {
  const missing = (['RABBITMQ_URL', 'REDIS_URL'] as const).filter((setting) => !settings[setting]);
  if (split && missing.length > 0) throw new SetupError(`--split needs ${missing.join(' and ')}`);
  await checkPort(settings);
  if (settings.DATABASE_URL) await probeDatabase(settings.DATABASE_URL);
  if (settings.RABBITMQ_URL) await probeBroker(settings.RABBITMQ_URL);
}

async function startSplit(env: Environment, own: Own): Promise<void> {
  await Promise.all(START_ORDER.map((name) => own(supervise(name, env)).started));
}

async function startTogether(env: Environment, own: Own): Promise<void> {
  const host = openHost(env, own);
  host.metrics.watchProcess();
  await startServices(START_ORDER, host, own);
}

async function untilReady(url: string): Promise<void> {
  for (let tries = 0; tries < 600; tries++) {
    if ((await fetch(`${url}/ready`).catch(() => undefined))?.ok) return;
    await sleep(100);
  }
  throw new SetupError('the services started but did not become ready; the cause is above');
}

export interface UpOptions {
  split: boolean;
  demo: boolean;
}

export async function up({ split, demo }: UpOptions, given: Environment): Promise<void> {
  const folder = new DataFolder(given);
  const secrets = keptSecrets(START_ORDER, given, folder);
  const configured = { ...given, ...secrets, ...(await freeServiceUrls()), TOCSIN_SERVICE_HOST: '127.0.0.1' };
  await checkSettings(START_ORDER, configured);
  const settings = readSettings(hostSettings, configured);
  await checkSurroundings(settings, split);

  await runUntilStopped(async (own, stop) => {
    const env = {
      ...configured,
      DATABASE_URL: settings.DATABASE_URL ?? (await keepDatabaseRunning(folder, own, stop)),
    };
    await (split ? startSplit : startTogether)(env, own);
    await untilReady(urlOf('gateway', settings));

    // The other commands find the server through these two files.
    folder.write('url', urlOf('gateway', settings));
    if (given.TOCSIN_OPERATOR_KEY) folder.write('operator.key', given.TOCSIN_OPERATOR_KEY);
    // A key that the user chose may be a production secret, so it is not printed.
    const key = secrets.TOCSIN_OPERATOR_KEY ?? `$(cat ${shellQuote(join(folder.path, 'operator.key'))})`;
    const { url: link } = await connect({ TOCSIN_DATA_DIR: folder.path }).createSignInLink();
    console.log(welcome({ url: publicUrlOf(settings), key, dataFolder: folder.path, link }));
    if (!demo) return;
    const { startDemo } = await import('../demo/index.js');
    await startDemo(findServer({ TOCSIN_DATA_DIR: folder.path }), own);
  });
}
