import { Kysely, PostgresDialect, type PostgresPoolClient } from 'kysely';
import { Client, type CustomTypesConfig, Pool, type PoolClient, types } from 'pg';
import { codeOf, messageOf, SetupError, Unavailable } from '../errors';
import { withDeadline } from '../lifetime';
import { guard, unavailable } from './guard';
import { confineToSchema } from './transactions';

const CONNECT_TIMEOUT_MS = 10_000;

// Counts and sequence numbers stay far below 2^53. Amounts are `numeric`, which stays a string.
const bigintsAsNumbers: CustomTypesConfig = {
  getTypeParser: (id, format): unknown =>
    id === types.builtins.INT8 ? Number : types.getTypeParser(id, format),
};

/** It connects when first used. `schema` only names its connections to the server. */
export function openPool(url: string, schema: string): Pool {
  const pool = new Pool({
    connectionString: url,
    max: 8,
    // Behind a pooler in session mode, a spare connection is one that another service may be waiting for.
    min: 2,
    idleTimeoutMillis: 2500,
    keepAlive: true,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    application_name: `tocsin-${schema}`,
    types: bigintsAsNumbers,
    // Such a pooler lets every client in, and makes its first statement wait until it has a server for it.
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The pool awaits it, though its type says void.
    onConnect: (client) =>
      withDeadline(CONNECT_TIMEOUT_MS, client.query('select'), () => new Error('no connection is free')),
  });
  // A lost connection fails the query that uses it; unheard, the event would end the process too.
  pool.on('error', () => {});
  pool.on('connect', (client) => client.on('error', () => {}));
  return pool;
}

/** A new connection may be long in coming, so one that falls free meanwhile is taken instead. */
async function borrow(pool: Pool): Promise<PoolClient> {
  const asked = pool.connect();
  let watch: NodeJS.Timeout | undefined;
  const freed = new Promise<undefined>((resolve) => {
    watch = setInterval(() => pool.idleCount > 0 && resolve(undefined), 10);
  });
  const client = await Promise.race([asked, freed]).finally(() => clearInterval(watch));
  if (client) return client;
  // One that comes very late has queued at a pooler, where others are still waiting.
  const keepUntil = performance.now() + 500;
  asked.then((late) => late.release(performance.now() > keepUntil)).catch(() => {});
  return borrow(pool);
}

const READ_ONLY = '25006';

export function connectDatabase<Tables>(
  url: string,
  schema: string,
  { patienceMs = CONNECT_TIMEOUT_MS, onOutage }: { patienceMs?: number; onOutage?: () => void } = {},
): Kysely<Tables> {
  const pool = openPool(url, schema);
  const connect = (): Promise<PostgresPoolClient> =>
    borrow(pool).then(
      (client) => confineToSchema(guard(client, url, patienceMs), schema),
      (error) => {
        onOutage?.();
        unavailable(error);
      },
    );
  return new Kysely<Tables>({
    dialect: new PostgresDialect({ pool: { connect, end: () => pool.end() } }),
    log(event) {
      if (event.level !== 'error') return;
      if (event.error instanceof Unavailable || codeOf(event.error) === READ_ONLY) onOutage?.();
    },
  });
}

/** SQLSTATE classes for a wrong login, database or option. */
const REFUSED = /^(28|3D|42|22|55P02)/;
/** PgBouncer has one code for every error, and TLS has none of PostgreSQL's. */
const REFUSED_IN_WORDS =
  /authentication failed|no such (user|database)|unsupported startup parameter|certificate|SSL (required|connections)|password must be/;

/** True when the server answered but will never let us in. */
export function isLoginRefused(error: unknown): boolean {
  const cause = error instanceof Unavailable ? error.cause : error;
  return REFUSED.test(codeOf(cause) ?? '') || REFUSED_IN_WORDS.test(messageOf(cause));
}

/** One connection, for a command. Throws `Unavailable` if waiting may help. */
export async function openClient(url: string): Promise<Client> {
  const client = new Client({ connectionString: url, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });
  client.on('error', () => {});
  try {
    await client.connect();
    return client;
  } catch (error) {
    await client.end();
    const Failure = isLoginRefused(error) ? SetupError : Unavailable;
    throw new Failure(`cannot connect to PostgreSQL at DATABASE_URL: ${messageOf(error)}`, { cause: error });
  }
}

export async function probeDatabase(url: string): Promise<void> {
  await (await openClient(url)).end();
}
