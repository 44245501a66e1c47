import { STATUS_CODES } from 'node:http';
import * as contracts from '@tocsin/contracts';
import {
  absent,
  api,
  type Endpoint,
  fieldError,
  intakeReport,
  isJsonObject,
  LIMITS,
  mayCall,
  OWN_PAGE_HEADER,
  role,
  sizeOf,
} from '@tocsin/contracts';
import { hasETag, health } from '@tocsin/runtime';
import { z } from 'zod';
import { keylessPaths, PROBLEM } from './openapi-keyless';
import { createSchemas, inlineSchemaOf, type Schemas, type Side } from './openapi-schemas';

const problem = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string().describe('The cause, in plain words'),
    errors: z.array(fieldError).optional(),
    limit: z.string().optional().describe('The limit on load that was met. The request had no effect'),
    retry_after: z.int().optional().describe('Seconds'),
    ...intakeReport.pick({ accepted: true, duplicates: true, rejected: true }).partial().shape,
  })
  .describe(
    'As in RFC 9457. When every signal of a request is rejected, it has the fields of the usual report',
  );

const TENANT_PARAMETER = {
  name: 'tenant_id',
  in: 'query',
  description: "Implied by a tenant's key. The operator's names a tenant here or in the body",
  schema: { type: 'string' },
};

const STREAM = {
  headers: z.object({ 'Last-Event-ID': z.string().optional().describe('Go on after this event') }),
  events: z.string().describe('Unnamed events, each with an id, whose data is an Alert as JSON'),
};

const IF_MATCH = z.object({
  'If-Match': z
    .string()
    .optional()
    .describe('The ETag of what was read. If that has changed, the answer is 412'),
});
const ETAG = { ETag: { description: 'For the If-Match of a PUT', schema: { type: 'string' } } };

function parametersIn(place: 'query' | 'header', fields: z.ZodType = absent): object[] {
  const { properties, required } = inlineSchemaOf(fields, 'input');
  return Object.entries(isJsonObject(properties) ? properties : {})
    .filter(([name]) => name !== TENANT_PARAMETER.name)
    .map(([name, field]) => {
      const { description, ...schema } = isJsonObject(field) ? field : {};
      return {
        name,
        in: place,
        description,
        required: Array.isArray(required) && required.includes(name),
        schema,
      };
    });
}

function parametersOf(endpoint: Endpoint): object[] {
  const { path, query, headers } = endpoint;
  return [
    ...(path.includes(':id') ? [{ name: 'id', in: 'path', required: true, schema: { type: 'string' } }] : []),
    { $ref: '#/components/parameters/Tenant' },
    ...parametersIn('query', query),
    ...parametersIn('header', endpoint === api.streamAlerts ? STREAM.headers : headers),
    ...(endpoint.method === 'PUT' ? parametersIn('header', IF_MATCH) : []),
  ];
}

function contentOf(types: Record<string, z.ZodType>, side: Side, schemas: Schemas): object {
  return Object.fromEntries(
    Object.entries(types).map(([media, type]) => [media, { schema: schemas.of(type, side) }]),
  );
}

function requestBodyOf({ body, otherBodies }: Endpoint, schemas: Schemas): object | undefined {
  if (body === absent)
    return otherBodies && { required: true, content: contentOf(otherBodies, 'input', schemas) };
  // An empty body is read as an empty object.
  const required = !body.safeParse({}).success;
  return { required, content: contentOf({ 'application/json': body, ...otherBodies }, 'input', schemas) };
}

function answerOf(endpoint: Endpoint, schemas: Schemas): object | undefined {
  if (endpoint === api.streamAlerts)
    return contentOf({ 'text/event-stream': STREAM.events }, 'output', schemas);
  return endpoint.answer === absent
    ? undefined
    : contentOf({ 'application/json': endpoint.answer }, 'output', schemas);
}

function operationOf(operationId: string, endpoint: Endpoint, schemas: Schemas): object {
  const { summary, permission, status, path } = endpoint;
  const roles = role.options.filter((one) => mayCall(one, permission)).join(', ');
  return {
    operationId,
    summary,
    description: `Needs the operator key${roles && `, or a key with one of these roles: ${roles}`}.`,
    tags: [permission === 'ingest' ? 'signals' : path.split('/')[3]],
    parameters: parametersOf(endpoint),
    requestBody: requestBodyOf(endpoint, schemas),
    responses: {
      [status]: {
        description: STATUS_CODES[status],
        headers: hasETag(endpoint) ? ETAG : undefined,
        content: answerOf(endpoint, schemas),
      },
      default: PROBLEM,
    },
  };
}

export function openApiDocument(sessionCookie: string): object {
  const schemas = createSchemas({ ...contracts, health, problem });
  const paths: Record<string, Record<string, object>> = {};
  for (const [name, endpoint] of Object.entries<Endpoint>(api)) {
    const operations = (paths[endpoint.path.replace(':id', '{id}')] ??= {});
    operations[endpoint.method.toLowerCase()] = operationOf(name, endpoint, schemas);
  }
  for (const [path, operations] of Object.entries(keylessPaths(schemas)))
    paths[path] = { ...paths[path], ...operations };
  const refusal = {
    description: 'A refusal or a failure. After 429 or 503, try again',
    headers: { 'Retry-After': { description: 'Seconds, with 429 and 503', schema: { type: 'integer' } } },
    content: contentOf({ 'application/problem+json': problem }, 'output', schemas),
  };
  return {
    openapi: '3.1.0',
    info: {
      title: 'Tocsin',
      version: '1',
      description: `Times are RFC 3339, decimals are strings, and durations look like 30s, 15m or 7d. A request body may be gzipped, and may be up to ${sizeOf(LIMITS.bodyBytes)}.`,
    },
    security: [{ key: [] }, { session: [] }],
    paths,
    components: {
      securitySchemes: {
        key: { type: 'http', scheme: 'bearer' },
        session: {
          type: 'apiKey',
          in: 'cookie',
          name: sessionCookie,
          description: `Any method but GET also needs the header ${OWN_PAGE_HEADER}`,
        },
      },
      parameters: { Tenant: TENANT_PARAMETER },
      responses: { Problem: refusal },
      schemas: schemas.components(),
    },
  };
}
