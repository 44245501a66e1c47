import { setFlagsFromString } from 'node:v8';

/** A service lives long, and beside others. */
export function keepHeapSmall(): void {
  // On a large machine V8 lets the heap grow to four times what is in use.
  setFlagsFromString('--heap-growing-percent=50');
  // V8 would take the items of a batch for long-lived, and put them where only a full collection frees them.
  setFlagsFromString('--no-allocation-site-pretenuring');
}
