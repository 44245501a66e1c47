import { allTopics, INTERNAL_EXCHANGE, type Queue, QUEUE_ARGUMENTS, queues } from '@tocsin/contracts';
import type { Channel } from 'amqplib';

/** Every connection declares all of it, so that services can start in any order and no message is unroutable. */
export async function declareTopology(channel: Channel): Promise<void> {
  await channel.assertExchange(INTERNAL_EXCHANGE, 'direct', { durable: true });
  for (const { name, exchange } of Object.values<Queue>(queues)) {
    await channel.assertQueue(name, { durable: true, arguments: QUEUE_ARGUMENTS });
    if (!exchange) continue;
    await channel.assertExchange(exchange, 'topic', { durable: true });
    await channel.bindQueue(name, exchange, '#');
    // A user who may only publish cannot see bindings, so an exchange with the queue's name shows that it has one.
    // It carries nothing, and goes when the queue does.
    await channel.assertExchange(name, 'fanout', { durable: true, autoDelete: true, internal: true });
    await channel.bindQueue(name, name, '');
  }
  for (const { name, queue, copyTo } of allTopics) {
    if (copyTo) await channel.bindQueue(copyTo.name, INTERNAL_EXCHANGE, name);
    await channel.bindQueue(queue.name, INTERNAL_EXCHANGE, name);
  }
}
