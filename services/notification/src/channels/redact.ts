import { unescape } from 'node:querystring';
import { isJsonObject, type JsonObject } from '@tocsin/contracts';
import { storable, truncate } from '@tocsin/runtime';

const MAX_ANSWER_LENGTH = 300;
/** Shorter pieces of a path or query are words such as "hook", and redacting them would garble the answer. */
const MIN_PIECE_LENGTH = 8;

function listUrlSecrets(url: string): string[] {
  const { pathname, search, username, password } = new URL(url);
  const pieces = (pathname + search).split(/[/?&=]/).filter(({ length }) => length >= MIN_PIECE_LENGTH);
  const login = password && Buffer.from(`${unescape(username)}:${unescape(password)}`).toString('base64');
  return [url, pathname + search, pathname, search.slice(1), password || username, login, ...pieces];
}

function textsIn(value: unknown): string[] {
  if (isJsonObject(value)) return Object.values(value).flatMap(textsIn);
  return typeof value === 'string' ? [value] : [];
}

/** A receiver may quote the request back. This makes its answer fit to be stored, shown and logged. */
export function redact(answer: string, credentials: JsonObject): string {
  const secrets = [...textsIn(credentials), ...textsIn(credentials.url).flatMap(listUrlSecrets)]
    .flatMap((secret) => [secret, unescape(secret), encodeURIComponent(secret.toWellFormed())])
    .filter(({ length }) => length > 1)
    .sort((a, b) => b.length - a.length);
  const redacted = secrets.reduce((text, secret) => text.replaceAll(secret, '***'), answer);
  return storable(truncate(redacted.replace(/\s+/g, ' ').trim(), MAX_ANSWER_LENGTH));
}
