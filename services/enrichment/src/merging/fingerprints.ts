import { arrayOf, columnsOf, isoTime, type Unit } from '@tocsin/runtime';
import { type Expression, type Kysely, sql } from 'kysely';
import { omitUsual } from '../sparse';
import type { FiringState, Tables } from '../tables';
import { NEVER_FIRED } from './firing-state';

/** The firing states of one key: one for each service that sends it, or else just one. */
export interface Fingerprints {
  key: string;
  tenant_id: string | null;
  states: FiringState[];
}

export function fromFingerprintsRow({
  key,
  tenant_id,
  states,
  expires_at,
}: Tables['fingerprints']): Fingerprints {
  const expiry = { expires_at: expires_at?.getTime() ?? null };
  return { key, tenant_id, states: states.map((state) => ({ ...NEVER_FIRED, ...state, ...expiry })) };
}

/** Locks the rows that there are. Everyone locks in the same order. */
export async function lockFingerprints(
  trx: Kysely<Tables>,
  keys: readonly string[],
): Promise<Fingerprints[]> {
  const { rows } = await sql<Tables['fingerprints']>`
    select * from fingerprints where key = any(${arrayOf('uuid', keys)}) order by key for update`.execute(
    trx,
  );
  return rows.map(fromFingerprintsRow);
}

function toGiven(all: readonly Fingerprints[]): Expression<unknown> {
  const rows = all.map(({ key, tenant_id, states }) => {
    const expiresAt = states[0]?.expires_at;
    return {
      key,
      tenant_id: expiresAt ? tenant_id : null,
      expires_at: expiresAt ? isoTime(expiresAt) : null,
      states: states.map((state) => omitUsual({ ...state, expires_at: null }, NEVER_FIRED as object)),
    };
  });
  return columnsOf(rows, { key: 'uuid', tenant_id: 'text', expires_at: 'timestamptz', states: 'json' });
}

/** Returns the keys that another replica has inserted meanwhile, and leaves those as they are. */
export async function insertFingerprints(
  { trx, now }: Unit<Tables>,
  all: readonly Fingerprints[],
): Promise<Set<string>> {
  if (all.length === 0) return new Set();
  const { rows } = await sql<{ key: string }>`
    with given as ${toGiven(all)},
    inserted as (
      insert into fingerprints (key, tenant_id, expires_at, states, touched_at)
      select key, tenant_id, expires_at, states, ${new Date(now)} from given order by key
      on conflict do nothing returning key)
    select key from given except table inserted`.execute(trx);
  return new Set(rows.map(({ key }) => key));
}

export async function updateFingerprints(
  { trx, now }: Unit<Tables>,
  all: readonly Fingerprints[],
): Promise<void> {
  if (all.length === 0) return;
  await sql`
    update fingerprints
    set tenant_id = given.tenant_id, expires_at = given.expires_at, states = given.states, touched_at = ${new Date(now)}
    from ${toGiven(all)} as given where fingerprints.key = given.key`.execute(trx);
}
