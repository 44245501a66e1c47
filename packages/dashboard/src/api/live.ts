import { type Query, type QueryClient, useQueryClient } from '@tanstack/react-query';
import type { Client } from '@tocsin/client';
import type { Alert } from '@tocsin/contracts';
import { useEffect, useState, useSyncExternalStore } from 'react';
import { isSignedOut } from './cache';
import { paced } from './paced';
import { useSignedIn } from './session';

type Connection = 'connecting' | 'live' | 'offline';

/** While the service behind it is down, the gateway opens the stream and ends it straight away. */
const STEADY_MS = 300;
const RETRY_MS = 5000;
const LISTS: unknown[] = ['listAlerts', 'listIncidents'];
const MOST_READS = 10;

/** What the stream has last said of an alert, and how often that has been looked for. */
interface Change extends Pick<Alert, 'muted' | 'incident_id'> {
  reads: number;
}

function listShownAlerts(cache: QueryClient): Alert[] {
  const lists = cache.getQueriesData<{ alerts: Alert[] }>({ queryKey: ['listAlerts'], type: 'active' });
  const pages = cache.getQueriesData<Alert>({ queryKey: ['getAlert'], type: 'active' });
  return [...lists.flatMap(([, list]) => list?.alerts ?? []), ...pages.flatMap(([, alert]) => alert ?? [])];
}

/** The stream tells of a mute or an incident a moment before the stored alert has it. */
function isBehind({ muted, incident_id }: Alert, change: Change): boolean {
  return (
    incident_id !== change.incident_id ||
    muted?.id !== change.muted?.id ||
    muted?.until !== change.muted?.until
  );
}

async function readAgain(cache: QueryClient, predicate: (query: Query) => boolean): Promise<void> {
  // A read that is under way may have begun before the change, so it is finished and then repeated.
  const turns = cache.isFetching({ predicate }) > 0 ? 2 : 1;
  for (let turn = 0; turn < turns; turn++)
    await cache.invalidateQueries({ predicate }, { cancelRefetch: false });
}

/**
 * The stream only says what has changed; the screens then read it again. So the server alone sorts,
 * filters and counts, and the page holds one page of alerts however many there are.
 */
function follow(
  client: Client,
  cache: QueryClient,
  signal: AbortSignal,
  report: (state: Connection) => void,
): Promise<void> {
  let changed = new Map<string, Change>();
  let settling: number | undefined;
  const refresh = paced(async () => {
    const changes = changed;
    changed = new Map();
    const ids = new Set<unknown>([...changes].flatMap(([id, { incident_id }]) => [id, incident_id]));
    await readAgain(cache, ({ queryKey: [operation, id] }) => LISTS.includes(operation) || ids.has(id));
    for (const alert of listShownAlerts(cache)) {
      const change = changes.get(alert.id);
      if (change && change.reads < MOST_READS && isBehind(alert, change) && !changed.has(alert.id))
        noteChange(alert.id, { ...change, reads: change.reads + 1 });
    }
  });

  function noteChange(id: string, change: Change): void {
    changed.set(id, change);
    refresh();
  }

  function catchUp(): void {
    report('live');
    void readAgain(cache, () => true);
  }

  return client
    .streamAlerts({
      signal,
      query: { snapshot: false, repeats: true },
      onAlert: ({ id, muted, incident_id }) => noteChange(id, { muted, incident_id, reads: 1 }),
      onConnection(isOpen) {
        clearTimeout(settling);
        if (isOpen) settling = setTimeout(catchUp, STEADY_MS);
        else report('offline');
      },
    })
    .finally(() => clearTimeout(settling));
}

function onVisibilityChange(listener: () => void): () => void {
  document.addEventListener('visibilitychange', listener);
  return () => document.removeEventListener('visibilitychange', listener);
}

/** Keeps what is on the screen up to date. A hidden tab lets go, since a browser has only six connections to a host. */
export function useLive(): Connection {
  const { client, leave } = useSignedIn();
  const cache = useQueryClient();
  const isHidden = useSyncExternalStore(onVisibilityChange, () => document.hidden);
  const [connection, setConnection] = useState<Connection>('connecting');

  useEffect(() => {
    if (isHidden) return undefined;
    const stop = new AbortController();
    // The client reconnects by itself, but only once it has been connected.
    function connect(): void {
      follow(client, cache, stop.signal, setConnection).catch((error) => {
        if (isSignedOut(error)) return leave();
        setConnection('offline');
        setTimeout(connect, RETRY_MS);
      });
    }
    connect();
    return () => stop.abort();
  }, [client, cache, leave, isHidden]);

  return connection;
}
