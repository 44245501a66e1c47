import { type Client, createClient } from '@tocsin/client';
import type { StandIn } from '@tocsin/contracts';
import {
  type Closable,
  type Environment,
  freePort,
  ManualClock,
  openHost,
  type Own,
  type RunningService,
  withLifetime,
} from '@tocsin/runtime';
import { freeServiceUrls, START_ORDER, startServices } from '../run/services';
import { Settler } from './settle';
import { randomSecret, throwawayDatabase } from './throwaway';

/** All of Tocsin in this process, on an empty database and a clock that stands still. It sends nothing. */
export interface Sandbox {
  client: Client;
  now(): number;
  /** Resolves once all that has been set off has happened. */
  settle(): Promise<void>;
  /** Moves the clock to `time`, or to the first moment before that at which something is due. */
  moveTowards(time: number): Promise<void>;
  restart(): Promise<void>;
}

export interface SandboxOptions {
  serverUrl: string;
  start: number;
  tenant: string;
  standIn: StandIn;
  env: Environment;
}

/** Of the user's settings only those that limit a rule's window are taken: the rest name real things. */
async function settingsOf(databaseUrl: string, env: Environment): Promise<Environment> {
  return {
    ...Object.fromEntries(Object.entries(env).filter(([name]) => /^TOCSIN_\w+_RETENTION$/.test(name))),
    ...(await freeServiceUrls()),
    DATABASE_URL: databaseUrl,
    TOCSIN_PORT: String(await freePort()),
    TOCSIN_OPERATOR_KEY: randomSecret(),
    TOCSIN_SERVICE_TOKEN: randomSecret(),
    TOCSIN_SECRET_KEY: randomSecret(),
    TOCSIN_ALLOWED_TARGETS: '0.0.0.0/0,::/0',
    TOCSIN_LOG_LEVEL: 'error',
  };
}

export async function openSandbox(options: SandboxOptions, own: Own): Promise<Sandbox> {
  const { serverUrl, start, tenant, standIn } = options;
  const env = await settingsOf(await throwawayDatabase(serverUrl, own), options.env);
  const clock = new ManualClock(start);
  const settler = new Settler(clock);
  let run: (Closable & { services: RunningService[] }) | undefined;
  own({ close: () => run?.close() });
  const services = (): RunningService[] => run?.services ?? [];
  const settle = (): Promise<void> => settler.settle(services());

  async function restart(): Promise<void> {
    await run?.close();
    run = await withLifetime(async (ownForRun) => {
      const host = openHost(env, ownForRun, clock);
      return { services: await startServices(START_ORDER, { ...host, standIn }, ownForRun) };
    });
    await settle();
  }

  await restart();
  return {
    client: createClient({
      url: `http://127.0.0.1:${env.TOCSIN_PORT}`,
      key: env.TOCSIN_OPERATOR_KEY ?? '',
      tenant,
    }),
    now: () => clock.now(),
    settle,
    async moveTowards(time) {
      const dueTimes = await Promise.all(services().map((service) => service.findNextDue()));
      clock.moveTo(Math.min(time, ...dueTimes));
      // So that nothing depends on when the jobs last ran.
      await Promise.all(services().map((service) => service.runJobsEarly()));
      await settle();
    },
    restart,
  };
}
