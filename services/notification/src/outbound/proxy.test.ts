import { execFileSync } from 'node:child_process';
import dns from 'node:dns';
import { once } from 'node:events';
import { createServer } from 'node:https';
import tls from 'node:tls';
import { proxySettings, readSettings } from '@tocsin/runtime';
import { closeIn, startProxy, startReceiver } from '@tocsin/testkit';
import { createOutbound, ForbiddenTarget } from './http';
import { rangesSetting } from './targets';

const own = closeIn(afterEach);
const open = (env, allowed = 'none', deadlineMs = undefined) =>
  own(createOutbound(rangesSetting.parse(allowed), readSettings(proxySettings, env), deadlineMs));
const urlAt = (host) => receiver.url.replace('127.0.0.1', host);
let proxy, receiver, lookup;

// No name is really looked up, and the proxy connects only to loopback.
beforeEach(async () => {
  proxy = own(await startProxy());
  receiver = own(await startReceiver('/in?a=1', () => ({ status: 200 })));
  lookup = jest.spyOn(dns.promises, 'lookup').mockRejectedValue({ code: 'ENOTFOUND' });
});
afterEach(() => void jest.restoreAllMocks());

test.each([
  ['HTTP_PROXY', {}, true],
  ['http_proxy', {}, true],
  ['HTTPS_PROXY', {}, false],
  ['HTTP_PROXY', { NO_PROXY: 'example.com, 127.0.0.1' }, false],
  ['HTTP_PROXY', { no_proxy: '*' }, false],
  ['HTTP_PROXY', { NO_PROXY: 'example.com' }, true],
])('with %s and %j, plain HTTP takes the proxy: %s', async (name, more, isProxied) => {
  await open({ [name]: proxy.url, ...more }, '127.0.0.1').post(receiver.url, '{}');
  expect(proxy.requests).toEqual(isProxied ? [`POST ${receiver.url}`] : []);
  expect(receiver.requests).toMatchObject([{ path: '/in?a=1', body: '{}' }]);
});

test.each(['HTTPS_PROXY', 'https_proxy'])(
  '%s tunnels by name, and the certificate is still checked',
  async (name) => {
    const request =
      'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout - -subj /CN=hooks.test';
    const pem = execFileSync('openssl', request.split(' '), { stdio: 'pipe' });
    const server = createServer({ key: pem, cert: pem }, ({ socket }, response) =>
      response.end(socket.servername),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    own({ close: () => server.close().closeAllConnections() });
    const host = `hooks.test:${server.address().port}`;
    const outbound = open({ [name]: proxy.url.replace('http://', '') });

    await expect(outbound.post(`https://${host}`, '{}')).rejects.toThrow('self-signed certificate');
    const { connect } = tls;
    jest.spyOn(tls, 'connect').mockImplementation((options) => connect({ ...options, ca: pem }));
    expect(await outbound.post(`https://${host}`, '{}')).toMatchObject({ status: 200, text: 'hooks.test' });
    expect(proxy.requests).toEqual([`CONNECT ${host}`, `CONNECT ${host}`]);
  },
);

test.each([
  ['127.0.0.1', []],
  ['localhost', []],
  ['hooks.test', ['127.0.0.1']],
  ['hooks.test', ['93.184.216.34', '127.0.0.1']],
])('the proxy is never asked for %s with the addresses %j', async (host, addresses) => {
  lookup.mockResolvedValue(addresses.map((address) => ({ address })));
  await expect(open({ HTTP_PROXY: proxy.url }).post(urlAt(host), '{}')).rejects.toThrow(ForbiddenTarget);
  expect(proxy.requests).toEqual([]);
});

test('a name with permitted addresses is passed to the proxy', async () => {
  lookup.mockResolvedValue([{ address: '127.0.0.1' }]);
  await open({ HTTP_PROXY: proxy.url }, '127.0.0.1').post(urlAt('wiki'), '{}');
  expect(proxy.requests).toEqual([`POST ${urlAt('wiki')}`]);
});

test.each(['wiki', 'wiki.', 'wiki.internal', 'wiki.internal.', 'wiki.default.svc'])(
  'the private name %s is not left for the proxy to look up',
  async (host) => {
    await expect(open({ HTTP_PROXY: proxy.url }).post(urlAt(host), '{}')).rejects.toEqual({
      code: 'ENOTFOUND',
    });
    expect(proxy.requests).toEqual([]);
  },
);

test('the deadline covers looking up the name', async () => {
  lookup.mockReturnValue(new Promise(() => {}));
  const sending = open({ HTTP_PROXY: proxy.url }, 'none', 50).post(urlAt('hooks.test'), '{}');
  await expect(sending).rejects.toThrow('no answer within 0.05 seconds');
});

test("a wrong login is the proxy's fault and not the receiver's answer", async () => {
  const outbound = open({ HTTP_PROXY: proxy.url.replace('p%40ss', 'wrong') });
  await expect(outbound.post(urlAt('hooks.test'), '{}')).rejects.toThrow('407');
});

test('a bad setting is named, and its password is not repeated', () => {
  expect(() => open({ https_proxy: 'ftp://user:hidden@proxy.test' })).toThrow(
    new Error('bad setting https_proxy: must be a URL such as http://proxy.example.com:3128'),
  );
});
