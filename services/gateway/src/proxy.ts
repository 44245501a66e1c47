import type { IncomingHttpHeaders } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { api, CLOUD_EVENT_HEADER, type Endpoint } from '@tocsin/contracts';
import type { Exchange, Handler, Peers } from '@tocsin/runtime';
import type { Dispatcher } from 'undici';
import type { StreamWatch } from './keys/stream-watch';

// Nothing else is passed on, so a caller cannot speak for the gateway.
const REQUEST_HEADERS = new RegExp(
  `^(content-type|idempotency-key|if-match|last-event-id|tocsin-timestamp|${CLOUD_EVENT_HEADER}.+)$`,
);
const RESPONSE_HEADERS = /^(content-type|cache-control|etag|retry-after|x-accel-buffering)$/;

/** Heartbeats keep a stream moving, so one that stands still this long has a client that has stopped reading. */
const STALL_MS = 60_000;

function pick(headers: IncomingHttpHeaders, names: RegExp): Record<string, string> {
  return Object.fromEntries(
    Object.entries(headers).flatMap(([name, value]) =>
      value && names.test(name) ? [[name, String(value)]] : [],
    ),
  );
}

export interface Proxy {
  handlers: Handler[];
  hangUp(): void;
}

/** Passes every public endpoint that another service owns on to that service. */
export function createProxy(peers: Peers, watch: StreamWatch): Proxy {
  const streams = new Set<AbortController>();

  function forward(
    { service, method }: Endpoint,
    exchange: Exchange,
    signal?: AbortSignal,
  ): Promise<Dispatcher.ResponseData> {
    const { caller, request, bytes } = exchange;
    const headers = { ...pick(request.headers, REQUEST_HEADERS), 'x-correlation-id': request.id };
    return peers.request(service, caller, {
      method,
      path: request.url,
      headers,
      body: bytes.length > 0 ? bytes : null,
      signal,
    });
  }

  function relay({ reply }: Exchange, { statusCode, headers, body }: Dispatcher.ResponseData): unknown {
    reply.code(statusCode).headers(pick(headers, RESPONSE_HEADERS));
    return body;
  }

  async function relayStream(exchange: Exchange): Promise<unknown> {
    const { raw } = exchange.reply;
    const stream = new AbortController();
    streams.add(stream);
    raw.on('close', () => {
      streams.delete(stream);
      stream.abort();
    });

    await watch.add(exchange.request, stream);

    const response = await forward(api.streamAlerts, exchange, stream.signal);
    if (response.statusCode >= 500) await response.body.dump();
    if (response.statusCode !== 200) return relay(exchange, response);
    exchange.reply.hijack();
    raw.writeHead(200, pick(response.headers, RESPONSE_HEADERS));
    raw.setTimeout(STALL_MS, () => raw.destroy());
    // Bytes pass unparsed and at the client's pace, so a backlog builds up in notification, which bounds it.
    await pipeline(response.body, raw, { end: false }).catch(() => {});
    raw.end();
    return undefined;
  }

  const handlers = Object.values<Endpoint>(api)
    .filter(({ service }) => service !== 'gateway')
    .map((endpoint): Handler => ({
      endpoint,
      respond:
        endpoint === api.streamAlerts
          ? relayStream
          : async (exchange) => relay(exchange, await forward(endpoint, exchange)),
    }));
  return { handlers, hangUp: () => streams.forEach((stream) => stream.abort()) };
}
