import { type Alert, isJsonObject, type JsonObject } from '@tocsin/contracts';
import { EventSource } from 'eventsource';
import { until } from './eventually';
import type { Settings } from './settings';

export interface Answer {
  status: number;
  headers: Headers;
  body: JsonObject;
}

export interface Stream {
  events: { id: string; alert: Alert }[];
  close(): void;
}

/** Uses the public API as an outside program would. Paths are relative to /api/v1. */
export class Api {
  constructor(
    readonly url: string,
    private readonly key: string,
  ) {}

  static of(settings: Settings): Api {
    return new Api(`http://127.0.0.1:${settings.TOCSIN_PORT}`, settings.TOCSIN_OPERATOR_KEY ?? '');
  }

  /** A string or buffer is sent as it is, and anything else as JSON. */
  async request(
    method: string,
    path: string,
    body?: unknown,
    headers: Record<string, string> = {},
  ): Promise<Answer> {
    const response = await fetch(`${this.url}/api/v1${path}`, {
      method,
      headers: { authorization: `Bearer ${this.key}`, ...headers },
      body: typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const json: unknown = text ? JSON.parse(text) : {};
    return { status: response.status, headers: response.headers, body: isJsonObject(json) ? json : {} };
  }

  /** Like `request`, but anything except success throws. */
  async must(method: string, path: string, body?: unknown): Promise<JsonObject> {
    const answer = await this.request(method, path, body);
    if (answer.status >= 300)
      throw new Error(`${method} ${path}: ${answer.status} ${JSON.stringify(answer.body)}`);
    return answer.body;
  }

  get(path: string): Promise<JsonObject> {
    return this.must('GET', path);
  }

  post(path: string, body?: unknown): Promise<JsonObject> {
    return this.must('POST', path, body);
  }

  /** Oldest first. */
  async alerts(filters = ''): Promise<Alert[]> {
    return ((await this.get(`/alerts?limit=500&${filters}`)).alerts as Alert[]).reverse();
  }

  async withKey(tenant_id: string, role: string): Promise<Api> {
    const { key } = await this.post('/keys', { tenant_id, role, name: `${role} key` });
    return new Api(this.url, key as string);
  }

  health(): Promise<Response> {
    return fetch(`${this.url}/health`);
  }

  /** The sum of the series at /metrics that have this name and, if it is given, a label such as `place="parked"`. */
  async metric(name: string, label = ''): Promise<number> {
    const lines = (await (await fetch(`${this.url}/metrics`)).text()).split('\n');
    return lines
      .filter((line) => line.startsWith(`${name}{`) && line.includes(label))
      .reduce((sum, line) => sum + Number(line.split(' ').at(-1)), 0);
  }

  untilHealthy(): Promise<void> {
    return until('Tocsin is healthy', async () => (await this.health()).ok, 100);
  }

  /** Listens with a standard EventSource, which reconnects and resumes by itself. */
  async stream(query = ''): Promise<Stream> {
    const source = new EventSource(`${this.url}/api/v1/alerts/stream?${query}`, {
      fetch: (url, init) =>
        fetch(url, { ...init, headers: { ...init.headers, authorization: `Bearer ${this.key}` } }),
    });
    const events: Stream['events'] = [];
    source.onmessage = ({ lastEventId, data }) =>
      events.push({ id: lastEventId, alert: JSON.parse(data as string) as Alert });
    await until('the stream is open', () => source.readyState === source.OPEN, 5);
    return { events, close: () => source.close() };
  }
}
