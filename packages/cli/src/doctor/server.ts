import { allPages, type Client, createClient, RefusedError, UnreachableError } from '@tocsin/client';
import type { Channel } from '@tocsin/contracts';
import { type Environment, type Fault, groupBy, type Health, health } from '@tocsin/runtime';
import { z } from 'zod';
import { invocation } from '../invocation';
import { findServer, findServerUrl } from '../remote/server';
import { type Check, fault, ok, type Result, runChecks, skipped, type Verdict, warning } from './check';

const DEPENDENCIES = { database: 'PostgreSQL', rabbitmq: 'RabbitMQ', redis: 'Redis' } as const;
const serverHealth = z.object({ services: z.record(z.string(), health) });

/** Waiting for a server that is away would hide what has been found. */
const ONCE = { keepTrying: () => false };

const REMEDIES: Record<Fault['code'], string> = {
  cannot_write: 'free some space, or let it write again; Tocsin goes on by itself',
  stalled: 'read the log for the cause, and look for locks that are held in PostgreSQL',
  unreadable_channels:
    'start it with the TOCSIN_SECRET_KEY or secret.key that it had, or save each channel again',
};

function lostBy(state: Health): string {
  return Object.entries(DEPENDENCIES)
    .flatMap(([field, dependency]) => (state[field] === 'disconnected' ? dependency : []))
    .join(' and ');
}

/** One fault for each cause, however many services it has struck. */
export function judgeServices(services: Record<string, Health>): Verdict[] {
  const states = Object.entries(services);
  const faults = states.flatMap(([name, state]) => state.faults.map((one) => ({ name, ...one })));
  const found = [...groupBy(faults, ({ detail }) => detail)].map(([detail, struck]) => {
    const { code } = struck[0] as Fault;
    return fault(`${struck.map(({ name }) => name).join(', ')}: ${detail}`, REMEDIES[code]);
  });

  const cutOff = states.filter(([, state]) => !state.ready || lostBy(state));
  const outages = [...groupBy(cutOff, ([, state]) => lostBy(state))].map(([lost, struck]) => {
    const names = struck.map(([name]) => name).join(', ');
    return lost
      ? fault(`${names} cannot reach ${lost}`, `bring ${lost} back; services reconnect by themselves`)
      : fault(`no answer from ${names}`, `read the log, then run: ${invocation.tocsin} serve <service>`);
  });
  return [...found, ...outages];
}

async function servicesAt(url: string): Promise<Record<string, Health>> {
  const response = await fetch(`${url}/health`).catch((error) => {
    throw new UnreachableError(`Tocsin at ${url}`, error);
  });
  const answer = serverHealth.safeParse(await response.json().catch(() => undefined));
  if (!answer.success) throw new Error(`${url} answers ${response.status}, but not as Tocsin does`);
  return answer.data.services;
}

/** `isRunning` says that a Tocsin has answered, healthy or not. */
export async function examineServer(
  env: Environment,
  deadlineMs: number,
): Promise<{ isRunning: boolean; results: Result[] }> {
  let isRunning = false;
  const notRunning = warning('not running', `start it with: ${invocation.start}`);

  async function run(): Promise<Verdict | Verdict[]> {
    const url = findServerUrl(env);
    if (!url) return notRunning;
    // The data folder keeps the address of a server that has been stopped.
    const services = await servicesAt(url).catch((error) => {
      if (env.TOCSIN_URL) throw error;
    });
    if (!services) return notRunning;
    isRunning = true;
    const faults = judgeServices(services);
    return faults.length > 0 ? faults : ok(`every service is healthy at ${url}`);
  }

  const mend = env.TOCSIN_URL
    ? 'start Tocsin there, or correct TOCSIN_URL'
    : 'read its log, and start it again';
  const results = await runChecks([{ name: 'Server', run, mend }], deadlineMs);
  return { isRunning, results };
}

function isRefusal(error: unknown, status: number): boolean {
  return error instanceof RefusedError && error.status === status;
}

async function judgeKey(client: Client): Promise<Verdict> {
  try {
    await client.listKeys({ ...ONCE, query: { limit: 1 } });
    return ok('accepted, with admin access');
  } catch (error) {
    if (isRefusal(error, 403)) return ok('accepted, without admin access');
    throw error;
  }
}

function judgeChannels(channels: Channel[]): Verdict | Verdict[] {
  const failing = channels.filter(({ health }) => ['unhealthy', 'disabled'].includes(health.status));
  if (failing.length === 0) return ok(`${channels.length} set up, none failing`);
  return failing.map(({ id, tenant_id, name, health }) =>
    fault(
      `"${name}" of ${tenant_id} is ${health.status}: ${health.last_error ?? 'no cause is known'}`,
      `mend the receiver or the channel, then try it with POST /api/v1/channels/${id}/test`,
    ),
  );
}

async function examineChannels(client: Client): Promise<Verdict | Verdict[]> {
  const pages = await allPages((request) => client.listChannels({ ...request, ...ONCE }));
  return judgeChannels(pages.flatMap(({ channels }) => channels));
}

async function examineSetAside(client: Client): Promise<Verdict> {
  const { total, items } = await client.listSetAside({ ...ONCE, query: { limit: 1 } });
  if (!items[0]) return ok('nothing');
  return warning(
    `${total} could not be processed; the newest: ${items[0].reason}`,
    'list them with GET /api/v1/set-aside; mend the sender, then replay or discard each',
  );
}

/** What can be asked of a running server with the user's key. */
export async function examineWithKey(env: Environment, deadlineMs: number): Promise<Result[]> {
  const client = (): Client => createClient(findServer(env));
  const mendServer = 'mend the faults of the server first';
  const mendKey = (error: unknown): string =>
    error instanceof RefusedError && error.status >= 500
      ? mendServer
      : "set TOCSIN_KEY to the operator's key, or to a tenant's that has not been revoked";
  const key = await runChecks([{ name: 'Key', run: () => judgeKey(client()), mend: mendKey }], deadlineMs);
  if (key[0]?.status !== 'ok') return key;

  const ifAllowed = (name: string, examine: (client: Client) => Promise<Verdict | Verdict[]>): Check => ({
    name,
    run: () =>
      examine(client()).catch((error) => {
        if (isRefusal(error, 403)) return skipped("the key's role may not see this");
        throw error;
      }),
    mend: mendServer,
  });
  const checks = [ifAllowed('Channels', examineChannels), ifAllowed('Set aside', examineSetAside)];
  return [...key, ...(await runChecks(checks, deadlineMs))];
}
