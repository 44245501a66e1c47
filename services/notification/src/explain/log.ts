import type { Alert, Attempt, Level } from '@tocsin/contracts';
import { indexBy } from '@tocsin/runtime';
import { type Expression, type Kysely, type RawBuilder, sql, type SqlBool } from 'kysely';
import { makeThreadKey } from '../balances/sequence';
import { selectBody } from '../changes/log';
import { readAttempts } from '../deliveries/attempts';
import { type AnyDelivery, CHANNEL_NAME, selectDeliveries } from '../deliveries/queue';
import type { Tables } from '../tables';

/** A delivery, with as much of its message and its channel as bears on how it went. */
export interface Logged extends AnyDelivery {
  /** These two are of a change of balance. */
  level: Level | null;
  sequence: number | null;
  paused_until: Date | null;
  /** The first few and the last few. */
  tries: Attempt[];
}

const DELIVERIES_AT_EACH_END = 50;
const ATTEMPTS_AT_EACH_END = 5;

async function read(
  db: Kysely<Tables>,
  which: Expression<SqlBool>,
  direction: 'asc' | 'desc',
): Promise<Logged[]> {
  const ofChange = <Value>(field: string): RawBuilder<Value | null> =>
    sql`case when d.alert_id is null then ${selectBody('d.position')}::json -> ${field}::text end`;
  const rows = await selectDeliveries(db)
    .selectAll()
    .select([
      CHANNEL_NAME.as('name'),
      ofChange<Level>('alert_status').as('level'),
      ofChange<number>('sequence').as('sequence'),
      sql<Date | null>`(select paused_until from channels where id = d.channel_id)`.as('paused_until'),
    ])
    .where(which)
    .orderBy('serial', direction)
    .limit(DELIVERIES_AT_EACH_END)
    .execute();
  const tries = await readAttempts(db, rows, ATTEMPTS_AT_EACH_END);
  return rows.map(({ name, ...row }) => ({ ...row, channel: name, tries: tries.get(row.id) ?? [] }));
}

export function readChanges(
  db: Kysely<Tables>,
  tenant: string,
  threadKey: string,
  since: string,
): Promise<Logged[]> {
  const which = sql<boolean>`tenant_id = ${tenant} and alert_id is null and order_key = ${threadKey} and created_at >= ${since}`;
  return read(db, which, 'asc');
}

/** Programs hear of a balance's alert through its changes of state, from the dip to the next `ok`. */
async function readChangesBehind(db: Kysely<Tables>, alert: Alert): Promise<Logged[]> {
  const { tenant_id, alert_type, subject, metadata, first_detected_at, resolved_at } = alert;
  if (alert.kind !== 'balance') return [];
  const key = makeThreadKey({
    tenant_id,
    alert_type,
    environment_id: String(metadata.environment_id),
    wallet: { id: subject ?? '' },
    feature: typeof metadata.feature_id === 'string' ? { id: metadata.feature_id } : undefined,
  });
  const [from, to] = [Date.parse(first_detected_at), resolved_at ? Date.parse(resolved_at) : Infinity];
  const all = await readChanges(db, tenant_id, key, first_detected_at);
  const own = all.filter(({ happened_at }) => from <= happened_at.getTime() && happened_at.getTime() <= to);
  const fromDip = own.slice(
    Math.max(
      0,
      own.findIndex(({ level }) => level !== 'ok'),
    ),
  );
  const end = fromDip.find(({ level }) => level === 'ok')?.sequence ?? Infinity;
  return fromDip.filter(({ sequence }) => (sequence ?? 0) <= end);
}

/** An alert's deliveries, oldest first. `omitted` is the time after which some may be missing. */
export async function readLog(
  db: Kysely<Tables>,
  alert: Alert,
): Promise<{ deliveries: Logged[]; omitted?: Date }> {
  const ofAlert = sql<boolean>`tenant_id = ${alert.tenant_id} and alert_id = ${alert.id}`;
  const first = await read(db, ofAlert, 'asc');
  const last = first.length < DELIVERIES_AT_EACH_END ? [] : await read(db, ofAlert, 'desc');
  const own = [...indexBy([...first, ...last], ({ id }) => id).values()];
  return {
    deliveries: [...own, ...(await readChangesBehind(db, alert))].sort((a, b) => a.serial - b.serial),
    omitted: own.length === 2 * DELIVERIES_AT_EACH_END ? first.at(-1)?.created_at : undefined,
  };
}
