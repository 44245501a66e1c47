import { randomUUID } from 'node:crypto';
import { DAY, MINUTE } from '@tocsin/contracts';
import { Api, closeIn, Timeline, until } from '@tocsin/testkit';
import { readBackup } from './at-rest';

const own = closeIn(afterAll);
let tocsin;

beforeAll(async () => {
  tocsin = own(await Timeline.start({ replicas: 2 }));
});

const FROM_OWN_PAGE = { 'x-requested-with': 'test' };

/** Signs in, and gives a function that calls the API with the cookie alone. */
async function signIn(api) {
  const { status, headers } = await api.request('POST', '/session');
  expect(status).toBe(201);
  const setCookie = headers.get('set-cookie');
  const cookie = `other=1; ${setCookie.split(';')[0]}`;
  const call = (method, path, more = FROM_OWN_PAGE) =>
    api.request(method, path, undefined, { authorization: '', cookie, ...more });
  return Object.assign(call, { setCookie, cookie, token: /=([^;]+)/.exec(setCookie)[1] });
}

async function linkOf(api) {
  const { url } = await api.post('/session/links');
  const [address, token] = url.split('#');
  expect(address).toBe(`${api.url}/sign-in`);
  return new Api(api.url, token);
}

const statusOf = async (call) => (await call('GET', '/alerts')).status;

/** Opens a stream at the replica that has no part in ending it. */
async function streamWith(headers) {
  const stop = new AbortController();
  own({ close: () => stop.abort() });
  const url = `${tocsin.replicas[1].url}/api/v1/alerts/stream?tenant_id=acme`;
  // Without a shared TOCSIN_PUBLIC_URL, each replica names the cookie after its own port.
  const cookie = headers.cookie?.replace(/_\d+=/, `_${new URL(url).port}=`) ?? '';
  const response = await fetch(url, { headers: { ...headers, cookie }, signal: stop.signal });
  expect(response.status).toBe(200);
  const stream = { text: '', hasEnded: false };
  const write = (bytes) => void (stream.text += Buffer.from(bytes));
  const end = () => (stream.hasEnded = true);
  response.body.pipeTo(new WritableStream({ write })).then(end, end);
  return stream;
}

async function expectEnded(ended, others) {
  await until('the streams have ended', () => ended.every(({ hasEnded }) => hasEnded));
  const title = randomUUID();
  await tocsin.post('/alerts', { type: 'news', title });
  await until('the other streams go on', () => others.every(({ text }) => text.includes(title)));
}

test("a session has its key's name, role and tenant, and only its hash is stored", async () => {
  const call = await signIn(await tocsin.api.withKey('acme', 'read'));
  expect(call.setCookie).toMatch(
    /^tocsin_session_\d+=[\w-]{43}; Max-Age=1209600; Path=\/; HttpOnly; SameSite=Strict$/,
  );
  expect((await call('GET', '/session')).body).toEqual({
    name: 'read key',
    role: 'read',
    tenant_id: 'acme',
    expires_at: new Date(tocsin.clock.now() + 14 * DAY).toISOString(),
  });
  expect(await statusOf(call)).toBe(200);
  expect((await call('GET', '/alerts?tenant_id=rival')).status).toBe(403);
  expect((await call('GET', '/keys')).status).toBe(403);
  const { holds } = await readBackup(tocsin.settings);
  expect([holds('read key'), holds(call.token)]).toEqual([true, false]);
  expect((await new Api(tocsin.api.url, call.token).request('POST', '/session')).status).toBe(401);
});

test('a cookie alone changes nothing, and cannot prolong itself', async () => {
  const call = await signIn(tocsin.api);
  const forged = await call('POST', '/alerts/re-enrich?tenant_id=acme', {});
  expect([forged.status, forged.body.detail]).toEqual([403, expect.stringContaining('x-requested-with')]);
  expect((await call('POST', '/alerts/re-enrich?tenant_id=acme')).status).toBe(202);
  for (const path of ['/session', '/session/links']) expect((await call('POST', path)).status).toBe(403);
});

