import { OPERATOR_TENANT, topics } from '@tocsin/contracts';
import { closeIn, eventually, freshDatabase, until } from '@tocsin/testkit';
import { pino } from 'pino';
import { z } from 'zod';
import { ManualClock } from '../clock';
import { connectDatabase } from '../database/connect';
import { migrate } from '../database/migrate';
import { runtimeMigrations } from '../database/tables';
import { Unavailable } from '../errors';
import { createConsumer } from '../messaging/consumer';
import { seal } from '../messaging/envelopes';
import { on } from '../messaging/subscription';
import { createTransact } from '../messaging/unit';
import { Metrics } from '../metrics';
import { latestOf } from '../messaging/watermarks';
import { startScheduler } from '../scheduler';
import { holdBack } from './hold-back';
import { nextTurn, park, SHARED } from './parked';
import { sharesOf } from './shares';
import { startTurns } from './turns';

const range = (length, make = (n) => n) => Array.from({ length }, (_, n) => make(n));

describe('taking turns', () => {
  const own = closeIn(afterEach);
  const lasting = closeIn(afterAll);
  // Four of these small messages make a turn.
  const queue = { name: 'numbers', prefetch: 64, turnBytes: 2048 };
  const item = z.object({ tenant_id: z.string(), n: z.number() });
  // Without an inbox, as for signals without ids, so that anything taken twice would show.
  const topic = { name: 'numbers', version: 1, queue, item, idempotent: true };
  const incoming = ({ routingKey, body }) => ({ routingKey, body: Buffer.from(body) });
  const from = (tenant_id, ...numbers) =>
    numbers.map((n) => incoming(seal(topic, [{ tenant_id, n }], '')[0]));
  const watermark = (at) => incoming(seal(topics.eventWatermarkIngested, [{ at }], '')[0]);
  let db;

  beforeAll(async () => {
    db = connectDatabase(await freshDatabase(), 'example');
    lasting({ close: () => db.destroy() });
    await migrate(db, 'example', runtimeMigrations);
  });
  beforeEach(() => db.deleteFrom('parked').execute());
  const parked = () => db.selectFrom('parked').select('serial').execute();

  async function startReplica({ isDown = false, maxBytes = Infinity, turnBytes = 2048 } = {}) {
    const replica = { isDown, refusesWatermarks: false, batches: [], watermarks: [] };
    const clock = new ManualClock(0);
    const log = pino({ level: 'silent' });
    const scheduler = own(startScheduler({ db, clock, log }));
    const transact = createTransact(db, { outbox: { store() {}, send() {} }, clock, scheduler });
    const parts = { db, clock, transact, scheduler, maxBytes, log, metrics: new Metrics() };
    const subscriptions = [
      on(topic, async (unit, items) => {
        if (replica.isDown) throw new Unavailable('down');
        unit.afterCommit(() => replica.batches.push(items.map(({ tenant_id, n }) => `${tenant_id}${n}`)));
      }),
      on(topics.eventWatermarkIngested, async (_unit, watermarks) => {
        if (replica.refusesWatermarks) throw new Unavailable('down');
        replica.watermarks.push(...watermarks);
      }),
    ];
    const turns = own(await startTurns(createConsumer({ ...queue, turnBytes }, subscriptions, parts), parts));
    return Object.assign(replica, turns);
  }

  const untilHandled = (count, ...replicas) =>
    eventually(() => {
      const handled = replicas.flatMap(({ batches }) => batches.flat());
      expect(handled).toHaveLength(count);
      return handled;
    });

  test('a message that is parked counts as sent by then', async () => {
    const messages = [{}, { sentAt: 1000 }, { sentAt: 9000 }].map((stamp) => ({
      tenant: 'a',
      message: { ...from('a', 0)[0], ...stamp },
    }));
    await park(db, queue, messages, { mark: { at: 0 }, now: 5000 });
    expect((await nextTurn(db, queue, 2048)).map(({ message }) => message.sentAt)).toEqual([
      5000, 1000, 5000,
    ]);
  });

  test('without a backlog, messages go straight through', async () => {
    const replica = await startReplica();
    await replica.receive([...from('a', 0, 1), ...from('b', 0)]);
    expect(replica.batches).toEqual([['a0', 'a1', 'b0']]);
  });

  test.each([
    [16, 64],
    [32, 0],
  ])('a full batch of small messages from %i tenants leaves %i parked', async (tenants, count) => {
    const replica = await startReplica({ turnBytes: 2 ** 20 });
    await replica.close();
    await replica.receive(range(64, (n) => from(`t${n % tenants}-`, n)).flat());
    expect([(await parked()).length, replica.batches.flat().length]).toEqual([count, 64 - count]);
  });

  test('messages that tenants share are not parked for the sake of a small one beside them', async () => {
    const replica = await startReplica();
    const items = range(200, (n) => ({ tenant_id: `t${n}-`, n }));
    const shared = seal({ ...topic, commutes: true }, items, '').map(incoming);
    await replica.receive([...shared, ...from('a', 0)]);
    expect(replica.batches.map(({ length }) => length)).toEqual([201]);
  });

  test('what the last process left parked goes by turns, each tenant in its own order', async () => {
    const first = await startReplica({ isDown: true });
    await first.receive(from('a', ...range(8)));
    await first.receive([...from('b', 0, 1, 2), ...from('a', 8)]);
    await first.receive(from('c', 0));
    await first.close();

    const next = await startReplica();
    await next.receive(from('a', 9));
    await untilHandled(14, next);
    expect(next.batches.slice(0, 3).map((batch) => batch.join(' '))).toEqual([
      'a0 b0 c0 a1',
      'b1 a2 b2 a3',
      'a4 a5 a6 a7',
    ]);
    expect(next.batches.slice(3).flat()).toEqual(['a8', 'a9']);
    expect(await parked()).toEqual([]);
  });

  test('two replicas take each message once', async () => {
    const replicas = [await startReplica(), await startReplica()];
    await Promise.all(replicas.map((one, at) => one.receive(from('a', ...range(40, (n) => 2 * n + at)))));
    await until('nothing is parked', async () => (await parked()).length === 0);
    expect((await untilHandled(80, ...replicas)).sort()).toEqual(range(80, (n) => `a${n}`).sort());
  });

  test('a turn of very many items loses none, however many commits it takes', async () => {
    const replica = await startReplica({ turnBytes: 2 ** 21 });
    const items = range(100_000, (n) => ({ tenant_id: 'a', n }));
    await replica.receive(seal({ ...topic, queue: { turnBytes: 2 ** 20 } }, items, '').map(incoming));
    await until('nothing is parked', async () => (await parked()).length === 0);
    await untilHandled(items.length, replica);
  });

  test('a watermark names the tenants that it overtakes, and its failure parks nothing twice', async () => {
    const replica = await startReplica({ isDown: true });
    await replica.receive([watermark(1000)]);
    const batch = [...from('a', ...range(4)), watermark(9000)];
    replica.refusesWatermarks = true;
    await expect(replica.receive(batch)).rejects.toThrow('down');
    replica.refusesWatermarks = false;
    await replica.receive(batch);
    expect(await parked()).toHaveLength(4);

    replica.isDown = false;
    await untilHandled(4, replica);
    await replica.receive([watermark(10_000)]);
    expect(replica.watermarks).toEqual([
      { at: 1000, behind: [] },
      { at: 9000, behind: ['a'] },
      { at: 10_000, behind: [] },
    ]);
  });

  test('a batch that has been tried is not parked when it comes again, since part of it may be committed', async () => {
    const replica = await startReplica({ isDown: true });
    const tried = from('a', 0);
    await expect(replica.receive(tried)).rejects.toThrow('down');
    replica.isDown = false;
    await replica.receive([...tried, ...from('a', 1, 2, 3, 4)]);
    expect(replica.batches).toEqual([['a0', 'a1', 'a2', 'a3', 'a4']]);
  });

  test('past the limit, messages are left on the bus until there is room', async () => {
    const replica = await startReplica({ isDown: true, maxBytes: 4096 });
    await replica.receive(from('a', ...range(8)));
    await expect(replica.receive(from('a', 8))).rejects.toThrow('too much is parked');
    replica.isDown = false;
    await untilHandled(8, replica);
    await replica.receive(from('a', 8));
    await untilHandled(9, replica);
  });
});

