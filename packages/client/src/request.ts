import { type Endpoint, intakeReport, OWN_PAGE_HEADER } from '@tocsin/contracts';
import { RefusedError, UnreachableError } from './errors';

export interface Connection {
  url: string;
  /** A page that Tocsin itself serves passes null, and its session cookie stands for the key. */
  key: string | null;
  /** The tenant of calls that name none. A tenant's own key needs none. */
  tenant?: string;
}

type QueryValue = string | number | boolean | null | undefined;
export type Query = Record<string, QueryValue | readonly QueryValue[]>;

export interface Request<Body = unknown, Parameters extends Query = Query> {
  /** The `{id}` of the path. */
  id?: string;
  tenant?: string;
  query?: Parameters;
  /** Bytes are sent as they are, as `contentType`. */
  body?: Body | Uint8Array;
  contentType?: string;
  /** Says that those bytes are zipped. */
  contentEncoding?: 'gzip';
  /** Signals without ids count once, however often they are sent under this key. Each call gets its own. */
  idempotencyKey?: string;
  /** In Unix milliseconds: the time of the signals that have none of their own. */
  timestamp?: number;
  /** Is given the answer's ETag, if it has one. */
  onETag?: (etag: string) => void;
  /** Has a PUT refused with 412 unless what it replaces still has this ETag. */
  ifMatch?: string;
  signal?: AbortSignal;
  /** Whether to try again, after this many attempts found the server away. */
  keepTrying?: (attempts: number) => boolean;
  /** Whether to wait as asked and try again, after this many found it too busy. Unless given, as `keepTrying`. */
  keepWaiting?: (refusals: number) => boolean;
}

export const DEFAULT_ATTEMPTS = 5;
const DEFAULT_REFUSALS = 30;
/** The statuses that waiting may cure. */
export const AWAY = [429, 502, 503, 504];

export function addressOf(connection: Connection, { path }: Endpoint, request: Request): string {
  const { id = '', tenant = connection.tenant, query } = request;
  const parameters = Object.entries({ tenant_id: tenant, ...query }).flatMap(([name, values]) =>
    [values].flat().flatMap((value): [string, string][] => (value == null ? [] : [[name, String(value)]])),
  );
  const address = connection.url.replace(/\/+$/, '') + path.replace(':id', () => encodeURIComponent(id));
  return `${address}?${new URLSearchParams(parameters).toString()}`;
}

export function credentialsOf({ key }: Connection): Record<string, string> {
  return key === null ? { [OWN_PAGE_HEADER]: 'tocsin' } : { authorization: `Bearer ${key}` };
}

/** A page that is served without TLS has no `randomUUID`. */
function randomKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}

/** Ends early when `signal` aborts. */
function pause(ms: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(end, ms);
    function end(): void {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    }
    signal?.addEventListener('abort', end);
  });
}

export function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Signals carry an idempotency key, so only the other POSTs could take effect twice. */
function isRepeatable(endpoint: Endpoint): boolean {
  return endpoint.isRepeatable ?? (endpoint.method !== 'POST' || endpoint.permission === 'ingest');
}

export async function call(connection: Connection, endpoint: Endpoint, request: Request): Promise<unknown> {
  const { body, signal, contentType = 'application/json' } = request;
  const { keepTrying = (attempts) => isRepeatable(endpoint) && attempts < DEFAULT_ATTEMPTS } = request;
  const { keepWaiting = request.keepTrying ?? ((refusals) => refusals < DEFAULT_REFUSALS) } = request;
  const init = {
    method: endpoint.method,
    headers: {
      ...credentialsOf(connection),
      'idempotency-key': request.idempotencyKey ?? randomKey(),
      ...(request.timestamp !== undefined && { 'tocsin-timestamp': String(request.timestamp) }),
      ...(body !== undefined && { 'content-type': contentType }),
      ...(request.contentEncoding && { 'content-encoding': request.contentEncoding }),
      ...(request.ifMatch !== undefined && { 'if-match': request.ifMatch }),
    },
    body: body instanceof Uint8Array ? (body as Uint8Array<ArrayBuffer>) : JSON.stringify(body),
    signal,
  };

  for (let attempts = 0, refusals = 0; ;) {
    const answer = await fetch(addressOf(connection, endpoint, request), init)
      .then(async (response) => ({
        status: response.status,
        etag: response.headers.get('etag'),
        json: jsonOf(await response.text()),
      }))
      .catch((error) => new UnreachableError(`Tocsin at ${connection.url}`, error));
    signal?.throwIfAborted();
    const isAway = answer instanceof Error || AWAY.includes(answer.status);
    const askedMs =
      isAway && 'status' in answer ? new RefusedError(answer.status, answer.json).retryAfterMs : undefined;
    if (isAway && (askedMs === undefined ? keepTrying(++attempts) : keepWaiting(++refusals))) {
      // Spread out, so that those who were refused together do not return together.
      await pause(
        askedMs === undefined ? 250 * Math.min(attempts, 10) : askedMs * (1 + Math.random() / 2),
        signal,
      );
      signal?.throwIfAborted();
      continue;
    }
    if (answer instanceof Error) throw answer;
    const { status, etag, json } = answer;
    if (etag) request.onETag?.(etag);
    const isDone = status === 204 || (status < 300 && json !== undefined);
    // Signals that were all rejected are reported just as when only some were.
    if (isDone || (status === 400 && intakeReport.safeParse(json).success)) return json;
    throw new RefusedError(status, json);
  }
}
