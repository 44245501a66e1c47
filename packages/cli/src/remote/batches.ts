import { LIMITS } from '@tocsin/contracts';
import { entryDetector, LINE_HEAD_LENGTH } from '@tocsin/runtime/basics';
import { type Chunks, PAUSE_MS } from './chunks';
import { linesOf, MAX_LINE_SIZE } from './lines';

/** How items lie in a stream: one on each line, log entries with their traces, or indented JSON objects. */
export type Framing = 'lines' | 'entries' | 'indented';

export interface Batch {
  body: Buffer;
  /** How many bytes of the stream lie before the next batch. */
  end: number;
}

/** With the item that fills it, a batch is under the 1 MB that nginx allows by default. */
export const BATCH_SIZE = 900 * 1024;

export interface BatchOptions {
  size?: number;
  /** The stream is still being written, so finished items do not wait for a batch to fill. */
  isLive?: boolean;
  onCut?: () => void;
}

const ITEM_DETECTORS: Record<Framing, () => (line: string) => boolean> = {
  lines: () => () => true,
  entries: entryDetector,
  indented: () => (line) => line.startsWith('{'),
};

/** Well within what a request may hold, however short the lines are. */
const LINES_PER_BODY = LIMITS.bodyItems / 5;

function textOf(line: Buffer): string {
  return line
    .toString('utf8', 0, LINE_HEAD_LENGTH)
    .replace(/^\uFEFF/, '')
    .trimEnd();
}

/** Cuts a stream into bodies of about `size` bytes, between items. */
export async function* batchesOf(
  source: Chunks,
  framing: Framing,
  { size = BATCH_SIZE, isLive = false, onCut }: BatchOptions = {},
): AsyncGenerator<Batch> {
  const startsItem = ITEM_DETECTORS[framing]();
  let held: Buffer[] = [];
  let [heldSize, heldSince, end] = [0, 0, 0];
  let lastText = '';

  function take(): Batch {
    const body = Buffer.concat(held);
    [held, heldSize, lastText] = [[], 0, ''];
    return { body, end };
  }

  for await (const lines of linesOf(source, onCut)) {
    if (lines === 'pause') {
      if (framing === 'indented' ? /^(\{.*)?\}$/.test(lastText) : held.length > 0) yield take();
      continue;
    }
    for (const { bytes: line, size: lineSize } of lines) {
      const text = textOf(line);
      const isDue =
        heldSize >= size ||
        held.length >= LINES_PER_BODY ||
        (isLive && performance.now() - heldSince > PAUSE_MS);
      const isBetweenItems = text !== '' && startsItem(text);
      // Only an item that no request could hold is parted.
      const overflows = heldSize + line.length > MAX_LINE_SIZE + size || held.length >= LIMITS.bodyLines;
      if (held.length > 0 && ((isBetweenItems && isDue) || overflows)) yield take();

      end += lineSize;
      if (held.length === 0) {
        if (!line.toString().trim()) continue;
        heldSince = performance.now();
      }
      held.push(line);
      heldSize += line.length;
      lastText = text || lastText;
    }
  }
  if (held.length > 0) yield take();
}
