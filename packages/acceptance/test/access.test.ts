import { randomUUID } from 'node:crypto';
import { api as endpoints, internalApi, setAsideApi } from '@tocsin/contracts';
import { chunks, URL_SETTINGS } from '@tocsin/runtime';
import { Api, closeIn, startReceiver, Timeline, until } from '@tocsin/testkit';
import { ID_PARAMETERS, madeUp, plant, requestsWith } from './access-data';
import { readBackup } from './at-rest';

// The routes come from the served OpenAPI document. openapi.test.ts shows that the gateway has no others.

const own = closeIn(afterAll);
const rule = { kind: 'event', name: 'Any', event_type: 'ping', threshold: 1, window: '5m' };
let tocsin, operator, acme, stranger, operations, guarded;

const KEYLESS = [
  'OPTIONS /api/v1/events',
  ...['GET /health', 'GET /ready', 'GET /metrics', 'GET /api/v1/openapi.json'],
  ...['GET /a/{token}', 'HEAD /a/{token}', 'POST /a/{token}'],
];

/** The first that matches says which roles may call a route, as docs/security.md does in words. */
const ROLES = [
  [/^(GET \/tenants|POST \/aggregates\/backfill)$/, []],
  [/^POST \/(events|logs|metrics|metrics\/preview|balances|alerts|alertmanager)$/, ['ingest', 'admin']],
  [/^\w+ \/(keys|audit-log|set-aside)/, ['admin']],
  [/^(GET .*|POST \/(rules\/backtest|routes\/test)|\w+ \/session(\/links)?)$/, ['read', 'respond', 'admin']],
  [/^(POST \/(alerts|incidents)\/\{id\}\/|POST \/alerts\/bulk$|\w+ \/silences)/, ['respond', 'admin']],
  [/./, ['admin']],
];
const rolesOf = (route) => ROLES.find(([pattern]) => pattern.test(route.replace(/\/api\/v\d/, '')))[1];

beforeAll(async () => {
  tocsin = own(await Timeline.start());
  operator = tocsin.api;
  [acme, stranger] = [await operator.withKey('acme', 'admin'), await operator.withKey('stranger', 'admin')];
  const { paths } = await operator.get('/openapi.json');
  operations = Object.fromEntries(
    Object.entries(paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => [`${method.toUpperCase()} ${path}`, operation]),
    ),
  );
  guarded = Object.keys(operations).filter((route) => !KEYLESS.includes(route));
});

/** Without a body, and with an id that names nothing. */
async function statusAt(api, headers, route) {
  const [method, path] = route.replace('tenants/{id}', 'tenants/roles').split(' ');
  const response = await fetch(api.url + path.replace(/\{\w+\}|:id/, randomUUID()), { method, headers });
  await response.body?.cancel();
  return response.status;
}

const bearing = (key) => ({ authorization: `Bearer ${key}` });
const newKey = (role) => operator.post('/keys', { tenant_id: 'roles', name: role, role });

async function routesAnswering(headers, isWanted) {
  const routes = Object.keys(operations);
  const statuses = [];
  // A few at a time, or the health check among them may give up on the database.
  for (const some of chunks(routes, 4))
    statuses.push(...(await Promise.all(some.map((route) => statusAt(operator, headers, route)))));
  expect(routes.filter((_route, at) => statuses[at] >= 429)).toEqual([]);
  return routes.filter((_route, at) => isWanted(statuses[at]));
}

async function cookieOf(key) {
  const { headers } = await new Api(operator.url, key).request('POST', '/session');
  return { cookie: headers.get('set-cookie').split(';')[0] };
}

