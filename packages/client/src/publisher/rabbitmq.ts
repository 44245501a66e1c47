import { setTimeout as sleep } from 'node:timers/promises';
import type { ConfirmChannel, Message as Returned } from 'amqplib';
import { UnreachableError } from '../errors';
import { ensureQueue, type Exchange, NEVER_STARTED } from './declare';
import type { Kind } from './items';
import type { Message, Transport } from './transport';

const MAX_ROUTING_KEY_BYTES = 255;
const CLOSE_DEADLINE_MS = 2000;
/** A wrong login, a missing permission, or a message over the broker's limit. */
const FINAL = /ACCESS.REFUSED|PRECONDITION.FAILED/;
const PLAIN_WORDS = [
  ['NOT_FOUND', `its exchange is missing; ${NEVER_STARTED}`],
  ['Expected ConnectionOpenOk', 'the virtual host is missing, down, or closed to this user'],
] as const;

interface Session {
  publish(message: Message): Promise<void>;
  close(): Promise<void>;
}

interface Broker {
  url: URL;
  signal: AbortSignal;
  /** Told why messages have to wait, as the rest of a sentence about the broker. */
  onDelay(cause: string): void;
}

/** A connection that is used until anything goes wrong with it. */
async function openSession(broker: Broker, exchange: Exchange, onEnd: () => void): Promise<Session> {
  // Loaded here, so that those who use only HTTP do not wait for it.
  const { connect } = await import('amqplib');
  const socket = { timeout: 10_000, noDelay: true, signal: broker.signal };
  const connection = await connect(broker.url.href, socket);
  // A publish is told only "channel closed"; the cause comes as an event just before.
  let failure: Error | undefined;
  const remember = (error: Error): void => void (failure ??= error);
  connection
    .on('error', remember)
    .on('blocked', (reason: string) => broker.onDelay(`has stopped reading: ${reason}`));
  connection.on('close', onEnd);
  const close = (): Promise<void> => connection.close().catch(() => {});

  let channel: ConfirmChannel;
  try {
    const queue = await ensureQueue(connection, exchange);
    if (queue?.consumerCount === 0) broker.onDelay(`keeps them in ${queue.queue} until Tocsin runs`);
    channel = await connection.createConfirmChannel();
  } catch (error) {
    void close();
    throw error;
  }
  // The broker confirms an unroutable message too, just after returning it.
  const returned = new Set<unknown>();
  channel.on('return', ({ properties }: Returned) => returned.add(properties.messageId));
  channel.on('error', remember).on('close', () => {
    onEnd();
    setImmediate(() => void close());
  });

  return {
    publish: ({ id, route, body, tenant, createdAt }) =>
      new Promise((resolve, reject) => {
        const options = {
          messageId: id,
          persistent: true,
          mandatory: true,
          contentType: 'application/json',
          timestamp: Math.floor(createdAt / 1000),
          headers: { tenant_id: tenant },
        };
        channel.publish(exchange, route, body, options, (error: Error | null) => {
          if (returned.delete(id)) {
            reject(new Error(`no queue takes ${route}; ${NEVER_STARTED}`));
            // The next session declares the queue again.
            void close();
          } else if (error) reject(failure ?? error);
          else resolve();
        });
      }),
    close,
  };
}

function inPlainWords(error: Error): Error {
  const [, message] = PLAIN_WORDS.find(([sign]) => error.message.includes(sign)) ?? [];
  return message ? new Error(message) : error;
}

/** Only a log's index is read from the routing key, so the others may be cut to fit. */
export function routingKeyOf(kind: Kind, topic: string, prefix = ''): string {
  const key = `${prefix}${kind}.${topic}`;
  if (Buffer.byteLength(key) <= MAX_ROUTING_KEY_BYTES) return key;
  if (kind === 'log') {
    const room = MAX_ROUTING_KEY_BYTES - Buffer.byteLength(`${prefix}log.`);
    throw new RangeError(`index: must be at most ${room} bytes over RabbitMQ`);
  }
  const { read } = new TextEncoder().encodeInto(key, new Uint8Array(MAX_ROUTING_KEY_BYTES));
  return key.slice(0, read);
}

export function rabbitTransport(
  url: URL,
  signal: AbortSignal,
  onTrouble: (error: Error) => void,
  keyPrefix: string,
): Transport {
  const place = `RabbitMQ at ${url.host}`;
  const onDelay = (cause: string): void => onTrouble(new Error(`${place} ${cause}`));
  if (!url.searchParams.has('heartbeat')) url.searchParams.set('heartbeat', '15');
  // One for each exchange, because a refusal on one would end the other's publishes with it.
  const sessions = new Map<string, Promise<Session>>();

  function sessionFor(exchange: Exchange): Promise<Session> {
    const open = sessions.get(exchange);
    if (open) return open;
    const forget = (): void => void (sessions.get(exchange) === session && sessions.delete(exchange));
    const session = openSession({ url, signal, onDelay }, exchange, forget);
    sessions.set(exchange, session);
    session.catch(forget);
    return session;
  }

  return {
    needsTenant: true,
    routeOf: (kind, topic) => routingKeyOf(kind, topic, keyPrefix),
    async send(message) {
      try {
        await (await sessionFor(message.kind === 'alert' ? 'alerts' : 'signals')).publish(message);
        return [];
      } catch (error) {
        const { message: cause } = error as Error;
        if (FINAL.test(cause)) throw new Error(`${place} refused: ${cause}`, { cause: error });
        throw new UnreachableError(place, inPlainWords(error as Error));
      }
    },
    async close() {
      const closing = [...sessions.values()].map(async (session) => (await session).close());
      await Promise.race([Promise.allSettled(closing), sleep(CLOSE_DEADLINE_MS, undefined, { ref: false })]);
    },
  };
}
