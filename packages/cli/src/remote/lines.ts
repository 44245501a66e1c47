import { LIMITS } from '@tocsin/contracts';
import { type Chunks, MEGABYTE, PAUSE } from './chunks';

/** Leaves room in a request for the batch that the line joins. */
export const MAX_LINE_SIZE = LIMITS.bodyBytes - 2 * MEGABYTE;

const [LF, CR] = [0x0a, 0x0d];

export function hasLineEnd(bytes: Buffer): boolean {
  return bytes.includes(LF) || bytes.includes(CR);
}

export interface Line {
  /** With its end, as the bytes it was. */
  bytes: Buffer;
  /** How much of the stream it took up, which is more if it was cut. */
  size: number;
}

/** The lines that each chunk completes. A pause is passed on, and ends no line. */
export async function* linesOf(source: Chunks, onCut?: () => void): AsyncGenerator<Line[] | 'pause'> {
  let parts: Buffer[] = [];
  let [size, padding] = [0, 0];

  function hold(part: Buffer): void {
    // A log that is truncated under its writer starts with as many NULs as it had bytes.
    let start = 0;
    while (size === 0 && part[start] === 0) start++;
    if (part.length > start && size < MAX_LINE_SIZE) parts.push(start > 0 ? part.subarray(start) : part);
    size += part.length - start;
    padding += start;
  }

  function take(): Line {
    const isCut = size > MAX_LINE_SIZE;
    const only = parts.length === 1 && !isCut ? parts[0] : undefined;
    const line = { bytes: only ?? Buffer.concat(parts, Math.min(size, MAX_LINE_SIZE)), size: padding + size };
    if (isCut) {
      line.bytes[MAX_LINE_SIZE - 1] = LF;
      onCut?.();
    }
    [parts, size, padding] = [[], 0, 0];
    return line;
  }

  for await (const chunk of source) {
    const lines: Line[] = [];
    let start = 0;
    for (let at = 0; at < chunk.length; at++) {
      if (chunk[at] !== LF && chunk[at] !== CR) continue;
      hold(chunk.subarray(start, at + 1));
      lines.push(take());
      start = at + 1;
    }
    hold(chunk.subarray(start));
    yield chunk === PAUSE ? 'pause' : lines;
  }
  yield [take()];
}
