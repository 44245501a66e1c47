import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { LIMITS, sizeOf } from '@tocsin/contracts';
import { createDecoder, detectUnicode } from '@tocsin/runtime/basics';

export type Chunks = AsyncIterable<Buffer>;

/** Stands in a stream where its writer has fallen silent. */
export const PAUSE = Buffer.alloc(0);
export const PAUSE_MS = 700;

export const MEGABYTE = 1024 * 1024;

/** The start of a stream, and the whole stream again. */
export async function peek(
  source: Chunks,
  isEnough: (chunk: Buffer, size: number) => boolean,
): Promise<{ head: Buffer; chunks: Chunks }> {
  const rest = source[Symbol.asyncIterator]();
  const seen: Buffer[] = [];
  let size = 0;
  for (let next = await rest.next(); !next.done; next = await rest.next()) {
    seen.push(next.value);
    size += next.value.length;
    if (isEnough(next.value, size)) break;
  }
  async function* again(): Chunks {
    yield* seen.splice(0);
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  return { head: Buffer.concat(seen), chunks: again() };
}

export function isGzip(head: Buffer): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

export async function* unzipped(source: Chunks): Chunks {
  const { head, chunks } = await peek(source, (chunk, size) => size > 1 || chunk[0] !== 0x1f);
  // An error reaches the reader through the last stream.
  yield* isGzip(head) ? (pipeline(Readable.from(chunks), createGunzip(), () => {}) as Chunks) : chunks;
}

export async function* withPauses(source: Chunks): Chunks {
  const chunks = source[Symbol.asyncIterator]();
  for (;;) {
    const coming = chunks.next();
    let timer: NodeJS.Timeout | undefined;
    const silence = new Promise<undefined>((resolve) => (timer = setTimeout(resolve, PAUSE_MS, undefined)));
    if (!(await Promise.race([coming, silence]).finally(() => clearTimeout(timer)))) yield PAUSE;
    const next = await coming;
    if (next.done) return;
    yield next.value;
  }
}

/** UTF-16 is the one encoding whose line ends cannot be found byte by byte. */
export function isUtf16(encoding = ''): boolean {
  return /^utf-?16/i.test(encoding);
}

export function findUtf16(head: Buffer, declared: string | undefined): string | undefined {
  return [detectUnicode(head), declared].find(isUtf16);
}

export async function* asUtf8(source: Chunks, encoding: string): Chunks {
  const decoder = createDecoder(encoding);
  for await (const chunk of source) yield chunk === PAUSE ? PAUSE : Buffer.from(decoder.write(chunk));
  yield Buffer.from(decoder.end() ?? '');
}

export async function readWhole(source: Chunks): Promise<Buffer> {
  const { head } = await peek(source, (_chunk, size) => size > LIMITS.bodyBytes);
  if (head.length <= LIMITS.bodyBytes) return head;
  throw new Error(
    `an export or a JSON array must be at most ${sizeOf(LIMITS.bodyBytes)}; split it, or write one JSON item a line`,
  );
}
