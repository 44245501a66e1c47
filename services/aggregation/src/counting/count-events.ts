import { type AcceptedEvent, OPERATOR_TENANT, topics } from '@tocsin/contracts';
import { columnsOf, defer, on, type Subscription, zip } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import type { MinutesTable, Tables } from '../tables';
import { createHeadLocker, type Head } from '../watching/heads';
import { createInterestLoader, type Interest } from '../watching/interests';
import { createSieve } from '../watching/sieve';
import { rollUp, type Run, type Slot, slotsOf, type Sum } from './roll-up';
import { createTagger } from './tagger';

const RUN = {
  tenant_id: 'text',
  event_type: 'text',
  scope: 'text',
  minute: 'bigint',
  tags_key: 'uuid',
  tags: 'jsonb',
};
const SUM = {
  ...{ run: 'bigint', subject: 'text', count: 'bigint', failure_count: 'bigint' },
  ...{ value_count: 'bigint', value_sum: 'numeric', value_min: 'numeric', value_max: 'numeric' },
};

/** What a run's subjects share is sent once. The rows need no order, since batches of one event type never overlap. */
async function addToMinutes(
  trx: Kysely<Tables>,
  table: MinutesTable,
  runs: readonly Run[],
  now: number,
): Promise<void> {
  const sums: Sum[] = [];
  for (const { bySubject } of runs) for (const sum of bySubject.values()) sums.push(sum);
  const upsert = sql`
    insert into ${sql.table(table)} as m
    select tenant_id, event_type, scope, subject, to_timestamp(minute / 1000), tags_key, tags, count, failure_count,
      coalesce(value_count, 0), coalesce(value_sum, 0), value_min, value_max, ${new Date(now)}
    from ${columnsOf(sums, SUM)} as sums join ${columnsOf(runs, RUN)} as runs on runs.ordinality = sums.run
    on conflict (tenant_id, event_type, scope, subject, minute, tags_key) do update set
      count = m.count + excluded.count,
      failure_count = m.failure_count + excluded.failure_count,
      value_count = m.value_count + excluded.value_count,
      value_sum = m.value_sum + excluded.value_sum,
      value_min = least(m.value_min, excluded.value_min),
      value_max = greatest(m.value_max, excluded.value_max)`;
  await defer(trx, upsert);
}

/** Adds slots, each with its source's interest, to a table. Gives what it has added. */
export type Counter = (
  trx: Kysely<Tables>,
  slots: readonly [Slot, Interest][],
  now: number,
) => Promise<Run[]>;

export function createCounter(table: MinutesTable): Counter {
  const tag = createTagger(table);
  return async (trx, slots, now) => {
    const runs = rollUp(await tag(trx, slots));
    await addToMinutes(trx, table, runs, now);
    return runs;
  };
}

export function countEvents(): Subscription<Tables, AcceptedEvent> {
  const [lockHeads, loadInterests] = [createHeadLocker(), createInterestLoader()];
  const [count, sift] = [createCounter('event_minutes'), createSieve()];
  return on(topics.eventsAccepted, async (unit, events) => {
    const slots = slotsOf(events);
    const heads = await lockHeads(
      unit,
      slots.flatMap(({ tenant_id, event_type, events: { length } }) =>
        tenant_id === OPERATOR_TENANT ? { event_type, events: length } : [],
      ),
    );
    const interests = await loadInterests(unit.trx, slots, (type) => (heads.get(type) as Head).epoch);
    const runs = await count(unit.trx, zip(slots, interests), unit.now);
    unit.publish(topics.seriesChanged, await sift(unit, runs, heads));
  });
}
