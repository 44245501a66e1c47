import type { PostgresPoolClient } from 'kysely';
import { escapeLiteral, type QueryResult } from 'pg';
import type { GuardedConnection } from './guard';

const SETTINGS = {
  // A frozen replica must not keep its locks, nor one whose machine has vanished in the middle of a statement.
  idle_in_transaction_session_timeout: '60s',
  tcp_keepalives_idle: '30',
  tcp_keepalives_interval: '10',
  tcp_keepalives_count: '3',
  // Compiling our short statements costs more than it saves.
  jit: 'off',
  // The forms in which the driver reads times and numbers back exactly.
  timezone: 'UTC',
  datestyle: 'ISO',
  extra_float_digits: '1',
};

/** SQL that changes settings until the end of the transaction. */
export function setLocally(settings: Record<string, string>): string {
  return Object.entries(settings)
    .map(([name, value]) => `set local ${name} = ${escapeLiteral(value)}`)
    .join('; ');
}

const COMMON_SETTINGS = setLocally(SETTINGS);

/**
 * Runs every statement in a transaction that begins by choosing `schema` and our settings. Nothing is set for the
 * session, because a pooler such as PgBouncer may give each transaction another one.
 */
export function confineToSchema(connection: GuardedConnection, schema: string): PostgresPoolClient {
  let isOpen = false;
  /** The server process that runs the transaction. */
  let pid: number | undefined;

  async function begin(statement: string): Promise<QueryResult> {
    // Our locking relies on this level, whatever the server's default is.
    const level = statement.includes('isolation level') ? '' : 'isolation level read committed';
    const script = `${statement} ${level}; ${setLocally({ search_path: schema })}; ${COMMON_SETTINGS};
      select pg_backend_pid() as pid`;
    // A script gives a result for each of its statements.
    const results = (await connection.query(script)) as unknown as QueryResult<{ pid: number }>[];
    const last = results.at(-1) as QueryResult<{ pid: number }>;
    pid = last.rows[0]?.pid;
    return last;
  }

  async function query(text: string, values?: unknown[]): Promise<QueryResult> {
    if (/^(begin|start transaction)\b/.test(text)) {
      isOpen = true;
      return begin(text);
    }
    if (text === 'commit' || text === 'rollback') {
      const result = await connection.query(text, [], pid);
      isOpen = false;
      return result;
    }
    return isOpen ? connection.query(text, values, pid) : queryAlone(text, values);
  }

  async function queryAlone(text: string, values?: unknown[]): Promise<QueryResult> {
    try {
      await query('begin');
      const result = await query(text, values);
      await query('commit');
      return result;
    } catch (error) {
      await query('rollback').catch(() => {});
      throw error;
    }
  }

  // A connection whose transaction could not be ended is of no use to the next borrower.
  const release = (discard?: boolean): void => connection.release(discard || isOpen);
  return { query, release } as unknown as PostgresPoolClient;
}
