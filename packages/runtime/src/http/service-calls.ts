import { type Caller, caller, type Endpoint, type ServiceName } from '@tocsin/contracts';
import type { FastifyRequest } from 'fastify';
import { Agent, type Dispatcher } from 'undici';
import { codeOf, Unavailable } from '../errors';
import { sameSecret } from '../keys';
import { type HostSettings, urlOf } from '../settings';
import { readAnswer } from './long-lists';
import { Problem } from './problem';

const TOKEN_HEADER = 'x-tocsin-token';
const CALLER_HEADER = 'x-tocsin-caller';
const DEADLINE_MS = 30_000;
/** The largest export can take a busy machine more than that to read. */
const MORE_MS_PER_MB = 10_000;

/** Lets in the gateway and the other services, and nobody else. They vouch for the caller. */
export function admitService(request: FastifyRequest, settings: HostSettings): Caller {
  if (!sameSecret(String(request.headers[TOKEN_HEADER]), settings.TOCSIN_SERVICE_TOKEN)) {
    throw new Problem(401, 'this service takes calls only through the gateway');
  }
  return caller.parse(JSON.parse(Buffer.from(String(request.headers[CALLER_HEADER]), 'base64').toString()));
}

export interface PeerRequest extends Pick<Dispatcher.RequestOptions, 'method' | 'path' | 'signal'> {
  body?: string | Buffer | null;
  headers?: Record<string, string>;
}

export interface Peers {
  /** Sends a request on behalf of a caller and returns the answer as it comes. */
  request(service: ServiceName, from: Caller, request: PeerRequest): Promise<Dispatcher.ResponseData>;
  call<Body, Answer>(endpoint: Endpoint<unknown, Body, Answer>, body: Body): Promise<Answer>;
  close(): Promise<void>;
}

export function deadlineFor(body: PeerRequest['body']): number {
  return DEADLINE_MS + Math.floor((MORE_MS_PER_MB * (body?.length ?? 0)) / 2 ** 20);
}

export function connectPeers(self: ServiceName, settings: HostSettings): Peers {
  const agent = new Agent({
    connectTimeout: 5000,
    bodyTimeout: 2 * DEADLINE_MS,
  });

  const unavailable =
    (service: ServiceName) =>
    (error: unknown): never => {
      // Only the code, since a tenant may read this in the record of a run, and the message has addresses.
      throw new Unavailable(`the ${service} service is not answering (${codeOf(error) ?? 'no answer'})`);
    };

  const request: Peers['request'] = (service, from, options) =>
    agent
      .request({
        ...options,
        origin: urlOf(service, settings),
        headersTimeout: deadlineFor(options.body),
        headers: {
          ...options.headers,
          [TOKEN_HEADER]: settings.TOCSIN_SERVICE_TOKEN,
          [CALLER_HEADER]: Buffer.from(JSON.stringify(from)).toString('base64'),
        },
      })
      .catch(unavailable(service));

  return {
    request,
    async call({ service, method, path, answer }, body) {
      const response = await request(
        service,
        { name: self, tenant_id: null },
        { method, path, body: JSON.stringify(body) },
      );
      const bytes = Buffer.from(await response.body.arrayBuffer().catch(unavailable(service)));
      if (response.statusCode < 300) return readAnswer(answer, bytes);
      const failure = `the ${service} service answered ${response.statusCode}: ${bytes.toString()}`;
      // Only these blame what was sent. Anything else is a fault of the peer or of the set-up.
      throw [400, 413].includes(response.statusCode) ? new Error(failure) : new Unavailable(failure);
    },
    close: () => agent.destroy(),
  };
}
