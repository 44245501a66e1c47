import { SERVICES } from '@tocsin/contracts';
import { openClient, schemaOf } from '@tocsin/runtime';
import { requestWatermark, until } from '@tocsin/testkit';
import type { Rig } from './rig';

const SCHEMAS = SERVICES.map(schemaOf);

/** On the wall clock: every signal published so far has been counted and judged, and none is in an outbox or parked. */
export async function untilPassedOn({ api, databaseUrl }: Pick<Rig, 'api' | 'databaseUrl'>): Promise<void> {
  const asked = new Date();
  const stuck = SCHEMAS.map(
    (schema) =>
      `select from ${schema}.outbox where created_at <= $1 union all select from ${schema}.parked where created_at <= $1`,
  ).join(' union all ');
  const text = `select from rule_evaluation.watermark where at <= $1 or behind <> '{}' union all ${stuck} limit 1`;
  const database = await openClient(databaseUrl);
  try {
    await until(
      'every signal has been judged',
      async () => {
        await requestWatermark(api);
        return !(await database.query(text, [asked])).rowCount;
      },
      100,
    );
  } finally {
    await database.end();
  }
}
