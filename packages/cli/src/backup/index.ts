import { rmSync } from 'node:fs';
import type { ServiceName } from '@tocsin/contracts';
import { type Environment, withResources } from '@tocsin/runtime';
import { DataFolder } from '../data-folder';
import { LostSecretError, readSecret } from '../secrets';
import { openDatabase, reachEmbedded, startEmbedded } from './database';
import { type Manifest, openBackup } from './format';
import type { RestoredKeys } from './keys';
import { load, type RestoreOptions } from './load';
import { save } from './save';
import { type KeysAtHand, keyToRestore, keyToSave } from './secret-key';

const KEY_FILE = 'secret.key';

export interface Outcome {
  taken_at: string;
  services: ServiceName[];
  rows: number;
  holds_secret_key: boolean;
  warnings: string[];
}

function keysAtHand(env: Environment): KeysAtHand {
  return { set: env.TOCSIN_SECRET_KEY || undefined, kept: new DataFolder(env).read(KEY_FILE) || undefined };
}

function outcomeOf({ taken_at, services, secret_key }: Manifest, rows: number, warning?: string): Outcome {
  return {
    taken_at,
    services: services.map(({ name }) => name),
    rows,
    holds_secret_key: secret_key?.value !== undefined,
    warnings: warning ? [warning] : [],
  };
}

function findLostKey(env: Environment): LostSecretError | undefined {
  try {
    if (!env.TOCSIN_SECRET_KEY) readSecret(new DataFolder(env), KEY_FILE);
    return undefined;
  } catch (error) {
    if (error instanceof LostSecretError) return error;
    throw error;
  }
}

/** A lost secret key does not stop it, since all but the channels can still be saved. */
export function backUp(file: string, env: Environment): Promise<Outcome & { fault?: string }> {
  return withResources(async (own) => {
    const database = await openDatabase(env, own, () => reachEmbedded(new DataFolder(env), own));
    const key = keyToSave(keysAtHand(env));
    const { manifest, rows } = await save(database, file, key);
    const lost = findLostKey(env);
    if (lost)
      return { ...outcomeOf(manifest, rows), fault: `the backup's channels cannot be read: ${lost.message}` };
    const warning =
      'TOCSIN_SECRET_KEY is not in the backup; keep it too, since channels are encrypted with it';
    return outcomeOf(manifest, rows, key?.value ? undefined : warning);
  });
}

export function restore(
  file: string,
  env: Environment,
  options: RestoreOptions = {},
): Promise<Outcome & RestoredKeys> {
  return withResources(async (own) => {
    const folder = new DataFolder(env);
    const backup = await openBackup(file, own);
    const { secret_key } = backup.manifest;
    // With nothing to put in the folder, it need not even exist.
    if (!env.DATABASE_URL || secret_key?.value) own(await folder.lock());
    const { keep, warning } = keyToRestore(secret_key, keysAtHand(env));

    // An empty database that was left behind would make the folder look used.
    let isDatabaseSpare = !env.DATABASE_URL && !folder.has('postgres');
    own({ close: () => void (isDatabaseSpare && rmSync(folder.database, { recursive: true, force: true })) });
    const database = await openDatabase(env, own, () => startEmbedded(folder, own));
    const { rows, ...keys } = await load(database, backup, options);
    if (!options.dryRun) {
      isDatabaseSpare = false;
      if (keep) folder.write(KEY_FILE, keep);
    }
    return { ...outcomeOf(backup.manifest, rows, warning), ...keys };
  });
}
