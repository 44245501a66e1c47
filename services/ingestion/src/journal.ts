import { floorTo, internalApi, type JournalRange, type JournalTail, MINUTE } from '@tocsin/contracts';
import { answer, type Handler, isAnyOf } from '@tocsin/runtime';
import { type Expression, type Kysely, sql, type SqlBool } from 'kysely';
import type { Tables } from './tables';
import { decompress } from './zipping';

/** Gzipped: some tens of thousands of events. */
const COMFORTABLE_BYTES = 512 * 1024;

/** What a tail may hold for each signal that is asked for. */
const [ENTRIES_PER_SIGNAL, BYTES_PER_SIGNAL] = [1 / 12, 110];

function overlaps({ kind, from, to }: JournalRange): Expression<SqlBool> {
  return sql`kind = ${kind} and latest >= ${new Date(from)} and earliest < ${new Date(to)}`;
}

async function keptSince(db: Kysely<Tables>): Promise<number | null> {
  const { rows } = await sql<{ at: Date | null }>`select min(received_at) as at from journal`.execute(db);
  return rows[0]?.at?.getTime() ?? null;
}

async function tailOf(
  db: Kysely<Tables>,
  range: JournalRange,
  signals: number,
  tenant?: string,
): Promise<JournalTail> {
  const room = {
    signals,
    entries: Math.ceil(signals * ENTRIES_PER_SIGNAL),
    bytes: signals * BYTES_PER_SIGNAL,
  };
  const rows = await db
    .selectFrom('journal')
    .select(['id', 'received_at', 'latest', 'signals', sql<number>`octet_length(message)`.as('bytes')])
    .where(overlaps(range))
    .where(sql<SqlBool>`${tenant === undefined ? sql`true` : sql`${tenant} = any(tenants)`}`)
    .orderBy('latest', 'desc')
    .limit(room.entries + 1)
    .execute();
  const entries: JournalTail['entries'] = [];
  for (const { id, received_at, latest, signals, bytes } of rows) {
    if (Math.min(room.entries--, room.signals, room.bytes) <= 0) break;
    room.signals -= signals;
    room.bytes -= bytes;
    entries.push({ id, bytes, received_at: received_at.getTime(), latest: latest.getTime() });
  }
  const leftOut = rows[entries.length];
  return {
    entries: entries.sort((a, b) => a.received_at - b.received_at),
    complete_from: leftOut ? leftOut.latest.getTime() + 1 : null,
    kept_since: await keptSince(db),
  };
}

/** Lets other services read the journal again, a piece at a time. */
export function journalEndpoints(db: Kysely<Tables>): Handler[] {
  return [
    answer(internalApi.planJournal, async ({ body: range }) => {
      const { rows } = await sql<{ latest: Date }>`
        select latest from (
          select latest, sum(octet_length(message)) over (order by latest) as bytes from journal where ${overlaps(range)}
        ) as running where bytes >= ${COMFORTABLE_BYTES} order by latest limit 1`.execute(db);
      const enoughBy = rows[0]?.latest;
      const to = enoughBy ? Math.min(floorTo(MINUTE, enoughBy.getTime()) + MINUTE, range.to) : range.to;
      return { to, kept_since: await keptSince(db) };
    }),

    answer(internalApi.listJournal, async ({ body: range }) => {
      const rows = await db
        .selectFrom('journal')
        .select(['id', 'received_at', sql<number>`octet_length(message)`.as('bytes')])
        .where(overlaps(range))
        .orderBy('received_at')
        .execute();
      return rows.map((row) => ({ ...row, received_at: row.received_at.getTime() }));
    }),

    answer(internalApi.listJournalTail, ({ body: { tenant_id, most_signals, ...range } }) =>
      tailOf(db, range, most_signals, tenant_id),
    ),

    answer(internalApi.readJournal, async ({ body: ids }) => {
      const rows = await db
        .selectFrom('journal')
        .select('message')
        .where(isAnyOf('id', ids))
        .orderBy('received_at')
        .execute();
      return (await Promise.all(rows.map(({ message }) => decompress(message)))).map(String);
    }),
  ];
}
