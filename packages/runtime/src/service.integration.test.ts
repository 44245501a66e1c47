import { queues, topics } from '@tocsin/contracts';
import { closeIn, eventually, freshSettings, query, until } from '@tocsin/testkit';
import { sql } from 'kysely';
import { ManualClock } from './clock';
import { openHost } from './host';
import { publishing } from './jobs';
import { on } from './messaging/subscription';
import { defineService } from './service';
import { urlOf } from './settings';
import { startWorker } from './worker';

const own = closeIn(afterEach);

test('a service that loses its database while it starts, starts again and keeps nothing of the first try', async () => {
  const host = openHost(await freshSettings(), own);
  const steps = [];
  const service = defineService({
    name: 'ingestion',
    migrations: {},
    async wire({ db, own }) {
      steps.push('opened');
      own({ close: () => void steps.push('closed') });
      if (steps.length === 1) await sql`select pg_terminate_backend(pg_backend_pid())`.execute(db);
      return { handlers: [] };
    },
  });
  own(await service.start(host));
  expect(steps).toEqual(['opened', 'closed', 'opened']);
  await eventually(async () =>
    expect((await fetch(`${urlOf('ingestion', host.settings)}/health`)).status).toBe(200),
  );
});

test('only /health has PostgreSQL write a temporary file, and it names a limit that forbids it', async () => {
  const settings = await freshSettings();
  const name = new URL(settings.DATABASE_URL).pathname.slice(1);
  await query(settings.DATABASE_URL, `alter database ${name} set temp_file_limit = 0`);
  const host = openHost(settings, own);
  const service = defineService({ name: 'ingestion', migrations: {}, wire: () => ({ handlers: [] }) });
  own(await service.start(host));
  const ask = (path) => fetch(`${urlOf('ingestion', host.settings)}${path}`);

  await eventually(async () => {
    expect((await ask('/ready')).status).toBe(200);
    expect(await (await ask('/metrics')).text()).toContain('tocsin_service_ready{service="ingestion"} 1');
  });
  await eventually(async () =>
    expect(await (await ask('/health')).json()).toMatchObject({
      faults: [{ code: 'cannot_write', detail: expect.stringContaining('temp_file_limit') }],
    }),
  );
});

test.each([
  ['a job', 'sweep', (_context, hang) => ({ jobs: [{ name: 'sweep', everyMs: 1000, run: hang }] })],
  [
    'a loop of its own',
    'sending',
    (context, hang) => void context.own(startWorker({ name: 'sending', restMs: 1000, step: hang }, context)),
  ],
  [
    'a consumer',
    queues.reminders.name,
    ({ transact }, hang) => ({
      jobs: [
        {
          name: 'ask',
          everyMs: 3_600_000,
          run: publishing(transact, topics.channelsRenamed, () => ({ tenant_id: 'acme' })),
        },
      ],
      consumes: [[queues.reminders, [on(topics.channelsRenamed, hang)]]],
    }),
  ],
])('a service is unhealthy, but ready, while %s is stuck', async (_what, name, wire) => {
  const clock = new ManualClock(0);
  const host = openHost(await freshSettings(), own, clock);
  let release, isStuck;
  const released = new Promise((resolve) => (release = resolve));
  const hang = () => ((isStuck = true), released);
  const definition = { name: 'ingestion', migrations: {} };
  const service = defineService({
    ...definition,
    wire: (context) => ({ handlers: [], ...wire(context, hang) }),
  });
  own(await service.start(host));
  own({ close: release });
  const ask = (path) => fetch(`${urlOf('ingestion', host.settings)}${path}`);

  await until('it is stuck', () => isStuck);
  await eventually(async () => expect((await ask('/health')).status).toBe(200));
  clock.moveTo(61_000);
  await eventually(async () => {
    const [health, ready] = [await ask('/health'), await ask('/ready')];
    expect([health.status, ready.status]).toEqual([503, 200]);
    expect((await health.json()).faults).toEqual([
      { code: 'stalled', detail: expect.stringContaining(name) },
    ]);
  });
  release();
  await eventually(async () => expect((await ask('/health')).status).toBe(200));
});

test('a service says when it is next due, and is idle only while nothing is', async () => {
  const clock = new ManualClock(0);
  const service = defineService({
    name: 'ingestion',
    migrations: {
      timers: 'create table timers (at timestamptz); insert into timers values (to_timestamp(5))',
    },
    wire: () => ({
      handlers: [],
      agenda: {
        dueTimes: sql`select at from timers`,
        unfinished: (now) => sql`select from timers where at <= ${now}`,
      },
    }),
  });
  const running = own(await service.start(openHost(await freshSettings(), own, clock)));
  await eventually(async () =>
    expect(await running.readActivity()).toEqual({ busyWith: [], messagesSent: 0 }),
  );
  expect(await running.findNextDue()).toBe(5000);
  clock.moveTo(5000);
  expect((await running.readActivity()).busyWith).toEqual(['timed work']);
  expect(await running.findNextDue()).toBe(Infinity);
});

test('the metrics show what waits in a backlog', async () => {
  const host = openHost(await freshSettings(), own, new ManualClock(60_000));
  const service = defineService({
    name: 'ingestion',
    migrations: {},
    async wire({ db }) {
      // Nothing takes turns on this queue, so the row stays.
      await sql`insert into parked (queue, tenant_id, place, weight, mark, created_at, properties, body)
        values (${queues.alerts.name}, '', 0, 0, '{}', 'epoch', '', '')`.execute(db);
      return { handlers: [], consumes: [[queues.alerts, []]] };
    },
  });
  own(await service.start(host));
  const labels = `{queue="${queues.alerts.name}",place="parked"}`;
  const metrics = await host.metrics.registry.metrics();
  expect(metrics).toContain(`tocsin_queue_messages${labels} 1\n`);
  expect(metrics).toContain(`tocsin_queue_oldest_seconds${labels} 60\n`);
});
