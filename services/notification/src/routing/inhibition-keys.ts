import type { Alert } from '@tocsin/contracts';
import { insertRows, isAnyOf, keyOf, type Unit, unique } from '@tocsin/runtime';
import { type Insertable, type Kysely, sql } from 'kysely';
import type { FindPolicy } from '../policy/store';
import type { Tables } from '../tables';
import { listSourceKeys, listTargetKeys } from './stages/mute';

type Row = Insertable<Tables['inhibition_keys']>;

function listRows(alert: Alert, findPolicy: FindPolicy): Row[] {
  const { id: alert_id, tenant_id } = alert;
  const policy = findPolicy(tenant_id);
  if (alert.status === 'resolved') return [];
  return [
    ...listSourceKeys(alert, policy).map((key) => ({ key, alert_id, tenant_id, is_source: true })),
    ...listTargetKeys(alert, policy).map(({ key }) => ({ key, alert_id, tenant_id, is_source: false })),
  ];
}

/** The oldest source under each key that has one. */
async function readSources(trx: Kysely<Tables>, keys: readonly string[]): Promise<Map<string, string>> {
  if (keys.length === 0) return new Map();
  const { rows } = await sql<{ key: string; alert_id: string }>`
    select found.* from unnest(${unique(keys)}::uuid[]) as wanted, lateral (
      select key, alert_id from inhibition_keys where key = wanted and is_source order by serial limit 1) as found`.execute(
    trx,
  );
  return new Map(rows.map(({ key, alert_id }) => [key, alert_id]));
}

/**
 * Notes under which keys these alerts inhibit others and can be inhibited. Gives the sources for the latter, and the
 * keys whose source has changed.
 */
export async function registerInhibitions(
  trx: Kysely<Tables>,
  all: readonly Alert[],
  findPolicy: FindPolicy,
): Promise<{ sources: Map<string, string>; changedKeys: string[] }> {
  const alerts = all.filter(({ tenant_id }) => findPolicy(tenant_id).inhibitions.length > 0);
  if (alerts.length === 0) return { sources: new Map(), changedKeys: [] };
  const ids = alerts.map(({ id }) => id);
  const stored = await trx
    .selectFrom('inhibition_keys')
    .selectAll()
    .where(isAnyOf('alert_id', ids))
    .execute();
  const wanted = alerts.flatMap((alert) => listRows(alert, findPolicy));

  const identify = ({ key, alert_id, is_source }: Row): string => keyOf(key, alert_id, Number(is_source));
  const [had, wants] = [new Set(stored.map(identify)), new Set(wanted.map(identify))];
  const removed = stored.filter((row) => !wants.has(identify(row)));
  const added = wanted.filter((row) => !had.has(identify(row)));
  const touched = [...removed, ...added].filter(({ is_source }) => is_source).map(({ key }) => key);

  const before = await readSources(trx, touched);
  const serials = removed.map(({ serial }) => serial);
  if (serials.length > 0) await trx.deleteFrom('inhibition_keys').where(isAnyOf('serial', serials)).execute();
  await insertRows(trx, 'inhibition_keys', added);
  const sources = await readSources(trx, [...touched, ...wanted.map(({ key }) => key)]);
  return { sources, changedKeys: touched.filter((key) => before.get(key) !== sources.get(key)) };
}

export async function wakeTargets({ trx, now }: Unit<Tables>, keys: readonly string[]): Promise<void> {
  if (keys.length === 0) return;
  await sql`
    update routed_alerts set due_at = ${new Date(now)}
    where id = any(array(select alert_id from inhibition_keys where ${isAnyOf('key', keys)} and not is_source))`.execute(
    trx,
  );
}
