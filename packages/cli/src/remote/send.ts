import { randomUUID } from 'node:crypto';
import { resolve } from 'node:path';
import { type Client, DEFAULT_ATTEMPTS, type Query } from '@tocsin/client';
import type { Environment } from '@tocsin/runtime';
import { messageOf } from '@tocsin/runtime/basics';
import { SEND_OPERATIONS, type SignalKind } from '../signal-kinds';
import { printNotice } from '../terminal';
import { MEGABYTE } from './chunks';
import { indexOf } from './detect';
import { followLog, ProgressFile } from './follow';
import { type MetricOptions, metricQueryOf } from './metric-options';
import { type Post, postBatch } from './post';
import { postExport } from './post-export';
import { showProgress } from './progress';
import { connect, findServerUrl } from './server';
import { openSource, type Source } from './source';
import { Tally } from './tally';
import { type Upload, uploadOf, type UploadOptions } from './upload';

export interface SendOptions extends UploadOptions, MetricOptions {
  tenant?: string;
  index?: string;
  json?: boolean;
}

function queryOf(file: string, { kind, encoding }: Upload, options: SendOptions): Query {
  if (kind === 'logs') return { index: options.index ?? indexOf(file), encoding };
  return kind === 'metrics' ? { ...metricQueryOf(options), encoding } : {};
}

/** Small files and streams show none. Off a terminal, each whole percent is one line. */
function progressOf({ extent }: Source): (items: number, isDone?: boolean) => void {
  if (!extent || extent.size < (process.stderr.isTTY ? 1 : 8) * MEGABYTE) return () => {};
  let shown = -1;
  return (items, isDone) => {
    const percent = isDone ? 100 : Math.min(99, Math.floor((100 * extent.bytesRead()) / extent.size));
    if (percent > shown || process.stderr.isTTY) showProgress(percent / 100, `${items} items`);
    shown = percent;
  };
}

/** While a file is being followed, the server is waited for however long it is away. */
function keepTrying(attempts: number, followUntil: AbortSignal | undefined): boolean {
  const isFollowing = followUntil?.aborted === false;
  if (isFollowing && attempts === DEFAULT_ATTEMPTS) printNotice('Tocsin is away; trying until it is back');
  return isFollowing || attempts < DEFAULT_ATTEMPTS;
}

/** A server that is too busy is waited for however long that takes. */
function keepWaiting(refusals: number, followUntil: AbortSignal | undefined): boolean {
  if (followUntil?.aborted) return refusals < DEFAULT_ATTEMPTS;
  if (refusals === DEFAULT_ATTEMPTS) printNotice('Tocsin is busy; trying until it has room');
  return true;
}

function createPost(client: Client, kind: SignalKind, { followUntil }: SendOptions): Post {
  return (posting) =>
    client[SEND_OPERATIONS[kind]]({
      ...posting,
      keepTrying: (attempts: number) => keepTrying(attempts, followUntil),
      keepWaiting: (refusals: number) => keepWaiting(refusals, followUntil),
    });
}

async function sendFile(client: Client, file: string, options: SendOptions, tally: Tally): Promise<void> {
  const source = await openSource(file, options.followUntil);
  const upload = await uploadOf(file, source, options);
  const { kind, contentType } = upload;
  const [post, query] = [createPost(client, kind, options), queryOf(file, upload, options)];
  const progress = progressOf(source);
  let items = 0;

  for await (const { body } of upload.batches) {
    const posting = { body, contentType, query, idempotencyKey: randomUUID() };
    const reports = contentType === 'text/csv' ? [await postExport(post, posting)] : postBatch(post, posting);
    for await (const report of reports) items = tally.add(file, items, report);
    progress(items);
  }
  progress(items, true);
}

async function followFile(
  client: Client,
  watch: { path: string; stop: AbortSignal },
  options: SendOptions,
  env: Environment,
  tally: Tally,
): Promise<void> {
  const { tenant, encoding, index = indexOf(watch.path) } = options;
  const progressFile = new ProgressFile(env, [resolve(watch.path), findServerUrl(env), tenant, index]);
  const post = createPost(client, 'logs', options);
  let items = 0;
  for await (const report of followLog(watch, { index, encoding }, post, progressFile))
    items = tally.add(watch.path, items, report);
}

/** Resolves to the number of items that were rejected. */
export async function send(
  files: readonly string[],
  options: SendOptions,
  env: Environment,
): Promise<number> {
  if (options.followUntil && (files.length > 1 || (options.kind ?? 'logs') !== 'logs'))
    throw new Error('--follow takes one log file');
  const client = connect(env, options.tenant);
  const tally = new Tally(options.json);
  for (const file of files) {
    const { followUntil: stop } = options;
    const sending =
      stop && file !== '-'
        ? followFile(client, { path: file, stop }, options, env, tally)
        : sendFile(client, file, options, tally);
    await sending.catch((error) => {
      if (tally.hasAnswers) tally.print();
      throw files.length > 1 ? new Error(`${file}: ${messageOf(error)}`) : error;
    });
  }
  tally.print();
  return tally.rejected;
}
