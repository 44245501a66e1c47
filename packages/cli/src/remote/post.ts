import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { type Query, RefusedError } from '@tocsin/client';
import type { UploadReport } from '@tocsin/contracts';
import { halveBody } from '@tocsin/runtime/basics';

export interface Posting {
  body: Buffer;
  contentType: string;
  contentEncoding?: 'gzip';
  query: Query;
  idempotencyKey: string;
}

/** Makes one request, with the retries that the command wants. */
export type Post = (posting: Posting) => Promise<UploadReport>;

export const TOO_LARGE_FOR_PROXY =
  'is too large for the proxy in front of Tocsin, even zipped; raise its limit, such as client_max_body_size in nginx';

/** Resolves to nothing when the answer is 413. */
async function unlessTooLarge(answer: Promise<UploadReport>): Promise<UploadReport | undefined> {
  try {
    return await answer;
  } catch (error) {
    if (error instanceof RefusedError && error.status === 413) return undefined;
    throw error;
  }
}

/** For a body that must go in one piece. Resolves to nothing if a proxy refuses it even so. */
async function postZipped(post: Post, posting: Posting): Promise<UploadReport | undefined> {
  const body = await promisify(gzip)(posting.body);
  return post({ ...posting, body, contentEncoding: 'gzip' }).catch((error) => {
    // Tocsin's own refusals say which limit was passed.
    if (error instanceof RefusedError && error.status === 413 && !error.detail) return undefined;
    throw error;
  });
}

function reject(reason: string): UploadReport {
  return { accepted: 0, duplicates: 0, rejected: [{ index: 0, reason }] };
}

async function* postInHalves(post: Post, posting: Posting): AsyncGenerator<UploadReport> {
  const report = await unlessTooLarge(post(posting));
  const halves = report ? undefined : halveBody(posting.body);
  if (!halves) {
    yield report ?? (await postZipped(post, posting)) ?? reject(TOO_LARGE_FOR_PROXY);
    return;
  }
  // The keys follow from the batch's, so that a batch which is sent again counts once.
  for (const [at, body] of halves.entries())
    yield* postBatch(post, { ...posting, body, idempotencyKey: `${posting.idempotencyKey}.${at}` });
}

/** Halves a batch until it is taken. What is refused for its size or its bytes is rejected, and stops no other. */
export async function* postBatch(post: Post, posting: Posting): AsyncGenerator<UploadReport> {
  try {
    yield* postInHalves(post, posting);
  } catch (error) {
    if (!(error instanceof RefusedError && error.detail && [413, 415].includes(error.status))) throw error;
    yield reject(error.detail);
  }
}

export async function postWhole(post: Post, posting: Posting): Promise<UploadReport | undefined> {
  return (await unlessTooLarge(post(posting))) ?? postZipped(post, posting);
}
