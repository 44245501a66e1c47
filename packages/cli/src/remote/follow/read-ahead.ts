import { EventEmitter, once } from 'node:events';
import { BATCH_SIZE } from '../batches';
import { MEGABYTE } from '../chunks';
import type { FollowedBatch } from './follower';

const READ_AHEAD = 64 * MEGABYTE;
const NEWLINE = Buffer.from('\n');

/** Joins a batch to the one before it, unless that would make too large a request. */
function enqueue(waiting: FollowedBatch[], batch: FollowedBatch): void {
  const last = waiting.at(-1);
  if (last?.contentType === batch.contentType && last.body.length + batch.body.length < BATCH_SIZE)
    waiting.splice(-1, 1, { ...batch, body: Buffer.concat([last.body, NEWLINE, batch.body]) });
  else waiting.push(batch);
}

/** Goes on reading while the consumer waits for Tocsin, so that lines outlive a file that is truncated or deleted. */
export async function* readAhead(source: AsyncIterable<FollowedBatch>): AsyncGenerator<FollowedBatch> {
  const waiting: FollowedBatch[] = [];
  const changes = new EventEmitter();
  let isOver = false;

  async function fill(): Promise<void> {
    for await (const batch of source) {
      enqueue(waiting, batch);
      changes.emit('filled');
      while (!isOver && waiting.reduce((sum, { body }) => sum + body.length, 0) > READ_AHEAD)
        await once(changes, 'taken');
      if (isOver) return;
    }
  }
  const filling = fill().finally(() => {
    isOver = true;
    changes.emit('filled');
  });
  // Its failure is thrown below, once what it read has been sent.
  filling.catch(() => {});

  try {
    while (waiting.length > 0 || !isOver) {
      const batch = waiting.shift();
      changes.emit('taken');
      if (batch) yield batch;
      else await once(changes, 'filled');
    }
    await filling;
  } finally {
    isOver = true;
    changes.emit('taken');
  }
}
