import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { DAY, LIMITS, type Queue, SECOND, type ServiceName } from '@tocsin/contracts';
import type { FastifyInstance } from 'fastify';
import type { Kysely } from 'kysely';
import type { z } from 'zod';
import { type Activity, type Agenda, findNextDue, readActivity } from './activity';
import { watchBacklogs } from './backlog-gauges';
import type { Bus } from './bus/bus';
import { connectDatabase, isLoginRefused } from './database/connect';
import { migrate, type Migrations } from './database/migrate';
import { type RuntimeDatabase, runtimeMigrations } from './database/tables';
import { messageOf, SetupError, Unavailable } from './errors';
import { traceEndpoint } from './explaining/trace';
import { addHealthRoutes, checkHealth, type Fault, type Health, type HealthPath } from './health';
import type { Host } from './host';
import type { Handler } from './http/handler';
import { HOLDING, PARSING } from './http/in-flight';
import { addHandlers, type Admit } from './http/routes';
import { closeServer, createServer, listenError } from './http/server';
import { admitService, connectPeers, type Peers } from './http/service-calls';
import { type Job, startJobs } from './jobs';
import { type Closable, type Own, withLifetime } from './lifetime';
import { type Consumer, createConsumer } from './messaging/consumer';
import { type Outbox, startOutbox } from './messaging/outbox';
import { relayPulse } from './messaging/pulses';
import { deskEndpoints, localDesk, type SetAsideDesk } from './messaging/set-aside-desk';
import type { Subscription } from './messaging/subscription';
import { createTransact, type Transact, type Unit } from './messaging/unit';
import { oneAtATime } from './metrics';
import { retentionJob } from './retention';
import { type Scheduler, startScheduler } from './scheduler';
import { listenAddressOf } from './settings';
import { backlogEndpoint } from './turns/backlog';
import { startTurns } from './turns/turns';
import { Watchdog } from './watchdog';

/** How many tenants' full backlogs a queue's consumer parks, before it leaves the rest on the bus. */
const BACKLOGS_PER_QUEUE = 8;

/** A clock that has been set back is noticed by the time of a job's last run, and the others may run rarely. */
const NOTE_THE_TIME: Job = { name: 'note the time', everyMs: 30 * SECOND, run: () => Promise.resolve() };

export interface Context<Tables> extends Omit<Host, 'bus'> {
  db: Kysely<Tables>;
  transact: Transact<Tables>;
  outbox: Outbox;
  peers: Peers;
  setAside: SetAsideDesk;
  watchdog: Watchdog;
  scheduler: Scheduler;
  /** Tells of each time that this replica fails to reach its database, or finds it read-only. */
  outages: EventEmitter<{ database: [] }>;
  readBusState: Bus['state'];
  own: Own;
}

/** What a service does. The runtime starts and stops all of it. */
export interface Wiring<Tables> {
  handlers: Handler[];
  consumes?: [Queue, Subscription<Tables>[]][];
  jobs?: Job[];
  agenda?: Agenda;
  /** Brings back the due times that a faster clock has stored. It may be called again and again. */
  onClockSetBack?: (unit: Unit<Tables>) => Promise<void>;
  /** What keeps this service from paging, besides what the runtime finds. */
  findFaults?: () => Promise<Fault[]>;
  /** Makes the service public, with no internal endpoints. Otherwise only the other services may call. */
  admit?: Admit;
  /** Adds to what `/health` and `/ready` say. */
  health?: (own: Health, path: HealthPath) => Promise<Health>;
  /** For what is not an endpoint of the API. */
  extendServer?: (server: FastifyInstance) => void;
  /** Ends open streams, which would otherwise hold up a shutdown. */
  hangUp?: () => void;
}

export interface ServiceDefinition<Tables> {
  name: ServiceName;
  migrations: Migrations;
  /** Settings of its own, so that they can be checked before anything starts. */
  settings?: z.ZodType;
  wire(context: Context<Tables>): Wiring<Tables> | Promise<Wiring<Tables>>;
}

export interface RunningService extends Closable {
  readActivity(): Promise<Activity>;
  /** The next time at which the clock alone can lead to somebody being told; Infinity if there is none. */
  findNextDue(): Promise<number>;
  /** Has the jobs that run every few seconds run now. */
  runJobsEarly(): Promise<void>;
}

export interface Service {
  name: ServiceName;
  settings?: z.ZodType;
  /** The runtime's as well as its own. */
  migrations: Migrations;
  start(host: Host): Promise<RunningService>;
}

export function schemaOf(service: ServiceName): string {
  return service.replaceAll('-', '_');
}

async function prepareSchema(db: RuntimeDatabase, schema: string, migrations: Migrations): Promise<void> {
  await migrate(db, schema, migrations).catch((error) => {
    if (error instanceof Unavailable && !isLoginRefused(error)) throw error;
    throw new SetupError(`cannot prepare the ${schema} schema at DATABASE_URL: ${messageOf(error)}`);
  });
}

