import { migrateWithin, openClient, openPool } from '@tocsin/runtime';
import { freshDatabase } from '@tocsin/testkit';
import { Kysely, PostgresDialect } from 'kysely';
import { migrations } from '../src/migrations';

/** The service's tables, in a database of their own. */
export async function openStore(own) {
  const url = await freshDatabase();
  const client = await openClient(url);
  await client.query('begin');
  await migrateWithin(client, 'public', migrations);
  await client.query('commit');
  await client.end();
  const db = new Kysely({ dialect: new PostgresDialect({ pool: openPool(url, 'public') }) });
  own({ close: () => db.destroy() });
  return db;
}