test.each([
  ['GET', '/api/v1/session', 200, 'application/json'],
  ['GET', '/api/v1/alerts', 200, 'application/json'],
  ['GET', '/api/v1/alerts/stream', 200, 'text/event-stream'],
  ['GET', '/api/v1/alerts/%zz', 400, 'application/problem+json'],
  ['OPTIONS', '/api/v1/rules', 404, 'application/problem+json'],
  ['GET', '/alerts', 200, 'text/html'],
  ['GET', '/a/none', 404, 'text/html'],
])(
  "another origin's page can neither read nor frame the answer to %s %s",
  async (method, path, status, type) => {
    const { cookie } = await signIn(tocsin.api);
    const asking = { origin: 'http://127.0.0.1:1', 'access-control-request-headers': 'x-requested-with' };
    const response = await fetch(tocsin.api.url + path, { method, headers: { cookie, ...asking } });
    await response.body.cancel();
    const headers = Object.fromEntries(response.headers);
    expect([response.status, headers['content-type'].split(';')[0]]).toEqual([status, type]);
    expect(Object.keys(headers).filter((name) => name.startsWith('access-control'))).toEqual([]);
    expect(headers).toMatchObject({
      'cache-control': path === '/alerts' ? 'no-cache' : 'no-store',
      'content-security-policy': expect.stringMatching(/^default-src 'none'.*frame-ancestors 'none'/),
      'cross-origin-resource-policy': 'same-origin',
      'referrer-policy': 'no-referrer',
      'x-content-type-options': 'nosniff',
      'x-frame-options': 'DENY',
    });
  },
);

test('signing out ends that session, and revoking a key ends its sessions and links, with their streams', async () => {
  const { id, key } = await tocsin.api.post('/keys', { tenant_id: 'acme', name: 'Desk', role: 'respond' });
  const api = new Api(tocsin.api.url, key);
  const [first, second, link] = [await signIn(api), await signIn(api), await linkOf(api)];
  const [ofFirst, ofSecond, ofKey, ofAnother] = await Promise.all(
    [
      { cookie: first.cookie },
      { cookie: second.cookie },
      { authorization: `Bearer ${key}` },
      { cookie: (await signIn(await tocsin.api.withKey('acme', 'read'))).cookie },
    ].map(streamWith),
  );
  expect((await first('DELETE', '/session')).headers.get('set-cookie')).toContain('=; Max-Age=0');
  expect([await statusOf(first), await statusOf(second)]).toEqual([401, 200]);
  await expectEnded([ofFirst], [ofSecond, ofKey]);

  await tocsin.api.must('DELETE', `/keys/${id}`);
  expect([await statusOf(second), (await link.request('POST', '/session')).status]).toEqual([401, 401]);
  await expectEnded([ofSecond, ofKey], [ofAnother]);
});

test('a link signs in once, within 15 minutes, and is good for nothing else', async () => {
  const [raced, timely, late] = await Promise.all([1, 2, 3].map(() => linkOf(tocsin.api)));
  expect((await raced.request('GET', '/alerts')).status).toBe(401);
  const tries = await Promise.all([1, 2, 3, 4].map(() => raced.request('POST', '/session')));
  expect(tries.map(({ status }) => status).sort()).toEqual([201, 401, 401, 401]);
  await tocsin.after(15 * MINUTE - 1);
  expect((await (await signIn(timely))('GET', '/session')).body).toMatchObject({
    role: 'operator',
    tenant_id: null,
  });
  await tocsin.after(1);
  expect((await late.request('POST', '/session')).status).toBe(401);
});

test('the operator finds the tenants that have alerts, keys or settings', async () => {
  await tocsin.api.post('/alerts', { tenant_id: 'Only alerts', type: 'x', title: 'x' });
  await tocsin.api.withKey('only a key', 'ingest');
  await tocsin.settle();
  expect(await tocsin.api.get('/tenants')).toEqual({ tenants: ['Only alerts', 'acme', 'only a key'] });
  expect(await tocsin.api.get('/tenants?search=ONLY')).toEqual({ tenants: ['Only alerts', 'only a key'] });
});

test('a session expires with its stream, and is then removed', async () => {
  const call = await signIn(tocsin.api);
  const stream = await streamWith({ cookie: call.cookie });
  await tocsin.after(14 * DAY - 1);
  await expectEnded([], [stream]);
  expect(await statusOf(call)).toBe(200);
  await tocsin.after(1);
  expect(await statusOf(call)).toBe(401);
  await expectEnded([stream], []);
});

test('a session outlives a restart, but not the operator key; behind TLS its cookie is secure', async () => {
  const tenant = await tocsin.api.withKey('acme', 'read');
  await tocsin.restart({ TOCSIN_PUBLIC_URL: 'https://alerts.example.com' });
  const call = await signIn(tocsin.api);
  expect(call.setCookie).toMatch(/^__Host-tocsin_session=.*; Secure$/);
  await tocsin.restart();
  expect(await statusOf(call)).toBe(200);
  await tocsin.restart({ TOCSIN_OPERATOR_KEY: 'another-operator-key' });
  expect([await statusOf(call), (await tenant.request('GET', '/alerts')).status]).toEqual([401, 200]);
});
