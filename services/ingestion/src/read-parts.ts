import { setImmediate as nextTurn } from 'node:timers/promises';
import { halveBody, Problem } from '@tocsin/runtime';
import type { Body, Origin, SignalKind } from './kinds/kind';
import { readBody } from './read-body';

/** Far within the limits on what is read at once, since one part is still in memory while the next is read. */
const PART_BYTES = 1024 * 1024;

/**
 * Reads a body whole if it can. One with too many items, lines or values for that is read a part at a time, since
 * a shipper limits its batches only by their bytes, and drops one that is refused.
 */
export async function* readParts<Accepted, Options>(
  kind: SignalKind<Accepted, Options>,
  bytes: Buffer,
  origin: Origin<Options>,
  isPart = false,
): AsyncGenerator<Body> {
  let halves = isPart && bytes.length > PART_BYTES ? halveBody(bytes) : undefined;
  if (!halves) {
    try {
      yield await readBody(kind, bytes, origin);
      return;
    } catch (error) {
      const isTooMuch = error instanceof Problem && error.status === 413;
      halves = isTooMuch && kind.isDivisible?.(origin) ? halveBody(bytes) : undefined;
      if (!halves) throw error;
    }
  }
  for (const half of halves) {
    // Finding the middle of the largest body takes a second, so other requests get a turn.
    await nextTurn();
    yield* readParts(kind, half, origin, true);
  }
}
