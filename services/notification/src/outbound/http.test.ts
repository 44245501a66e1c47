import { once } from 'node:events';
import { createServer } from 'node:http';
import { closeIn, startReceiver } from '@tocsin/testkit';
import { createOutbound, ForbiddenTarget } from './http';
import { rangesSetting } from './targets';

const own = closeIn(afterEach);
const toLoopback = () => own(createOutbound(rangesSetting.parse('127.0.0.1')));

test.each(['127.0.0.1', 'localhost', '2130706433', '[::ffff:127.0.0.1]'])(
  'our own receiver, written as %s, is reached only when loopback is allowed',
  async (host) => {
    const receiver = own(await startReceiver('/', () => ({ status: 200 })));
    const url = receiver.url.replace('127.0.0.1', host);
    await expect(own(createOutbound([])).post(url, '{}')).rejects.toBeInstanceOf(ForbiddenTarget);
    expect(receiver.requests).toEqual([]);
    if (!host.startsWith('[')) expect(await toLoopback().post(url, '{}')).toMatchObject({ status: 200 });
  },
);

test('a redirect is not followed', async () => {
  const receiver = own(
    await startReceiver('/', () => ({ status: 307, headers: { location: '/elsewhere' } })),
  );
  expect(await toLoopback().post(receiver.url, '{}')).toMatchObject({ status: 307 });
  expect(receiver.requests).toHaveLength(1);
});

test('the query is kept, and a login in the URL becomes basic authentication', async () => {
  const receiver = own(await startReceiver('/hook?sig=a%2Fb', () => ({ status: 200 })));
  await toLoopback().post(receiver.url.replace('//', '//bot:p%40ss%@'), '{}');
  expect(receiver.requests).toMatchObject([
    { path: '/hook?sig=a%2Fb', headers: { authorization: `Basic ${btoa('bot:p@ss%')}` } },
  ]);
});

test('only the start of a huge answer is read', async () => {
  const receiver = own(await startReceiver('/', () => ({ status: 200, body: 'x'.repeat(5_000_000) })));
  expect((await toLoopback().post(receiver.url, '{}')).text.length).toBeLessThan(1_000_000);
});

test.each([
  ['never answers', () => {}],
  ['never ends its answer', (_request, response) => response.write('wait')],
])('a receiver that %s is given up on', async (_name, answer) => {
  const server = createServer(answer).listen(0, '127.0.0.1');
  await once(server, 'listening');
  own({ close: () => server.close().closeAllConnections() });
  const outbound = own(createOutbound(rangesSetting.parse('127.0.0.1'), {}, 200));
  await expect(outbound.post(`http://127.0.0.1:${server.address().port}`, '{}')).rejects.toThrow(
    'no answer within 0.2 seconds',
  );
});
