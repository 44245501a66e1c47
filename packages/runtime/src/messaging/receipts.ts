import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import type { Logger } from 'pino';
import type { BatchHandler, Incoming } from '../bus/bus';
import type { Clock } from '../clock';
import { arrayOf } from '../database/columns';
import type { RuntimeDatabase } from '../database/tables';
import { messageOf } from '../errors';
import type { Consumer } from './consumer';

const MOST_REMEMBERED = 20_000;

function listFingerprints(messages: readonly Incoming[]): number[] {
  return messages.map(({ fingerprint }) => fingerprint).filter((one) => one !== undefined);
}

/**
 * Makes a message without an id count once across a crash. A receipt lists the fingerprints of one commit, and is
 * kept until the broker has the acknowledgement.
 *
 * A crash can also leave the receipt of a message that was acknowledged, and then a redelivered copy is a new message.
 * Counting one twice is better than losing one. So a redelivered message on a receipt is skipped only if it has a time
 * of its own, and a message that its sender is seen to repeat, time and all, goes on no receipt.
 */
export class Receipts {
  /** The recent fingerprints, and whether each has come more than once. */
  private readonly isRepeated = new Map<number, boolean>();
  /** That of the commit in hand. A queue's batches are handled one at a time. */
  private openId: string | undefined;

  constructor(
    private readonly consumer: Pick<Consumer, 'hasOwnTime'>,
    private readonly parts: { db: RuntimeDatabase; clock: Clock; log: Logger },
  ) {}

  /** Keeps from `handle` the messages that were committed before. */
  skipCommitted(handle: BatchHandler): BatchHandler {
    return async (batch) => {
      const committed = await this.findCommitted(batch);
      await handle(batch.filter((message) => !committed.has(message)));
      await this.acknowledgeSkipped([...committed]);
    };
  }

  /** It also notes the other messages, to find the repeats among them. */
  private async findCommitted(batch: readonly Incoming[]): Promise<Set<Incoming>> {
    const receipted = await this.lookUp(listFingerprints(batch.filter(({ isRedelivered }) => isRedelivered)));
    const committed = new Set<Incoming>();
    if (this.isRepeated.size > MOST_REMEMBERED) this.isRepeated.clear();
    for (const message of batch) {
      const { fingerprint, isRedelivered } = message;
      if (fingerprint === undefined) continue;
      const isOnReceipt = isRedelivered && receipted.delete(fingerprint);
      if (isOnReceipt && (await this.consumer.hasOwnTime(message))) committed.add(message);
      else this.isRepeated.set(fingerprint, this.isRepeated.has(fingerprint));
    }
    return committed;
  }

  /** For the transaction that commits the messages. */
  async write(trx: RuntimeDatabase, messages: readonly Incoming[]): Promise<void> {
    const fingerprints = listFingerprints(messages).filter((one) => !this.isRepeated.get(one));
    this.openId = fingerprints.length > 0 ? randomUUID() : undefined;
    if (!this.openId) return;
    await sql`
      insert into receipts (id, fingerprints, created_at)
      values (${this.openId}, ${arrayOf('bigint', fingerprints)}, ${new Date(this.parts.clock.now())})`.execute(
      trx,
    );
  }

  /** For when that transaction has committed. It must not throw, or the messages would be handled again. */
  async acknowledge(messages: readonly Incoming[]): Promise<void> {
    const last = messages.findLast(({ fingerprint }) => fingerprint !== undefined);
    if (!(await last?.acknowledge?.()) || !this.openId) return;
    await this.parts.db.deleteFrom('receipts').where('id', '=', this.openId).execute().catch(this.warn);
  }

  /** They leave their receipts, so that a later copy of one is not skipped too. */
  private async acknowledgeSkipped(messages: readonly Incoming[]): Promise<void> {
    if (!(await messages.at(-1)?.acknowledge?.())) return;
    const skipped = arrayOf('bigint', listFingerprints(messages));
    await sql`
      update receipts set fingerprints = array(select unnest(fingerprints) except select unnest(${skipped}))`
      .execute(this.parts.db)
      .catch(this.warn);
  }

  private async lookUp(fingerprints: number[]): Promise<Set<number>> {
    if (fingerprints.length === 0) return new Set();
    const { rows } = await sql<{ fingerprint: number }>`
      select unnest(fingerprints) as fingerprint from receipts
      intersect select unnest(${arrayOf('bigint', fingerprints)})`.execute(this.parts.db);
    return new Set(rows.map(({ fingerprint }) => fingerprint));
  }

  private readonly warn = (error: unknown): void =>
    this.parts.log.warn({ cause: messageOf(error) }, 'a receipt could not be removed, and is left to expire');
}
