import { Settler, START_ORDER, startServices } from '@tocsin/cli';
import type { JsonObject, ServiceName } from '@tocsin/contracts';
import {
  type Closable,
  type Host,
  hostSettings,
  isoTime,
  ManualClock,
  openHost,
  readSettings,
  type RunningService,
  withLifetime,
} from '@tocsin/runtime';
import { Api } from './api';
import { until } from './eventually';
import { Program } from './processes';
import { startWebhookReceiver, type WebhookReceiver } from './receivers/webhook';
import { freePorts, freshSettings, type Settings } from './settings';
import { borrowDatabase, returnDatabase } from './spare-databases';

export interface TimelineOptions {
  start?: string;
  settings?: Settings;
  replicas?: number;
  /** The URL of one that has data, to go on with as it is. */
  database?: string;
}

/**
 * All of Tocsin in this process, on an empty database and a clock that the test moves. Tenant "acme" has
 * a route that sends everything to `webhook`. Each step returns once all its effects have happened.
 */
export class Timeline {
  /** The operator, at each replica's gateway. */
  readonly replicas: Api[];
  private running?: Closable;
  private borrowed?: string;
  private hosts: Host[] = [];
  private readonly services = new Map<ServiceName, Closable & { replicas: RunningService[] }>();
  private readonly settler: Settler;

  private constructor(
    readonly clock: ManualClock,
    readonly webhook: WebhookReceiver,
    readonly settings: Settings & { DATABASE_URL: string },
    private readonly ports: Settings[],
  ) {
    this.replicas = ports.map((own) => Api.of({ ...settings, ...own }));
    this.settler = new Settler(clock);
  }

  static async start({
    start = '2026-03-02T09:00:00Z',
    settings,
    replicas = 1,
    database,
  }: TimelineOptions = {}): Promise<Timeline> {
    const clock = new ManualClock(Date.parse(start));
    const ports = await Promise.all(Array.from({ length: replicas }, freePorts));
    const webhook = await startWebhookReceiver(clock);
    const databaseUrl = database ?? (await borrowDatabase());
    const timeline = new Timeline(
      clock,
      webhook,
      { ...(await freshSettings(databaseUrl)), ...settings, ...ports[0] },
      ports,
    );
    await timeline.run();
    if (database) return timeline;
    timeline.borrowed = databaseUrl;
    const { url, secret } = webhook;
    await timeline.api.post('/channels', { tenant_id: 'acme', name: 'hook', type: 'webhook', url, secret });
    await timeline.api.post('/routes', {
      tenant_id: 'acme',
      name: 'everything',
      match: {},
      channels: ['hook'],
    });
    return timeline;
  }

  get api(): Api {
    return this.replicas[0] as Api;
  }

  async stop(): Promise<void> {
    await this.running?.close();
  }

  async restart(changes: Settings = {}): Promise<void> {
    await this.stop();
    Object.assign(this.settings, changes);
    await this.run();
  }

  private async run(): Promise<void> {
    this.running = await withLifetime(async (own) => {
      const host = openHost(this.settings, own, this.clock);
      this.hosts = this.ports.map((ports) => {
        const env = { ...this.settings, ...ports };
        return { ...host, env, settings: readSettings(hostSettings, env) };
      });
      for (const name of START_ORDER) {
        own({ close: () => this.stopService(name) });
        await this.startService(name);
      }
      return {};
    });
    await this.settle();
  }

  settle(): Promise<void> {
    return this.settler.settle([...this.services.values()].flatMap(({ replicas }) => replicas));
  }

  /** Stops every replica of one service. Nothing can settle until it has started again. */
  async stopService(name: ServiceName): Promise<void> {
    await this.services.get(name)?.close();
  }

  async startService(name: ServiceName): Promise<void> {
    const service = await withLifetime(async (own) => {
      const replicas: RunningService[] = [];
      for (const host of this.hosts) replicas.push(...(await startServices([name], host, own)));
      return { replicas };
    });
    this.services.set(name, service);
  }

  /** Moves the clock while a consumer is held up, so that nothing can settle. An unsent message would stop the watermark. */
  async leap(ms: number): Promise<void> {
    await until(
      'the outboxes are empty',
      async () => (await this.api.metric('tocsin_outbox_messages')) === 0,
    );
    this.clock.moveTo(this.clock.now() + ms);
  }

  /** Moves the clock to a whole time, or to a time of the current day such as "09:05:00". */
  async at(time: string): Promise<void> {
    this.clock.moveTo(
      Date.parse(time.includes('T') ? time : `${isoTime(this.clock.now()).slice(0, 11)}${time}Z`),
    );
    await this.settle();
  }

  async after(ms: number): Promise<void> {
    await this.at(isoTime(this.clock.now() + ms));
  }

  /** Calls the API for tenant "acme". */
  async call(method: string, path: string, body?: unknown): Promise<JsonObject> {
    const answer = await this.api.must(
      method,
      `${path}${path.includes('?') ? '&' : '?'}tenant_id=acme`,
      body,
    );
    await this.settle();
    return answer;
  }

  /** Runs `tocsin` against these services, as the operator. */
  async command(...args: string[]): Promise<{ code: number | null; stdout: string; stderr: string }> {
    const { TOCSIN_OPERATOR_KEY: TOCSIN_KEY = '' } = this.settings;
    const program = Program.tocsin(args, { TOCSIN_URL: this.api.url, TOCSIN_KEY });
    const code = await program.exited;
    return { code, stdout: program.stdout, stderr: program.stderr };
  }

  post(path: string, body?: unknown): Promise<JsonObject> {
    return this.call('POST', path, body);
  }

  get(path: string): Promise<JsonObject> {
    return this.call('GET', path);
  }

  async close(): Promise<void> {
    await this.running?.close();
    await this.webhook.close();
    if (this.borrowed) await returnDatabase(this.borrowed);
    this.borrowed = undefined;
  }
}