test.each([
  ['nobody waits', [], [], { at: 9000, behind: [] }],
  ['a tenant a little behind is waited for', [], [['a', { at: 7000 }]], { at: 7000, behind: [] }],
  ['one further behind is named', [], [['a', { at: 6999 }]], { at: 9000, behind: ['a'] }],
  ['one named earlier on stays named', ['a'], [['a', { at: 8000 }]], { at: 9000, behind: ['a'] }],
  [
    'so does one whose backlog has moved here',
    [],
    [['a', { at: 8000, behind: ['a'] }]],
    { at: 9000, behind: ['a'] },
  ],
  [
    'shared messages hold everyone back',
    [],
    [[SHARED, { at: 1000, behind: ['a'] }]],
    { at: 1000, behind: ['a'] },
  ],
  ['shared messages of unknown age stop it', [], [[SHARED, { at: 0 }]], undefined],
  ['too many names stop it', [], range(101, (n) => [`t${n}`, { at: 0 }]), undefined],
])('holding a watermark back: %s', (_name, behind, marks, expected) => {
  expect(holdBack({ at: 9000, behind }, new Map(marks))).toEqual(expected);
});

test('a watermark that is held back, or merged with others, keeps the latest start of listening', () => {
  const held = holdBack({ at: 9000, listening_since: 500 }, new Map([[SHARED, { at: 3000 }]]));
  const merged = latestOf([held, { at: 4000, listening_since: 100 }, { at: 5000 }]);
  expect(merged).toEqual({ at: 5000, listening_since: 500 });
});

const crowd = range(9, (n) => `t${n}`);
test.each([
  [
    'each tenant has its own',
    ['a', 'b', 'a'],
    true,
    [
      ['a', 2],
      ['b', 1],
    ],
  ],
  [
    'global series take their own turn',
    [OPERATOR_TENANT, 'a'],
    true,
    [
      [OPERATOR_TENANT, 1],
      ['a', 1],
    ],
  ],
  [
    "so do the operator's alerts",
    [OPERATOR_TENANT, 'a'],
    false,
    [
      [OPERATOR_TENANT, 1],
      ['a', 1],
    ],
  ],
  [
    'a crowd shares one, apart from a flood',
    [...range(500, () => 'a'), ...crowd],
    true,
    [
      [undefined, 9],
      ['a', 500],
    ],
  ],
  ['but not where order matters', crowd, false, crowd.map((tenant) => [tenant, 1])],
])('messages by tenant: %s', (_name, tenants, commutes, expected) => {
  const shares = sharesOf(
    tenants.map((tenant_id) => ({ tenant_id })),
    commutes,
  );
  expect(shares.map(({ tenant, items }) => [tenant, items.length])).toEqual(expected);
});
