import { once } from 'node:events';
import { createServer, type IncomingMessage, request } from 'node:http';
import { type AddressInfo, connect, type Socket } from 'node:net';
import { pipeline } from 'node:stream';

const LOOPBACK = '127.0.0.1';

export interface ForwardProxy {
  /** With the login that it asks for. */
  url: string;
  /** Such as `CONNECT hooks.example.com:443` and `POST http://hooks.example.com/in`. */
  requests: string[];
  close(): Promise<void>;
}

/** An HTTP proxy that takes every host for loopback, so nothing that it is asked for leaves the machine. */
export async function startProxy(): Promise<ForwardProxy> {
  const requests: string[] = [];
  const sockets = new Set<Socket>();

  function admit({ method, url, headers }: IncomingMessage): boolean {
    requests.push(`${method} ${url}`);
    return headers['proxy-authorization'] === `Basic ${btoa('tocsin:p@ss')}`;
  }

  const server = createServer((incoming, response) => {
    if (!admit(incoming)) return void response.writeHead(407).end();
    const { port, pathname, search } = new URL(incoming.url ?? '');
    const { method, headers } = incoming;
    const onward = request({ host: LOOPBACK, port, path: pathname + search, method, headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers)),
    );
    incoming.pipe(onward.on('error', () => response.destroy()));
  });
  server.on('connection', (socket) => sockets.add(socket));
  server.on('connect', (incoming, client) => {
    if (!admit(incoming)) return void client.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
    const onward = connect(Number(incoming.url?.split(':').at(-1)), LOOPBACK);
    client.write('HTTP/1.1 200 OK\r\n\r\n');
    pipeline(client, onward, client, () => {});
  });
  await once(server.listen(0, LOOPBACK), 'listening');

  return {
    url: `http://tocsin:p%40ss@${LOOPBACK}:${(server.address() as AddressInfo).port}`,
    requests,
    async close() {
      for (const socket of sockets) socket.destroy();
      await once(server.close(), 'close');
    },
  };
}
