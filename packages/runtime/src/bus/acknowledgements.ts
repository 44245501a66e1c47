import type { Channel, Message } from 'amqplib';
import { withDeadline } from '../lifetime';

const ANSWER_DEADLINE_MS = 5000;

/** Acknowledges the messages of one channel. Each acknowledgement covers all earlier messages too. */
export class Acknowledgements {
  /** RabbitMQ closes a channel that acknowledges a message twice. */
  private lastTag = 0;

  constructor(
    private readonly channel: Channel,
    private readonly prefetch: number,
  ) {}

  send(message: Message): void {
    if (message.fields.deliveryTag <= this.lastTag) return;
    this.lastTag = message.fields.deliveryTag;
    try {
      this.channel.ack(message, true);
    } catch {
      // The channel is gone, so the broker will deliver the messages again and they will be recognised.
    }
  }

  /** Resolves to whether the broker has it. An acknowledgement gets no answer, but a command sent behind it does. */
  async sendAndConfirm(message: Message): Promise<boolean> {
    this.send(message);
    try {
      await withDeadline(
        ANSWER_DEADLINE_MS,
        this.channel.prefetch(this.prefetch),
        () => new Error('no answer'),
      );
      return true;
    } catch {
      return false;
    }
  }
}
