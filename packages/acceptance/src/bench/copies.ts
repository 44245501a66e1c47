import { query } from '@tocsin/testkit';

const PER_STATEMENT = 50_000;

/**
 * Fills the alerts table with copies of its first alert, far sooner than signals could. `changes` gives
 * SQL for fields of the copy numbered `n`, from 1; each must have a column.
 */
export async function copyFirstAlert(
  url: string,
  copies: number,
  changes: Record<string, string> = {},
): Promise<void> {
  const described = await query<{ name: string }>(
    url,
    `select column_name as name from information_schema.columns
     where (table_schema, table_name, is_identity) = ('enrichment', 'alerts', 'NO')`,
  );
  const fields = { id: 'gen_random_uuid()', key: 'gen_random_uuid()', ...changes };
  const columns = described.map(({ name }) => name);
  const values = columns.map((name) => (name in fields ? `copy.${name}` : `first.${name}`));
  const made = Object.entries(fields).map(([name, value]) => `${value} as ${name}`);
  for (let from = 1; from <= copies; from += PER_STATEMENT) {
    await query(
      url,
      `with first as materialized (select * from enrichment.alerts join enrichment.alert_bodies using (id) order by serial limit 1),
         copy as materialized (select ${made.join()} from generate_series($1::int, $2::int) as n),
         bodies as (insert into enrichment.alert_bodies select copy.id, body, timeline, logs from first, copy)
       insert into enrichment.alerts (${columns.join()}) select ${values.join()} from first, copy`,
      [from, Math.min(from + PER_STATEMENT - 1, copies)],
    );
  }
  await query(url, 'analyze enrichment.alerts, enrichment.alert_bodies');
}
