import { type Client, DatabaseError, type QueryResult } from 'pg';
import { queryInConvoy, type Statement } from './convoy';

const ONE_STATEMENT = /^\s*(select|insert|update|delete|with)\b[^;]*$/;
/** Past this, planning is a small part of the work, and a plan for just these values is worth it. */
const SMALL_SIZE = 16 * 1024;
/** What an element of a list is taken to weigh, so that long lists count as large. */
const ELEMENT_SIZE = 256;
export const MOST_PREPARED = 100;

// A plan that was made while a table was small may read all of it. So none is kept for long, nor once it has been slow.
export const MOST_USES = 250;
const SLOW_MS = 25;

interface Prepared {
  name: string;
  usesLeft: number;
  madeAt: number;
}

const preparedOn = new WeakMap<Client, Map<string, Prepared>>();
let made = 0;
/** Statements from before this were made for tables that a migration has changed since. */
let outdatedUpTo = 0;

function sizeOf(value: unknown): number {
  if (Array.isArray(value)) return value.length * ELEMENT_SIZE;
  return typeof value === 'string' || Buffer.isBuffer(value) ? value.length : 0;
}

export function isSmall({ text, values }: Statement): boolean {
  return values.reduce<number>((sum, value) => sum + sizeOf(value), text.length) <= SMALL_SIZE;
}

/** The one that was used longest ago gives way, which is never one of the same convoy. */
function preparedFor(client: Client, text: string): Prepared {
  const known = preparedOn.get(client) ?? new Map<string, Prepared>();
  let prepared = known.get(text);
  if (!prepared || prepared.usesLeft <= 0 || prepared.madeAt <= outdatedUpTo) {
    const [oldest = text] = prepared || known.size < MOST_PREPARED ? [] : known.keys();
    const retired = known.get(oldest);
    if (retired) client.connection.close({ type: 'S', name: retired.name }, true);
    known.delete(oldest);
    prepared = { madeAt: ++made, name: `tocsin-${made}`, usesLeft: MOST_USES };
  }
  known.delete(text);
  preparedOn.set(client, known.set(text, prepared));
  return prepared;
}

/** Has PostgreSQL keep statements with few values, since parsing and planning those takes longer than running them. */
export async function queryPrepared(
  client: Client,
  ahead: readonly Statement[],
  last: Statement,
): Promise<QueryResult> {
  const used: Prepared[] = [];
  function named(statement: Statement): Statement {
    if (!isSmall(statement) || !ONE_STATEMENT.test(statement.text)) return statement;
    const prepared = preparedFor(client, statement.text);
    used.push(prepared);
    return { name: prepared.name, ...statement };
  }

  const startedAt = performance.now();
  let isFit = false;
  try {
    const result = await queryInConvoy(client, ahead.map(named), named(last));
    isFit = performance.now() - startedAt <= SLOW_MS;
    return result;
  } catch (error) {
    if (error instanceof DatabaseError && error.routine === 'RevalidateCachedQuery') outdatedUpTo = made;
    throw error;
  } finally {
    // After a failure, it is not known which of them PostgreSQL has kept.
    for (const prepared of used) prepared.usesLeft = isFit ? prepared.usesLeft - 1 : 0;
  }
}