/** Services start in any order, so a database that is not up yet, or goes down meanwhile, is waited for. */
async function startWhenUp<Tables>(
  definition: ServiceDefinition<Tables>,
  host: Host,
  own: Own,
): Promise<Omit<RunningService, 'close'>> {
  const { name } = definition;
  const { DATABASE_URL } = host.settings;
  if (!DATABASE_URL) throw new SetupError('bad setting DATABASE_URL: is required');
  const log = host.log.child({ service: name });
  const outages = new EventEmitter<{ database: [] }>();
  const db = connectDatabase<Tables>(DATABASE_URL, schemaOf(name), {
    onOutage: () => outages.emit('database'),
  });
  own({ close: () => db.destroy() });

  for (let attempt = 0; ; attempt++) {
    try {
      return own(
        await withLifetime((ownNow) => startService(definition, { ...host, log, db, outages }, ownNow)),
      );
    } catch (error) {
      if (!(error instanceof Unavailable)) throw error;
      if (attempt % 60 === 0) log.warn({ cause: error.message }, 'waiting for the database');
      await sleep(500);
    }
  }
}

async function startService<Tables>(
  definition: ServiceDefinition<Tables>,
  host: Host & Pick<Context<Tables>, 'db' | 'outages'>,
  own: Own,
): Promise<Omit<RunningService, 'close'>> {
  const { name } = definition;
  const { db, settings, bus, clock, metrics, log } = host;
  const runtimeDb = db as unknown as RuntimeDatabase;
  await prepareSchema(runtimeDb, schemaOf(name), definition.migrations);

  const watchdog = new Watchdog(clock);
  const scheduler = own(startScheduler({ db: runtimeDb, clock, log, watchdog }));
  const parts = { db: runtimeDb, bus, clock, log, metrics, watchdog, scheduler };
  const outbox = own(startOutbox(parts));
  const peers = own(connectPeers(name, settings));
  const consumers: Consumer[] = [];
  const setAside = localDesk(name, runtimeDb, consumers);
  const context = {
    ...host,
    outbox,
    peers,
    setAside,
    watchdog,
    scheduler,
    readBusState: () => bus.state(),
    own,
    transact: createTransact(db, { outbox, clock, scheduler }),
  };
  const wiring = await definition.wire(context);

  for (const [queue, subscriptions] of wiring.consumes ?? []) {
    const consumer = createConsumer(queue, [...subscriptions, ...relayPulse<Tables>(queue)], context);
    consumers.push(consumer);
    const maxBytes = BACKLOGS_PER_QUEUE * settings.TOCSIN_BACKLOG_MB * 2 ** 20;
    const turns = own(await startTurns(consumer, { ...parts, maxBytes }));
    own(bus.subscribe(queue, (batch) => watchdog.watch(queue.name, () => turns.receive(batch))));
  }

  const checks = {
    '/health': oneAtATime(() => checkHealth({ ...host, ...parts }, '/health', wiring.findFaults)),
    '/ready': oneAtATime(() => checkHealth({ ...host, ...parts }, '/ready', wiring.findFaults)),
  };
  watchBacklogs(
    name,
    consumers.map(({ queue }) => queue),
    runtimeDb,
    host,
    checks['/ready'],
  );

  const allJobs = [
    ...(wiring.jobs ?? []),
    ...(wiring.onClockSetBack ? [NOTE_THE_TIME] : []),
    // A message is remembered for longer than the journal can offer it again.
    retentionJob(runtimeDb, {
      table: 'inbox',
      column: 'received_at',
      keepMs: settings.TOCSIN_SIGNAL_RETENTION + 7 * DAY,
    }),
    retentionJob(runtimeDb, { table: 'set_aside', column: 'created_at', keepMs: 30 * DAY }),
    retentionJob(runtimeDb, { table: 'receipts', column: 'created_at', keepMs: 7 * DAY }),
  ];

  // The gateway adds headers of its own to what it passes on.
  const server = createServer(log, LIMITS.headBytes * (name === 'gateway' ? 1 : 2));
  if (wiring.admit) addHandlers(server, wiring.handlers, { admit: wiring.admit, budget: HOLDING, metrics });
  else
    addHandlers(
      server,
      [
        ...wiring.handlers,
        ...deskEndpoints(setAside),
        backlogEndpoint(runtimeDb),
        traceEndpoint(name, runtimeDb),
      ],
      {
        admit: (request) => admitService(request, settings),
        budget: PARSING,
        metrics,
      },
    );
  server.get('/metrics', async (_request, reply) =>
    reply.type(metrics.registry.contentType).send(await metrics.registry.metrics()),
  );
  addHealthRoutes(server, (path) => checks[path]().then((report) => wiring.health?.(report, path) ?? report));
  wiring.extendServer?.(server);

  const address = listenAddressOf(name, settings);
  own({ close: () => closeServer(server) });
  own({ close: () => wiring.hangUp?.() });
  await server.listen(address).catch((error) => {
    throw listenError(error, name, settings);
  });
  log.debug(address, 'listening');
  const onClockSetBack = (): Promise<void> => context.transact(async (unit) => wiring.onClockSetBack?.(unit));
  // Last, since a job may have another service call this one.
  const jobs = own(await startJobs(allJobs, { ...parts, onClockSetBack }));
  return {
    readActivity: () => readActivity({ ...parts, outbox, jobs }, wiring.agenda),
    findNextDue: () => findNextDue(parts, wiring.agenda),
    runJobsEarly: () => jobs.runEarly(),
  };
}

export function defineService<Tables>(definition: ServiceDefinition<Tables>): Service {
  const { name, settings } = definition;
  const migrations = { ...runtimeMigrations, ...definition.migrations };
  const start: Service['start'] = (host) =>
    withLifetime((own) => startWhenUp({ ...definition, migrations }, host, own));
  return { name, settings, migrations, start };
}
