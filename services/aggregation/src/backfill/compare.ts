import type { BackfillStep } from '@tocsin/contracts';
import { isoTime } from '@tocsin/runtime';
import { type Kysely, type RawBuilder, sql } from 'kysely';
import type { Tables } from '../tables';
import type { Slice } from './journal';

const MAX_EXAMPLES = 20;
const MINUTE_KEY = sql`tenant_id, event_type, scope, subject, minute`;
const KEY = sql`${MINUTE_KEY}, tags_key`;
const FIGURES = ['count', 'failure_count', 'value_count', 'value_sum', 'value_min', 'value_max'];

export async function createRebuilt(trx: Kysely<Tables>): Promise<void> {
  await sql`create temporary table rebuilt (like event_minutes, primary key (${KEY})) on commit drop`.execute(
    trx,
  );
}

/** The minutes that the journal can no longer vouch for. */
export async function listOlderMinutes(
  trx: Kysely<Tables>,
  slice: Slice,
  trustedSince: number,
): Promise<Date[]> {
  const { rows } = await sql<{ minute: Date }>`
    select distinct minute from event_minutes
    where ${within(slice, [])} and created_at < ${new Date(trustedSince)}`.execute(trx);
  return rows.map(({ minute }) => minute);
}

/** For one tenant this leaves out the global series, which every tenant has a part in. */
export function within({ tenant, from, to }: Slice, skipped: readonly Date[]): RawBuilder<unknown> {
  return sql`minute >= ${new Date(from)} and minute < ${new Date(to)} and minute <> all(${skipped})
    and ${tenant === undefined ? sql`true` : sql`tenant_id = ${tenant}`}`;
}

/** The totals by `key` where those that are stored, `s`, are not those that are expected, `e`. */
function selectDiffering(which: RawBuilder<unknown>, key: RawBuilder<unknown>): RawBuilder<unknown> {
  const totals = (rows: RawBuilder<unknown>): RawBuilder<unknown> => sql`
    select ${key}, sum(count) as count, sum(failure_count) as failure_count, sum(value_count) as value_count,
      sum(value_sum) as value_sum, min(value_min) as value_min, max(value_max) as value_max
    from ${rows} where ${which} group by ${key}`;
  return sql`(${totals(sql`event_minutes`)}) as s full join (${totals(sql`rebuilt`)}) as e using (${key})
    where ${listFigures('s')} is distinct from ${listFigures('e')}`;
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
    from ${selectDiffering(which, MINUTE_KEY)}
    order by minute, tenant_id, event_type, scope, subject limit ${MAX_EXAMPLES}`.execute(trx);
  return {
    differences: rows[0]?.total ?? 0,
    examples: rows.map(({ total, minute, ...example }) => ({ ...example, minute: isoTime(minute) })),
  };
}

function listFigures(table: string): RawBuilder<unknown> {
  return sql.raw(`(${FIGURES.map((figure) => `${table}.${figure}`).join()})`);
}

/** Replaces each minute of a series whose rows are not those that were rebuilt, and touches no other. */
export async function repair(trx: Kysely<Tables>, which: RawBuilder<unknown>): Promise<void> {
  await sql`
    create temporary table wrong on commit drop as
    select distinct ${MINUTE_KEY} from ${selectDiffering(which, KEY)}`.execute(trx);
  const isWrong = sql`${which} and (${MINUTE_KEY}) in (table wrong)`;
  await sql`delete from event_minutes where ${isWrong}`.execute(trx);
  await sql`insert into event_minutes select * from rebuilt where ${isWrong}`.execute(trx);
}
