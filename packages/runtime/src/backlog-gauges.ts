import { type Queue, SECOND, type ServiceName } from '@tocsin/contracts';
import { sql } from 'kysely';
import type { QueueDepth } from './bus/bus';
import type { RuntimeDatabase } from './database/tables';
import type { Health } from './health';
import type { Host } from './host';
import { type Metrics, oneAtATime, type Series } from './metrics';

function watchQueues(
  metrics: Metrics,
  place: string,
  source: string,
  read: () => Promise<QueueDepth[]>,
): void {
  const backlogs = oneAtATime(read);
  const each = (value: (backlog: QueueDepth) => number) => async (): Promise<Series[]> =>
    (await backlogs()).map((backlog) => [{ queue: backlog.queue, place }, value(backlog)]);
  const labels = ['queue', 'place'];
  metrics.gauge(
    'tocsin_queue_messages',
    'Messages that wait',
    labels,
    each(({ messages }) => messages),
    source,
  );
  metrics.gauge(
    'tocsin_queue_oldest_seconds',
    'Age of the oldest of them',
    labels,
    each(({ oldestMs }) => oldestMs / SECOND),
    source,
  );
  metrics.gauge(
    'tocsin_queue_consumers',
    'Consumers of a queue',
    ['queue'],
    async () =>
      (await backlogs()).flatMap(({ queue, consumers }): Series[] =>
        consumers === undefined ? [] : [[{ queue }, consumers]],
      ),
    source,
  );
}

/** All of these are read when scraped, so they go on rising while the work that they describe stands still. */
export function watchBacklogs(
  service: ServiceName,
  consumed: readonly Queue[],
  db: RuntimeDatabase,
  host: Host,
  checkHealth: () => Promise<Health>,
): void {
  const { metrics, bus, clock } = host;
  const ageOf = (oldest: Date | null | undefined): number =>
    Math.max(0, clock.now() - (oldest?.getTime() ?? Infinity));
  const EXTENT = [
    sql<number>`count(*)`.as('messages'),
    sql<Date | null>`min(created_at)`.as('oldest'),
  ] as const;

  watchQueues(metrics, 'broker', 'broker', () => bus.atBroker());
  watchQueues(metrics, 'process', 'process', () => Promise.resolve(bus.inHand()));
  watchQueues(metrics, 'parked', service, async () => {
    const rows = await db
      .selectFrom('parked')
      .select(['queue', ...EXTENT])
      .groupBy('queue')
      .execute();
    return consumed.map(({ name }) => {
      const row = rows.find(({ queue }) => queue === name);
      return { queue: name, messages: row?.messages ?? 0, oldestMs: ageOf(row?.oldest) };
    });
  });

  const ofService = (name: string, help: string, read: () => Promise<number>): void =>
    metrics.gauge(name, help, ['service'], async () => [[{ service }, await read()]], service);
  const outbox = oneAtATime(() => db.selectFrom('outbox').select(EXTENT).executeTakeFirstOrThrow());
  ofService(
    'tocsin_outbox_messages',
    'Messages that are stored but not sent on',
    async () => (await outbox()).messages,
  );
  ofService(
    'tocsin_outbox_oldest_seconds',
    'Age of the oldest of them',
    async () => ageOf((await outbox()).oldest) / SECOND,
  );
  ofService('tocsin_service_ready', '1 while it is healthy', async () =>
    Number((await checkHealth()).status !== 'unhealthy'),
  );
}
