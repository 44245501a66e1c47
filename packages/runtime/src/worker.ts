import { setImmediate } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Clock } from './clock';
import { messageOf } from './errors';
import type { Watchdog } from './watchdog';

export interface Worker {
  /** Has the worker take a step as soon as it is free. */
  wake(): void;
  /** Waits for the step in hand. */
  close(): Promise<void>;
}

export interface WorkerPlan {
  /** What waits while the step keeps failing, as in "deliveries". */
  name: string;
  /** How long to rest when there is nothing to do and nobody wakes it. Unless given, it rests until woken. */
  restMs?: number;
  /** Resolves to true when more work is waiting. */
  step(): Promise<boolean>;
}

const MAX_BACKOFF_MS = 2000;

/**
 * The one background loop: a step at a time, retried with a growing pause for as long as it fails.
 * If it is given a clock, moving that by hand wakes it.
 */
export function startWorker(
  plan: WorkerPlan,
  { log, clock, watchdog }: { log: Logger; clock?: Clock; watchdog?: Watchdog },
): Worker {
  let closed = false;
  let woken = false;
  let failures = 0;
  let interrupt: (() => void) | undefined;

  function pause(ms: number | undefined): Promise<void> {
    return new Promise((resolve) => {
      const timer = ms === undefined ? undefined : setTimeout(resolve, ms);
      interrupt = () => {
        interrupt = undefined;
        clearTimeout(timer);
        resolve();
      };
    });
  }

  async function run(): Promise<void> {
    // Each turn starts after pending I/O, so that what arrived together is handled together.
    for (await setImmediate(); !closed; await setImmediate()) {
      woken = false;
      try {
        const more = await (watchdog?.watch(plan.name, () => plan.step()) ?? plan.step());
        if (failures > 0) log.info(`${plan.name}: working again`);
        failures = 0;
        if (!more && !woken && !closed) await pause(plan.restMs);
      } catch (error) {
        if (closed) return;
        if (failures % 30 === 0) log.warn({ cause: messageOf(error) }, `${plan.name}: on hold, retrying`);
        await pause(Math.min(50 * 2 ** failures++, MAX_BACKOFF_MS));
      }
    }
  }

  function wake(): void {
    woken = true;
    if (failures === 0) interrupt?.();
  }

  const stopWatchingClock = clock?.onJump(wake);
  const running = run();
  return {
    wake,
    close() {
      closed = true;
      stopWatchingClock?.();
      interrupt?.();
      return running;
    },
  };
}
