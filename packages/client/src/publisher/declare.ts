import { QUEUE_ARGUMENTS, queues } from '@tocsin/contracts';
import type { Channel, ChannelModel, Replies } from 'amqplib';

export type Exchange = 'signals' | 'alerts';

export const NEVER_STARTED = 'has Tocsin been started on this virtual host?';
const [ACCESS_REFUSED, NOT_FOUND, PRECONDITION_FAILED] = [403, 404, 406];

function hasCode(error: unknown, ...codes: number[]): boolean {
  return codes.some((code) => (error as { code?: unknown }).code === code);
}

/** On a channel of its own, since a refusal closes the channel. */
async function onNewChannel<Result>(
  connection: ChannelModel,
  work: (channel: Channel) => Promise<Result>,
): Promise<Result> {
  const channel = (await connection.createChannel()).on('error', () => {});
  const result = await work(channel);
  await channel.close();
  return result;
}

async function declare(channel: Channel, exchange: Exchange): Promise<Replies.AssertQueue> {
  const queue = await channel.assertQueue(queues[exchange].name, {
    durable: true,
    arguments: QUEUE_ARGUMENTS,
  });
  await channel.assertExchange(exchange, 'topic', { durable: true });
  await channel.bindQueue(queue.queue, exchange, '#');
  return queue;
}

/**
 * A queue exists for a moment before it is bound, and gets nothing that is published meanwhile. Tocsin binds it first,
 * and then declares an exchange of the same name and starts consuming.
 */
async function checkBoundQueue(channel: Channel, name: string): Promise<Replies.AssertQueue> {
  const queue = await channel.checkQueue(name);
  if (queue.consumerCount === 0) await channel.checkExchange(name);
  return queue;
}

/**
 * Declares Tocsin's queue for the exchange, or for a user who may not, throws unless it is bound. The `mandatory`
 * flag is not enough, since anyone's queue on the exchange satisfies it. Gives nothing to a user who may not look.
 */
export async function ensureQueue(
  connection: ChannelModel,
  exchange: Exchange,
): Promise<Replies.AssertQueue | undefined> {
  try {
    return await onNewChannel(connection, (channel) => declare(channel, exchange));
  } catch (error) {
    if (!hasCode(error, ACCESS_REFUSED, PRECONDITION_FAILED)) throw error;
  }
  const { name } = queues[exchange];
  return onNewChannel(connection, (channel) => checkBoundQueue(channel, name)).catch((error) => {
    if (hasCode(error, ACCESS_REFUSED)) return undefined;
    throw hasCode(error, NOT_FOUND)
      ? new Error(`the queue ${name} is missing or unbound; ${NEVER_STARTED}`)
      : error;
  });
}
