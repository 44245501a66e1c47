import { api, type Endpoint, isJsonObject } from '@tocsin/contracts';
import type { FastifyRequest } from 'fastify';
import { digestOf } from '../keys';
import { Problem } from './problem';

const REPLACEABLE = new Set(
  Object.values<Endpoint>(api)
    .filter(({ method }) => method === 'PUT')
    .map(({ path }) => path),
);

/** By path, the fields that change without an edit. A channel's `updated_at` stands for its hidden credentials. */
const VOLATILE_FIELDS: Record<string, string[]> = {
  [api.replaceChannel.path]: ['health', 'secret'],
  [api.replaceSilence.path]: ['updated_at', 'status'],
  [api.replaceRule.path]: [
    'updated_at',
    'run_count',
    'alert_count',
    'last_run_at',
    'next_run_at',
    'warnings',
  ],
  [api.replaceWallet.path]: ['updated_at', 'credit_balance', 'ongoing_balance', 'as_of', 'states'],
};

/** Whatever can be replaced has an ETag, in the answers to both GET and PUT. */
export function hasETag({ method, path }: Endpoint): boolean {
  return (method === 'GET' || method === 'PUT') && REPLACEABLE.has(path);
}

/** The order of keys can change on the way through the database. */
function sortKeys(_key: string, value: unknown): unknown {
  if (!isJsonObject(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function computeETag(path: string, shown: object): string {
  const volatile = VOLATILE_FIELDS[path] ?? ['updated_at'];
  const settings = Object.fromEntries(Object.entries(shown).filter(([field]) => !volatile.includes(field)));
  return `"${digestOf(JSON.stringify(settings, sortKeys))}"`;
}

/**
 * Answers 412 unless a PUT's If-Match, if it has one, fits what GET would show now. Call it with the row
 * locked, so that of two requests with one ETag the second sees the first's change.
 */
export function checkIfMatch({ request }: { request: FastifyRequest }, shown: object | undefined): void {
  const header = request.headers['if-match'];
  if (header === undefined || request.method !== 'PUT') return;
  if (!shown)
    throw new Problem(412, 'If-Match: there is nothing to replace; leave the header out to create it');
  const current = computeETag(request.routeOptions.url ?? '', shown);
  // A proxy that compresses an answer marks its ETag as weak.
  const given = header.split(',').map((tag) => tag.trim().replace(/^W\//, ''));
  if (given.includes('*') || given.includes(current)) return;
  if (!given.every((tag) => /^".*"$/.test(tag)))
    throw new Problem(412, 'If-Match: must be the ETag as it was given, with its quotes');
  throw new Problem(412, 'If-Match: this has changed since it was read; read it again and repeat the edit');
}
