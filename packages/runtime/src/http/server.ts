import { randomUUID } from 'node:crypto';
import { STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import { LIMITS, type ServiceName, sizeOf } from '@tocsin/contracts';
import { fastify, type FastifyInstance, type FastifyReply } from 'fastify';
import type { Logger } from 'pino';
import { isOutage } from '../database/errors';
import { codeOf, messageOf, SetupError } from '../errors';
import { type HostSettings, listenAddressOf, URL_SETTINGS } from '../settings';
import { TOO_LARGE } from './body';
import { Problem, refusalIn } from './problem';

function noSuchEndpoint(): Problem {
  return new Problem(404, 'there is no such endpoint; /api/v1/openapi.json lists them');
}

function asProblem(error: unknown, log: Logger): Problem {
  const refusal = refusalIn(error);
  if (refusal) return refusal;
  const { statusCode = 500 } = Object(error) as { statusCode?: number };
  if (statusCode < 500) return new Problem(statusCode, statusCode === 413 ? TOO_LARGE : messageOf(error));
  if (isOutage(error)) {
    log.warn({ cause: messageOf(error) }, 'a request was answered with 503');
    return new Problem(503, 'a part of Tocsin is not available just now; try again');
  }
  log.error({ err: error }, 'a request was answered with 500');
  return new Problem(500, 'something went wrong; the cause is in the log');
}

function refuse(reply: FastifyReply, problem: Problem): void {
  // Hanging up on a client that is still sending would show it a broken pipe, and not the limit.
  if (problem.status === 413) reply.removeHeader('connection');
  if (problem.status === 401) reply.header('www-authenticate', 'Bearer');
  if ([429, 503].includes(problem.status)) reply.header('retry-after', problem.extensions.retry_after ?? 1);
  reply.code(problem.status).type('application/problem+json').send(JSON.stringify(problem));
}

/** Node does not count a connection as idle until it has carried a request, and clients open them ahead of need. */
function dropUnusedOnClose(server: FastifyInstance): void {
  const sockets = new Set<Socket>();
  server.server.on('connection', (socket: Socket) =>
    sockets.add(socket.once('close', () => sockets.delete(socket))),
  );
  server.addHook('preClose', (done) => {
    for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
    done();
  });
}

/** Answers what Node cannot read as a request, before any route is chosen. */
function refuseUnreadable(error: Error, socket: Socket): void {
  const problems: Record<string, Problem> = {
    HPE_HEADER_OVERFLOW: new Problem(
      431,
      `the URL and headers must be at most ${sizeOf(LIMITS.headBytes)} together`,
    ),
    ERR_HTTP_REQUEST_TIMEOUT: new Problem(408, 'the request did not arrive in time'),
  };
  const problem = problems[codeOf(error) ?? ''] ?? new Problem(400, 'the request is not valid HTTP');
  const body = JSON.stringify(problem);
  const head = [
    `HTTP/1.1 ${problem.status} ${STATUS_CODES[problem.status]}`,
    'content-type: application/problem+json',
    `content-length: ${body.length}`,
    'connection: close',
  ];
  if (socket.writable) socket.write(`${head.join('\r\n')}\r\n\r\n${body}`);
  socket.destroy();
}

export function createServer(log: Logger, maxHeaderSize: number = LIMITS.headBytes): FastifyInstance {
  const server = fastify({
    bodyLimit: LIMITS.bodyBytes,
    http: { maxHeaderSize },
    clientErrorHandler: refuseUnreadable,
    requestTimeout: 120_000,
    return503OnClosing: false,
    exposeHeadRoutes: false,
    routerOptions: { maxParamLength: 4096 },
    genReqId: ({ headers }) => String(headers['x-correlation-id'] ?? randomUUID()).slice(0, 200),
    frameworkErrors: (error, _request, reply) => refuse(reply, asProblem(error, log)),
  });
  dropUnusedOnClose(server);
  // Bodies are read as bytes whatever their label: curl calls JSON a form unless it is told otherwise.
  server.removeAllContentTypeParsers();
  server.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, bytes, done) => done(null, bytes));
  server.setErrorHandler((error, _request, reply) => {
    // A page drops a request that it no longer needs, which aborts the answer being relayed to it.
    const isDropped = reply.raw.destroyed && codeOf(error) === 'UND_ERR_ABORTED';
    refuse(reply, isDropped ? new Problem(499, 'the client has gone') : asProblem(error, log));
  });
  server.setNotFoundHandler((_request, reply) => refuse(reply, noSuchEndpoint()));
  // That handler would first have the body read, which anyone may send.
  server.addHook('preParsing', ({ is404 }, _reply, payload, done) =>
    done(is404 ? noSuchEndpoint() : null, payload),
  );
  return server;
}

export function listenError(error: unknown, service: ServiceName, settings: HostSettings): SetupError {
  const { host, port } = listenAddressOf(service, settings);
  const [hostSetting, portSetting] =
    service === 'gateway' ? ['TOCSIN_HOST', 'TOCSIN_PORT'] : ['TOCSIN_SERVICE_HOST', URL_SETTINGS[service]];
  return new SetupError(
    codeOf(error) === 'EADDRINUSE'
      ? `port ${port} on ${host} is in use; stop what is using it, or choose another with ${portSetting}`
      : `cannot listen on ${host} port ${port} (${messageOf(error)}); check ${hostSetting} and ${portSetting}`,
  );
}

/** Lets requests in progress finish, then cuts whatever is still open. */
export async function closeServer(server: FastifyInstance): Promise<void> {
  const sweep = setInterval(() => server.server.closeIdleConnections(), 50);
  const cut = setTimeout(() => server.server.closeAllConnections(), 3000);
  await server.close();
  clearInterval(sweep);
  clearTimeout(cut);
}
