import type { Socket } from 'node:net';
import type { PostgresPoolClient } from 'kysely';
import { Client, DatabaseError, type PoolClient } from 'pg';
import { messageOf, Unavailable } from '../errors';
import type { Statement } from './convoy';
import { deferring } from './deferred';
import { queryPrepared } from './prepared';

/** SQLSTATE for a broken connection, and for a server that is stopping, starting or has ended the session. */
const SESSION_ENDED = /^(08|57P0[1235]|25P03)/;

export function unavailable(error: unknown): never {
  throw new Unavailable(`PostgreSQL: ${messageOf(error)}`, { cause: error });
}

/** Asks over another connection. A server that answers but will not say gets the benefit of the doubt. */
async function isAtWork(url: string, pid: number, patienceMs: number): Promise<boolean> {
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
       where pid = $1 and state not like 'idle%' and wait_event_type is distinct from 'Client'`,
      [pid],
    );
    return rowCount === 1;
  } catch (error) {
    return error instanceof DatabaseError;
  } finally {
    client.connection.stream.destroy();
  }
}

/**
 * Makes the loss of a connection an outage, so that it is never blamed on the work in hand. After a fail-over,
 * or on a frozen server, a connection is lost without a word. So when a statement has been silent for
 * `patienceMs`, we ask whether it is still running: a slow one may take as long as it needs.
 */
export function guard(client: PoolClient, url: string, patienceMs: number): PostgresPoolClient {
  const { connection, processID } = client as PoolClient & Client & { processID: number };
  const socket = connection.stream as Socket;
  let isBroken = false;
  const onBreak = (): void => void (isBroken = true);
  client.on('error', onBreak);

  async function run(ahead: readonly Statement[], last: Statement): Promise<unknown> {
    let isAnswered = false;
    async function onSilence(): Promise<void> {
      const heard = socket.bytesRead;
      const isAlive = (await isAtWork(url, processID, patienceMs)) || socket.bytesRead > heard;
      if (isAnswered) return;
      if (isAlive) socket.setTimeout(patienceMs);
      else socket.destroy(new Error('the connection has gone silent'));
    }

    const listener = (): void => void onSilence();
    socket.setTimeout(patienceMs).on('timeout', listener);
    try {
      return await queryPrepared(client, ahead, last);
    } catch (error) {
      const isLost = error instanceof DatabaseError ? SESSION_ENDED.test(error.code ?? '') : isBroken;
      if (isLost) unavailable(error);
      throw error;
    } finally {
      isAnswered = true;
      socket.setTimeout(0).off('timeout', listener);
    }
  }

  const release = (discard?: boolean): void => client.off('error', onBreak).release(discard);
  return { query: deferring(run), release } as PostgresPoolClient;
}
