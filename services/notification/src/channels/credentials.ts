import { CHANNEL_FIELDS, type ChannelInput, check, type Checked, type JsonObject } from '@tocsin/contracts';
import { sameSecret } from '@tocsin/runtime';
import { z } from 'zod';
import { channelKinds } from './kinds';

export function pick(input: JsonObject, shape: object): JsonObject {
  return Object.fromEntries(
    Object.entries(input).filter(([field, value]) => field in shape && value !== undefined),
  );
}

function readOrigin(url: unknown): string {
  const { protocol, host } = new URL(String(url));
  return protocol + host;
}

/**
 * The credentials that a channel is to have: those given, and the stored ones for the rest. A token is not
 * kept for another host, or a PUT could have it sent there and so read it. A `secret` only ever signs.
 */
export function mergeCredentials(input: ChannelInput, stored: JsonObject | undefined): Checked<JsonObject> {
  const { credentials: shape } = CHANNEL_FIELDS[input.type];
  const given = pick(input, shape);
  const isMoving = stored && given.url && readOrigin(given.url) !== readOrigin(stored.url);
  const kept = isMoving ? { secret: stored.secret, outgoing: stored.outgoing } : stored;
  // A new secret that comes without a rotation ends the old ones at once.
  return check(z.looseObject(shape), {
    ...kept,
    ...('secret' in given && { outgoing: undefined }),
    ...given,
  });
}

/** The credentials that are given and are not the stored ones. A null asks for no secret, or for any of ours. */
export function changedCredentials(input: ChannelInput, stored: JsonObject | undefined): string[] {
  const given = pick(input, CHANNEL_FIELDS[input.type].credentials);
  const isSame = (value: unknown, old: unknown): boolean =>
    value === null
      ? old == null || channelKinds[input.type].makeSecret !== undefined
      : sameSecret(JSON.stringify(value), JSON.stringify(old ?? null));
  return Object.keys(given).filter((field) => !isSame(given[field], stored?.[field]));
}
