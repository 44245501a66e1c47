import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { PassThrough } from 'node:stream';
import { type Chunks, unzipped, withPauses } from './chunks';

export interface Source {
  chunks: Chunks;
  /** Only for a finished file, whose size is known. */
  extent?: { size: number; bytesRead: () => number };
}

function standardInput(stop: AbortSignal | undefined): Chunks {
  if (!stop) return process.stdin;
  const input = process.stdin.pipe(new PassThrough());
  stop.addEventListener('abort', () => {
    process.stdin.unpipe(input);
    input.end();
  });
  return input;
}

function live(chunks: Chunks): Source {
  return { chunks: withPauses(unzipped(chunks)) };
}

/** The unzipped bytes of a file, or of standard input for `-`. */
export async function openSource(file: string, followUntil?: AbortSignal): Promise<Source> {
  if (file === '-') return live(standardInput(followUntil));
  const stats = await stat(file);
  if (stats.isDirectory()) throw new Error(`${file} is a folder; name the files in it`);
  const stream = createReadStream(file);
  if (!stats.isFile()) return live(stream);
  return { chunks: unzipped(stream), extent: { size: stats.size, bytesRead: () => stream.bytesRead } };
}
