import type { BackfillStep } from '@tocsin/contracts';
import { groupBy, isoTime, pushBack } from '@tocsin/runtime';
import { type Kysely, type RawBuilder, sql } from 'kysely';
import type { Run } from '../counting/tagger';
import { pack } from '../recent/packing';
import { readRecent } from '../recent/recent';
import { addSegments, addToMinutes } from '../recent/rows';
import { SegmentCache } from '../recent/segments';
import { Sums } from '../recent/sums';
import type { Tables } from '../tables';
import type { Slice } from './journal-reader';

const MAX_EXAMPLES = 20;
const MINUTE_KEY = sql`tenant_id, event_type, scope, subject, minute`;
const KEY = sql`${MINUTE_KEY}, tags_key`;
const STORED = sql`(select * from event_minutes union all select * from unfolded) as stored`;
const FIGURES = ['count', 'failure_count', 'value_count', 'value_sum', 'value_min', 'value_max'];

/**
 * Starts the temporary table `rebuilt`, and fills `unfolded` with the recent counts that the snapshot sees.
 * Returns the minutes that the journal can no longer vouch for.
 */
export async function prepare(trx: Kysely<Tables>, slice: Slice, trustedSince: number): Promise<Date[]> {
  for (const table of ['rebuilt', 'unfolded'])
    await sql`create temporary table ${sql.table(table)} (like event_minutes, primary key (${KEY})) on commit drop`.execute(
      trx,
    );
  // The replica's own cache may be ahead of the snapshot.
  await addSegments(trx, 'unfolded', (await readRecent(trx, new SegmentCache())).segments);
  const { rows } = await sql<{ minute: Date }>`
    select distinct minute from ${STORED} where ${within(slice, [])} and created_at < ${new Date(trustedSince)}`.execute(
    trx,
  );
  return rows.map(({ minute }) => minute);
}

export async function addToRebuilt(trx: Kysely<Tables>, runs: readonly Run[], at: number): Promise<void> {
  const cells = [...groupBy(runs, ({ event_type }) => event_type)].flatMap(([type, own]) => {
    const sums = new Sums(type);
    sums.add(pack(own), at);
    return [...sums.cells()];
  });
  await addToMinutes(trx, 'rebuilt', cells);
}

/** For one tenant this leaves out the global series, which every tenant has a part in. */
export function within({ tenant, from, to }: Slice, skipped: readonly Date[]): RawBuilder<unknown> {
  return sql`minute >= ${new Date(from)} and minute < ${new Date(to)} and minute <> all(${skipped})
    and ${tenant === undefined ? sql`true` : sql`tenant_id = ${tenant}`}`;
}

/** The totals by `key` where those that are stored, `s`, are not those that are expected, `e`. */
function differing(which: RawBuilder<unknown>, key: RawBuilder<unknown>): RawBuilder<unknown> {
  const totals = (rows: RawBuilder<unknown>): RawBuilder<unknown> => sql`
    select ${key}, sum(count) as count, sum(failure_count) as failure_count, sum(value_count) as value_count,
      sum(value_sum) as value_sum, min(value_min) as value_min, max(value_max) as value_max
    from ${rows} where ${which} group by ${key}`;
  return sql`(${totals(STORED)}) as s full join (${totals(sql`rebuilt`)}) as e using (${key})
    where ${figuresOf('s')} is distinct from ${figuresOf('e')}`;
}

type Example = BackfillStep['examples'][number];

/** Compares totals and not tags, which differ by rights once a rule has begun to filter on a new key. */
export async function findDifferences(
  trx: Kysely<Tables>,
  which: RawBuilder<unknown>,
): Promise<Pick<BackfillStep, 'differences' | 'examples'>> {
  const shown = (side: string): RawBuilder<unknown> =>
    sql.raw(`json_build_object('count', coalesce(${side}.count, 0), 'failure_count', coalesce(${side}.failure_count, 0),
      'value_sum', trim_scale(coalesce(${side}.value_sum, 0))::text)`);

  const { rows } = await sql<Omit<Example, 'minute'> & { minute: Date; total: number }>`
    select tenant_id, event_type, scope, subject, minute,
      ${shown('s')} as stored, ${shown('e')} as expected, count(*) over () as total
    from ${differing(which, MINUTE_KEY)}
    order by minute, tenant_id, event_type, scope, subject limit ${MAX_EXAMPLES}`.execute(trx);
  return {
    differences: rows[0]?.total ?? 0,
    examples: rows.map(({ total, minute, ...example }) => ({ ...example, minute: isoTime(minute) })),
  };
}

function figuresOf(table: string): RawBuilder<unknown> {
  return sql.raw(`(${FIGURES.map((figure) => `${table}.${figure}`).join()})`);
}

/** Writes only the rows that are wrong, so that counting goes on undisturbed in all others. */
export async function repair(trx: Kysely<Tables>, slice: RawBuilder<unknown>): Promise<void> {
  const isBeingCounted = sql`(${MINUTE_KEY}) in (select ${MINUTE_KEY} from unfolded)`;
  const { rows } =
    await sql`select from ${differing(sql`${slice} and ${isBeingCounted}`, KEY)} limit 1`.execute(trx);
  if (rows.length > 0)
    throw pushBack(503, 'open_minute', 'events are arriving for a minute that needs repair; try again', 5);

  const which = sql`${slice} and not ${isBeingCounted}`;
  await sql`
    delete from event_minutes where (${KEY}) in (
      select ${KEY} from (select * from event_minutes where ${which}) as s left join rebuilt e using (${KEY})
      where ${figuresOf('s')} is distinct from ${figuresOf('e')})`.execute(trx);
  await sql`
    insert into event_minutes
    select * from (select * from rebuilt where ${which}) as e
    where not exists (select from event_minutes s where (${KEY}) = (e.tenant_id, e.event_type, e.scope, e.subject, e.minute, e.tags_key))
    on conflict do nothing`.execute(trx);
}
