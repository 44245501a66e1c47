import {
  type Caller,
  check,
  type Endpoint,
  fast,
  isJsonObject,
  type JsonObject,
  LIMITS,
  tenantId,
} from '@tocsin/contracts';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { excessOf, parseJson } from '../json';
import { decodeText } from '../text';
import { invalid, tooLarge, valid } from './problem';
import { type TenantScope, tenantScopeOf } from './tenancy';

/** A request whose caller has been let in, with its body still as it was sent. */
export interface Exchange {
  caller: Caller;
  tenant: TenantScope;
  /** The `:id` of the path, or "". */
  id: string;
  bytes: Buffer;
  request: FastifyRequest;
  reply: FastifyReply;
  /** All the handlers of this service. */
  siblings: readonly Handler[];
}

export interface Handler {
  endpoint: Endpoint;
  respond(exchange: Exchange): Promise<unknown>;
}

export interface Call<Query, Body> extends Omit<Exchange, 'bytes'> {
  query: Query;
  body: Body;
}

const namesTenant = z.object({ tenant_id: tenantId.optional() });

export function tenantIn(fields: unknown): string | undefined {
  return isJsonObject(fields) ? valid(check(namesTenant, fields)).tenant_id : undefined;
}

function jsonIn(bytes: Buffer, { permission }: Endpoint): unknown {
  if (bytes.length === 0) return {} satisfies JsonObject;
  const { text, damaged } = decodeText(bytes);
  if (damaged) throw invalid({ field: '', cause: 'the body is not UTF-8' });
  // What services ask of each other is as large as the work in hand.
  const excess =
    permission !== 'internal' && excessOf(text, { values: LIMITS.requestValues, depth: LIMITS.requestDepth });
  if (excess) throw tooLarge(excess);
  return valid(parseJson(text));
}

/** Answers an endpoint with its query and JSON body checked against the contract. */
export function answer<Query, Body, Answer>(
  endpoint: Endpoint<Query, Body, Answer>,
  respond: (call: Call<Query, Body>) => Promise<NoInfer<Answer>>,
): Handler {
  return {
    endpoint,
    async respond({ bytes, ...exchange }) {
      const json = jsonIn(bytes, endpoint);
      const schema =
        endpoint.permission === 'internal' && Array.isArray(json) ? fast(endpoint.body) : endpoint.body;
      return respond({
        ...exchange,
        tenant: tenantScopeOf(exchange.caller, exchange.tenant, tenantIn(json)),
        query: valid(check(endpoint.query, exchange.request.query)),
        body: valid(check(schema, json)),
      });
    },
  };
}
