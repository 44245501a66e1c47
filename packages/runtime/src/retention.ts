import { HOUR } from '@tocsin/contracts';
import { type Expression, type Kysely, sql, type SqlBool } from 'kysely';
import type { Job } from './jobs';

export interface Retention<Tables, Table extends keyof Tables> {
  table: Table;
  /** An indexed time column. */
  column: keyof Tables[Table] & string;
  keepMs: number;
  where?: Expression<SqlBool>;
}

const ROWS_PER_STEP = 5000;

/** A job that removes expired rows, a bounded number at a time. */
export function retentionJob<Tables, Table extends keyof Tables & string>(
  db: Kysely<Tables>,
  { table, column, keepMs, where = sql`true` }: Retention<Tables, Table>,
): Job {
  return {
    name: `expire ${table}`,
    everyMs: Math.min(keepMs, HOUR),
    startsLater: true,
    async run(now) {
      const { numAffectedRows } = await sql`
        delete from ${sql.table(table)} where ctid = any(array(
          select ctid from ${sql.table(table)} where ${sql.id(column)} < ${new Date(now - keepMs)} and ${where}
          limit ${ROWS_PER_STEP} for update skip locked))`.execute(db);
      return Number(numAffectedRows) === ROWS_PER_STEP;
    },
  };
}
