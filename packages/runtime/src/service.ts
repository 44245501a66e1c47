import { setTimeout as sleep } from 'node:timers/promises';
import { DAY, LIMITS, type Queue, type ServiceName } from '@tocsin/contracts';
import type { FastifyInstance } from 'fastify';
import type { Kysely } from 'kysely';
import type { z } from 'zod';
import { watchBacklogs } from './backlog-gauges';
import { connectDatabase, isLoginRefused } from './database/connect';
import { migrate, type Migrations } from './database/migrate';
import { type RuntimeDatabase, runtimeMigrations } from './database/tables';
import { messageOf, SetupError, Unavailable } from './errors';
import { traceEndpoint } from './explaining/trace';
import { checkHealth, type Health } from './health';
import type { Host } from './host';
import type { Handler } from './http/handler';
import { HOLDING, PARSING } from './http/in-flight';
import { addHandlers, type Admit } from './http/routes';
import { closeServer, createServer, listenError } from './http/server';
import { admitService, connectPeers, type Peers } from './http/service-calls';
import { type Job, retentionJob, startJobs } from './jobs';
import { type Closable, type Own, withLifetime } from './lifetime';
import { type Consumer, createConsumer } from './messaging/consumer';
import { type Outbox, startOutbox } from './messaging/outbox';
import { deskEndpoints, localDesk, type SetAsideDesk } from './messaging/set-aside-desk';
import type { Subscription } from './messaging/subscription';
import { createTransact, type Transact } from './messaging/unit';
import { listenAddressOf } from './settings';
import { backlogEndpoint } from './turns/backlog';
import { startTurns } from './turns/turns';

/** How many tenants' full backlogs a queue's consumer parks, before it leaves the rest on the bus. */
const BACKLOGS_PER_QUEUE = 8;

export interface Context<Tables> extends Omit<Host, 'bus'> {
  db: Kysely<Tables>;
  transact: Transact<Tables>;
  outbox: Outbox;
  peers: Peers;
  setAside: SetAsideDesk;
  own: Own;
}

/** What a service does. The runtime starts and stops all of it. */
export interface Wiring<Tables> {
  handlers: Handler[];
  consumes?: [Queue, Subscription<Tables>[]][];
  jobs?: Job[];
  /** Makes the service public, with no internal endpoints. Otherwise only the other services may call. */
  admit?: Admit;
  health?: (own: Health) => Promise<Health>;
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

export interface Service {
  name: ServiceName;
  settings?: z.ZodType;
  /** The runtime's as well as its own. */
  migrations: Migrations;
  start(host: Host): Promise<Closable>;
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
): Promise<object> {
  const { name } = definition;
  const { DATABASE_URL } = host.settings;
  if (!DATABASE_URL) throw new SetupError('bad setting DATABASE_URL: is required');
  const log = host.log.child({ service: name });
  const db = connectDatabase<Tables>(DATABASE_URL, schemaOf(name));
  own({ close: () => db.destroy() });

  for (let attempt = 0; ; attempt++) {
    try {
      return own(await withLifetime((ownNow) => startService(definition, { ...host, log }, db, ownNow)));
    } catch (error) {
      if (!(error instanceof Unavailable)) throw error;
      if (attempt % 60 === 0) log.warn({ cause: error.message }, 'waiting for the database');
      await sleep(500);
    }
  }
}

async function startService<Tables>(
  definition: ServiceDefinition<Tables>,
  host: Host,
  db: Kysely<Tables>,
  own: Own,
): Promise<object> {
  const { name } = definition;
  const { settings, bus, clock, metrics, log } = host;
  const runtimeDb = db as unknown as RuntimeDatabase;
  await prepareSchema(runtimeDb, schemaOf(name), definition.migrations);

  const outbox = own(startOutbox({ db: runtimeDb, bus, clock, log }));
  const peers = own(connectPeers(name, settings));
  const consumers: Consumer[] = [];
  const setAside = localDesk(name, runtimeDb, consumers);
  const context = {
    ...host,
    db,
    outbox,
    peers,
    setAside,
    own,
    transact: createTransact(db, outbox, clock),
  };
  const wiring = await definition.wire(context);

  for (const [queue, subscriptions] of wiring.consumes ?? []) {
    const consumer = createConsumer(queue, subscriptions, context);
    consumers.push(consumer);
    const maxBytes = BACKLOGS_PER_QUEUE * settings.TOCSIN_BACKLOG_MB * 2 ** 20;
    const turns = own(await startTurns(consumer, { db: runtimeDb, clock, log, metrics, maxBytes }));
    own(bus.subscribe(queue, turns.receive));
  }

  watchBacklogs(
    name,
    consumers.map(({ queue }) => queue),
    runtimeDb,
    host,
  );

  const jobs = [
    ...(wiring.jobs ?? []),
    // A message is remembered for longer than the journal can offer it again.
    retentionJob(runtimeDb, {
      table: 'inbox',
      column: 'received_at',
      keepMs: settings.TOCSIN_SIGNAL_RETENTION + 7 * DAY,
    }),
    retentionJob(runtimeDb, { table: 'set_aside', column: 'created_at', keepMs: 30 * DAY }),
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
  server.get('/health', async (_request, reply) => {
    const ownHealth = await checkHealth(runtimeDb, host);
    const report = (await wiring.health?.(ownHealth)) ?? ownHealth;
    return reply.code(report.status === 'unhealthy' ? 503 : 200).send(report);
  });
  wiring.extendServer?.(server);

  const address = listenAddressOf(name, settings);
  own({ close: () => closeServer(server) });
  own({ close: () => wiring.hangUp?.() });
  await server.listen(address).catch((error) => {
    throw listenError(error, name, settings);
  });
  log.debug(address, 'listening');
  // Last, since a job may have another service call this one.
  own(await startJobs(jobs, { db: runtimeDb, clock, log }));
  return {};
}

export function defineService<Tables>(definition: ServiceDefinition<Tables>): Service {
  const { name, settings } = definition;
  const migrations = { ...runtimeMigrations, ...definition.migrations };
  const start: Service['start'] = (host) =>
    withLifetime((own) => startWhenUp({ ...definition, migrations }, host, own));
  return { name, settings, migrations, start };
}
