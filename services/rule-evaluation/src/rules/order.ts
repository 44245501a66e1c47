import type { Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import type { Tables } from '../tables';

/** Drawn under a rule's lock, it is higher than that of every earlier finding of the rule. */
export async function nextOrder({ trx }: Unit<Tables>): Promise<number> {
  const { rows } = await sql<{ next: number }>`select nextval('finding_order') as next`.execute(trx);
  return rows[0]?.next ?? 0;
}

/** As many, in rising order. */
export async function drawOrders({ trx }: Unit<Tables>, count: number): Promise<number[]> {
  if (count === 0) return [];
  const { rows } = await sql<{ next: number }>`
    select nextval('finding_order') as next from generate_series(1, ${count}::int)`.execute(trx);
  return rows.map(({ next }) => next);
}
