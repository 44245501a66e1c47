import { join } from 'node:path';
import { type Own, withResources } from '@tocsin/runtime';
import {
  Api,
  connectPublisher,
  freshBrokers,
  freshSettings,
  Program,
  type Publisher,
  query,
  REPOSITORY,
  scratchFolder,
  type Settings,
  startWebhookReceiver,
  type WebhookReceiver,
} from '@tocsin/testkit';
import { Arrivals } from './arrivals';

/** A running Tocsin, and both ends of its pipeline. */
export interface Rig {
  api: Api;
  publisher: Pick<Publisher, 'publish'>;
  webhook: WebhookReceiver;
  databaseUrl: string;
  /** Of the process that has started the services. */
  pid: number;
  /** Sends all of the tenant's alerts to `webhook`. */
  routeToWebhook(tenant: string): Promise<void>;
  /** Resolves with the moment at which the webhook hears of this subject or wallet. */
  arrivalOf(subject: string): Promise<number>;
  /** Whether aggregation has taken this many events in all. Unlike `countedEvents`, it can be polled. */
  hasStored(events: number): Promise<boolean>;
}

export interface Figure {
  name: string;
  value: number;
  unit: string;
  target?: { atMost: number } | { atLeast: number };
}

/** For a benchmark that needs Tocsin run another way. */
export interface Setup {
  /** `together` is one process on the same servers, and `embedded` is `npm start` with none. */
  mode?: 'split' | 'together' | 'embedded';
  settings?: Settings;
  /** The folder of another release, built, to run in place of this one. */
  release?: string;
}

export type Benchmark = () => Promise<Figure[]>;

const STORED_EVENTS = `
  select sum(count)::int as count from (
    select count from aggregation.pending_events
    union all select count from aggregation.event_minutes where tenant_id = '_operator') as both_tables`;

function overHttp(api: Api): Rig['publisher'] {
  return {
    publish: async (routingKey, body) => void (await api.post(`/${routingKey.split('.', 1)[0]}s`, body)),
  };
}

export async function startRig(own: Own, { mode = 'split', settings: extra, release }: Setup): Promise<Rig> {
  const { DATABASE_URL, ...basics } = await freshSettings();
  const brokers = await freshBrokers();
  const servers = mode === 'embedded' ? {} : { DATABASE_URL, ...brokers };
  const settings = { ...basics, ...servers, TOCSIN_DATA_DIR: own(scratchFolder()).path, ...extra };
  const bin = join(release ?? REPOSITORY, 'packages', 'cli', 'dist', 'bin.js');
  const tocsin = own(
    new Program(process.execPath, [bin, 'up', ...(mode === 'split' ? ['--split'] : [])], settings),
  );
  tocsin.child.stderr?.pipe(process.stderr);
  await tocsin.untilPrinted('Tocsin is running');

  const api = Api.of(settings);
  const webhook = own(await startWebhookReceiver());
  const arrivals = new Arrivals();
  webhook.onAccept = (hook) => {
    const subject = 'data' in hook ? hook.data.subject : 'wallet' in hook && hook.wallet.id;
    if (subject) arrivals.note(subject);
  };

  return {
    api,
    webhook,
    publisher: mode === 'embedded' ? overHttp(api) : own(await connectPublisher(brokers.RABBITMQ_URL)),
    databaseUrl: DATABASE_URL,
    pid: tocsin.child.pid ?? 0,
    async routeToWebhook(tenant_id) {
      await api.post('/channels', {
        tenant_id,
        name: 'bench',
        type: 'webhook',
        url: webhook.url,
        secret: webhook.secret,
      });
      await api.post('/routes', { tenant_id, name: 'all', channels: ['bench'] });
    },
    arrivalOf: (subject) => arrivals.of(subject),
    async hasStored(events) {
      if (release) return true;
      if ((await api.metric('tocsin_queue_messages')) > 0) return false;
      // The embedded database is out of reach, but one process shows all that waits.
      if (mode === 'embedded') return (await api.metric('tocsin_outbox_messages')) === 0;
      const [stored] = await query<{ count: number }>(DATABASE_URL, STORED_EVENTS);
      return (stored?.count ?? 0) >= events;
    },
  };
}

/** Each call of the result has a new Tocsin to itself. */
export function onRig<Result = Figure[]>(
  work: (rig: Rig, own: Own) => Promise<Result>,
  setup: Setup = {},
): () => Promise<Result> {
  return () => withResources(async (own) => work(await startRig(own, setup), own));
}

/** Over all tenants. It has Tocsin roll up all that waits, which costs more the more often it is done. */
export async function countedEvents({ api }: Rig, ...types: string[]): Promise<number> {
  let total = 0;
  for (const type of types) {
    const { buckets } = await api.get(`/aggregates?scope=global&event_type=${type}`);
    for (const { count } of buckets as { count: number }[]) total += count;
  }
  return total;
}

/** Gives the same whole numbers on every run. */
export function seededRandom(): (limit: number) => number {
  let seed = 1;
  return (limit) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
}

export function percentile(samples: readonly number[], share: number): number {
  return samples.toSorted((a, b) => a - b)[Math.ceil(samples.length * share) - 1] ?? NaN;
}

export function ratio(name: string, value: number, target?: Figure['target']): Figure {
  return { name, value, unit: 'times', target };
}

/** A figure counts only if the run gave the right result. */
export function expectSame(what: string, actual: unknown, expected: unknown): void {
  if (actual !== expected) throw new Error(`${what}: expected ${String(expected)}, got ${String(actual)}`);
}
