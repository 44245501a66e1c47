import { z } from 'zod';
import type { Permission } from './access';
import type { ServiceName } from './messages';

type Method = 'GET' | 'POST' | 'PUT' | 'DELETE';

/** One HTTP operation. The gateway guards it, its service answers it and the OpenAPI document lists it. */
export interface Endpoint<Query = unknown, Body = unknown, Answer = unknown, SentBody = unknown> {
  service: ServiceName;
  method: Method;
  path: string;
  permission: Permission;
  summary: string;
  status: number;
  query: z.ZodType<Query>;
  body: z.ZodType<Body, SentBody>;
  answer: z.ZodType<Answer>;
  /** The media types that it takes besides JSON, each with what it holds. */
  otherBodies?: Record<string, z.ZodType>;
  /** The request headers that it reads. */
  headers?: z.ZodObject;
  /** For a POST that does no harm when it is made twice. */
  isRepeatable?: boolean;
  /** Its senders drop a batch that is refused, so an unknown query parameter is only a warning, unless it is a typo. */
  isForShippers?: boolean;
}

interface Details<Query, Body, Answer, SentBody> extends Pick<
  Endpoint,
  'otherBodies' | 'headers' | 'isRepeatable' | 'isForShippers'
> {
  summary: string;
  status?: number;
  query?: z.ZodType<Query>;
  body?: z.ZodType<Body, SentBody>;
  answer?: z.ZodType<Answer>;
}

/** Stands for a part that an endpoint does not have. */
export const absent = z.any();

type Define = <Query = unknown, Body = unknown, Answer = void, SentBody = unknown>(
  operation: `${Method} /${string}`,
  permission: Permission,
  details: Details<Query, Body, Answer, SentBody>,
) => Endpoint<Query, Body, Answer, SentBody>;

export function endpointsOf(service: ServiceName): Define {
  return (operation, permission, details) => {
    const [method, path] = operation.split(' ') as [Method, string];
    const status = details.answer ? 200 : 204;
    return {
      service,
      method,
      path,
      permission,
      status,
      query: absent,
      body: absent,
      answer: absent,
      ...details,
    };
  };
}
