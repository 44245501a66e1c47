import type { Queue, Watermark } from '@tocsin/contracts';
import { type RawBuilder, sql } from 'kysely';
import type { Incoming } from '../bus/bus';
import type { RuntimeDatabase } from '../database/tables';

/** Stands for the tenant of a message that has several. Those messages take their turns as one. */
export const SHARED = '';

/** What even the smallest message is taken to cost. */
const LEAST_BYTES = 512;

export function weightOf({ body }: Incoming): number {
  return Math.max(body.length, LEAST_BYTES);
}

export interface Owned {
  tenant: string;
  message: Incoming;
}

/**
 * Start-time fair queueing. A message's place is where its tenant's last one ends, or the front of the whole
 * line if the tenant has none waiting. So taking them by place gives every tenant the same number of bytes.
 */
export async function park(
  db: RuntimeDatabase,
  queue: Queue,
  messages: readonly Owned[],
  { mark, now }: { mark: Watermark; now: number },
): Promise<void> {
  let end = 0;
  const rows = messages.map(({ tenant, message }) => {
    const { body, fingerprint, isRedelivered, ...properties } = message;
    properties.sentAt = Math.min(message.sentAt ?? now, now);
    const [start, length] = [end + 1, body.length];
    end += length;
    return { tenant, start, length, weight: weightOf(message), properties: JSON.stringify(properties) };
  });
  const bodies = Buffer.concat(messages.map(({ message }) => message.body));
  await sql`
    insert into parked (queue, tenant_id, place, weight, mark, created_at, properties, body)
    select ${queue.name}, tenant,
      coalesce(
        (select place + weight from parked where queue = ${queue.name} and tenant_id = tenant order by place desc limit 1),
        (select min(place) from parked where queue = ${queue.name}),
        0) + sum(weight) over (partition by tenant order by ordinality) - weight,
      weight, ${JSON.stringify(mark)}, ${new Date(now)}, properties, substring(${bodies}::bytea from start for length)
    from rows from (json_to_recordset(${JSON.stringify(rows)})
      as (tenant text, start int, length int, weight int, properties text)) with ordinality as given
    order by ordinality`.execute(db);
}

export async function hasParked(db: RuntimeDatabase, queue: Queue): Promise<boolean> {
  const front = db.selectFrom('parked').select('place').where('queue', '=', queue.name).orderBy('place');
  return (await front.limit(1).execute()).length > 0;
}

/** The messages at the front, up to the one that fills the turn, leaving out what another replica is working on. */
export async function nextTurn(
  db: RuntimeDatabase,
  queue: Queue,
  turnBytes: number,
): Promise<{ serial: number; message: Incoming }[]> {
  const front = sql`select serial, place, weight from parked where queue = ${queue.name} order by place, serial`;
  const withinTurn = (rows: RawBuilder<unknown>): RawBuilder<unknown> => sql`
    select serial from (select serial, sum(weight) over (order by place, serial) - weight as before from (${rows}) as front) as summed
    where before < ${turnBytes}`;
  // Counted first, since any row that is locked beyond the turn would be skipped by the other replicas.
  const count = sql`select count(*) from (${withinTurn(sql`${front} limit ${Math.ceil(turnBytes / LEAST_BYTES)}`)}) as turn`;
  const { rows } = await sql<{ serial: number; properties: string; body: Buffer }>`
    select serial, properties, body from parked
    where serial = any(array(${withinTurn(sql`${front} limit (${count}) for update skip locked`)}))
    order by place, serial`.execute(db);
  return rows.map(({ serial, properties, body }) => ({
    serial,
    message: { ...(JSON.parse(properties) as Omit<Incoming, 'body'>), body },
  }));
}

/** False if another replica has taken any of them. */
export async function unpark(trx: RuntimeDatabase, serials: readonly number[]): Promise<boolean> {
  const { numAffectedRows } = await sql`
    delete from parked where serial = any(array(
      select serial from parked where serial = any(${serials}) for update skip locked))`.execute(trx);
  return Number(numAffectedRows) === serials.length;
}

/** For each tenant that is waiting, the last watermark to arrive before its oldest message. */
export async function oldestMarks(db: RuntimeDatabase, queue: Queue): Promise<Map<string, Watermark>> {
  // Steps through the index a tenant at a time, so that a long line is never read.
  const first = (where: RawBuilder<unknown>): RawBuilder<unknown> =>
    sql`select tenant_id, mark from parked where queue = ${queue.name} and ${where} order by tenant_id, place limit 1`;
  const { rows } = await sql<{ tenant_id: string; mark: Watermark }>`
    with recursive oldest as (
      (${first(sql`true`)})
      union all
      select next.* from oldest, lateral (${first(sql`tenant_id > oldest.tenant_id`)}) as next)
    table oldest`.execute(db);
  return new Map(rows.map(({ tenant_id, mark }) => [tenant_id, mark]));
}

export async function parkedBytes(db: RuntimeDatabase, queue: Queue): Promise<number> {
  const { rows } = await sql<{ bytes: number | null }>`
    select sum(weight) as bytes from parked where queue = ${queue.name}`.execute(db);
  return rows[0]?.bytes ?? 0;
}

export async function parkedSince(db: RuntimeDatabase, tenant: string): Promise<number | null> {
  const { rows } = await sql<{ at: Date | null }>`
    select min(created_at) as at from parked where tenant_id = ${tenant}`.execute(db);
  return rows[0]?.at?.getTime() ?? null;
}
