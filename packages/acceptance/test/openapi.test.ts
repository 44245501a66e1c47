import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import SwaggerParser from '@apidevtools/swagger-parser';
import { api } from '@tocsin/contracts';
import { closeIn, Timeline } from '@tocsin/testkit';
import Ajv from 'ajv/dist/2020';

const own = closeIn(afterAll);
const ajv = new Ajv({ strictTypes: false, validateFormats: false, keywords: ['components'] });
let tocsin, served, document, operations;

/** Starts Tocsin, and notes each route as fastify is given it. */
async function startWatched() {
  const routes = new Map();
  function watch({ fastify }) {
    routes.set(fastify, []);
    fastify.addHook('onRoute', ({ method, url }) => {
      routes.get(fastify).push(...[method].flat().map((one) => `${one} ${url.replace(/:(\w+)/g, '{$1}')}`));
    });
  }
  subscribe('fastify.initialization', watch);
  tocsin = own(await Timeline.start().finally(() => unsubscribe('fastify.initialization', watch)));
  const { port } = new URL(tocsin.api.url);
  [, served] = [...routes].find(([{ server }]) => server.address()?.port === Number(port));
}

beforeAll(async () => {
  await startWatched();
  document = await (await fetch(`${tocsin.api.url}/api/v1/openapi.json`)).json();
  const { paths } = await SwaggerParser.dereference(structuredClone(document), {
    dereference: { circular: 'ignore' },
  });
  operations = Object.fromEntries(
    Object.entries(paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => [`${method.toUpperCase()} ${path}`, operation]),
    ),
  );
});

/** The references that are left are those of recursive schemas. */
function faultsIn(value, { schema }) {
  return ajv.validate({ allOf: [schema], components: document.components }, value) ? [] : ajv.errors;
}

test('the document is valid OpenAPI', async () => {
  await expect(SwaggerParser.validate(structuredClone(document))).resolves.toMatchObject({
    openapi: '3.1.0',
  });
  // The parser checks none of these in a 3.1 document.
  const ids = Object.values(operations).map(({ operationId }) => operationId);
  expect(ids).toEqual([...new Set(ids)]);
  for (const [route, { parameters = [] }] of Object.entries(operations)) {
    const inPath = parameters.filter((parameter) => parameter.in === 'path').map(({ name }) => `{${name}}`);
    expect([route, inPath]).toEqual([route, route.match(/\{\w+\}/g) ?? []]);
  }
  expect(
    Object.entries(document.components.schemas).filter(([, schema]) => !ajv.validateSchema(schema)),
  ).toEqual([]);
});

test("it has every route that the gateway serves but the dashboard's files, and no other", () => {
  const files = ['GET /*', 'HEAD /*', 'GET /assets/{name}', 'HEAD /assets/{name}'];
  expect([...Object.keys(operations), ...files].sort()).toEqual(served.toSorted());
  expect(Object.values(operations).map(({ operationId }) => operationId)).toEqual(
    expect.arrayContaining(Object.keys(api)),
  );
});

test('a route asks for a key just where it says so, and answers as it says without one', async () => {
  for (const [route, { security, responses }] of Object.entries(operations)) {
    const [method, path] = route.split(' ');
    const response = await fetch(tocsin.api.url + path, { method });
    const [media] = response.headers.get('content-type').split(';');
    const text = await response.text();
    expect([route, response.status === 401]).toEqual([route, security === undefined]);
    const { content } = responses[security ? response.status : 'default'];
    expect([route, faultsIn(media.endsWith('json') ? JSON.parse(text) : text, content[media])]).toEqual([
      route,
      [],
    ]);
  }
});

const rule = {
  kind: 'event',
  name: 'Any',
  event_type: 'ping',
  threshold: 1,
  window: '5m',
  channels: ['hook'],
};
const labelled = { labels: { alertname: 'Down' }, status: 'firing' };

