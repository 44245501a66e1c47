import { randomUUID } from 'node:crypto';
import { floorTo, MINUTE, type Series } from '@tocsin/contracts';
import { columnsOf, groupBy, type Unit } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import type { Run } from '../counting/tagger';
import type { Tables } from '../tables';
import { pack } from './packing';
import type { Segment, SegmentCache } from './segments';
import type { Cell } from './sums';

/** It counts only in a statement that still sees its segment. Otherwise it is in `event_minutes` by then. */
export interface RecentCell extends Cell {
  segment: string;
}

/** What has been counted, and had not been folded into `event_minutes` when it was read. */
export class Recent {
  private readonly byType: Map<string, Segment[]>;

  constructor(readonly segments: readonly Segment[]) {
    this.byType = groupBy(segments, ({ row }) => row.event_type);
  }

  ofType(eventType: string | undefined): readonly Segment[] {
    return eventType === undefined ? this.segments : (this.byType.get(eventType) ?? []);
  }

  /** Of the series that have all that is given, in the minutes from `from` up to but not including `to`. */
  cells(of: Partial<Series>, { from, to = Infinity }: { from: number; to?: number }): RecentCell[] {
    const found: RecentCell[] = [];
    for (const { row, sums } of this.ofType(of.event_type))
      for (const cell of sums.cells(of))
        if (cell.minute >= from && cell.minute < to) found.push(Object.assign(cell, { segment: row.id }));
    return found;
  }
}

/** Without types, it reads all. */
export async function readRecent(
  db: Kysely<Tables>,
  cache: SegmentCache,
  eventTypes?: readonly string[],
): Promise<Recent> {
  return new Recent(await cache.catchUp(db, await cache.list(db, eventTypes)));
}

/** Stores a batch as one row for each of its event types. Those must have been locked before `recent` was read. */
export async function append(
  unit: Unit<Tables>,
  cache: SegmentCache,
  recent: Recent,
  runs: readonly Run[],
): Promise<void> {
  const { trx, now } = unit;
  const period = new Date(floorTo(MINUTE, now));
  const batches = [...groupBy(runs, ({ event_type }) => event_type)].map(([event_type, own]) => ({
    id: randomUUID(),
    event_type,
    runs: pack(own),
  }));
  await sql`
      with given as (select * from ${columnsOf(batches, { id: 'uuid', event_type: 'text', runs: 'text' })} as given),
      grown as (
        insert into event_segments as segment select id, event_type, ${period}, 1, id from given
        on conflict (event_type, period) do update set length = segment.length + 1, last_batch = excluded.last_batch
        returning *)
      insert into event_batches
      select grown.id, length, last_batch, ${new Date(now)}, runs from grown join given on given.id = last_batch`.execute(
    trx,
  );

  for (const { id, event_type, runs } of batches) {
    const open = recent.ofType(event_type).find(({ row }) => row.period.getTime() === period.getTime());
    const batch = { id, position: (open?.length ?? 0) + 1, counted_at: now, runs };
    // Should that one have been folded just now, the next reading drops it and finds the new one.
    unit.afterCommit(() => (open ?? cache.hold({ id, event_type, period })).add(batch));
  }
}
