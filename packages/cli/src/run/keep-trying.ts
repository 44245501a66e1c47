import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, Unavailable } from '@tocsin/runtime';
import { printNotice } from '../terminal';

const PAUSE_MS = 1000;
const TRIES_PER_NOTICE = 60;

/** Repeats `attempt` for as long as it throws `Unavailable`, and says so once a minute. */
export async function keepTrying<Result>(
  attempt: () => Promise<Result> | Result,
  signal: AbortSignal,
): Promise<Result> {
  for (let tries = 0; ; tries++) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof Unavailable)) throw error;
      if (tries % TRIES_PER_NOTICE === 0)
        printNotice(`tocsin: ${messageOf(error)}; waiting, and trying again`);
      await sleep(PAUSE_MS, undefined, { signal });
    }
  }
}
