import {
  type Bucket,
  SECOND,
  type Series,
  type SubjectFigures,
  type Tallies,
  type TopSubjectsQuery,
} from '@tocsin/contracts';
import { isoTime } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import { OTHER } from '../counting/tags';
import type { Recent } from '../recent/recent';
import { minutesWith } from '../recent/rows';
import type { Tables } from '../tables';
import { named, talliesBy } from './tallies';

/** Unix milliseconds; `from` is included and `to` is not. */
export interface Range {
  from: number;
  to: number;
}

type Shown = Omit<SubjectFigures, 'subject'>;

const FIGURES = sql`
  sum(count)::bigint as count,
  sum(count - failure_count)::bigint as success_count,
  sum(failure_count)::bigint as failure_count,
  sum(value_count)::bigint as value_count,
  trim_scale(sum(value_sum)) as value_sum,
  min(value_min) as value_min,
  max(value_max) as value_max`;

export async function readBuckets(
  db: Kysely<Tables>,
  recent: Recent,
  series: Series,
  range: Range,
  sizeMs: number,
): Promise<Bucket[]> {
  const { rows } = await sql<Shown & { start: Date; tallies: Tallies | null }>`
    with minutes as (
      select *, date_bin(${`${sizeMs} ms`}::interval, minute, 'epoch') as start from ${minutesWith(recent.cells(series, range))}
      where (tenant_id, event_type, scope, subject) = (${series.tenant_id}, ${series.event_type}, ${series.scope}, ${series.subject})
        and minute >= ${new Date(range.from)} and minute < ${new Date(range.to)})
    select * from (select start, ${FIGURES} from minutes group by start) as figures
    left join (${talliesBy('start', sql`minutes`)}) as tallied using (start)
    order by start`.execute(db);

  return rows.map(({ start, tallies, ...figures }) => ({
    bucket_start_at: wholeSeconds(start.getTime()),
    bucket_end_at: wholeSeconds(start.getTime() + sizeMs - SECOND),
    ...figures,
    metadata: named(tallies ?? {}),
    metadata_capped: Object.values(tallies ?? {}).some((tally) => Object.hasOwn(tally, OTHER)),
  }));
}

function wholeSeconds(time: number): string {
  return isoTime(time).replace('.000Z', 'Z');
}

export async function readTopSubjects(
  db: Kysely<Tables>,
  recent: Recent,
  tenant: string,
  { event_type, scope, by, limit }: TopSubjectsQuery,
  range: Range,
): Promise<SubjectFigures[]> {
  const { rows } = await sql<SubjectFigures>`
    select * from (
      select subject, ${FIGURES} from ${minutesWith(recent.cells({ tenant_id: tenant, event_type, scope }, range))}
      where tenant_id = ${tenant} and scope = ${scope} and ${event_type === undefined ? sql`true` : sql`event_type = ${event_type}`}
        and minute >= ${new Date(range.from)} and minute < ${new Date(range.to)}
      group by subject) as figures
    order by ${sql.id(by)} desc, subject limit ${limit}`.execute(db);
  return rows;
}
