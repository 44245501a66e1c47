import { type AcceptedEvent, topics } from '@tocsin/contracts';
import { columnsOf, defer, on, type Subscription, zip } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import type { Figures, MinutesTable, Tables } from '../tables';
import { changesOf, figuresOf, rollUp, type Run, slotsOf } from './roll-up';
import { createTagger } from './tagger';

const KEY_TEXT = 'text collate "C"';
const RUN = {
  ...{ tenant_id: KEY_TEXT, event_type: KEY_TEXT, scope: KEY_TEXT },
  ...{ minute: 'bigint', tags_key: 'uuid', tags: 'jsonb' },
};
const ADDED = {
  ...{ run: 'bigint', subject: KEY_TEXT, count: 'bigint', failure_count: 'bigint' },
  ...{ value_count: 'bigint', value_sum: 'numeric', value_min: 'numeric', value_max: 'numeric' },
};

/** What a run's subjects share is sent once. Rows go in key order, so that concurrent batches cannot deadlock. */
async function addToMinutes(
  trx: Kysely<Tables>,
  table: MinutesTable,
  runs: readonly Run[],
  now: number,
): Promise<void> {
  const added: (Partial<Figures> & { run: number; subject: string })[] = [];
  runs.forEach(({ bySubject }, at) => {
    for (const [subject, events] of bySubject) {
      const { count, failure_count, value_count, value_sum, value_min, value_max } = figuresOf(events);
      // Spelt out, since this runs for nearly every event and a spread would double its cost.
      added.push({
        run: at + 1,
        subject,
        count,
        failure_count,
        value_count,
        value_sum,
        value_min,
        value_max,
      });
    }
  });
  const upsert = sql`
    insert into ${sql.table(table)} as m
    select tenant_id, event_type, scope, subject, to_timestamp(minute / 1000), tags_key, tags, count, failure_count,
      coalesce(value_count, 0), coalesce(value_sum, 0), value_min, value_max, ${new Date(now)}
    from ${columnsOf(added, ADDED)} as added join ${columnsOf(runs, RUN)} as runs on runs.ordinality = added.run
    order by 1, 2, 3, 4, 5, 6
    on conflict (tenant_id, event_type, scope, subject, minute, tags_key) do update set
      count = m.count + excluded.count,
      failure_count = m.failure_count + excluded.failure_count,
      value_count = m.value_count + excluded.value_count,
      value_sum = m.value_sum + excluded.value_sum,
      value_min = least(m.value_min, excluded.value_min),
      value_max = greatest(m.value_max, excluded.value_max)`;
  await defer(trx, upsert);
}

export type Counter = (trx: Kysely<Tables>, events: readonly AcceptedEvent[], now: number) => Promise<Run[]>;

/** Adds events to a table, and gives what it has added. */
export function createCounter(table: MinutesTable): Counter {
  const tag = createTagger(table);
  return async (trx, events, now) => {
    const slots = slotsOf(events);
    const runs = zip(slots, await tag(trx, slots)).flatMap(([slot, combinations]) =>
      rollUp(slot, combinations),
    );
    await addToMinutes(trx, table, runs, now);
    return runs;
  };
}

export function countEvents(): Subscription<Tables, AcceptedEvent> {
  const count = createCounter('event_minutes');
  return on(topics.eventsAccepted, async (unit, events) => {
    unit.publish(topics.seriesChanged, changesOf(await count(unit.trx, events, unit.now)));
  });
}
