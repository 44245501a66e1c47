import { randomUUID } from 'node:crypto';
import { MINUTE } from '@tocsin/contracts';
import { openPool } from '@tocsin/runtime';
import { freshDatabase } from '@tocsin/testkit';
import { Kysely, PostgresDialect, sql } from 'kysely';
import { countEvents } from '../src/counting/count-events';
import { createFolder } from '../src/recent/fold';
import { readRecent } from '../src/recent/recent';
import { SegmentCache } from '../src/recent/segments';
import { migrations } from '../src/tables';
import { trackRules } from '../src/watching/tracked-rules';

/** Aggregation's tables, with replicas that count into them and transactions that a test can undo. */
export async function startCounting(own) {
  const pool = openPool(await freshDatabase(), 'public');
  const db = new Kysely({ dialect: new PostgresDialect({ pool }) });
  own({ close: () => db.destroy() });
  await pool.query(Object.values(migrations).join(''));

  /** Gives what the work has published. */
  async function transact(work, { now = 0, commits = true } = {}) {
    const [trx, published, actions] = [await db.startTransaction().execute(), [], []];
    async function attempt(step) {
      const before = actions.length;
      await sql`savepoint attempt`.execute(trx);
      return step().catch(async (error) => {
        await sql`rollback to savepoint attempt`.execute(trx);
        actions.length = before;
        return { error };
      });
    }
    const publish = (_topic, items) => published.push(...items);
    try {
      await work({ trx, now, publish, attempt, afterCommit: (action) => actions.push(action) });
    } catch (error) {
      await trx.rollback().execute();
      throw error;
    }
    await (commits ? trx.commit() : trx.rollback()).execute();
    if (commits) for (const action of actions) action();
    return published;
  }

  function startSource() {
    const source = { tenant_id: 'acme', event_type: randomUUID() };
    return {
      ...source,
      event: (fields) => ({ ...source, at: 0, subjects: {}, metadata: {}, ...fields }),
      async track(least_count, { filters = {}, scope = 'tenant' } = {}) {
        const rule = { ...source, rule_id: randomUUID(), order: 1, filters };
        const reach = { scope, least_count, length_ms: 2 * MINUTE };
        await transact((unit) => trackRules(unit, [{ ...rule, reach }]));
        return rule;
      },
    };
  }

  /** Calling the result counts a batch. */
  function startReplica() {
    const [cache, log] = [new SegmentCache(), { error: jest.fn() }];
    const folder = createFolder(cache, { db, transact, log });
    const { handle } = countEvents(cache, folder);
    const count = (events, options) => transact((unit) => handle(unit, events), options);
    return Object.assign(count, {
      handle,
      cache,
      folder,
      log,
      recent: (types) => readRecent(db, cache, types),
    });
  }

  return { db, transact, startSource, startReplica };
}
