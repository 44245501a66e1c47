import { randomUUID } from 'node:crypto';
import { type BalanceChange, SECOND } from '@tocsin/contracts';
import { type Context, groupBy, insertRows, type Job, lockKeys, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import { type Announcement, announce } from '../deliveries/announce';
import type { Dispatcher } from '../deliveries/dispatcher';
import { lockTenants } from '../policy/store';
import type { Tables } from '../tables';
import { makeThreadKey, release } from './sequence';

/** How long a change waits for an earlier one that it has overtaken, in case that one never comes. */
const MAX_HOLD_MS = 30 * SECOND;
const THREADS_PER_RUN = 1000;

async function releaseAll(
  unit: Unit<Tables>,
  arrivals: ReadonlyMap<string, readonly BalanceChange[]>,
  dispatcher: Dispatcher,
): Promise<void> {
  const { trx, now } = unit;
  const locked = await lockKeys(trx, 'balance_threads', arrivals.keys(), now);
  const threads = [...locked.values()].map(({ key, thread, release_at }) => {
    const arrived = arrivals.get(key) ?? [];
    const tenant_id = thread?.tenant_id ?? arrived[0]?.tenant_id ?? '';
    return {
      key,
      tenant_id,
      release_at,
      arrived,
      before: thread ?? { tenant_id, sequence: 0, held: [], told: [] },
    };
  });
  const findPolicy = await lockTenants(unit, threads);

  const announcements: Announcement[] = [];
  const updated = threads.map(({ key, tenant_id, release_at, arrived, before }) => {
    const giveUp = release_at !== null && release_at.getTime() <= now;
    const { thread, released } = release(before, arrived, findPolicy(tenant_id), giveUp);
    for (const { change: body, recipients } of released) {
      const { type, timestamp } = body;
      announcements.push({ body, type, timestamp, recipients, changeId: randomUUID(), orderKey: key });
    }
    const holdUntil = thread.held.length === 0 ? null : (release_at ?? new Date(now + MAX_HOLD_MS));
    return { key, thread, touched_at: new Date(now), release_at: holdUntil };
  });
  await insertRows(trx, 'balance_threads', updated, { replaceOn: ['key'] });
  await announce(unit, announcements, dispatcher);
}

export function routeBalanceChanges(
  unit: Unit<Tables>,
  changes: readonly BalanceChange[],
  dispatcher: Dispatcher,
): Promise<void> {
  return releaseAll(unit, groupBy(changes, makeThreadKey), dispatcher);
}

export function releaseOverdueJob({ db, transact }: Context<Tables>, dispatcher: Dispatcher): Job {
  return {
    name: 'release overdue balance changes',
    everyMs: 5 * SECOND,
    dueAt: sql`select min(release_at) from balance_threads`,
    async run(now) {
      const due = await db
        .selectFrom('balance_threads')
        .select('key')
        .where('release_at', '<=', new Date(now))
        .limit(THREADS_PER_RUN)
        .execute();
      if (due.length > 0)
        await transact((unit) => releaseAll(unit, new Map(due.map(({ key }) => [key, []])), dispatcher));
      return due.length === THREADS_PER_RUN;
    },
  };
}
