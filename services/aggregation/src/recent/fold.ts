import { floorTo, MINUTE, SECOND } from '@tocsin/contracts';
import {
  attemptInHalves,
  chunks,
  type Context,
  isAnyOf,
  type Job,
  lockNames,
  type Unit,
} from '@tocsin/runtime';
import type { Tables } from '../tables';
import { addSegments } from './rows';
import { SegmentCache, type SegmentRow } from './segments';

const SEGMENTS_PER_COMMIT = 100;
/** About 20 MB. */
export const MOST_WEIGHT = 200_000;

/** Moves segments into `event_minutes`. One that is being written to just then is left for the next time. */
export interface Folder {
  all(): Promise<void>;
  /** Keeps the memory bounded, however many series a minute has. */
  ifHeavy(): Promise<void>;
  job: Job;
}

export function createFolder(
  cache: SegmentCache,
  { db, transact, log }: Pick<Context<Tables>, 'db' | 'transact' | 'log'>,
): Folder {
  async function move(unit: Unit<Tables>, rows: readonly SegmentRow[]): Promise<void> {
    const segments = await cache.catchUp(unit.trx, rows);
    await addSegments(unit.trx, 'event_minutes', segments);
    await unit.trx
      .deleteFrom('event_segments')
      .where(
        isAnyOf(
          'id',
          rows.map(({ id }) => id),
        ),
      )
      .execute();
    unit.afterCommit(() => cache.drop(segments));
  }

  async function foldSome(unit: Unit<Tables>, ids: readonly string[]): Promise<void> {
    // Two folds could meet in the same rows in different orders.
    await lockNames(unit.trx, ['fold event segments']);
    const rows = await unit.trx
      .selectFrom('event_segments')
      .selectAll()
      .where(isAnyOf('id', ids))
      .forUpdate()
      .skipLocked()
      .execute();
    if (rows.length === 0) return;
    for (const { item, reason } of await attemptInHalves(unit, rows, (some) => move(unit, some)))
      log.error(
        { segment: item.id, cause: reason },
        'some counts cannot be folded, so they stay in their segment',
      );
  }

  async function fold(before: Date | 'infinity'): Promise<void> {
    const held = cache.all();
    const rows = await db.selectFrom('event_segments').select(['id', 'period']).orderBy('period').execute();
    const listed = new Set(rows.map(({ id }) => id));
    cache.drop(held.filter(({ row }) => !listed.has(row.id)));
    const due = rows.flatMap(({ id, period }) => (before === 'infinity' || period < before ? id : []));
    for (const ids of chunks(due, SEGMENTS_PER_COMMIT)) await transact((unit) => foldSome(unit, ids));
  }

  return {
    all: () => fold('infinity'),
    ifHeavy: async () => (cache.weight > MOST_WEIGHT ? fold('infinity') : undefined),
    // A second late, so that no batch which began in the last minute has to wait.
    job: {
      name: 'fold event segments',
      everyMs: 10 * SECOND,
      run: (now) => fold(new Date(floorTo(MINUTE, now - SECOND))),
    },
  };
}
