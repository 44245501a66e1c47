import { type Queue, queues } from '@tocsin/contracts';
import type { Logger } from 'pino';
import { systemClock } from '../clock';
import { Unavailable } from '../errors';
import type { QueueDepth } from './bus';
import { type Link, openLink } from './link';

export interface Census {
  take(): Promise<QueueDepth[]>;
  close(): Promise<void>;
}

/**
 * Asks the broker about every queue, so that a dead service's are reported by the others. It connects when first
 * asked, and by itself: a publisher's connection is blocked by the very alarms that need watching.
 */
export function openCensus(url: string, log: Logger): Census {
  let link: Link | undefined;
  let firstOpening: Promise<void> | undefined;
  /** AMQP cannot look at a message without taking it. What nobody takes is at least as old as its first sighting. */
  const unattendedSince = new Map<string, number>();

  return {
    async take() {
      await (firstOpening ??= new Promise((resolve) => {
        link = openLink(url, log, { opened: () => void setImmediate(resolve) });
      }));
      const channel = link?.channel();
      if (!channel) throw new Unavailable('RabbitMQ: not connected');
      const states = await Promise.all(
        Object.values<Queue>(queues).map(({ name }) => channel.checkQueue(name)),
      );
      const now = systemClock.now();
      return states.map(({ queue, messageCount, consumerCount }) => {
        if (messageCount === 0 || consumerCount > 0) unattendedSince.delete(queue);
        else if (!unattendedSince.has(queue)) unattendedSince.set(queue, now);
        const oldestMs = now - (unattendedSince.get(queue) ?? now);
        return { queue, messages: messageCount, oldestMs, consumers: consumerCount };
      });
    },
    close: async () => link?.close(),
  };
}
