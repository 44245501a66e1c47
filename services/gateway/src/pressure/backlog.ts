import { api, type Backlog, backlogApi, type Endpoint, type Queue, queues, SECOND } from '@tocsin/contracts';
import { type Context, pushBack, type TenantScope, withDeadline } from '@tocsin/runtime';
import { PIPELINE } from '../pipeline';

/**
 * The queues whose backlog turns each kind of signal away: only those that its watermark passes, so that
 * what we have refused is never taken for silence.
 */
const WAYS = new Map<Endpoint, Queue[]>([
  [api.sendEvents, [queues.signals, queues.events]],
  [api.sendLogs, [queues.signals, queues.logs]],
  [api.sendMetrics, [queues.metrics, queues.uploads]],
  [api.sendBalances, [queues.balances, queues.balanceChanges]],
  [api.sendAlerts, [queues.findings]],
  [api.sendPrometheusAlerts, [queues.findings]],
  [api.sendAlertmanagerWebhook, [queues.findings]],
]);

const LOOKS_PER_LIMIT = 16;
/** What a request adds to a backlog besides its body, roughly. */
const OVERHEAD_BYTES = 512;
const PATIENCE_MS = 3 * SECOND;
const RETRY_SECONDS = 5;
/** Older news turns nobody away. */
const TRUSTED_MS = 30 * SECOND;

export interface BacklogWatch {
  /** Throws the refusal if too much waits behind this endpoint. */
  check(endpoint: Endpoint, tenant: TenantScope): void;
  note(endpoint: Endpoint, bytes: number): void;
}

/** Asks the services only when much has come in, or while it is refusing. No request waits for their answers. */
export function watchBacklog({
  peers,
  clock,
  settings,
}: Pick<Context<unknown>, 'peers' | 'clock' | 'settings'>): BacklogWatch {
  const maxBytes = settings.TOCSIN_BACKLOG_MB * 2 ** 20;
  const named = `${settings.TOCSIN_BACKLOG_MB} MB (TOCSIN_BACKLOG_MB)`;
  let known: Backlog = { unsent_bytes: 0, parked: [] };
  let bytesSince = 0;
  let lookedAt = 0;
  let isLooking = false;

  async function look(): Promise<void> {
    if (isLooking) return;
    [isLooking, bytesSince, lookedAt] = [true, 0, clock.elapsed()];
    const answers = await Promise.all(
      PIPELINE.map((service) =>
        // A service that is away parks nothing: its messages stay on the bus.
        withDeadline(PATIENCE_MS, peers.call({ ...backlogApi, service }, {}), () => new Error()).catch(
          () => undefined,
        ),
      ),
    );
    known = {
      unsent_bytes: answers[PIPELINE.indexOf('ingestion')]?.unsent_bytes ?? 0,
      parked: answers.flatMap((one) => one?.parked ?? []),
    };
    isLooking = false;
  }

  function causeFor(way: readonly Queue[], tenant: TenantScope): string | undefined {
    if (known.unsent_bytes > maxBytes) return `more than ${named} of signals have yet to be passed on`;
    const parked = known.parked
      .filter(({ tenant_id, queue }) => tenant_id === tenant && way.some(({ name }) => name === queue))
      .reduce((sum, { bytes }) => sum + bytes, 0);
    return parked > maxBytes ? `more than ${named} of this tenant's signals wait their turn` : undefined;
  }

  return {
    check(endpoint, tenant) {
      const way = WAYS.get(endpoint);
      const cause = way && causeFor(way, tenant);
      if (!cause) return;
      const ageMs = clock.elapsed() - lookedAt;
      if (ageMs >= SECOND) void look();
      if (ageMs > TRUSTED_MS) return;
      throw pushBack(503, 'backlog', `${cause}; try again`, RETRY_SECONDS);
    },
    note(endpoint, bytes) {
      if (WAYS.has(endpoint) && (bytesSince += bytes + OVERHEAD_BYTES) > maxBytes / LOOKS_PER_LIMIT)
        void look();
    },
  };
}
