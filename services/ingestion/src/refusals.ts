import { digestOf, insertRows, parseJson, storable, truncate } from '@tocsin/runtime';
import type { Kysely } from 'kysely';
import type { Arrival, Screened } from './screen';
import { idOf } from './signal-keys';
import type { Tables } from './tables';

export const NOTED_PER_REQUEST = 100;
const MAX_REASON_LENGTH = 500;
/** A larger item is not parsed a second time just for its id. */
const MAX_REREAD_BYTES = 1024 * 1024;

export function refusalKeyOf(tenant: string, name: string): string {
  return digestOf(tenant, name);
}

/** Keeps why the first items of a request were refused, under their ids and the request's, to be explained. */
export async function noteRefusals(
  db: Kysely<Tables>,
  kind: string,
  refusals: Screened<unknown>['refusals'],
  { now, tenant, messageId }: Arrival<unknown>,
): Promise<void> {
  const rows = new Map<string, Tables['refusals']>();
  for (const { body, index, reason, tenantId = tenant } of refusals.slice(0, NOTED_PER_REQUEST)) {
    if (tenantId === undefined) continue;
    const item = body.length <= MAX_REREAD_BYTES ? parseJson(body.toString()) : undefined;
    const note = (name: string | undefined, position: number | null): void => {
      const key = name && refusalKeyOf(tenantId, name);
      if (!key || rows.has(key)) return;
      const kept = storable(truncate(reason, MAX_REASON_LENGTH));
      rows.set(key, { key, kind, position, reason: kept, refused_at: new Date(now) });
    };
    note(item?.ok ? idOf(item.value) : undefined, null);
    note(messageId, index);
  }
  const inLockOrder = [...rows.values()].sort((a, b) => (a.key < b.key ? -1 : 1));
  await insertRows(db, 'refusals', inLockOrder, { replaceOn: ['key'] });
}
