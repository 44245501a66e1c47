import { Readable } from 'node:stream';
import { api, type Caller, type Endpoint, findUnknownParameters } from '@tocsin/contracts';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { keyOf } from '../keys';
import type { Metrics } from '../metrics';
import { counted, unzipped } from './body';
import { computeETag, hasETag } from './etags';
import { type Handler, tenantIn } from './handler';
import { type BodyBudget, FREE_PASS, limitInFlight, type Pass } from './in-flight';
import { isLongList, writeLongList } from './long-lists';
import { Problem, refuseAny } from './problem';
import { tenantScopeOf } from './tenancy';

/** Says who is calling, or throws the problem that keeps them out. */
export type Admit = (request: FastifyRequest, endpoint: Endpoint) => Promise<Caller> | Caller;

interface Visit {
  caller: Caller;
  pass: Pass;
  /** The handler and the connection: either can outlast the other, and both hold memory. */
  users: number;
}

function leave(visit: Visit): void {
  if (--visit.users === 0) visit.pass.release();
}

/** A tenant's signals have a share apart from its other calls, so that its people can act during its flood. */
function ownerOf({ query }: FastifyRequest, caller: Caller, { permission }: Endpoint): string {
  const named = (query as { tenant_id?: unknown }).tenant_id;
  return keyOf(
    caller.tenant_id ?? (typeof named === 'string' ? named : ''),
    permission === 'ingest' ? 'signals' : '',
  );
}

function refuseUnknownParameters(endpoint: Endpoint, query: unknown): void {
  refuseAny(
    findUnknownParameters(endpoint, query)
      .filter(({ isMisspelt }) => isMisspelt || !endpoint.isForShippers)
      .map(({ field, cause }) => ({ field, cause })),
  );
}

export function addHandlers(
  server: FastifyInstance,
  handlers: readonly Handler[],
  { admit, budget, metrics }: { admit: Admit; budget: BodyBudget; metrics: Metrics },
): void {
  const pushedBack = metrics.counter('tocsin_requests_pushed_back_total', 'Requests told to try again', [
    'limit',
  ]);
  const [knock, enter] = [limitInFlight(budget), limitInFlight(budget)];
  const visits = new WeakMap<FastifyRequest, Visit>();

  /** Before the body is read, so that nobody can make us hold one without leave. */
  async function letIn(request: FastifyRequest, { raw }: FastifyReply, endpoint: Endpoint): Promise<void> {
    const { authorization, cookie, 'content-length': length = 0 } = request.headers;
    // Looking a key up takes the database, so those who wait for that are bounded too.
    const waiting = knock(authorization ?? cookie ?? '');
    let caller: Caller;
    try {
      caller = await admit(request, endpoint);
    } finally {
      waiting.release();
    }
    if (raw.destroyed) throw new Problem(499, 'the client has gone');

    // Streams have a limit of their own, and calls between services are bounded by their causes.
    const isFree = endpoint === api.streamAlerts || endpoint.permission === 'internal';
    const visit = { caller, pass: isFree ? FREE_PASS : enter(ownerOf(request, caller, endpoint)), users: 1 };
    visits.set(request, visit);
    raw.once('close', () => leave(visit));
    await visit.pass.expect(Number(length));
  }

  for (const handler of handlers) {
    const { endpoint } = handler;
    server.route<{ Params: { id?: string } }>({
      method: endpoint.method,
      url: endpoint.path,
      onRequest: (request, reply) => letIn(request, reply, endpoint),
      preParsing(request, _reply, payload, done) {
        const { pass } = visits.get(request) as Visit;
        done(null, request.headers['transfer-encoding'] ? counted(payload, pass) : payload);
      },
      onError(_request, _reply, error, done) {
        const limit = error instanceof Problem && error.extensions.limit;
        if (typeof limit === 'string') pushedBack.inc({ limit });
        done();
      },
      async handler(request, reply) {
        const visit = visits.get(request) as Visit;
        const { caller, pass } = visit;
        visit.users += 1;
        try {
          const tenant = tenantScopeOf(caller, tenantIn(request.query));
          refuseUnknownParameters(endpoint, request.query);
          const bytes = await unzipped(request, pass);
          reply.code(endpoint.status).header('x-correlation-id', request.id);
          const id = request.params.id ?? '';
          const result = await handler.respond({
            caller,
            tenant,
            id,
            bytes,
            request,
            reply,
            siblings: handlers,
          });
          // The gateway passes on a stream, and the ETag that came with it.
          if (hasETag(endpoint) && !(result instanceof Readable))
            reply.header('etag', computeETag(endpoint.path, result as object));
          if (endpoint.permission === 'internal' && isLongList(result))
            return reply.type('application/json').send(writeLongList(result));
          return reply.sent ? reply : reply.send(result);
        } finally {
          leave(visit);
        }
      },
    });
  }
}
