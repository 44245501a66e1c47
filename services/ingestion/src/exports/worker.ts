import { parentPort, workerData } from 'node:worker_threads';
import { previewExport } from './preview';
import { readExport, type ReadOptions } from './read-export';

export const READERS = { readExport, previewExport };

export interface Task {
  reader: keyof typeof READERS;
  bytes: Uint8Array;
  options: ReadOptions;
}

if (require.main === module) {
  const { reader, bytes, options } = workerData as Task;
  parentPort?.postMessage(
    READERS[reader](Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), options),
  );
}
