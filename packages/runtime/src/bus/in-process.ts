import { allTopics, RETIRED_TOPICS } from '@tocsin/contracts';
import type { Logger } from 'pino';
import { systemClock } from '../clock';
import { indexBy } from '../collections';
import { Unavailable } from '../errors';
import { type Batcher, type Queued, startBatcher } from './batcher';
import type { Bus, Outgoing } from './bus';

interface HandOver extends Queued {
  resolve: () => void;
  reject: (error: Error) => void;
}

/**
 * Stores nothing: a publish resolves only when the consumer has committed, and until then the
 * message is safe in its sender's outbox.
 */
export function createInProcessBus(log: Logger): Bus {
  const topicsByName = indexBy(allTopics, ({ name }) => name);
  const subscribers = new Set<{ queue: string; batcher: Batcher<HandOver> }>();

  function route(message: Outgoing): Promise<void>[] {
    if (RETIRED_TOPICS.includes(message.routingKey)) return [];
    const { queue, copyTo } = topicsByName.get(message.routingKey) ?? {};
    return (copyTo ? [queue, copyTo] : [queue]).map((one) => handOver(message, one?.name));
  }

  function handOver({ routingKey, body }: Outgoing, queueName: string | undefined): Promise<void> {
    const subscriber = [...subscribers].find(({ queue }) => queue === queueName);
    if (!subscriber) return Promise.reject(new Unavailable(`nothing is consuming ${routingKey}`));
    // Moving to the back lets competing subscribers take turns.
    subscribers.delete(subscriber);
    subscribers.add(subscriber);
    return new Promise((resolve, reject) => {
      subscriber.batcher.add({
        routingKey,
        body: Buffer.from(body),
        queuedAt: systemClock.now(),
        resolve,
        reject,
      });
    });
  }

  return {
    publish: async (messages) => void (await Promise.all(messages.flatMap(route))),
    subscribe(queue, handle) {
      const batcher = startBatcher<HandOver>(queue, log, async (batch) => {
        await handle(batch);
        for (const { resolve } of batch) resolve();
      });
      const subscriber = { queue: queue.name, batcher };
      subscribers.add(subscriber);
      return {
        async close() {
          subscribers.delete(subscriber);
          await batcher.close();
          for (const { reject } of batcher.clear()) reject(new Unavailable(`${queue.name} has stopped`));
        },
      };
    },
    atBroker: () => Promise.resolve([]),
    inHand: () => [...subscribers].map(({ batcher }) => ({ ...batcher.backlog(), consumers: 1 })),
    state: () => 'in-process',
    close() {},
  };
}
