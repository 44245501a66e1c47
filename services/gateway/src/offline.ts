// What a restore needs of the gateway's data, while no gateway runs. The tables are as the backup's release had them.
import { withIsoTimes } from '@tocsin/runtime';
import type { Tables } from './tables';

/** Runs a statement in the gateway's schema. */
type Query = <Row>(text: string, values?: unknown[]) => Promise<Row[]>;

type KeyRow = Omit<Tables['api_keys'], 'hash'>;
export type StoredKey = Omit<KeyRow, 'created_at'> & { created_at: string };

export async function listKeys(query: Query): Promise<StoredKey[]> {
  const rows = await query<KeyRow>(
    'select id, tenant_id, name, role, created_at from api_keys order by tenant_id, created_at, id',
  );
  return rows.map(withIsoTimes);
}

export async function removeKeys(query: Query, ids: readonly string[]): Promise<void> {
  await query('delete from api_keys where id = any($1)', [ids]);
}

/** Sign-in links too. */
export async function endAllSessions(query: Query): Promise<void> {
  const tables = await query(`select from pg_class where oid = to_regclass('sessions')`);
  if (tables.length > 0) await query('delete from sessions');
}
