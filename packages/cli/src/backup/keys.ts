import { endAllSessions, listKeys, removeKeys, type StoredKey } from '@tocsin/gateway/offline';
import type { Client } from 'pg';

export interface KeyChoice {
  /** Leave every tenant's key out. */
  withoutKeys?: boolean;
  /** Leave out the keys with these ids. */
  withoutKey?: string[];
}

export interface RestoredKeys {
  keys: StoredKey[];
  keys_left_out: StoredKey[];
}

/**
 * A backup does not know of what was revoked after it. So nobody stays signed in, and the keys are the user's to choose.
 * `client` has just loaded the gateway's schema.
 */
export async function reviewAccess(
  client: Client,
  { withoutKeys, withoutKey = [] }: KeyChoice,
): Promise<RestoredKeys> {
  const query = async <Row>(text: string, values?: unknown[]): Promise<Row[]> =>
    (await client.query(text, values)).rows as Row[];
  const all = await listKeys(query);
  // Not quoted, in case a key was given for its id.
  if (!withoutKey.every((id) => all.some((key) => key.id === id)))
    throw new Error('--without-key: the backup has no key with that id; --dry-run lists them');

  const isLeftOut = ({ id }: StoredKey): boolean => withoutKeys || withoutKey.includes(id);
  const leftOut = all.filter(isLeftOut);
  await endAllSessions(query);
  await removeKeys(
    query,
    leftOut.map(({ id }) => id),
  );
  return { keys: all.filter((key) => !isLeftOut(key)), keys_left_out: leftOut };
}
