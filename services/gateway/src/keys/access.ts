import { hash } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { api, type Endpoint, mayCall, OPERATOR_NAME, OWN_PAGE_HEADER, type Session } from '@tocsin/contracts';
import { type Admit, Problem, sameSecret } from '@tocsin/runtime';
import type { Kysely } from 'kysely';
import type { SessionCookie } from '../sessions/cookie';
import type { Sessions } from '../sessions/store';
import type { Tables } from '../tables';

/** What tells who is calling. */
export interface Door {
  db: Kysely<Tables>;
  operatorKey: string;
  sessions: Sessions;
  cookie: SessionCookie;
}

export interface Identity extends Omit<Session, 'expires_at'> {
  key_id: string | null;
  /** What was shown in place of the key. */
  session?: { kind: Tables['sessions']['kind']; token: string; expires_at: Date };
}

const OPERATOR: Identity = { name: OPERATOR_NAME, role: 'operator', tenant_id: null, key_id: null };

/** A key is 256 random bits, so a fast hash is enough. */
export function hashOf(key: string): string {
  return hash('sha256', key);
}

function holderOf({ db }: Door, column: 'id' | 'hash', value: string): Promise<Identity | undefined> {
  return db
    .selectFrom('api_keys')
    .select(['name', 'role', 'tenant_id', 'id as key_id'])
    .where(column, '=', value)
    .executeTakeFirst();
}

async function bySession(door: Door, kind: 'cookie' | 'link', token: string): Promise<Identity | undefined> {
  const session = await door.sessions.find(kind, token);
  if (!session) return undefined;
  const holder = session.key_id ? await holderOf(door, 'id', session.key_id) : OPERATOR;
  return holder && { ...holder, session: { kind, token, expires_at: session.expires_at } };
}

export async function identify(
  door: Door,
  { headers }: { headers: IncomingHttpHeaders },
  endpoint: Endpoint,
): Promise<Identity> {
  const key = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
  if (key) {
    if (sameSecret(key, door.operatorKey)) return OPERATOR;
    const holder =
      (await holderOf(door, 'hash', hashOf(key))) ??
      (endpoint === api.signIn ? await bySession(door, 'link', key) : undefined);
    if (!holder) throw new Problem(401, 'Authorization: the key is unknown or revoked');
    return holder;
  }

  const token = door.cookie.read(headers.cookie);
  if (!token) throw new Problem(401, 'Authorization: send a key as "Bearer <key>"');
  const holder = await bySession(door, 'cookie', token);
  if (!holder) throw new Problem(401, 'Cookie: the session has ended; sign in again');
  // Another origin's page can make a browser send the cookie, but cannot add a header.
  if (endpoint.method !== 'GET' && !headers[OWN_PAGE_HEADER])
    throw new Problem(403, `${OWN_PAGE_HEADER}: is required to change anything with a session`);
  return holder;
}

export function admitAt(door: Door): Admit {
  return async (request, endpoint) => {
    const { name, role, tenant_id } = await identify(door, request, endpoint);
    if (!mayCall(role, endpoint.permission))
      throw new Problem(403, `this needs ${endpoint.permission} access, and the key has the role ${role}`);
    return { name, tenant_id };
  };
}
