import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import {
  embeddedPostgresPackage,
  type Environment,
  givenSettings,
  hostSettings,
  tryListening,
} from '@tocsin/runtime';
import { DataFolder, measureFreeBytes } from '../data-folder';
import { checkSettings, keptSecrets, START_ORDER } from '../run/services';
import { LostSecretError, readSecret, SECRET_FILES } from '../secrets';
import { type Check, fault, ok, skipped, type Verdict, warning } from './check';

const GIGABYTE = 2 ** 30;

const addressSettings = hostSettings.pick({ TOCSIN_HOST: true, TOCSIN_PORT: true });

/** The embedded PostgreSQL's write-ahead log alone may grow to 2 GB. */
export function judgeSpace(freeBytes: number): Verdict {
  const detail = `${(freeBytes / GIGABYTE).toFixed(1)} GB free`;
  if (freeBytes >= 2 * GIGABYTE) return ok(detail);
  const mend = 'free some space, or move the data folder and set TOCSIN_DATA_DIR';
  return (freeBytes < GIGABYTE / 4 ? fault : warning)(detail, mend);
}

function nearestExisting(path: string): string {
  return existsSync(path) ? path : nearestExisting(dirname(path));
}

function judgeFolder(folder: DataFolder, env: Environment): Verdict {
  const { path } = folder;
  const existing = nearestExisting(path);
  if (!statSync(existing).isDirectory()) throw new Error(`${existing} is not a folder`);
  accessSync(existing, constants.W_OK | constants.X_OK);
  if (existing !== path) return ok(`${path} will be made on the first start`);

  const present = SECRET_FILES.filter((name) => existsSync(join(path, name)));
  for (const name of present) accessSync(join(path, name), constants.R_OK);
  try {
    keptSecrets(START_ORDER, env, (name) => readSecret(folder, name) ?? '');
    if (!env.DATABASE_URL) readSecret(folder, 'postgres.password');
  } catch (error) {
    if (error instanceof LostSecretError) return fault(error.loss, error.remedy);
    throw error;
  }
  const exposed = present.filter((name) => statSync(join(path, name)).mode & 0o077).join(' ');
  return exposed
    ? warning(`other users can read ${exposed}`, `in ${path}, run: chmod 600 ${exposed}`)
    : ok(path);
}

function judgeEmbeddedPostgres(folder: DataFolder): Verdict {
  const [major] = embeddedPostgresPackage().version.split('.');
  const stored = folder.read('postgres/PG_VERSION');
  if (stored && stored !== major) {
    return fault(
      `the data is from PostgreSQL ${stored}, and the embedded one is ${major}`,
      `dump it with PostgreSQL ${stored} and restore it, or serve it with that version and set DATABASE_URL`,
    );
  }
  return ok(`embedded, version ${major}`);
}

function judgeDisk({ path }: DataFolder): Verdict {
  return judgeSpace(measureFreeBytes(nearestExisting(path)));
}

async function judgePort(env: Environment): Promise<Verdict> {
  const settings = addressSettings.safeParse(givenSettings(env));
  if (!settings.success) return skipped('its setting is bad');
  const { TOCSIN_HOST: host, TOCSIN_PORT: port } = settings.data;
  await tryListening({ host, port });
  return ok(`${port} on ${host} is free`);
}

export function settingsCheck(env: Environment): Check {
  const folder = new DataFolder(env);
  // A first start would make the missing secrets, but a check must leave nothing behind.
  const secret = (name: string): string => folder.read(name) || 'made-on-the-first-start';
  return {
    name: 'Settings',
    async run() {
      await checkSettings(START_ORDER, { ...env, ...keptSecrets(START_ORDER, env, secret) });
      return ok('valid');
    },
    mend: 'correct or unset it; docs/running.md lists the settings',
  };
}

/** What `tocsin up` needs of this machine. */
export function machineChecks(env: Environment, isRunning: boolean): Check[] {
  const folder = new DataFolder(env);
  const mend = 'set TOCSIN_DATA_DIR to a folder that this user may read and write';
  const port: Check = {
    name: 'Port',
    run: () => judgePort(env),
    mend: 'stop what is using it, or choose another with TOCSIN_PORT and TOCSIN_HOST',
  };
  const embedded: Check = {
    name: 'PostgreSQL',
    run: () => judgeEmbeddedPostgres(folder),
    mend: 'install Tocsin again with its optional dependencies, or set DATABASE_URL',
  };
  return [
    { name: 'Data folder', run: () => judgeFolder(folder, env), mend },
    { name: 'Disk', run: () => judgeDisk(folder), mend },
    ...(isRunning ? [] : [port]),
    ...(env.DATABASE_URL ? [] : [embedded]),
  ];
}
