import { MINUTE } from '@tocsin/contracts';
import { columnsOf, ensure, isAnyOf, sumBy, unique, zip } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import type { Tables } from '../tables';
import type { Packed } from './packing';
import { Sums } from './sums';

export type SegmentRow = Tables['event_segments'];

export interface Batch {
  id: string;
  /** In its segment, from 1. */
  position: number;
  counted_at: number;
  runs: Packed;
}

/** What a segment's first batches add up to. */
export class Segment {
  length = 0;
  lastBatch: string | undefined;
  readonly sums: Sums;

  constructor(readonly row: Pick<SegmentRow, 'id' | 'event_type' | 'period'>) {
    this.sums = new Sums(row.event_type);
  }

  /** Takes only the next one, so it does not matter who else has brought it. */
  add({ id, position, counted_at, runs }: Batch): void {
    if (position !== this.length + 1) return;
    this.sums.add(runs, counted_at);
    [this.length, this.lastBatch] = [position, id];
  }
}

const BATCHES_PER_PAGE = 200;
const BYTES_PER_PAGE = 2 * 1024 * 1024;

/**
 * A segment's next batches, which are none if others have used up the bytes. Or else the segment is
 * - `gone`: it has been folded;
 * - `changed`: the database lacks its last batch, through a fold or a fail-over, so it is read from its start;
 * - `exhausted`: there is no more, which takes a fail-over since its row was read.
 */
type Page = Batch[] | 'gone' | 'changed' | 'exhausted';

async function readPages(db: Kysely<Tables>, segments: readonly Segment[]): Promise<Page[]> {
  const asked = segments.map(({ row, length, lastBatch }) => ({ id: row.id, length, last: lastBatch }));
  const { rows } = await sql<{ is_sound: boolean; batches: Batch[] | null }>`
    with asked as (select * from ${columnsOf(asked, { id: 'uuid', length: 'bigint', last: 'uuid' })} as given),
    next as (
      select ordinality, batch.*, sum(octet_length(runs)) over (order by ordinality, position) - octet_length(runs) as start
      from asked, lateral (
        select * from event_batches where segment = asked.id and position > length
        order by position limit ${BATCHES_PER_PAGE}) as batch),
    pages as (
      select ordinality, json_agg(json_build_object('id', id, 'position', position,
        'counted_at', (extract(epoch from counted_at) * 1000)::bigint, 'runs', runs::json) order by position) as batches
      from next where start < ${BYTES_PER_PAGE} group by 1)
    select batches, exists (
      select from event_batches where segment = asked.id and position = greatest(length, 1) and id = coalesce(last, id)) as is_sound
    from asked left join pages using (ordinality) order by ordinality`.execute(db);
  return zip(asked, rows).map(([{ length }, { is_sound, batches }], at) => {
    if (!is_sound) return length === 0 ? 'gone' : 'changed';
    return batches ?? (at === 0 ? 'exhausted' : []);
  });
}

/** The segments that this replica holds in memory. Any of them can be read again from the database. */
export class SegmentCache {
  private readonly byType = new Map<string, Map<string, Segment>>();
  private newestPeriod = 0;

  get weight(): number {
    return sumBy(this.all(), ({ sums }) => sums.weight);
  }

  hold(row: Segment['row']): Segment {
    const period = row.period.getTime();
    if (period > this.newestPeriod) {
      this.newestPeriod = period;
      // Another replica will have folded them.
      this.drop(this.all().filter((held) => held.row.period.getTime() < period - MINUTE));
    }
    const ofType = ensure(this.byType, row.event_type, () => new Map());
    return ensure(ofType, row.id, () => new Segment(row));
  }

  all(eventTypes: Iterable<string> = this.byType.keys()): Segment[] {
    return [...eventTypes].flatMap((type) => [...(this.byType.get(type)?.values() ?? [])]);
  }

  drop(segments: readonly Segment[]): void {
    for (const { row } of segments) {
      const ofType = this.byType.get(row.event_type);
      if (ofType?.delete(row.id) && ofType.size === 0) this.byType.delete(row.event_type);
    }
  }

  /** The rows of the segments, oldest first. It lets go of those that have been folded. */
  async list(db: Kysely<Tables>, eventTypes?: readonly string[]): Promise<SegmentRow[]> {
    // Taken first: one that is begun during the query is missing from its rows, too.
    const held = this.all(eventTypes && unique(eventTypes));
    const all = db.selectFrom('event_segments').selectAll().orderBy('period');
    const rows = await (eventTypes ? all.where(isAnyOf('event_type', eventTypes)) : all).execute();
    const ids = new Set(rows.map(({ id }) => id));
    this.drop(held.filter(({ row }) => !ids.has(row.id)));
    return rows;
  }

  /** Gives each segment with at least the batches that its row counts, unless it has been folded since. */
  async catchUp(db: Kysely<Tables>, rows: readonly SegmentRow[]): Promise<Segment[]> {
    const all = rows.map((row) => ({ row, segment: this.hold(row) }));
    let behind = all.filter(({ row, segment }) => segment.lastBatch !== row.last_batch);
    while (behind.length > 0) {
      const pages = await readPages(
        db,
        behind.map(({ segment }) => segment),
      );
      behind = zip(behind, pages).flatMap(([one, page]) => {
        if (page === 'gone' || page === 'changed') this.drop([one.segment]);
        if (page === 'gone' || page === 'exhausted') return [];
        if (page === 'changed') one.segment = this.hold(one.row);
        else for (const batch of page) one.segment.add(batch);
        return one.segment.length < one.row.length ? one : [];
      });
    }
    return all.map(({ segment }) => segment);
  }
}
