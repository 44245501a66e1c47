import type { Alert, BalanceChange, Digest } from '@tocsin/contracts';
import { columnsOf, isAnyOf, type Unit } from '@tocsin/runtime';
import { type Kysely, type RawBuilder, sql } from 'kysely';
import type { Tables } from '../tables';

export type Body = Alert | BalanceChange | Digest;

/** An entry of the log of changes, which has the only copy of what is streamed and sent. */
export interface Change<Of extends Body = Body> {
  kind: Tables['changes']['kind'];
  alert_id: string | null;
  body: Of;
  /** Set once it has been appended. */
  position?: number;
}

/** The top 16 bits of this log's advisory locks, which set them apart from those of other programs. */
const LOCK_TAG = sql.lit(0x7463);

/**
 * Positions come from a sequence, so they do not become visible in order. Before it takes any, a writer marks where
 * the sequence stands with a shared lock, which nobody waits for. Readers stay behind the lowest such mark.
 */
const MARK_WRITER = sql`select pg_advisory_xact_lock_shared(${LOCK_TAG}::bigint << 48 | last_value) from change_positions`;

/** Selects the position up to which every entry has been committed or never will be. */
export const HEAD: RawBuilder<number> = sql`(
  select (
    select least(taken.last_value, min((classid::bigint & 65535) << 32 | objid::bigint)) from pg_locks
    where locktype = 'advisory' and classid::bigint >> 16 = ${LOCK_TAG} and mode = 'ShareLock'
      and database = (select oid from pg_database where datname = current_database()))
  from change_positions as taken)`;

export async function appendChanges({ trx, now }: Unit<Tables>, changes: readonly Change[]): Promise<void> {
  if (changes.length === 0) return;
  const entries = changes.map(({ kind, alert_id, body }) => ({
    tenant_id: body.tenant_id,
    alert_id,
    kind,
    body,
  }));
  const { rows } = await sql<{ position: number }>`
    with marked as materialized (${MARK_WRITER})
    insert into changes (tenant_id, alert_id, kind, body, created_at)
    select tenant_id, alert_id, kind, body, ${new Date(now)}
    from ${columnsOf(entries, { tenant_id: 'text', alert_id: 'uuid', kind: 'text', body: 'text' })} as given
    where exists (select from marked)
    returning position`.execute(trx);
  for (const [at, change] of changes.entries()) change.position = rows[at]?.position;
}

export async function readBodies(
  db: Kysely<Tables>,
  pointers: readonly { position: number | null }[],
): Promise<Map<number, Body>> {
  if (pointers.length === 0) return new Map();
  const rows = await db
    .selectFrom('changes')
    .select(['position', 'body'])
    .where(
      isAnyOf(
        'position',
        pointers.flatMap(({ position }) => position ?? []),
      ),
    )
    .orderBy('position')
    .execute();
  return new Map(rows.map(({ position, body }) => [position, JSON.parse(body) as Body]));
}

export const readAlerts = readBodies as (
  ...args: Parameters<typeof readBodies>
) => Promise<Map<number, Alert>>;

export async function removeChanges({ trx }: Unit<Tables>, alertIds: readonly string[]): Promise<void> {
  await trx.deleteFrom('changes').where(isAnyOf('alert_id', alertIds)).execute();
  // The head moves on with the commit, which ends what every replica has cached of the log.
  await sql`with marked as materialized (${MARK_WRITER}) select nextval('change_positions') from marked`.execute(
    trx,
  );
}
