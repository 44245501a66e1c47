import { type ChannelModel, type ConfirmChannel, connect } from 'amqplib';
import type { Logger } from 'pino';
import { messageOf, SetupError, Unavailable } from '../errors';
import { withDeadline } from '../lifetime';
import { brokerUrlsIn } from '../settings';
import { startWorker } from '../worker';
import { declareTopology } from './topology';

// Without noDelay, small frames wait up to 40 ms for the previous one to be acknowledged.
const SOCKET = { timeout: 10_000, noDelay: true };
/** A node that is cut off from its cluster keeps up its heartbeats, but may never answer a declaration. */
const SETUP_DEADLINE_MS = 30_000;

/** One connection with one channel, which comes back by itself whenever either is lost. */
export interface Link {
  channel(): ConfirmChannel | undefined;
  close(): Promise<void>;
}

export interface LinkEvents {
  /** `restart` drops the connection, which returns unacknowledged messages and declares everything again. */
  opened(channel: ConfirmChannel, restart: () => void): Promise<void> | void;
  lost?(): void;
}

function withHeartbeat(url: string): string {
  const parsed = new URL(url);
  if (!parsed.searchParams.has('heartbeat')) parsed.searchParams.set('heartbeat', '15');
  return parsed.href;
}

/** Given the nodes of a cluster, each attempt goes to the next. amqplib's own recovery knows only one address. */
export function openLink(setting: string, log: Logger, events: LinkEvents): Link {
  const urls = brokerUrlsIn(setting).map(withHeartbeat);
  let attempts = 0;
  let current: { model: ChannelModel; channel: ConfirmChannel } | undefined;
  let socket = new AbortController();

  /** The worker reports the attempts that fail. */
  function complain(error: unknown): void {
    if (current)
      log.warn({ cause: messageOf(error) }, 'RabbitMQ is out of reach; messages wait until it is back');
  }

  async function setUp(model: ChannelModel): Promise<void> {
    const restart = (): void => void model.close().catch(() => {});
    const channel = await model.createConfirmChannel();
    let isClosed = false;
    channel.on('error', complain);
    channel.on('close', () => {
      isClosed = true;
      if (current?.channel === channel) current = undefined;
      events.lost?.();
      worker.wake();
    });
    await declareTopology(channel);
    await events.opened(channel, restart);
    if (isClosed) throw new Error('the channel was closed');
    current = { model, channel };
  }

  async function connectIfLost(): Promise<boolean> {
    if (current) return false;
    // Whatever is left of the last connection goes, without waiting for a broker that may never answer.
    socket.abort();
    socket = new AbortController();
    const options = { ...SOCKET, signal: socket.signal };
    const model = await connect(urls[attempts++ % urls.length] ?? '', options);
    model.on('error', complain);
    await withDeadline(SETUP_DEADLINE_MS, setUp(model), () => new Error('no answer to a declaration')).catch(
      (error) => {
        socket.abort();
        throw error;
      },
    );
    return false;
  }

  const worker = startWorker(
    { name: 'connecting to RabbitMQ', restMs: 60_000, step: connectIfLost },
    { log },
  );

  async function closeInOrder(): Promise<void> {
    const open = current;
    // Closing the channel first lets its last acknowledgements out.
    await open?.channel.close();
    await open?.model.close();
  }

  return {
    channel: () => current?.channel,
    async close() {
      const stopped = worker.close();
      await withDeadline(3000, closeInOrder(), () => new Error('no answer to closing')).catch(complain);
      socket.abort();
      await stopped;
    },
  };
}

/** A wrong login, virtual host or certificate. amqplib gives no code for the first two. */
const REFUSED = /ACCESS.REFUSED|ConnectionOpenOk|certificate/;

/** One node that lets us in is enough. Throws `Unavailable` if waiting may help. */
export async function probeBroker(setting: string): Promise<void> {
  const probes = brokerUrlsIn(setting).map(async (url) => {
    const model = await connect(url, SOCKET);
    await model.on('error', () => {}).close();
  });
  await Promise.any(probes).catch(({ errors }: AggregateError) => {
    const causes = errors.map(messageOf).join('; ');
    const Failure = REFUSED.test(causes) ? SetupError : Unavailable;
    throw new Failure(`cannot connect to RabbitMQ at RABBITMQ_URL: ${causes}`);
  });
}
