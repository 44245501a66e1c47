import { type FileHandle, open, stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { asUtf8, type Chunks, findUtf16, isGzip, peek, unzipped } from '../chunks';
import { hasLineEnd } from '../lines';

export const POLL_MS = 100;
export const HEAD_SIZE = 1024;
const CHUNK_SIZE = 256 * 1024;
const OVERLAP = 1024;

export function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
  return undefined;
}

/** Until when a file that has been read to its end is waited on. */
export interface Watch {
  /** Another file with something in it under this name takes its place. */
  path: string;
  stop: AbortSignal;
}

async function* skip(source: Chunks, count: number): Chunks {
  let left = count;
  for await (const chunk of source) {
    if (chunk.length > left) yield chunk.subarray(left);
    left = Math.max(0, left - chunk.length);
  }
}

/** An open log, which stays the same file however it is renamed. Its text is unzipped, and not UTF-16. */
export class LogFile {
  private constructor(
    private readonly handle: FileHandle,
    readonly inode: string,
    private readonly encoding: string | undefined,
  ) {}

  static async open(path: string, encoding: string | undefined): Promise<LogFile | undefined> {
    const handle = await open(path).catch(unlessMissing);
    return handle && new LogFile(handle, String((await handle.stat({ bigint: true })).ino), encoding);
  }

  async isEmpty(): Promise<boolean> {
    return (await this.handle.stat()).size === 0;
  }

  /** Up to `HEAD_SIZE` bytes of its text. */
  async peekAt(offset: number): Promise<Buffer> {
    const { head } = await peek(this.readText(offset), (_chunk, size) => size >= HEAD_SIZE);
    return Buffer.from(head.subarray(0, HEAD_SIZE));
  }

  /** Its text from `offset` to its end, or with `watch` until it is truncated or replaced. */
  async *readText(offset: number, watch?: Watch): Chunks {
    const start = await this.readAt(0, HEAD_SIZE);
    if (offset > 0 && !isGzip(start) && !findUtf16(start, this.encoding)) {
      yield* this.readBytes(offset, watch);
      return;
    }

    const { head, chunks } = await peek(
      unzipped(this.readBytes(0, watch)),
      (chunk, size) => size >= HEAD_SIZE || hasLineEnd(chunk),
    );
    const utf16 = findUtf16(head, this.encoding);
    yield* skip(utf16 ? asUtf8(chunks, utf16) : chunks, offset);
  }

  close(): Promise<void> {
    return this.handle.close();
  }

  private async readAt(position: number, length: number): Promise<Buffer> {
    const { buffer, bytesRead } = await this.handle.read(Buffer.allocUnsafe(length), 0, length, position);
    return bytesRead === length ? buffer : Buffer.from(buffer.subarray(0, bytesRead));
  }

  /** A writer keeps to the old file until it is told of the rotation, so an empty new one does not count yet. */
  private async isReplaced(path: string): Promise<boolean> {
    const named = await stat(path, { bigint: true }).catch(unlessMissing);
    return !!named && named.size > 0 && String(named.ino) !== this.inode;
  }

  private async *readBytes(from: number, watch: Watch | undefined): Chunks {
    let position = from;
    let known = await this.readAt(Math.max(0, from - OVERLAP), Math.min(from, OVERLAP));
    if (known.length < Math.min(from, OVERLAP)) return;
    for (let isReplaced = false; ;) {
      const isLastRead = watch?.stop.aborted;
      // Reading the last bytes again reveals a truncation even when the file has since outgrown its old size.
      const read = await this.readAt(position - known.length, known.length + CHUNK_SIZE);
      if (!read.subarray(0, known.length).equals(known)) return;
      const fresh = read.subarray(known.length);
      position += fresh.length;
      known = read.subarray(-OVERLAP);

      if (fresh.length > 0) yield fresh;
      if (isLastRead) return;
      if (fresh.length > 0) continue;
      if (!watch || isReplaced) return;
      isReplaced = await this.isReplaced(watch.path);
      await sleep(POLL_MS);
    }
  }
}
