import { MINUTE } from '@tocsin/contracts';
import type { Clock } from './clock';

/** No step of any loop should take this long, or go on failing for this long. */
export const STALL_MS = MINUTE;

interface Trouble {
  /** When the first try began that has not succeeded. */
  since: number;
  /** Set while no try is under way. */
  failedAt?: number;
}

/** Knows which of a service's loops are stuck in a step, or fail every time. */
export class Watchdog {
  private readonly troubles = new Map<string, Trouble>();

  constructor(private readonly clock: Clock) {}

  async watch<Result>(name: string, step: () => Promise<Result>): Promise<Result> {
    this.forgetAbandoned();
    const since = this.troubles.get(name)?.since ?? this.clock.elapsed();
    this.troubles.set(name, { since });
    try {
      const result = await step();
      this.troubles.delete(name);
      return result;
    } catch (error) {
      this.troubles.set(name, { since, failedAt: this.clock.elapsed() });
      throw error;
    }
  }

  listStalled(): string[] {
    this.forgetAbandoned();
    const now = this.clock.elapsed();
    return [...this.troubles].flatMap(([name, { since }]) => (now - since > STALL_MS ? name : []));
  }

  /** Work that failed here and was not tried again has been taken over by another replica. */
  private forgetAbandoned(): void {
    const now = this.clock.elapsed();
    for (const [name, { failedAt = now }] of this.troubles)
      if (now - failedAt > STALL_MS) this.troubles.delete(name);
  }
}
