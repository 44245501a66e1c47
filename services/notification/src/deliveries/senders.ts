import type { Clock } from '@tocsin/runtime';
import type { Tables } from '../tables';
import { MAX_WAIT_MS, type Outgoing } from './outgoing';

/** For each replica and channel. */
const MAX_UNDER_WAY = 32;
const MAX_WAITING = 4000;
/** A tenant with this many under way sends one at a time to each channel. */
const MAX_UNDER_WAY_OF_TENANT = 1024;

interface Line {
  waiting: Outgoing[];
  underWay: number;
  /** How long its last send took. Infinite until one has succeeded, and after one has failed. */
  lastMs: number;
}

type Channel = Pick<Tables['channels'], 'id' | 'tenant_id'>;

interface Hooks {
  /** Resolves to whether the message was accepted. It must not throw. */
  attempt(outgoing: Outgoing): Promise<boolean>;
  /** These were not tried, and their leases are to be given back. */
  onUnsent(messages: Outgoing[]): void;
}

/** Sends leased messages from memory, a few at a time for each channel, so that a slow one holds up only itself. */
export class Senders {
  private readonly lines = new Map<string, Line>();
  private readonly ofTenants = new Map<string, number>();
  private readonly sends = new Set<Promise<void>>();
  private isClosed = false;

  constructor(
    private readonly clock: Clock,
    private readonly hooks: Hooks,
  ) {}

  get isBusy(): boolean {
    return this.sends.size > 0;
  }

  /** How many more messages a channel can start well within their lease, at the pace of its last one. */
  findRoom(channel: Channel): number {
    const { waiting = [], underWay = 0, lastMs = Infinity } = this.lines.get(channel.id) ?? {};
    const slots = this.countSlots(channel);
    const turns = Math.floor(MAX_WAIT_MS / 2 / Math.max(1, lastMs));
    return this.isClosed ? 0 : slots + Math.min(slots * turns, MAX_WAITING) - underWay - waiting.length;
  }

  add(messages: readonly Outgoing[]): void {
    for (const outgoing of messages) {
      const { channel } = outgoing;
      const line = this.lines.get(channel.id) ?? { waiting: [], underWay: 0, lastMs: Infinity };
      this.lines.set(channel.id, line);
      if (outgoing.holdsRateLimit) this.start(outgoing, line);
      else line.waiting.push(outgoing);
      this.advance(channel, line);
    }
  }

  /** Gives back what has not been started, and waits for the rest. */
  async close(): Promise<void> {
    this.isClosed = true;
    for (const { waiting } of this.lines.values()) this.hooks.onUnsent(waiting.splice(0));
    await Promise.all(this.sends);
  }

  private countSlots({ tenant_id }: Channel): number {
    return (this.ofTenants.get(tenant_id) ?? 0) < MAX_UNDER_WAY_OF_TENANT ? MAX_UNDER_WAY : 1;
  }

  private advance(channel: Channel, line: Line): void {
    while (line.waiting.length > 0 && line.underWay < this.countSlots(channel)) {
      const next = line.waiting.shift() as Outgoing;
      if (this.isClosed || this.clock.now() - next.leasedAt > MAX_WAIT_MS) this.hooks.onUnsent([next]);
      else this.start(next, line);
    }
  }

  private count({ tenant_id }: Channel, line: Line, change: number): void {
    line.underWay += change;
    const ofTenant = (this.ofTenants.get(tenant_id) ?? 0) + change;
    if (ofTenant > 0) this.ofTenants.set(tenant_id, ofTenant);
    else this.ofTenants.delete(tenant_id);
  }

  private start(outgoing: Outgoing, line: Line): void {
    const { channel } = outgoing;
    const startedAt = this.clock.now();
    this.count(channel, line, 1);
    const sending = this.hooks.attempt(outgoing).then((isAccepted) => {
      this.sends.delete(sending);
      this.count(channel, line, -1);
      line.lastMs = isAccepted ? this.clock.now() - startedAt : Infinity;
      // The receiver may have asked for a pause, which only the database knows how to keep.
      if (!isAccepted) this.hooks.onUnsent(line.waiting.splice(0));
      this.advance(channel, line);
    });
    this.sends.add(sending);
  }
}
