import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { SetupError } from '@tocsin/runtime/basics';
import type { DataFolder } from './data-folder';
import { invocation } from './invocation';

export const SECRET_FILES = ['operator.key', 'secret.key', 'service.token', 'postgres.password'] as const;
export type SecretFile = (typeof SECRET_FILES)[number];

interface Secret {
  /** What can be set in its place. */
  setting?: string;
  /** Files of the data folder which show that it has been used. */
  signsOfUse: string[];
  /** What a new one costs. */
  afterwards: string;
}

const SECRETS: Record<SecretFile, Secret> = {
  'operator.key': {
    setting: 'TOCSIN_OPERATOR_KEY',
    signsOfUse: ['url', 'used/operator.key'],
    afterwards: 'give the new key to whatever used the old one',
  },
  'secret.key': {
    setting: 'TOCSIN_SECRET_KEY',
    signsOfUse: ['postgres', 'url', 'used/secret.key'],
    afterwards: 'save each channel again',
  },
  'service.token': {
    setting: 'TOCSIN_SERVICE_TOKEN',
    signsOfUse: ['used/service.token'],
    afterwards: 'restart any service that is running',
  },
  'postgres.password': { signsOfUse: ['postgres'], afterwards: 'start again; nothing is lost' },
};

export class LostSecretError extends SetupError {
  constructor(
    readonly loss: string,
    readonly remedy: string,
  ) {
    super(`${loss}; ${remedy}`);
  }
}

export function generateSecret(): string {
  return randomBytes(32).toString('hex');
}

export function describeCostOfNew(name: SecretFile): string {
  return SECRETS[name].afterwards;
}

/** Undefined if it has not been made yet. Throws if it is lost, since a new one would silently not fit. */
export function readSecret(folder: DataFolder, name: SecretFile): string | undefined {
  const { setting, signsOfUse, afterwards } = SECRETS[name];
  // Before reading, because another process may be making it just now.
  const hasBeenUsed = [name, ...signsOfUse].some((file) => folder.has(file));
  const secret = folder.read(name);
  if (secret || !hasBeenUsed) return secret || undefined;
  throw new LostSecretError(
    `${join(folder.path, name)} is ${secret === undefined ? 'missing' : 'empty'}, but the data folder has been used`,
    `put the file back${setting ? `, or set ${setting} to its value` : ''}. To go on without it, run "${invocation.tocsin} new-secret ${name}" and ${afterwards}`,
  );
}

/** Made on first use. When two processes make it at once, both get the same one. */
export function obtainSecret(folder: DataFolder, name: SecretFile): string {
  const secret = readSecret(folder, name) ?? folder.create(name, generateSecret());
  const sign = `used/${name}`;
  try {
    if (SECRETS[name].signsOfUse.includes(sign)) folder.create(sign, '');
  } catch {
    // `serve` leaves no other sign, but must also run on a folder that is read-only or full.
  }
  return secret;
}
