import { once } from 'node:events';
import { errors } from 'undici';
import { createServer, listenError } from './server';

test.each([
  ['its relayed answer is aborted', new errors.RequestAbortedError(), 0],
  ['something else goes wrong', new Error('a fault'), 1],
])('when a client has left and %s, only a fault is logged', async (_name, error, expected) => {
  const logged = [];
  const server = createServer({ error: (fields) => logged.push(fields) });
  const leave = new AbortController();
  const answered = new Promise((resolve) => server.addHook('onSend', async () => resolve(undefined)));
  server.get('/', async (_request, reply) => {
    leave.abort();
    await once(reply.raw, 'close');
    throw error;
  });
  const url = await server.listen({ host: '127.0.0.1', port: 0 });
  await fetch(url, { signal: leave.signal }).catch(() => {});
  await answered;
  await server.close();
  expect(logged).toHaveLength(expected);
});

test.each([
  ['gateway', /port 8010 .* with TOCSIN_PORT$/],
  ['ingestion', /port 8011 .* with TOCSIN_INGESTION_URL$/],
])('a port of %s that is in use names the setting which moves it', (service, words) => {
  const settings = { TOCSIN_PORT: 8010, TOCSIN_INGESTION_URL: 'http://127.0.0.1:8011' };
  expect(listenError({ code: 'EADDRINUSE' }, service, settings).message).toMatch(words);
});
