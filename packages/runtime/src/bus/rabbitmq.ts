import { hash } from 'node:crypto';
import { allTopics, INTERNAL_EXCHANGE, readTimestamp, splitRoutingKey } from '@tocsin/contracts';
import type { ConsumeMessage } from 'amqplib';
import type { Logger } from 'pino';
import { systemClock } from '../clock';
import { messageOf, Unavailable } from '../errors';
import { withDeadline } from '../lifetime';
import { tenantNamedBy } from '../messaging/subscription';
import { Acknowledgements } from './acknowledgements';
import { type Batcher, type Queued, startBatcher } from './batcher';
import type { Bus, Outgoing } from './bus';
import { openCensus } from './census';
import { type Link, openLink } from './link';
import { Prefetch } from './prefetch';

const CONFIRM_DEADLINE_MS = 30_000;
/** A replica that has failed for this long hands its messages back, since the outage may be its alone. */
const HOLD_MS = 10_000;
/** AMQP's own timestamp has whole seconds. */
const SENT_AT = 'sent_at';
/** A broker that blocks us leaves each attempt in the socket's buffer, so attempts stop at this much. */
const MAX_OVERDUE_BYTES = 32 * 1024 * 1024;

/**
 * If a deleted queue is back before RabbitMQ 3.10 has cancelled its consumers, it keeps them on the new queue,
 * where they are sent nothing.
 */
const REDECLARE_AFTER_MS = 1000;

interface Delivered extends Queued {
  /** Acknowledges this message and all before it, without waiting. */
  finish(): void;
}

function textOf(property: unknown): string | undefined {
  return typeof property === 'string' && property ? property : undefined;
}

const INNER_KEYS = new Set(allTopics.map(({ name }) => name));

/** Services and publishers share a queue, so what poses as a service's message gets a key that nothing accepts. */
function routingKeyOf({ fields: { exchange, routingKey } }: ConsumeMessage): string {
  return exchange !== INTERNAL_EXCHANGE && INNER_KEYS.has(routingKey)
    ? `${exchange}/${routingKey}`
    : routingKey;
}

/** A publisher's clock is not ours to trust, so its messages count from now. */
function queuedAtOf({ fields, properties }: ConsumeMessage): number {
  const sentAt: unknown = fields.exchange === INTERNAL_EXCHANGE && properties.headers?.[SENT_AT];
  return typeof sentAt === 'number' ? sentAt : systemClock.now();
}

function computeFingerprint({ fields, properties, content }: ConsumeMessage, tenant = ''): number {
  const head = `${fields.routingKey} ${tenant} ${properties.timestamp} ${properties.correlationId}`;
  return parseInt(hash('sha256', `${head} ${content.toString('latin1')}`).slice(0, 12), 16);
}

function delivered(acknowledgements: Acknowledgements, message: ConsumeMessage): Delivered {
  const { fields, properties } = message;
  const messageId = textOf(properties.messageId);
  const tenantId = splitRoutingKey(fields.routingKey).confinedTo ?? tenantNamedBy(properties.headers);
  const hasId = messageId !== undefined || fields.exchange === INTERNAL_EXCHANGE;
  return {
    routingKey: routingKeyOf(message),
    body: message.content,
    queuedAt: queuedAtOf(message),
    messageId,
    correlationId: textOf(properties.correlationId),
    contentType: textOf(properties.contentType),
    sentAt: readTimestamp(properties.timestamp),
    tenantId,
    fingerprint: hasId ? undefined : computeFingerprint(message, tenantId),
    isRedelivered: fields.redelivered,
    acknowledge: () => acknowledgements.sendAndConfirm(message),
    finish: () => acknowledgements.send(message),
  };
}

