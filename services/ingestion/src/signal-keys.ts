import { isJsonObject, isLogScalar } from '@tocsin/contracts';
import { digestOf } from '@tocsin/runtime';

/**
 * The first half of a signal's key stands for the name that its sender knows it by, which is its own id or
 * its message's. So one range of the index finds all that go by a name, whatever else tells them apart.
 */
const HALF = '00000000-0000-0000'.length;

export function stemOfId(tenant: string, kind: string, id: string): string {
  return digestOf(tenant, kind, id).slice(0, HALF);
}

export function stemOfMessage(tenant: string, kind: string, messageId: string): string {
  return stemOfId(tenant, `${kind} message`, messageId);
}

export function keyUnder(stem: string, digest: string): string {
  return stem + digest.slice(HALF);
}

/** The lowest and the highest key that begin as this stem or key does. */
export function spanStem(key: string): { low: string; high: string } {
  const stem = key.slice(0, HALF);
  return { low: `${stem}-0000-000000000000`, high: `${stem}-ffff-ffffffffffff` };
}

/** The id of an item as it was sent, or as it was accepted. */
export function idOf(item: unknown): string | undefined {
  if (!isJsonObject(item)) return undefined;
  const id = item.id ?? (isJsonObject(item.entry) ? item.entry.id : undefined);
  return isLogScalar(id) ? String(id) : undefined;
}

export function keyOfIdentity(signal: { tenant_id: string }, kind: string, identity: string): string {
  const digest = digestOf(signal.tenant_id, kind, identity);
  const id = idOf(signal) ?? identity;
  return id === identity ? digest : keyUnder(stemOfId(signal.tenant_id, kind, id), digest);
}

/** The signals of a message lie side by side, so most are written as "the same again". */
export function packOrigins(stems: readonly (string | undefined)[]): string {
  return stems.map((stem, at) => (!stem ? '-' : stem === stems[at - 1] ? '=' : stem)).join(' ');
}

export function unpackOrigins(packed: string): (string | undefined)[] {
  let last: string | undefined;
  return packed.split(' ').map((word) => (last = word === '=' ? last : word === '-' ? undefined : word));
}
