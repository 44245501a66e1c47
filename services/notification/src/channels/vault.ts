import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import type { JsonObject } from '@tocsin/contracts';
import { createMemo } from '@tocsin/runtime';
import { deriveKey } from '../keys';

/** Encrypts the credentials of channels for storage. Each is bound to its channel's id. */
export interface Vault {
  seal(channelId: string, credentials: JsonObject): string;
  /** Throws when the secret key is not the one that sealed it. */
  open(channelId: string, sealed: string): Readonly<JsonObject>;
  canOpen(channelId: string, sealed: string): boolean;
}

export const UNREADABLE =
  'the channel was saved under another TOCSIN_SECRET_KEY; restore that key or save the channel again';

const FORMAT = 'v1';
const CIPHER = 'aes-256-gcm';

export function createVault(secretKey: string): Vault {
  const key = deriveKey(secretKey, 'channel config');
  const opened = createMemo<Readonly<JsonObject>>(10_000);

  function decipher(channelId: string, sealed: string): string {
    const part = (index: number): Buffer => Buffer.from(sealed.split('.')[index] ?? '', 'base64');
    const cipher = createDecipheriv(CIPHER, key, part(1)).setAAD(Buffer.from(channelId)).setAuthTag(part(2));
    return Buffer.concat([cipher.update(part(3)), cipher.final()]).toString();
  }

  return {
    seal(channelId, credentials) {
      const nonce = randomBytes(12);
      const cipher = createCipheriv(CIPHER, key, nonce).setAAD(Buffer.from(channelId));
      const data = Buffer.concat([cipher.update(JSON.stringify(credentials)), cipher.final()]);
      return [FORMAT, ...[nonce, cipher.getAuthTag(), data].map((part) => part.toString('base64'))].join('.');
    },
    canOpen(channelId, sealed) {
      try {
        return Boolean(decipher(channelId, sealed));
      } catch {
        return false;
      }
    },
    open(channelId, sealed) {
      try {
        return opened(channelId + sealed, () => JSON.parse(decipher(channelId, sealed)) as JsonObject);
      } catch {
        throw new Error(UNREADABLE);
      }
    },
  };
}
