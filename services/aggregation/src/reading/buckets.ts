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
import type { Tables } from '../tables';
import { nameTallies } from './tallies';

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
  series: Series,
  range: Range,
  sizeMs: number,
): Promise<Bucket[]> {
  const { rows } = await sql<Shown & { start: Date; tallies: Tallies | null }>`
    with minutes as (
      select *, date_bin(${`${sizeMs} ms`}::interval, minute, 'epoch') as start from event_minutes
      where (tenant_id, event_type, scope, subject) = (${series.tenant_id}, ${series.event_type}, ${series.scope}, ${series.subject})
        and minute >= ${new Date(range.from)} and minute < ${new Date(range.to)}),
    by_value as (select start, key, value, sum(count) as events from minutes, jsonb_each_text(tags) group by 1, 2, 3),
    by_key as (select start, key, json_object_agg(value, events order by events desc, value) as tally from by_value group by 1, 2)
    select * from (select start, ${FIGURES} from minutes group by start) as figures
    left join (select start, json_object_agg(key, tally) as tallies from by_key group by 1) as tallied using (start)
    order by start`.execute(db);

  return rows.map(({ start, tallies, ...figures }) => ({
    bucket_start_at: formatToSecond(start.getTime()),
    bucket_end_at: formatToSecond(start.getTime() + sizeMs - SECOND),
    ...figures,
    metadata: nameTallies(tallies ?? {}),
    metadata_capped: Object.values(tallies ?? {}).some((tally) => Object.hasOwn(tally, OTHER)),
  }));
}

function formatToSecond(time: number): string {
  return isoTime(time).replace('.000Z', 'Z');
}

export async function readTopSubjects(
  db: Kysely<Tables>,
  tenant: string,
  { event_type, scope, by, limit }: TopSubjectsQuery,
  range: Range,
): Promise<SubjectFigures[]> {
  const { rows } = await sql<SubjectFigures>`
    select * from (
      select subject, ${FIGURES} from event_minutes
      where tenant_id = ${tenant} and scope = ${scope} and ${event_type === undefined ? sql`true` : sql`event_type = ${event_type}`}
        and minute >= ${new Date(range.from)} and minute < ${new Date(range.to)}
      group by subject) as figures
    order by ${sql.id(by)} desc, subject limit ${limit}`.execute(db);
  return rows;
}
