import type { Attempt } from '@tocsin/contracts';
import { groupBy, withIsoTimes } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import type { Tables } from '../tables';
import type { AnyDelivery } from './queue';

/** The attempts of each delivery, in order. The one that succeeded is in its row of the log, and the others in `attempts`. */
export async function readAttempts(
  db: Kysely<Tables>,
  deliveries: readonly Pick<AnyDelivery, 'id' | 'last_attempt'>[],
  atEachEnd: number | null = null,
): Promise<Map<string, Attempt[]>> {
  const { rows } = await sql<Tables['attempts']>`
    select shown.* from unnest(${deliveries.map(({ id }) => id)}::uuid[]) as asked, lateral (
      (select * from attempts where delivery_id = asked order by number limit ${atEachEnd})
      union (select * from attempts where delivery_id = asked order by number desc limit ${atEachEnd})
    ) as shown`.execute(db);
  const byDelivery = groupBy(rows, ({ delivery_id }) => delivery_id);
  return new Map(
    deliveries.map(({ id, last_attempt: last }) => {
      const others = (byDelivery.get(id) ?? []).filter(({ number }) => number !== last?.number);
      const all: Attempt[] = others.map(({ delivery_id, ...attempt }) => withIsoTimes(attempt));
      if (last) all.push({ ...last, outcome: 'sent' });
      return [id, all.sort((a, b) => a.number - b.number)];
    }),
  );
}
