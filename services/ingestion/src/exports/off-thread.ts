import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { codeOf, tooLarge } from '@tocsin/runtime';
import { type ReadOptions } from './read-export';
import { READERS, type Task } from './worker';

/** A file this small is read sooner than a thread starts. */
const SMALL_BYTES = 256 * 1024;
/** By way of the package's folder, since tests run this file from its source. */
const WORKER = join(__dirname, '..', '..', 'dist', 'exports', 'worker.js');

/** Files take turns, so that only one takes memory. */
let lastTurn: Promise<unknown> = Promise.resolve();

async function inWorker(task: Task): Promise<unknown> {
  const [result] = (await once(new Worker(WORKER, { workerData: task }), 'message').catch((error) => {
    throw codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY'
      ? tooLarge('takes more memory to read than there is; send it in parts')
      : error;
  })) as [unknown];
  return result;
}

/** A large export takes seconds to read, for which all else in the process would stand still. */
export async function offThread<Name extends Task['reader']>(
  reader: Name,
  bytes: Buffer,
  options: ReadOptions,
): Promise<ReturnType<(typeof READERS)[Name]>> {
  type Result = ReturnType<(typeof READERS)[Name]>;
  if (bytes.length <= SMALL_BYTES) return READERS[reader](bytes, options) as Result;
  const turn = lastTurn.then(() => inWorker({ reader, bytes, options }));
  lastTurn = turn.then(
    () => {},
    () => {},
  );
  return turn as Promise<Result>;
}
