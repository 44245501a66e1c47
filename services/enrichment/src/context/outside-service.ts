import { type Checked, failed, SECOND } from '@tocsin/contracts';
import {
  type Clock,
  codeOf,
  createOutsideAgent,
  messageOf,
  parseJson,
  type ProxySettings,
  withDeadline,
} from '@tocsin/runtime';
import { Breaker } from './breaker';

const CACHE_MS = 30 * SECOND;
const MAX_CACHED = 5000;
const MAX_IN_FLIGHT = 256;
const MAX_ANSWER_BYTES = 64 * 1024;
const COMMAND_DEADLINE_MS = 5 * SECOND;

type Answer = Checked<unknown>;

/** One of the operator's services. Neither call throws, or takes longer than its deadline. */
export interface OutsideService {
  /** A 404 is an answer: there is nothing to know. */
  ask(path: string, query: Record<string, string>): Promise<Answer>;
  command(path: string, body: object): Promise<Answer>;
  state(): 'connected' | 'unavailable';
  close(): Promise<void>;
}

const failure = (cause: string): Answer => failed({ field: '', cause });

export function connectOutside(
  base: string,
  {
    deadlineMs,
    token,
    proxy,
    clock,
  }: { deadlineMs: number; token?: string; proxy: ProxySettings; clock: Clock },
): OutsideService {
  const { origin, pathname } = new URL(base);
  const agent = createOutsideAgent(proxy, { connections: 32, maxResponseSize: MAX_ANSWER_BYTES });
  const headers = {
    'content-type': 'application/json',
    'x-internal-service': 'tocsin',
    ...(token && { authorization: `Bearer ${token}` }),
  };
  const breaker = new Breaker();
  const cache = new Map<string, { until: number; answer: Promise<Answer> }>();
  let inFlight = 0;

  async function exchange(path: string, signal: AbortSignal, body?: string): Promise<Answer> {
    const request = { origin, path: pathname.replace(/\/$/, '') + path, headers, body, signal };
    const response = await agent.request({ ...request, method: body ? 'POST' : 'GET' });
    const text = await response.body.text();
    if (response.statusCode === 404 && !body) return { ok: true, value: null };
    if (response.statusCode >= 300) return failure(`HTTP ${response.statusCode}`);
    return body ? { ok: true, value: null } : parseJson(text);
  }

  /** Tenants read the cause, so it never has the service's address. */
  function call(path: string, ms: number, body?: string): Promise<Answer> {
    const controller = new AbortController();
    const late = (): Error => new Error(`no answer within ${ms} ms`);
    return withDeadline(ms, exchange(path, controller.signal, body), late).catch((error) => {
      controller.abort();
      return failure(codeOf(error) ?? messageOf(error));
    });
  }

  async function askAfresh(path: string): Promise<Answer> {
    const startedAt = clock.now();
    inFlight += 1;
    const answer = await call(path, deadlineMs);
    inFlight -= 1;
    if (answer.ok) {
      breaker.succeeded();
    } else {
      breaker.failed(startedAt, clock.now());
      cache.delete(path);
    }
    return answer;
  }

  return {
    ask(route, query) {
      const [path, now] = [`${route}?${new URLSearchParams(query).toString()}`, clock.now()];
      const known = cache.get(path);
      if (known && known.until > now) return known.answer;
      if (inFlight >= MAX_IN_FLIGHT)
        return Promise.resolve(failure('not asked, with so many alerts at once'));
      if (!breaker.admits(now)) return Promise.resolve(failure('not asked, since it is failing'));
      if (cache.size >= MAX_CACHED) cache.clear();
      const answer = askAfresh(path);
      cache.set(path, { until: now + CACHE_MS, answer });
      return answer;
    },
    command: (path, body) => call(path, COMMAND_DEADLINE_MS, JSON.stringify(body)),
    state: () => (breaker.isOpen ? 'unavailable' : 'connected'),
    close: () => agent.destroy(),
  };
}
