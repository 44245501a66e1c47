import { EventEmitter } from 'node:events';
import { isIP } from 'node:net';
import { Redis, type RedisOptions } from 'ioredis';
import type { Logger } from 'pino';
import { messageOf, SetupError, Unavailable } from './errors';
import type { Closable } from './lifetime';

/** Tells every replica that there is something new to read. A nudge can be lost, so listeners also poll. */
export interface FanOut extends Closable {
  nudge(subject: string): void;
  listen(subject: string, listener: () => void): Closable;
  state(): 'connected' | 'disconnected' | 'in-process';
}

export function createInProcessFanOut(): FanOut {
  const emitter = new EventEmitter();
  return {
    nudge: (subject) => void emitter.emit(subject),
    listen(subject, listener) {
      emitter.on(subject, listener);
      return { close: () => void emitter.off(subject, listener) };
    },
    state: () => 'in-process',
    close() {},
  };
}

const CHANNEL = 'tocsin:nudges';

/** Both connections ping this often, and give up on an answer after as long again. */
const PING_MS = 10_000;

/** Hosted services pick the certificate, or the instance, by the name in the handshake. ioredis sends none. */
function nameServer(url: string): Pick<RedisOptions, 'tls'> {
  const { protocol, hostname } = new URL(url);
  const isAddress = isIP(hostname) || hostname.startsWith('[');
  return protocol === 'rediss:' && !isAddress ? { tls: { servername: hostname } } : {};
}

export function createRedisFanOut(url: string, log: Logger, pingMs = PING_MS): FanOut {
  const local = createInProcessFanOut();
  const options = {
    ...nameServer(url),
    protocol: 2,
    enableOfflineQueue: false,
    autoResubscribe: false,
    disconnectTimeout: 200,
    socketTimeout: pingMs,
  } as const;
  const publisher = new Redis(url, options);
  const subscriber = new Redis(url, options);
  let subscribed = false;
  let warned = false;

  function complain(error: unknown): void {
    if (!warned)
      log.warn({ cause: messageOf(error) }, 'Redis is out of reach; streams lag by up to a second');
    warned = true;
  }

  publisher.on('error', complain);
  subscriber.on('error', complain);
  subscriber.on('close', () => (subscribed = false));
  subscriber.on('message', (_channel: string, subject: string) => local.nudge(subject));
  subscriber.on('ready', () => {
    subscriber.subscribe(CHANNEL).then(() => {
      subscribed = true;
      warned = false;
    }, complain);
  });

  const pings = setInterval(() => {
    for (const connection of [publisher, subscriber]) connection.ping().catch(() => {});
  }, pingMs);

  return {
    nudge: (subject) => void publisher.publish(CHANNEL, subject).catch(() => local.nudge(subject)),
    listen: (subject, listener) => local.listen(subject, listener),
    state: () => (subscribed && publisher.status === 'ready' ? 'connected' : 'disconnected'),
    close() {
      clearInterval(pings);
      publisher.disconnect();
      subscriber.disconnect();
    },
  };
}

/** Throws `Unavailable` if waiting may help. */
export async function probeRedis(url: string): Promise<void> {
  const redis = new Redis(url, {
    ...nameServer(url),
    protocol: 2,
    socketTimeout: PING_MS,
    lazyConnect: true,
    retryStrategy: () => null,
  });
  // Connecting rejects with "Connection is closed"; the cause comes as an event.
  let cause: unknown;
  redis.on('error', (error) => (cause ??= error));
  try {
    await redis.connect();
    await redis.ping();
  } catch (error) {
    cause ??= error;
  }
  if (redis.status !== 'end') redis.disconnect();
  if (!cause) return;
  const Failure = /WRONGPASS|NOAUTH|invalid password|certificate/.test(messageOf(cause))
    ? SetupError
    : Unavailable;
  throw new Failure(`cannot connect to Redis at REDIS_URL: ${messageOf(cause)}`);
}
