import { randomUUID } from 'node:crypto';
import type { Query } from '@tocsin/client';
import type { UploadReport } from '@tocsin/contracts';
import { isUtf16 } from '../chunks';
import { type Post, postBatch } from '../post';
import { Follower } from './follower';
import type { Watch } from './log-file';
import type { Progress, ProgressFile } from './position';
import { readAhead } from './read-ahead';
import { findStart } from './rotation';

export { ProgressFile } from './position';

/** Sends each line that is written under one name once, from where the last run left off. */
export async function* followLog(
  { path, stop }: Watch,
  { index, encoding }: { index: string; encoding: string | undefined },
  post: Post,
  progressFile: ProgressFile,
): AsyncGenerator<UploadReport> {
  /** Saved before it is sent, so that after a crash the same batch goes under the same key. */
  async function* send({ position, unanswered }: Progress): AsyncGenerator<UploadReport> {
    progressFile.write({ position, unanswered });
    if (!unanswered) return;
    yield* postBatch(post, unanswered);
    progressFile.write({ position });
  }

  const saved = progressFile.read() ?? { position: await findStart(path) };
  yield* send(saved);

  const query: Query = { index, encoding: isUtf16(encoding) ? undefined : encoding };
  const ended = new AbortController();
  const follower = new Follower(
    { path, stop: AbortSignal.any([stop, ended.signal]) },
    encoding,
    saved.position,
  );
  try {
    for await (const { position, ...batch } of readAhead(follower.readBatches()))
      yield* send({ position, unanswered: { ...batch, query, idempotencyKey: randomUUID() } });
  } finally {
    ended.abort();
  }
}
