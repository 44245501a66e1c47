import { DAY, type Delivery, HOUR, MINUTE, SECOND } from '@tocsin/contracts';
import { pauseAskedBy } from '@tocsin/runtime';
import type { Pace, SendResult } from '../channels/channel';

const MAX_PAUSE_MS = 5 * MINUTE;
const MAX_RETRY_AFTER_MS = HOUR;
const MAX_THROTTLED_MS = MINUTE;
const GIVE_UP_AFTER_MS = 3 * DAY;

export interface Next {
  status: Delivery['status'];
  nextAttemptAt: number | null;
  error: string | null;
}

function askedPause(retryAfter: string | undefined, now: number): number {
  return Math.min(pauseAskedBy(retryAfter, now), MAX_RETRY_AFTER_MS);
}

function doubling(attempts: number): number {
  return SECOND * 2 ** (attempts - 1);
}

/** What follows an attempt. `chance`, from 0 to 1, spreads out retries that would otherwise coincide. */
export function planNextAttempt(
  result: SendResult,
  { attempts, tryingSince, retriesLeft }: { attempts: number; tryingSince: number; retriesLeft: number },
  now: number,
  chance: number,
): Next {
  if (result.outcome === 'sent') return { status: 'sent', nextAttemptAt: null, error: null };
  if (result.outcome === 'final' || retriesLeft <= 0)
    return { status: 'failed', nextAttemptAt: null, error: result.answer };
  if (now - tryingSince >= GIVE_UP_AFTER_MS) {
    return { status: 'failed', nextAttemptAt: null, error: `gave up after three days: ${result.answer}` };
  }
  const backoff = Math.min(doubling(attempts) * (1 + chance / 4), MAX_PAUSE_MS * (1 - chance / 10));
  const pause = Math.max(Math.round(backoff), askedPause(result.retryAfter, now));
  return { status: 'pending', nextAttemptAt: now + pause, error: result.answer };
}

/** How long the whole channel is to send nothing, because its receiver has had too much. */
export function findChannelPause(result: SendResult, attempts: number, now: number): number {
  if (result.outcome !== 'retry') return 0;
  return (
    askedPause(result.retryAfter, now) ||
    (result.throttled ? Math.min(doubling(attempts), MAX_THROTTLED_MS) : 0)
  );
}

/**
 * A rate limit after a send that ended at `now`. `clearAt` is when all that was sent has been paid off at the
 * steady rate. Counting from the end of a send means that a slow one cannot bunch up with the next.
 */
export function advanceRateLimit(
  clearAt: number,
  pace: Pace | undefined,
  now: number,
): { clearAt: number; opensAt: number } {
  const { burst = 1, everyMs = 0 } = pace ?? {};
  const next = Math.max(clearAt, now) + everyMs;
  return { clearAt: next, opensAt: next - (burst - 1) * everyMs };
}
