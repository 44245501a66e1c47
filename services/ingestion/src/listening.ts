import { SECOND } from '@tocsin/contracts';
import type { Closable, Context } from '@tocsin/runtime';

const TICK_MS = SECOND;
/** A process that has stood still for longer than this was frozen or suspended, and senders may have given up. */
const MAX_PAUSE_MS = 5 * SECOND;

export interface Listening extends Closable {
  /** Since when this replica has been able to take signals without a break. */
  since(): number;
}

export function trackListening({
  clock,
  readBusState,
  outages,
}: Pick<Context<unknown>, 'clock' | 'readBusState' | 'outages'>): Listening {
  let since = clock.now();
  let tickedAt = since;
  let wasBrokerLost = false;

  function tick(): void {
    const now = clock.now();
    const isBrokerLost = readBusState() === 'disconnected';
    if (isBrokerLost || wasBrokerLost || now - tickedAt > MAX_PAUSE_MS) since = now;
    // After the clock has been set back.
    if (since > now) since = now;
    [tickedAt, wasBrokerLost] = [now, isBrokerLost];
  }

  const timer = setInterval(tick, TICK_MS);
  // Time that is skipped by hand stands for time in which the service ran.
  const stopWatchingClock = clock.onJump(() => (tickedAt = clock.now()));
  const onOutage = (): void => void (since = clock.now());
  outages.on('database', onOutage);
  return {
    since() {
      tick();
      return since;
    },
    close() {
      clearInterval(timer);
      stopWatchingClock();
      outages.off('database', onOutage);
    },
  };
}
