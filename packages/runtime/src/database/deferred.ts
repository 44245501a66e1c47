import { type Kysely, type OperationNodeSource, sql } from 'kysely';

/** Runs a write whose result nobody reads. */
export async function defer<Tables>(db: Kysely<Tables>, write: OperationNodeSource): Promise<void> {
  await sql`${write}`.execute(db);
}
