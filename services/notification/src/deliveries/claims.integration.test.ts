import { openPool } from '@tocsin/runtime';
import { closeIn, freshDatabase } from '@tocsin/testkit';
import { Kysely, PostgresDialect, sql } from 'kysely';
import { migrations } from '../tables';
import { claimSingles, SINGLES_PER_STEP } from './claims';

const own = closeIn(afterAll);

/** 60 channels of the tenant "noisy" with so many deliveries each, and last in the index one of "quiet" with one. */
async function fillChannels(each) {
  const db = new Kysely({
    dialect: new PostgresDialect({ pool: openPool(await freshDatabase(), 'public') }),
  });
  own({ close: () => db.destroy() });
  await sql
    .raw(
      `${Object.values(migrations).join(';')};
      insert into channels (id, tenant_id, created_at, updated_at, name, type, target, sealed_config, options, lane, fallback_after, health)
      select lpad(n::text, 32, '0')::uuid, case n when 61 then 'quiet' else 'noisy' end, 'epoch', 'epoch', n, 'webhook', '', '', '{}',
        gen_random_uuid(), '5m', '{}' from generate_series(1, 61) as n;
      insert into deliveries (id, tenant_id, created_at, updated_at, change_id, channel_id, channel, order_key, type, content, rank,
        status, attempts, sending, trying_since, next_attempt_at)
      select gen_random_uuid(), tenant_id, 'epoch', 'epoch', id, id, name, gen_random_uuid(), 'alert.opened', '{}', 0,
        'pending', 0, false, 'epoch', 'epoch' from channels, generate_series(1, case tenant_id when 'quiet' then 1 else ${each} end)`,
    )
    .execute(db);
  return db;
}

test("a tenant with many busy channels leaves room for another's one delivery, and has only so many under way", async () => {
  const db = await fillChannels(40);
  const underWay = [];
  async function claim() {
    const channels = (await claimSingles(db, underWay, 1000)).map(({ channel }) => channel);
    underWay.push(...channels);
    return channels;
  }
  const first = await claim();
  expect(first).toHaveLength(SINGLES_PER_STEP);
  expect(first.filter(({ tenant_id }) => tenant_id === 'quiet')).toHaveLength(1);

  while ((await claim()).length > 0);
  expect(underWay.length).toBeLessThan(3 * SINGLES_PER_STEP + 60);
  expect(new Set(underWay.map(({ id }) => id)).size).toBe(61);
});

test('a claim reads a few rows for each delivery that it takes, however many wait and before any statistics', async () => {
  const db = await fillChannels(500);
  await db.transaction().execute(async (trx) => {
    const countRead = async () =>
      (
        await sql`select seq_tup_read + idx_tup_fetch as read from pg_stat_xact_user_tables where relname = 'deliveries'`.execute(
          trx,
        )
      ).rows[0].read;
    const before = await countRead();
    expect(await claimSingles(trx, [], 1000)).toHaveLength(SINGLES_PER_STEP);
    expect((await countRead()) - before).toBeLessThan(10 * SINGLES_PER_STEP);
  });
});
