import { setFlagsFromString } from 'node:v8';
import type { ServiceName } from '@tocsin/contracts';

/** A service lives long, and beside others. `alone` is the one that has this process to itself, if any. */
export function keepHeapSmall(alone?: ServiceName): void {
  // On a large machine V8 lets the heap grow to four times what is in use. These two keep little, and a storm of
  // alerts would have them collect it several times a second.
  const keepsLittle = alone === 'enrichment' || alone === 'notification';
  setFlagsFromString(`--heap-growing-percent=${keepsLittle ? 150 : 50}`);
  // V8 would take the items of a batch for long-lived, and put them where only a full collection frees them.
  setFlagsFromString('--no-allocation-site-pretenuring');
}
