import { Kysely, PostgresDialect } from 'kysely';
import { Client, type CustomTypesConfig, Pool, types } from 'pg';
import { codeOf, messageOf, SetupError, Unavailable } from '../errors';
import { guard, unavailable } from './guard';

const CONNECT_TIMEOUT_MS = 10_000;

// Counts and sequence numbers stay far below 2^53. Amounts are `numeric`, which stays a string.
const bigintsAsNumbers: CustomTypesConfig = {
  getTypeParser: (id, format): unknown =>
    id === types.builtins.INT8 ? Number : types.getTypeParser(id, format),
};

const SESSION = {
  // A frozen replica must not keep its locks, nor one whose machine has vanished in the middle of a statement.
  idle_in_transaction_session_timeout: '60s',
  tcp_keepalives_idle: 30,
  tcp_keepalives_interval: 10,
  tcp_keepalives_count: 3,
  // Compiling our short statements costs more than it saves.
  jit: 'off',
  timezone: 'UTC',
};

/** A pool that sees only `schema`. It connects when first used. */
export function openPool(url: string, schema: string): Pool {
  const pool = new Pool({
    connectionString: url,
    max: 8,
    // The driver remembers the name of every statement that a connection has prepared.
    maxLifetimeSeconds: 3600,
    keepAlive: true,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    application_name: `tocsin-${schema}`,
    types: bigintsAsNumbers,
    options: Object.entries({ search_path: schema, ...SESSION })
      .map(([name, value]) => `-c ${name}=${value}`)
      .join(' '),
  });
  // A lost connection fails the query that uses it; unheard, the event would end the process too.
  pool.on('error', () => {});
  pool.on('connect', (client) => client.on('error', () => {}));
  return pool;
}

export function connectDatabase<Tables>(
  url: string,
  schema: string,
  patienceMs = CONNECT_TIMEOUT_MS,
): Kysely<Tables> {
  const pool = openPool(url, schema);
  return new Kysely<Tables>({
    dialect: new PostgresDialect({
      pool: {
        connect: () => pool.connect().then((client) => guard(client, url, patienceMs), unavailable),
        end: () => pool.end(),
      },
    }),
  });
}

/** True when the server answered but will never let us in: a wrong password, role or database. */
export function isLoginRefused(error: unknown): boolean {
  return /^(28|3D)/.test(codeOf(error instanceof Unavailable ? error.cause : error) ?? '');
}

/** One connection, for a command. */
export async function openClient(url: string): Promise<Client> {
  const client = new Client({ connectionString: url, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });
  client.on('error', () => {});
  try {
    await client.connect();
    return client;
  } catch (error) {
    await client.end();
    throw new SetupError(`cannot connect to PostgreSQL at DATABASE_URL: ${messageOf(error)}`);
  }
}

export async function probeDatabase(url: string): Promise<void> {
  await (await openClient(url)).end();
}
