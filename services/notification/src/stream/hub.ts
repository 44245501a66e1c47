import { type Context, createMemo, groupBy, type Host, startWorker } from '@tocsin/runtime';
import type { Tables } from '../tables';
import type { StreamClient } from './client';
import type { Cursor } from './cursor';
import { changeEvents } from './events';
import { endOf, type Logged, createLogReader, type LogReader } from './log';
import { cachePages } from './pages';

const NUDGE = 'alert-stream';
const HEARTBEAT_MS = 15_000;
/** In case a nudge is lost. */
const POLL_MS = 1000;

/** Reads the log once for this replica and hands it to every client. */
export interface Hub {
  /** Tells every replica that the log has grown. */
  nudge(): void;
  /** Brings a client up to date at its own pace, then keeps it there. */
  serve(client: StreamClient, cursor: Cursor): Promise<void>;
  hangUp(): void;
  close(): Promise<void>;
}

/** One write for each client, of bytes that are made once for all who are due the same. */
function broadcast(clients: Iterable<StreamClient>, entries: readonly Logged[], from: number): void {
  const byTenant = groupBy(entries, ({ tenant_id }) => tenant_id);
  const encoded = createMemo<Buffer>(Infinity);
  for (const client of clients) {
    const { tenant, wantsRepeats } = client;
    const visible = tenant === undefined ? entries : byTenant.get(tenant);
    if (!visible) continue;
    // A client that has just come, or come from another replica, can be ahead of this one.
    const after = Math.max(client.position, from);
    const encode = (): Buffer => {
      const unseen = visible.filter(({ position }) => position > after);
      return changeEvents(unseen, wantsRepeats);
    };
    client.write(encoded(`${after} ${wantsRepeats} ${tenant ?? ''}`, encode));
  }
}

export function startHub(context: Context<Tables>): Promise<Hub> {
  return startHubOn(createLogReader(context), context);
}

export async function startHubOn(
  reader: LogReader,
  host: Pick<Host, 'fanOut' | 'clock' | 'log'>,
): Promise<Hub> {
  const pages = cachePages(reader);
  const live = new Set<StreamClient>();
  let position = await pages.head();

  async function step(): Promise<boolean> {
    const head = await pages.head();
    if (live.size === 0) position = head;
    if (position >= head) return false;

    const stretch = { tenant: undefined, after: position, upTo: head };
    const entries = await reader.entries(stretch);
    broadcast(live, entries, position);
    position = endOf(entries, stretch);
    return position < head;
  }

  async function serve(client: StreamClient, cursor: Cursor): Promise<void> {
    const { tenant, wantsRepeats } = client;
    for (let after = cursor.snapshotAfter ?? cursor.position; after < cursor.position && client.isOpen;) {
      const page = await pages.snapshot({ tenant, after, upTo: cursor.position });
      client.write(page.events);
      after = page.end;
      await client.drained();
    }
    client.markPlace(cursor.position);
    while (client.position < position && client.isOpen) {
      const page = await pages.changes({ tenant, after: client.position, upTo: position }, wantsRepeats);
      client.write(page.events);
      client.position = page.end;
      await client.drained();
    }
    // Nothing is awaited between the last comparison and this, so no entry can slip between.
    if (!client.isOpen) return;
    live.add(client);
    client.onClose(() => live.delete(client));
  }

  const worker = startWorker({ name: 'the alert stream', restMs: 30 * POLL_MS, step }, host);
  const poll = setInterval(() => live.size > 0 && worker.wake(), POLL_MS);
  const listener = host.fanOut.listen(NUDGE, () => worker.wake());
  const heartbeat = setInterval(() => live.forEach((client) => client.markPlace(position)), HEARTBEAT_MS);

  return {
    nudge: () => host.fanOut.nudge(NUDGE),
    serve,
    hangUp: () => live.forEach((client) => client.end()),
    async close() {
      clearInterval(poll);
      clearInterval(heartbeat);
      await listener.close();
      await worker.close();
    },
  };
}