describe('of all routes', () => {
  test.each([
    ['no key', () => ({})],
    [
      'a revoked key',
      async () => {
        const { id, key } = await newKey('admin');
        await operator.must('DELETE', `/keys/${id}`);
        return bearing(key);
      },
    ],
  ])('%s reaches only the keyless', async (_what, headersOf) => {
    expect(await routesAnswering(await headersOf(), (status) => status !== 401)).toEqual(KEYLESS);
  });

  test.each(['ingest', 'read', 'respond', 'admin'])(
    'the role %s is refused just where it should be',
    async (role) => {
      const refused = await routesAnswering(bearing((await newKey(role)).key), (status) =>
        [401, 403].includes(status),
      );
      expect(refused).toEqual(guarded.filter((route) => !rolesOf(route).includes(role)));
    },
  );

  test("even the operator's cookie, without the header, can only GET", async () => {
    const cookie = await cookieOf(tocsin.settings.TOCSIN_OPERATOR_KEY);
    expect(await routesAnswering(cookie, (status) => [401, 403].includes(status))).toEqual(
      guarded.filter((route) => !route.startsWith('GET')),
    );
  });
});

describe('between two tenants who use the same names', () => {
  /** The victim's id, which is also in all of its data. */
  const MARKER = 'zebra7';
  const STREAM = 'GET /api/v1/alerts/stream';
  const RANDOM = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}|whsec_[^"]+/g;
  let victim, rival, victimIds, rivalIds, url, routes, reads, rivalsView, victimsView, rivalsStream;

  /** Every way of calling the route with these ids: in its path, its body and its query. */
  function requestsTo(route, ids) {
    const [method, template] = route.split(' ');
    const given = requestsWith(ids, url)[route] ?? [{}];
    const byId = operations[route].parameters
      .filter((parameter) => parameter.in === 'query' && parameter.name.endsWith('_id'))
      .flatMap(({ name }) => {
        if (!(name in ID_PARAMETERS)) throw new Error(`${route}: ID_PARAMETERS lacks ${name}`);
        return ID_PARAMETERS[name]
          ? { query: `${name}=${encodeURIComponent(ids[ID_PARAMETERS[name]])}` }
          : [];
      });
    return [...given, ...byId].map(({ id = ids[template.split('/')[3]], query = '', body }) => {
      if (template.includes('{') && !id) throw new Error(`${route}: plant() makes nothing with such an id`);
      return { method, path: `/../..${template.replace('{id}', encodeURIComponent(id))}?${query}`, body };
    });
  }

  function inOrder(some, lastOnes) {
    const turnOf = (route) => lastOnes.findLastIndex((pattern) => pattern.test(route));
    return some.toSorted((a, b) => turnOf(a) - turnOf(b));
  }

  async function send(api, request) {
    const { status, body } = await api.request(request.method, request.path, request.body);
    return { status, text: JSON.stringify(body) };
  }

  async function viewOf(api, ids) {
    const view = {};
    for (const route of reads)
      view[route] = await Promise.all(requestsTo(route, ids).map((one) => send(api, one)));
    return view;
  }

  beforeAll(async () => {
    ({ url } = own(await startReceiver('/', () => ({ status: 410 }))));
    routes = guarded.filter((route) => rolesOf(route).length > 0 && route !== STREAM);
    reads = routes.filter((route) => /^GET|backtest$|routes\/test$/.test(route));
    [victim, rival] = [await operator.withKey(MARKER, 'admin'), await operator.withKey('rival', 'admin')];
    rivalIds = await plant(tocsin, rival, 'rival', url);
    rivalsView = await viewOf(rival, rivalIds);
    rivalsStream = own(await rival.stream('repeats=true'));
    victimIds = await plant(tocsin, victim, MARKER, url);
    victimsView = await viewOf(victim, victimIds);
  });

  test('the victim has something to lose on every route that reads', async () => {
    const blank = await viewOf(await operator.withKey('blank', 'admin'), victimIds);
    const isTelling = (route) =>
      victimsView[route].every(({ status }) => status === 200) &&
      victimsView[route].some(({ text }, at) => text.replaceAll(MARKER, 'blank') !== blank[route][at].text);
    expect(reads.filter((route) => !isTelling(route))).toEqual([
      'GET /api/v1/push/public-key',
      'GET /api/v1/session',
    ]);
  });

  test("the victim's data changes no list, figure, explanation or backtest of the rival", async () => {
    expect(await viewOf(rival, rivalIds)).toEqual(rivalsView);
  });

  test('naming the victim is refused, in a query and in a body', async () => {
    for (const route of [...routes, STREAM]) {
      const [{ method, path, body }] = requestsTo(route, victimIds);
      const attempts = [{ method, path: `${path}&tenant_id=${MARKER}`, body }];
      // A file names no tenant, and Alertmanager's tenant is in each of its alerts.
      // A log entry's tenant_id is an ordinary field, since the key names the tenant.
      const named = (item) => ({ ...item, tenant_id: MARKER });
      if (operations[route].requestBody && typeof body !== 'string' && route !== 'POST /api/v1/logs') {
        const items = Array.isArray(body) ? body.map(named) : named(body);
        attempts.push({
          method,
          path,
          body: body?.alerts ? { ...body, alerts: body.alerts.map(named) } : items,
        });
      }
      for (const attempt of attempts)
        expect([attempt, (await send(rival, attempt)).status]).toEqual([attempt, 403]);
    }
  });

  test("the victim's ids are answered like ids that name nothing", async () => {
    const nothing = madeUp(victimIds);
    const blurred = ({ status, text }) => [status, text.replace(RANDOM, '')];
    // Last, since the rival may give a feature of its own the id of the victim's.
    for (const route of inOrder(routes, [/^POST \S+features$/])) {
      const harmless = requestsTo(route, nothing);
      for (const [at, request] of requestsTo(route, victimIds).entries()) {
        const hasIds = JSON.stringify(request) !== JSON.stringify(harmless[at]);
        if (!hasIds && reads.includes(route)) continue;
        const answer = await send(rival, request);
        expect([request, answer.text]).toEqual([request, expect.not.stringContaining(MARKER)]);
        if (!hasIds) continue;
        expect([request, blurred(answer)]).toEqual([request, blurred(await send(rival, harmless[at]))]);
      }
    }
    await tocsin.settle();
    expect(JSON.stringify(await viewOf(rival, rivalIds))).not.toContain(MARKER);
  });

  test('nothing of the victim is in the streams of the rival, or in what needs no key', async () => {
    const later = await Promise.all(
      ['', 'last_event_id=0&repeats=true'].map((search) => rival.stream(search)),
    );
    await rival.post('/alerts', { type: 'last', title: 'The last' });
    for (const { events } of [rivalsStream, ...later.map(own)]) {
      await until('it is up to date', () => events.some(({ alert }) => alert.title === 'The last'));
      expect(events.length).toBeGreaterThan(5);
      expect(JSON.stringify(events)).not.toContain(MARKER);
    }
    for (const path of ['/metrics', '/health'])
      expect((await (await fetch(operator.url + path)).text()).match(`.*${MARKER}.*`)).toBeNull();
  });

  test("after all that, the victim's data is as it was", async () => {
    await tocsin.settle();
    expect(await viewOf(victim, victimIds)).toEqual(victimsView);
  });

  test("with the victim's key, the same requests do reach its data", async () => {
    const changes = routes.filter((route) => !reads.includes(route));
    const failures = [];
    // Each of these takes away what others need.
    for (const route of inOrder(changes, [/resolve$/, /^DELETE/, /^DELETE .*channels/])) {
      for (const request of requestsTo(route, victimIds)) {
        const { status, text } = await send(victim, request);
        // A conflict is with something that has been found.
        if ((status >= 300 && status !== 409) || /"errors":\[\{/.test(text))
          failures.push(`${route}: ${status} ${text}`);
      }
    }
    expect(failures).toEqual([]);
  });
});

test.each([
  ['/rules', { ...rule, scope: 'global' }],
  ['/rules/backtest', { rule: { ...rule, tenant_id: 'acme' } }],
  ['/rules/backtest', { rule: { ...rule, scope: 'global' } }],
  ['/events', { specversion: '1.0', type: 'ping', id: '1', source: '/', tenantid: 'acme' }],
  ['/events', [{ event_type: 'ping' }, { event_type: 'ping', tenant_id: 'acme' }]],
])('a tenant cannot post to %s beyond itself', async (path, body) => {
  expect((await stranger.request('POST', path, body)).status).toBe(403);
  await tocsin.settle();
  expect(await stranger.get('/aggregates?event_type=ping')).toEqual({ buckets: [] });
});

test("a global rule counts every tenant, and only the operator's channels and stream hear of it", async () => {
  const [tenantStream, operatorStream] = [own(await acme.stream()), own(await operator.stream())];
  const { url, secret } = tocsin.webhook;
  await operator.post('/channels', { tenant_id: '_operator', name: 'hook', type: 'webhook', url, secret });
  await operator.post('/rules', {
    ...rule,
    event_type: 'wide',
    scope: 'global',
    threshold: 2,
    channels: ['hook'],
  });
  for (const api of [acme, stranger]) await api.post('/events', { event_type: 'wide' });
  await tocsin.settle();
  await tocsin.post('/alerts', { type: 'marker', title: 'Marker' });

  const wide = (alerts) => alerts.filter(({ alert_type }) => alert_type === 'wide');
  const streamed = ({ events }) => events.map(({ alert }) => alert);
  await until('both streams have the marker', () =>
    [tenantStream, operatorStream].every((one) => streamed(one).at(-1)?.title === 'Marker'),
  );
  const expected = [{ tenant_id: '_operator', scope: 'global', subject: null, observed: '2' }];
  expect(wide(await operator.alerts())).toMatchObject(expected);
  expect(wide(streamed(operatorStream))).toMatchObject(expected);
  expect(wide(tocsin.webhook.accepted.map(({ data }) => data))).toMatchObject(expected);
  expect([wide(await acme.alerts()), wide(streamed(tenantStream))]).toEqual([[], []]);
  expect((await acme.request('GET', '/aggregates?event_type=wide&scope=global')).status).toBe(403);
});

test('a key is stored only as a hash', async () => {
  const { key } = await operator.post('/keys', { tenant_id: 'brief', name: 'temporary', role: 'read' });
  await tocsin.settle();
  const { holds } = await readBackup(tocsin.settings);
  expect([holds('temporary'), holds(key)]).toEqual([true, false]);
});

test('services take calls only from each other, and their own calls are not public', async () => {
  const key = bearing(tocsin.settings.TOCSIN_OPERATOR_KEY);
  const routeOf = ({ method, path }) => `${method} ${path}`;
  const inner = [...Object.values(internalApi), ...Object.values(setAsideApi)];
  for (const endpoint of [...Object.values(endpoints), ...inner].filter(
    ({ service }) => service !== 'gateway',
  )) {
    expect(
      await statusAt({ url: tocsin.settings[URL_SETTINGS[endpoint.service]] }, key, routeOf(endpoint)),
    ).toBe(401);
  }
  for (const endpoint of inner) expect(await statusAt(operator, key, routeOf(endpoint))).toBe(404);
});

test('a caller cannot pose as the operator with the headers that services use', async () => {
  const headers = { 'x-tocsin-caller': btoa('{"name":"operator","tenant_id":null}') };
  expect((await stranger.request('GET', '/alerts', undefined, headers)).body.alerts).toEqual([]);
});

test('every service has metrics, without tenant names', async () => {
  for (const url of [operator.url, ...Object.values(URL_SETTINGS).map((name) => tocsin.settings[name])]) {
    const text = await (await fetch(`${url}/metrics`)).text();
    expect(text).toMatch(/^tocsin_signals_total\{kind="event",outcome="accepted"\} [1-9]/m);
    expect(text).not.toContain('acme');
  }
});
