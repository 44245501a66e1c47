// A large table is partitioned by a `period` column: the end of the stretch of time that a row belongs to. A partition
// is named after its table and its period in Unix seconds. Indexes are each partition's own, copied from an empty
// one called `<table>_model`, so a unique key need not include the period, and holds within one partition only.
import { floorTo, HOUR, SECOND } from '@tocsin/contracts';
import { type Kysely, sql } from 'kysely';
import { DatabaseError } from 'pg';
import type { Job } from '../jobs';

export interface Partitioning {
  table: string;
  keepMs: number;
  /** How many periods make up `keepMs`. A row stays for up to one period longer than it has to. */
  periods: number;
}

export function computePeriodMs({ keepMs, periods }: Partitioning): number {
  return Math.max(SECOND, floorTo(SECOND, keepMs / periods));
}

/** The `period` of a row whose retention counts from `time`. */
export function findPeriod(partitioning: Partitioning, time: number): Date {
  const periodMs = computePeriodMs(partitioning);
  return new Date(floorTo(periodMs, time) + periodMs);
}

/**
 * Creates the partitions that are missing, and keeps all of them from being dropped until the transaction ends.
 * Call it before locking any row, since it waits for a transaction that is creating one of them.
 */
export async function ensurePartitions<Tables>(
  trx: Kysely<Tables>,
  partitions: readonly { table: string; period: Date }[],
): Promise<void> {
  await sql`
    select ensure_partition("table", period) from (
      select distinct * from json_to_recordset(${JSON.stringify(partitions)}) as given ("table" text, period timestamptz)
      order by 1, 2) as sorted`.execute(trx);
}

/** For a migration. The table's rows stay where they are, as one partition that ends with their latest `timeColumn`. */
export function partitionByPeriod(table: string, timeColumn: string): string {
  return `
    do $$
    declare
      last_second bigint := (select ceil(extract(epoch from max(${timeColumn}))) from ${table});
      period timestamptz := coalesce(to_timestamp(last_second), 'infinity');
      old_rows text := '${table}_' || coalesce(last_second::text, 'model');
    begin
      execute format('alter table ${table} add period timestamptz not null default %L', period);
      alter table ${table} alter period drop default;
      execute format('alter table ${table} rename to %I', old_rows);
      execute format('create table ${table} (like %I including all excluding indexes) partition by list (period)', old_rows);
      execute format('alter table ${table} attach partition %I for values in (%L)', old_rows, period);
      if last_second is not null then
        execute format('create table ${table}_model (like %I including all)', old_rows);
        alter table ${table} attach partition ${table}_model for values in ('infinity');
      end if;
    end $$;`;
}

const LOCK_NOT_AVAILABLE = '55P03';

/** A job that drops the partitions in which every row has expired. */
export function partitionRetentionJob<Tables>(db: Kysely<Tables>, partitioning: Partitioning): Job {
  const { table, keepMs } = partitioning;
  return {
    name: `expire ${table}`,
    everyMs: Math.min(computePeriodMs(partitioning), HOUR),
    startsLater: true,
    async run(now) {
      try {
        await sql`select drop_partitions(${table}, ${new Date(now - keepMs)})`.execute(db);
      } catch (error) {
        // A backup is reading the table, so this is left for the next run.
        if (!(error instanceof DatabaseError && error.code === LOCK_NOT_AVAILABLE)) throw error;
      }
    },
  };
}
