import { allTopics } from '@tocsin/contracts';
import type { Logger } from 'pino';
import { systemClock } from '../clock';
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
  const queueNames = new Map(allTopics.map(({ name, queue }) => [name, queue.name]));
  const subscribers = new Set<{ queue: string; batcher: Batcher<HandOver> }>();

  function handOver({ routingKey, body }: Outgoing): Promise<void> {
    const subscriber = [...subscribers].find(({ queue }) => queue === queueNames.get(routingKey));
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
    publish: async (messages) => void (await Promise.all(messages.map(handOver))),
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
