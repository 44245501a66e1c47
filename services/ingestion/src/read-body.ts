import { asUtf8 } from './charset';
import type { Body, Origin, SignalKind } from './kinds/kind';
import { readJsonItems } from './read-json';
import { checkBytes, checkItems } from './sizes';

/** Cuts a body into items, however it came in. Throws the problem that refuses it whole. */
export async function readBody<Accepted, Options>(
  kind: SignalKind<Accepted, Options>,
  sent: Buffer,
  origin: Origin<Options>,
): Promise<Body> {
  checkBytes(sent);
  const bytes = asUtf8(sent, origin);
  const body = (await kind.read?.(bytes, origin)) ?? { pieces: readJsonItems(bytes) };
  checkItems(body.pieces);
  return body;
}
