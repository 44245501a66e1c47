import { once } from 'node:events';
import { createServer } from 'node:tls';
import { closeIn } from '@tocsin/testkit';
import { pino } from 'pino';
import { probeBroker } from './bus/link';
import { createRedisFanOut, probeRedis } from './fan-out';

const own = closeIn(afterEach);

test.each([
  ['rediss', 'the probe', (url) => probeRedis(url).catch(() => {})],
  ['rediss', 'the fan-out', (url) => own(createRedisFanOut(url, pino({ level: 'silent' })))],
  ['amqps', 'the probe', (url) => probeBroker(url).catch(() => {})],
])('over %s, %s names the server in its handshake', async (scheme, _who, connect) => {
  const server = createServer({
    SNICallback(name, done) {
      server.emit('named', name);
      done(new Error('there is no certificate'));
    },
  });
  own({ close: () => void server.close() });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const named = once(server, 'named');
  await connect(`${scheme}://localhost:${server.address().port}`);
  expect(await named).toEqual(['localhost']);
});
