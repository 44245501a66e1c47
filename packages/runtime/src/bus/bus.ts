import type { Queue } from '@tocsin/contracts';
import type { Closable } from '../lifetime';

export interface Outgoing {
  routingKey: string;
  body: string | Buffer;
}

export interface Incoming {
  routingKey: string;
  body: Buffer;
  messageId?: string;
  correlationId?: string;
  contentType?: string;
  /** In Unix milliseconds: its AMQP timestamp, or when it was parked if that is earlier. */
  sentAt?: number;
  /** The tenant of the routing key or else of the `tenant_id` header, which stands for items that name no tenant. */
  tenantId?: string;
  /** For a publisher's message that has no id: a 48-bit digest of its content. */
  fingerprint?: number;
  /** The broker has handed it out before, which does not say that it was processed. */
  isRedelivered?: boolean;
  /**
   * Acknowledges this message and all before it, ahead of the end of its batch. Resolves to whether the broker
   * has received that.
   */
  acknowledge?(): Promise<boolean>;
}

/** Resolves once the batch is on disk. If it throws, it is given the same messages again. */
export type BatchHandler = (batch: readonly Incoming[]) => Promise<void>;

/** What waits for a queue's consumers in one place. */
export interface QueueDepth {
  queue: string;
  messages: number;
  oldestMs: number;
  /** Given by the place that knows them all. */
  consumers?: number;
}

export interface Bus extends Closable {
  /** Resolves once the messages can no longer be lost. After a rejection, any of them may have gone out. */
  publish(messages: readonly Outgoing[]): Promise<void>;
  /** Subscribers of one queue compete for its messages. */
  subscribe(queue: Queue, handle: BatchHandler): Closable;
  /** What the broker has not handed to anyone yet. */
  atBroker(): Promise<QueueDepth[]>;
  /** What this process has been handed and has not finished. */
  inHand(): QueueDepth[];
  state(): 'connected' | 'disconnected' | 'in-process';
}
