import { closeIn } from '@tocsin/testkit';
import { sql } from 'kysely';
import { openStore } from '../../test/store';
import { claimSingles, listDueChannels, SINGLES_PER_STEP } from './claim-singles';

const own = closeIn(afterAll);

/** 60 channels of the tenant "noisy" with so many deliveries each, and last in the index one of "quiet" with one. */
async function fillChannels(each) {
  const db = await openStore(own);
  await sql
    .raw(
      `insert into channels (id, tenant_id, created_at, updated_at, name, type, target, sealed_config, options, rate_limit_key, fallback_after, health)
      select lpad(n::text, 32, '0')::uuid, case n when 61 then 'quiet' else 'noisy' end, 'epoch', 'epoch', n, 'webhook', '', '', '{}',
        gen_random_uuid(), '5m', '{}' from generate_series(1, 61) as n;
      insert into change_bodies values (gen_random_uuid(), '{}');
      insert into changes select 1, 'epoch', null, id, 1, 'any', 'other' from change_bodies;
      insert into delivery_queue (id, tenant_id, created_at, updated_at, happened_at, change_id, channel_id, channel, order_key, type,
        position, reason, rank, status, attempts, retries, sending, trying_since, next_attempt_at)
      select gen_random_uuid(), tenant_id, 'epoch', 'epoch', 'epoch', id, id, name, gen_random_uuid(), 'alert.opened',
        1, '{}', 0, 'pending', 0, 0, false, 'epoch', 'epoch' from channels, generate_series(1, case tenant_id when 'quiet' then 1 else ${each} end)`,
    )
    .execute(db);
  return db;
}

const claim = (db) => listDueChannels(db, 1000).then((due) => claimSingles(db, due, () => 32, 1000));

test("a tenant with many busy channels leaves room for another's one delivery", async () => {
  const claimed = await claim(await fillChannels(40));
  expect(claimed).toHaveLength(SINGLES_PER_STEP);
  expect(claimed.filter(({ channel }) => channel.tenant_id === 'quiet')).toHaveLength(1);
});

test('a claim reads a few rows for each delivery that it takes, however many wait and before any statistics', async () => {
  const db = await fillChannels(500);
  await db.transaction().execute(async (trx) => {
    const countRead = async () =>
      (
        await sql`select seq_tup_read + idx_tup_fetch as read from pg_stat_xact_user_tables where relname = 'delivery_queue'`.execute(
          trx,
        )
      ).rows[0].read;
    const before = await countRead();
    expect(await claim(trx)).toHaveLength(SINGLES_PER_STEP);
    expect((await countRead()) - before).toBeLessThan(10 * SINGLES_PER_STEP);
  });
});
