import { createHmac } from 'node:crypto';
import { SECOND } from '@tocsin/contracts';
import { sameSecret } from '@tocsin/runtime';
import type { LinkTarget } from '../messages/message';

/** What a link lets its holder do. */
export interface Grant {
  target: LinkTarget;
  /** That of the alert or the incident. */
  id: string;
  channelId: string;
  purpose: 'read' | 'acknowledge';
  expiresAt: number;
}

/** A token has the position of its kind. Links that have been sent rely on this order. */
const KINDS = [
  { target: 'alert', purpose: 'read' },
  { target: 'alert', purpose: 'acknowledge' },
  { target: 'incident', purpose: 'read' },
  { target: 'incident', purpose: 'acknowledge' },
] as const;

/** 12 bytes in base64url. */
const SIGNATURE_LENGTH = 16;

// Where each part starts, after the signature. With the kind last, a token ends in a letter:
// chat apps leave a final "-" or "_" out of a link.
const ID = 0;
const CHANNEL = 16;
const EXPIRY = 32;
const KIND = 36;
const LENGTH = 37;

export function signToken({ target, id, channelId, purpose, expiresAt }: Grant, key: Buffer): string {
  // From Node's pool, which is several times faster than a buffer of its own.
  const bytes = Buffer.allocUnsafe(LENGTH).fill(0);
  bytes.write(id.replaceAll('-', ''), ID, 'hex');
  bytes.write(channelId.replaceAll('-', ''), CHANNEL, 'hex');
  bytes.writeUInt32BE(Math.floor(expiresAt / SECOND), EXPIRY);
  bytes[KIND] = KINDS.findIndex((kind) => kind.target === target && kind.purpose === purpose);
  const signature = createHmac('sha256', key).update(bytes).digest('base64url');
  return signature.slice(0, SIGNATURE_LENGTH) + bytes.toString('base64url');
}

function readUuid(bytes: Buffer, start: number): string {
  return bytes.toString('hex', start, start + 16).replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** Undefined unless `signToken` made exactly this text with this key. It may have expired. */
export function readToken(token: string, key: Buffer): Grant | undefined {
  const bytes = Buffer.from(token.slice(SIGNATURE_LENGTH), 'base64url');
  const kind = bytes.length === LENGTH ? KINDS[bytes.readUInt8(KIND)] : undefined;
  if (!kind) return undefined;
  const grant = {
    ...kind,
    id: readUuid(bytes, ID),
    channelId: readUuid(bytes, CHANNEL),
    expiresAt: bytes.readUInt32BE(EXPIRY) * SECOND,
  };
  return sameSecret(token, signToken(grant, key)) ? grant : undefined;
}
