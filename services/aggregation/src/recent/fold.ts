import { setTimeout as sleep } from 'node:timers/promises';
import { floorTo, MINUTE, SECOND } from '@tocsin/contracts';
import { attemptInHalves, type Context, isAnyOf, type Job, lockNames, type Unit } from '@tocsin/runtime';
import type { Tables } from '../tables';
import { addSegments } from './rows';
import type { Segment, SegmentCache, SegmentRow } from './segments';

const SEGMENTS_PER_COMMIT = 100;
/** About 25 MB, and more than a minute of 5,000 events a second from 5,000 subjects. */
export const MOST_WEIGHT = 300_000;
const WEIGHT_PER_COMMIT = MOST_WEIGHT / 10;
/** A busy minute takes seconds to write. All at once, that would delay every alert meanwhile. */
const REST_PER_WORK = 3;
const LONGEST_REST_MS = 200;

/** Moves segments into `event_minutes`. One that is being written to just then is left for the next time. */
export interface Folder {
  all(): Promise<void>;
  allExcept(period: number): Promise<void>;
  /** Keeps the memory bounded, however many series a minute has. */
  ifHeavy(): Promise<void>;
  job: Job;
}

/** Memory is freed only by a commit, so large segments do not wait for each other. */
function inCommits(ids: readonly string[], held: readonly Segment[]): string[][] {
  const weights = new Map(held.map(({ row, sums }) => [row.id, sums.weight]));
  const commits: string[][] = [];
  let weight = Infinity;
  for (const id of ids) {
    if (weight >= WEIGHT_PER_COMMIT) {
      commits.push([]);
      weight = 0;
    }
    commits.at(-1)?.push(id);
    weight += Math.max(weights.get(id) ?? 0, WEIGHT_PER_COMMIT / SEGMENTS_PER_COMMIT);
  }
  return commits;
}

export function createFolder(
  cache: SegmentCache,
  { db, transact, log }: Pick<Context<Tables>, 'db' | 'transact' | 'log'>,
): Folder {
  let waiting = 0;
  const rest = async (busyMs: number): Promise<void> =>
    waiting > 0 ? undefined : sleep(Math.min(REST_PER_WORK * busyMs, LONGEST_REST_MS));

  async function move(unit: Unit<Tables>, rows: readonly SegmentRow[]): Promise<void> {
    const segments = await cache.catchUp(unit.trx, rows);
    await addSegments(unit.trx, 'event_minutes', segments, rest);
    const ids = rows.map(({ id }) => id);
    await unit.trx.deleteFrom('event_segments').where(isAnyOf('id', ids)).execute();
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

  async function fold(isDue: (period: number) => boolean): Promise<void> {
    const rows = await cache.list(db);
    const due = rows.flatMap(({ id, period }) => (isDue(period.getTime()) ? id : []));
    for (const ids of inCommits(due, cache.all())) await transact((unit) => foldSome(unit, ids));
  }

  function allExcept(spared?: number): Promise<void> {
    waiting += 1;
    return fold((period) => period !== spared).finally(() => (waiting -= 1));
  }
  const all = (): Promise<void> => allExcept();

  return {
    all,
    allExcept,
    ifHeavy: async () => (cache.weight > MOST_WEIGHT ? all() : undefined),
    // A second late, so that no batch which began in the last minute has to wait.
    job: {
      name: 'fold event segments',
      everyMs: 5 * SECOND,
      run: (now) => fold((period) => period < floorTo(MINUTE, now - SECOND)),
      hurry: () => void (waiting += 1),
    },
  };
}
