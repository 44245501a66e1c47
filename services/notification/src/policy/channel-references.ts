import type { FieldError } from '@tocsin/contracts';
import { isAnyOf, isUuid, ownedBy, refuseAny } from '@tocsin/runtime';
import type { Kysely } from 'kysely';
import type { Tables } from '../tables';

/** Gives a row with each of its references to a channel replaced. `field` is where in the input that stands. */
export type MapChannels<Row> = (row: Row, replace: (reference: string, field: string) => string) => Row;

function listReferences<Row>(rows: readonly Row[], mapChannels: MapChannels<Row>): string[] {
  const references: string[] = [];
  for (const row of rows) {
    mapChannels(row, (reference) => {
      references.push(reference);
      return reference;
    });
  }
  return references;
}

/** Rows refer to channels by id, and people know them by name. */
export async function toChannelNames<Row>(
  db: Kysely<Tables>,
  rows: readonly Row[],
  mapChannels: MapChannels<Row>,
): Promise<Row[]> {
  const ids = listReferences(rows, mapChannels).filter(isUuid);
  if (ids.length === 0) return [...rows];
  const channels = await db.selectFrom('channels').select(['id', 'name']).where(isAnyOf('id', ids)).execute();
  const names = new Map(channels.map(({ id, name }) => [id, name]));
  return rows.map((row) => mapChannels(row, (id) => names.get(id) ?? id));
}

/** Refuses a name that leads to no other channel of the row's tenant. */
export async function toChannelIds<Row extends { id: string; tenant_id: string }>(
  db: Kysely<Tables>,
  row: Row,
  mapChannels: MapChannels<Row>,
): Promise<Row> {
  const names = listReferences([row], mapChannels);
  if (names.length === 0) return row;
  const channels = await db
    .selectFrom('channels')
    .select(['id', 'name'])
    .where(ownedBy(row.tenant_id))
    .where(isAnyOf('name', names))
    .where('id', '<>', row.id)
    .execute();
  const ids = new Map(channels.map(({ id, name }) => [name, id]));
  const faults: FieldError[] = [];
  const resolved = mapChannels(row, (name, field) => {
    const what = field === 'fallback' ? 'other channel' : 'channel';
    if (!ids.has(name))
      faults.push({ field, cause: `there is no ${what} named "${name}"; create it first, or name another` });
    return ids.get(name) ?? name;
  });
  refuseAny(faults.slice(0, 10));
  return resolved;
}
