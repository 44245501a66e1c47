import { type Kysely, type OperationNodeSource, sql } from 'kysely';
import { encoded, type Statement } from './convoy';
import { isSmall } from './prepared';

const MARK = '/* deferred */ ';
const MOST_DEFERRED = 16;

/**
 * For a write whose result nobody reads. In a transaction it may wait for the next statement and share its round trip.
 * If it fails, so does that statement. Not for a write whose locks must be held before a call to another service.
 */
export async function defer<Tables>(db: Kysely<Tables>, write: OperationNodeSource): Promise<void> {
  await sql`${sql.raw(MARK)}${write}`.execute(db);
}

type Run = (ahead: readonly Statement[], last: Statement) => Promise<unknown>;

/**
 * Runs the statements of one connection, keeping back `begin` and the small writes that are deferred. From a savepoint
 * on nothing is kept back, since whoever sets one wants to know just which write has failed.
 */
export function deferring(run: Run): (text: string, values: unknown[]) => Promise<unknown> {
  const waiting: Statement[] = [];
  let mayDefer = false;

  return async (marked, values) => {
    const isDeferred = marked.startsWith(MARK);
    const text = isDeferred ? marked.slice(MARK.length) : marked;
    const statement = { text, values };
    if (
      text === 'begin' ||
      (isDeferred && mayDefer && waiting.length < MOST_DEFERRED && isSmall(statement))
    ) {
      mayDefer = true;
      waiting.push({ text, values: encoded(values) });
      return {};
    }
    if (/^(commit|rollback|savepoint)\b/.test(text)) mayDefer = false;

    const ahead = waiting.splice(0).filter((one) => text !== 'rollback' || one.text === 'begin');
    // A script of several statements cannot join a convoy.
    const last = text.includes(';') && ahead.pop();
    if (last) await run(ahead.splice(0), last);
    return run(ahead, statement);
  };
}
