import { randomBytes } from 'node:crypto';
import { freeServiceUrls } from '@tocsin/cli';
import { type Queue, queues } from '@tocsin/contracts';
import { type Closable, freePort } from '@tocsin/runtime';
import { connect } from 'amqplib';
import { Client, type QueryResultRow } from 'pg';
import { z } from 'zod';

export type Settings = Record<string, string>;

const addresses = z.object({ postgres: z.string(), rabbitmq: z.string(), redis: z.string() });

function servers(): z.output<typeof addresses> {
  return addresses.parse(JSON.parse(process.env.TOCSIN_TEST_SERVERS ?? '{}'));
}

export async function query<Row extends QueryResultRow>(
  url: string,
  text: string,
  values?: unknown[],
): Promise<Row[]> {
  const client = new Client(url);
  await client.connect();
  try {
    return (await client.query<Row>(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** Runs a statement in a transaction that stays open, with its locks, until the result is closed. */
export async function holdLocks(url: string, statement: string): Promise<Closable> {
  const client = new Client(url);
  await client.connect();
  await client.query(`begin; ${statement}`);
  return { close: () => client.end() };
}

export async function freshDatabase(template = 'template1'): Promise<string> {
  const url = new URL(servers().postgres);
  const name = `test_${randomBytes(8).toString('hex')}`;
  await query(url.href, `create database ${name} template ${template}`);
  url.pathname = name;
  return url.href;
}

/** This worker's virtual host, emptied, and the shared Redis. */
export async function freshBrokers(): Promise<{ RABBITMQ_URL: string; REDIS_URL: string }> {
  const RABBITMQ_URL = `${servers().rabbitmq}/${process.env.JEST_WORKER_ID ?? 1}`;
  const connection = await connect(RABBITMQ_URL, { noDelay: true });
  const channel = await connection.createChannel();
  for (const { name } of Object.values<Queue>(queues)) await channel.deleteQueue(name);
  await connection.close();
  return { RABBITMQ_URL, REDIS_URL: servers().redis };
}

export async function describeVersions(): Promise<string> {
  const broker = await connect(`${servers().rabbitmq}/1`);
  const { version } = broker.connection.serverProperties;
  await broker.close();
  const [database] = await query<{ server_version: string }>(servers().postgres, 'show server_version');
  return `Node ${process.versions.node}, RabbitMQ ${version} and PostgreSQL ${database?.server_version}`;
}

export async function freePorts(): Promise<Settings> {
  return { ...(await freeServiceUrls()), TOCSIN_PORT: String(await freePort()) };
}

/** All that a Tocsin needs, on a new database unless given one. Add `freshBrokers` to put it on RabbitMQ and Redis. */
export async function freshSettings(databaseUrl?: string): Promise<Settings & { DATABASE_URL: string }> {
  const secret = (): string => randomBytes(16).toString('hex');
  return {
    ...(await freePorts()),
    DATABASE_URL: databaseUrl ?? (await freshDatabase()),
    TOCSIN_OPERATOR_KEY: secret(),
    TOCSIN_SERVICE_TOKEN: secret(),
    TOCSIN_SECRET_KEY: secret(),
    // The receivers are on loopback, and tenants' admins make channels to them too.
    TOCSIN_ALLOWED_TARGETS: '127.0.0.1',
    TOCSIN_LOG_LEVEL: process.env.TOCSIN_LOG_LEVEL ?? 'error',
  };
}