test.each([
  ['/api/v1/rules', rule, 201],
  ['/api/v1/rules', { kind: 'log', name: 'Errors', query: 'level:ERROR' }, 201],
  ['/api/v1/rules', { ...rule, window: 'soon' }, 400],
  ['/api/v1/rules', { ...rule, misspelt: 1 }, 400],
  ['/api/v1/features', { name: 'API calls', alert_settings: { lowerbound: '10', upperbound: 20 } }, 201],
  ['/api/v1/silences', { match: { service: 'none' }, duration: '1h' }, 201],
  ['/api/v1/inhibitions', { name: 'x', source: { service: 'none' }, target: {} }, 201],
  [
    '/api/v1/routes',
    { name: 'Tree', routes: [{ routes: [{ matchers: ['a="b"'], channels: ['hook'] }] }] },
    201,
  ],
  ['/api/v1/routes', { name: 'Tree', channels: ['hook'], routes: [{ routes: [{ contine: true }] }] }, 400],
  ['/api/v1/keys', { name: 'reader', role: 'read' }, 201],
  ['/api/v1/events', [{ event_type: 'ping', value: 1.5 }], 202],
  ['/api/v1/events', {}, 400],
  ['/api/v1/balances', { wallet_id: 'w1', credit_balance: '5' }, 202],
  ['/api/v1/metrics', { metric_date: '2026-03-01', spend: '1.50' }, 202],
  ['/api/v1/alerts', { type: 'low', title: 'Low', actions: [{ label: 'Call', url: 'tel:1' }] }, 202],
  ['/api/v1/alertmanager', { version: '4', alerts: [labelled] }, 202],
  ['/api/v2/alerts', [labelled], 200],
])('it agrees with the server on POST %s %j', async (path, body, status) => {
  const { requestBody, responses } = operations[`POST ${path}`];
  const answer = await tocsin.api.request('POST', `/../..${path}?tenant_id=acme`, body);
  await tocsin.settle();
  const isValid = faultsIn(body, requestBody.content['application/json']).length === 0;
  expect([answer.status, isValid]).toEqual([status, status < 400]);
  const { content } = responses[status] ?? responses.default;
  expect(faultsIn(answer.body, content[answer.headers.get('content-type').split(';')[0]])).toEqual([]);
});

test('and on what is read back', async () => {
  const needs = { event_type: 'ping', from: '2026-03-01', to: '2026-03-02', scope: 'asset' };
  const readable = Object.entries(operations).filter(
    ([route, { security, responses }]) =>
      /^GET [^{]*$/.test(route) && !security && responses[200].content['application/json'],
  );
  const read = [];
  for (const [route, { parameters, responses }] of readable) {
    const query = parameters.filter(({ required }) => required).map(({ name }) => `&${name}=${needs[name]}`);
    const { status, body } = await tocsin.api.request(
      'GET',
      `/../..${route.slice(4)}?tenant_id=acme${query.join('')}`,
    );
    const [described] = Object.values((responses[status] ?? responses.default).content);
    expect([route, faultsIn(body, described)]).toEqual([route, []]);
    if (body.total > 0) read.push(route.split('/').at(-1));
  }
  expect(read).toEqual(
    expect.arrayContaining(['alerts', 'rules', 'channels', 'deliveries', 'wallets', 'audit-log']),
  );
});

test.each([
  ['POST /api/v1/events', 'Idempotency-Key', 'application/cloudevents-batch+json'],
  ['POST /api/v1/logs', 'index', 'text/plain'],
  ['POST /api/v1/metrics', 'platform', 'text/csv'],
  ['POST /api/v1/metrics/preview', 'column', 'text/csv'],
  ['POST /api/v1/alerts', 'tenant_id', 'application/x-ndjson'],
  ['GET /api/v1/alerts/stream', 'Last-Event-ID', 'text/event-stream'],
])('%s has the parameter %s and the media type %s', (route, parameter, media) => {
  const { parameters, requestBody, responses } = operations[route];
  expect(parameters.map(({ name }) => name)).toContain(parameter);
  expect(Object.keys((requestBody ?? responses[200]).content)).toContain(media);
});

test('a required parameter is marked, and an alert is described once', () => {
  expect(operations['GET /api/v1/aggregates'].parameters).toContainEqual(
    expect.objectContaining({ name: 'event_type', required: true }),
  );
  expect(document.paths['/api/v1/alerts/{id}'].get.responses[200].content).toEqual({
    'application/json': { schema: { $ref: '#/components/schemas/Alert' } },
  });
});
