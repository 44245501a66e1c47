import { migratedDatabase } from './migrated';
import { query } from './settings';

/** Making and removing a database is a good part of a test's time, so the next test takes it over. */
const spares: string[] = [];

interface Blank {
  /** Changes whenever a table, a column, a constraint, a trigger or a setting of the database does. */
  shape: string;
  /** Leaves every table with just the rows that the migrations gave it. */
  reset: string;
}
let blank: Blank | undefined;

const OURS = `relnamespace::regnamespace::text !~ '^(pg_|information_schema)'`;

async function readShape(url: string): Promise<string> {
  const [row] = await query<{ shape: string }>(
    url,
    `select md5(string_agg(part, ',' order by part)) as shape from (
      select relname || '.' || attname from pg_class join pg_attribute on attrelid = pg_class.oid where ${OURS}
      union all select conname from pg_constraint
      union all select tgname from pg_trigger
      union all select setconfig::text from pg_db_role_setting
        where setdatabase = (select oid from pg_database where datname = current_database())
    ) as parts (part)`,
  );
  return row?.shape ?? '';
}

async function describeBlank(url: string): Promise<Blank> {
  const tables = await query<{ name: string }>(
    url,
    `select oid::regclass::text as name from pg_class where ${OURS} and relkind = 'r'`,
  );
  const selects = tables.map(
    ({
      name,
    }) => `select format('delete from ${name}; insert into ${name} select * from json_populate_recordset(null::${name}, %L)',
      json_agg(t)) as statement from ${name} t having count(*) > 0
      union all select 'delete from ${name}' where not exists (table ${name})`,
  );
  const statements = await query<{ statement: string }>(url, selects.join(' union all '));
  // As a replica, the session fires no trigger and checks no foreign key.
  const script = ['set session_replication_role = replica', ...statements.map(({ statement }) => statement)];
  return { shape: await readShape(url), reset: script.join(';\n') };
}

export async function borrowDatabase(): Promise<string> {
  const url = spares.pop() ?? (await migratedDatabase());
  blank ??= await describeBlank(url);
  return url;
}

async function dropPartitions(url: string): Promise<void> {
  const [row] = await query<{ names: string | null }>(
    url,
    `select string_agg(oid::regclass::text, ',') as names from pg_class
    where relispartition and relkind = 'r' and relname !~ '_model$'`,
  );
  if (row?.names) await query(url, `drop table ${row.names}`);
}

/** Nothing may be using it any more. */
export async function returnDatabase(url: string): Promise<void> {
  await dropPartitions(url);
  if (!blank || (await readShape(url)) !== blank.shape) return;
  await query(url, blank.reset);
  spares.push(url);
}
