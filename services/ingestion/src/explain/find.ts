import {
  type AcceptedMetric,
  type JournalledSignal,
  type SightedSignal,
  signalKind,
} from '@tocsin/contracts';
import { groupBy, keyOf } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import { idOf, spanStem, stemOfId, stemOfMessage, unpackOrigins } from '../signal-keys';
import type { Tables } from '../tables';
import { decompress } from '../zipping';

const KEYS_READ = 100;
const SIGNALS_FOLLOWED = 5;
/** More than the largest request makes. */
const ENTRIES_READ = 2000;

type Kind = SightedSignal['kind'];
type Signal = SightedSignal['signal'];

interface Claim extends Omit<Tables['signal_keys'], 'key' | 'period'> {
  kind: Kind;
  stem: string;
  is_by_message: boolean;
}

export interface Found extends Omit<JournalledSignal, 'steps'> {
  /** Of the keys that were claimed with it under the same id, the one that was sent again last. */
  claim: Claim;
}

async function claimsUnder(db: Kysely<Tables>, tenant: string, id: string): Promise<Claim[]> {
  const ranges = signalKind.options
    .flatMap((kind) => [
      { kind, stem: stemOfId(tenant, kind, id), is_by_message: false },
      { kind, stem: stemOfMessage(tenant, kind, id), is_by_message: true },
    ])
    .map((range) => ({ ...range, ...spanStem(range.stem) }));
  const { rows } = await sql<Claim>`
    select kind, stem, is_by_message, received_at, repeated_at, repeats
    from json_to_recordset(${JSON.stringify(ranges)})
      as asked (kind text, stem text, is_by_message boolean, low uuid, high uuid),
      lateral (select * from signal_keys where key between low and high limit ${KEYS_READ}) as claimed
    order by received_at, repeated_at desc nulls last`.execute(db);
  return rows;
}

function daysOf(row: AcceptedMetric, batch: readonly AcceptedMetric[]): { from: string; to: string } {
  const sourceOf = ({ upload_id, client, platform }: AcceptedMetric): string =>
    keyOf(upload_id, client, platform);
  const days = batch
    .filter((other) => sourceOf(other) === sourceOf(row))
    .map(({ metric_date }) => metric_date);
  return { from: days.reduce((a, b) => (a < b ? a : b)), to: days.reduce((a, b) => (a > b ? a : b)) };
}

/** The journal entries that were written with a key have its time. */
async function readBatch(db: Kysely<Tables>, claim: Claim, tenant: string, id: string): Promise<Found[]> {
  const { kind, stem, is_by_message, received_at } = claim;
  const entries = await db
    .selectFrom('journal')
    .select(['id', 'message', 'origins'])
    .where((where) => where.and({ kind, received_at }))
    .where(sql<boolean>`${tenant} = any(tenants)`)
    .limit(ENTRIES_READ)
    .execute();
  const batch: Signal[][] = [];
  const matches: { signal: Signal; topic: string; message_id: string }[] = [];
  for (const entry of entries) {
    const { type, items } = JSON.parse((await decompress(entry.message)).toString()) as {
      type: string;
      items: Signal[];
    };
    const origins = unpackOrigins(entry.origins ?? '');
    if (kind === 'metric') batch.push(items);
    items.forEach((signal, at) => {
      if (signal.tenant_id === tenant && (is_by_message ? origins[at] === stem : idOf(signal) === id))
        matches.push({ signal, topic: type, message_id: entry.id });
    });
  }
  return matches.slice(0, SIGNALS_FOLLOWED + 1).map(({ signal, topic, message_id }) => {
    const days =
      kind === 'metric' ? daysOf(signal as AcceptedMetric, batch.flat() as AcceptedMetric[]) : undefined;
    return {
      sighted: { kind, signal, days } as SightedSignal,
      topic,
      message_id,
      received_at: received_at.getTime(),
      claim,
    };
  });
}

/** A few of the signals that go by an id, oldest first. */
export async function findSignals(
  db: Kysely<Tables>,
  tenant: string,
  id: string,
): Promise<{ found: Found[]; hasMore: boolean }> {
  const claims = await claimsUnder(db, tenant, id);
  const batches = [
    ...groupBy(claims, ({ stem, received_at }) => keyOf(stem, received_at.getTime())).values(),
  ];
  const found: Found[] = [];
  for (const [claim] of batches.slice(0, SIGNALS_FOLLOWED + 1)) {
    if (claim && found.length <= SIGNALS_FOLLOWED) found.push(...(await readBatch(db, claim, tenant, id)));
  }
  return { found: found.slice(0, SIGNALS_FOLLOWED), hasMore: found.length > SIGNALS_FOLLOWED };
}