/** Publishing and each subscription have a connection of their own, so a blocked publisher stalls no consumer. */
export function createRabbitBus(url: string, log: Logger, holdMs = HOLD_MS): Bus {
  // The broker confirms an unroutable message too, just after returning it.
  let returned = 0;
  let overdueBytes = 0;
  const publisher = openLink(url, log, {
    opened(channel, restart) {
      channel.on('return', () => {
        returned += 1;
        setTimeout(restart, REDECLARE_AFTER_MS).unref();
      });
    },
  });
  const links = new Set<Link>([publisher]);
  const batchers = new Set<Batcher<Delivered>>();
  const census = openCensus(url, log);

  function confirmed({ routingKey, body }: Outgoing): Promise<void> {
    return new Promise((resolve, reject) => {
      const channel = publisher.channel();
      if (!channel) throw new Error('not connected');
      const headers = { [SENT_AT]: systemClock.now() };
      const options = { persistent: true, mandatory: true, contentType: 'application/json', headers };
      const bytes = typeof body === 'string' ? Buffer.from(body) : body;
      channel.publish(INTERNAL_EXCHANGE, routingKey, bytes, options, (error: Error | null) =>
        error ? reject(error) : resolve(),
      );
    });
  }

  return {
    async publish(messages) {
      if (overdueBytes > MAX_OVERDUE_BYTES)
        throw new Unavailable('RabbitMQ: earlier messages have no confirm');
      const returnedBefore = returned;
      const confirms = Promise.all(messages.map(confirmed));
      function overdue(): Error {
        const bytes = messages.reduce((sum, { body }) => sum + body.length, 0);
        overdueBytes += bytes;
        void confirms.catch(() => {}).then(() => (overdueBytes -= bytes));
        return new Error('no confirm');
      }
      const failure = await withDeadline(CONFIRM_DEADLINE_MS, confirms, overdue).then(
        () => undefined,
        messageOf,
      );
      const cause = returned > returnedBefore ? 'a queue is missing' : failure;
      if (cause) throw new Unavailable(`RabbitMQ: ${cause}`);
    },

    subscribe(queue, handle) {
      let handBack = (): void => {};
      let failingSince: number | undefined;
      const batcher = startBatcher<Delivered & { release(): void }>(
        queue,
        log,
        async (batch) => {
          const startedAt = performance.now();
          await handle(batch).catch((error) => {
            if (performance.now() - (failingSince ??= startedAt) >= holdMs) handBack();
            throw error;
          });
          failingSince = undefined;
          batch.at(-1)?.finish();
          for (const message of batch) message.release();
        },
        queue,
      );
      let latest = new Prefetch(queue.prefetch, queue.prefetchBytes);
      const link = openLink(url, log, {
        async opened(channel, restart) {
          [handBack, failingSince] = [restart, undefined];
          const prefetch = (latest = latest.forNextChannel());
          const acknowledgements = new Acknowledgements(channel, prefetch.count);
          function take(message: ConsumeMessage): void {
            const bytes = message.content.length;
            // Closing the channel lets the acknowledgements out first, and the link then opens another.
            const release = (): void => void (prefetch.release(bytes) && channel.close().catch(() => {}));
            if (prefetch.hold(bytes)) batcher.add({ release, ...delivered(acknowledgements, message) });
          }
          await channel.prefetch(prefetch.count);
          // No message means that the broker has cancelled the consumer.
          await channel.consume(queue.name, (message) =>
            message ? take(message) : setTimeout(restart, REDECLARE_AFTER_MS).unref(),
          );
        },
        lost: () => void batcher.clear(),
      });
      links.add(link);
      batchers.add(batcher);
      return {
        async close() {
          links.delete(link);
          batchers.delete(batcher);
          await batcher.close();
          await link.close();
        },
      };
    },

    atBroker: () => census.take(),
    inHand: () => [...batchers].map((batcher) => batcher.backlog()),
    state: () => ([...links].every((link) => link.channel()) ? 'connected' : 'disconnected'),
    close: async () => void (await Promise.all([publisher.close(), census.close()])),
  };
}
