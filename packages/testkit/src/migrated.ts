import { loadService } from '@tocsin/cli';
import { SERVICES } from '@tocsin/contracts';
import { migrateWithin, openClient, schemaOf } from '@tocsin/runtime';
import { freshDatabase } from './settings';

/** Copying a database is much quicker than migrating one. Without this, `migratedDatabase` leaves that to the services. */
export async function prepareTemplate(): Promise<void> {
  const url = await freshDatabase();
  const client = await openClient(url);
  await client.query('begin');
  for (const name of SERVICES) {
    await client.query(`create schema ${schemaOf(name)}; set search_path = ${schemaOf(name)}`);
    await migrateWithin(client, schemaOf(name), (await loadService(name)).migrations);
  }
  await client.query('commit');
  await client.end();
  process.env.TOCSIN_TEST_TEMPLATE = new URL(url).pathname.slice(1);
}

export function migratedDatabase(): Promise<string> {
  return freshDatabase(process.env.TOCSIN_TEST_TEMPLATE);
}
