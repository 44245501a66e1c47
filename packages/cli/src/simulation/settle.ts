import { setTimeout as sleep } from 'node:timers/promises';
import { type ManualClock, type RunningService, sumBy, unique } from '@tocsin/runtime';

const POLL_MS = 5;
const POLLS_BEFORE_WAKING = 5;
const MAX_STALL_MS = 60_000;

/** Tells when nothing more will happen, for services that share the in-process bus and a clock that stands still. */
export class Settler {
  private messagesSent = 0;

  constructor(private readonly clock: ManualClock) {}

  /** They answer at different moments, so all must be idle, and none may have sent a message since it was last asked. */
  async settle(services: readonly RunningService[]): Promise<void> {
    let [stalledSince, polls] = [performance.now(), 0];
    for (;;) {
      const activities = await Promise.all(services.map((service) => service.readActivity()));
      const busyWith = unique(activities.flatMap((activity) => activity.busyWith));
      const messagesSent = sumBy(activities, (activity) => activity.messagesSent);
      const hasSent = messagesSent !== this.messagesSent;
      this.messagesSent = messagesSent;
      if (hasSent) [stalledSince, polls] = [performance.now(), 0];
      if (busyWith.length === 0 && !hasSent) return;
      if (busyWith.length === 0) continue;

      if (performance.now() - stalledSince > MAX_STALL_MS)
        throw new Error(`the services are stuck on ${busyWith.join(', ')}`);
      // Touching the clock wakes every worker. That costs dozens of queries, so it waits for a lull.
      if (++polls % POLLS_BEFORE_WAKING === 0) this.clock.moveTo(this.clock.now());
      await sleep(POLL_MS);
    }
  }
}
