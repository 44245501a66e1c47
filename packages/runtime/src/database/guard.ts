import { Client, DatabaseError, type PoolClient, type QueryResult } from 'pg';
import { messageOf, Unavailable } from '../errors';

/** SQLSTATE for a broken connection, a full disk, and a server that is stopping, starting or has ended the session. */
const OUTAGE = /^(08|53100|57P0[1235]|25P03)/;

/** A server that waits for its client is moving a lot of data, or has lost the client. It is believed this often. */
const CHECKS_IN_TRANSIT = 5;

export function unavailable(error: unknown): never {
  throw new Unavailable(`PostgreSQL: ${messageOf(error)}`, { cause: error });
}

/** Asks over another connection. A server that answers but will not say gets the benefit of the doubt. */
async function isAtWork(
  url: string,
  pid: number,
  patienceMs: number,
  mayBeInTransit: boolean,
): Promise<boolean> {
  const client = new Client({
    connectionString: url,
    connectionTimeoutMillis: patienceMs,
    query_timeout: patienceMs,
  });
  client.on('error', () => {});
  try {
    await client.connect();
    const { rowCount } = await client.query(
      `select from pg_stat_activity
       where pid = $1 and pid <> pg_backend_pid() and state not like 'idle%'
         and (wait_event_type is distinct from 'Client' or $2)`,
      [pid, mayBeInTransit],
    );
    return rowCount === 1;
  } catch (error) {
    return error instanceof DatabaseError;
  } finally {
    void client.end();
  }
}

export interface GuardedConnection {
  /** `pid` is the server process that runs the statement. Without it, the statement has to be quick. */
  query(text: string, values?: unknown[], pid?: number): Promise<QueryResult>;
  release(discard?: boolean): void;
}

/**
 * Makes the loss of a connection an outage, so that it is never blamed on the work in hand. After a fail-over,
 * or on a frozen server, a connection is lost without a word. So when a statement has had no answer for
 * `patienceMs`, we ask whether it is still running: a slow one may take as long as it needs.
 */
export function guard(client: PoolClient, url: string, patienceMs: number): GuardedConnection {
  let loss: unknown;
  const onError = (error: Error): void => void (loss ??= error);
  client.on('error', onError);

  async function query(text: string, values?: unknown[], pid?: number): Promise<QueryResult> {
    let isAnswered = false;
    let checks = 0;
    async function onSilence(): Promise<void> {
      const isAlive = await isAtWork(url, pid ?? 0, patienceMs, checks++ < CHECKS_IN_TRANSIT);
      if (isAnswered) return;
      if (isAlive) return void timer.refresh();
      loss = new Error('the connection has gone silent');
      // With a statement under way, this drops the connection at once and fails the statement.
      await client.end();
    }

    const timer = setTimeout(() => void onSilence(), patienceMs);
    try {
      return await client.query(text, values);
    } catch (error) {
      if (error instanceof DatabaseError && OUTAGE.test(error.code ?? '')) unavailable(error);
      if (loss) unavailable(loss);
      throw error;
    } finally {
      isAnswered = true;
      clearTimeout(timer);
    }
  }

  return { query, release: (discard) => client.off('error', onError).release(discard || Boolean(loss)) };
}
