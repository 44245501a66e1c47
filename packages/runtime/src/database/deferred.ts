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

/** Runs the statements of one connection, keeping back `begin` and the small writes that are deferred. */
export function deferring(run: Run): (text: string, values: unknown[]) => Promise<unknown> {
  const waiting: Statement[] = [];
  let isInTransaction = false;

  return async (marked, values) => {
    const isDeferred = marked.startsWith(MARK);
    const statement = { text: isDeferred ? marked.slice(MARK.length) : marked, values };
    const { text } = statement;
    if (
      text === 'begin' ||
      (isDeferred && isInTransaction && waiting.length < MOST_DEFERRED && isSmall(statement))
    ) {
      isInTransaction = true;
      waiting.push({ text, values: encoded(values) });
      return {};
    }
    if (text === 'commit' || text === 'rollback') isInTransaction = false;

    const ahead = waiting.splice(0);
    // A savepoint is never kept back, so any rollback would undo the writes that are.
    if (text.startsWith('rollback'))
      return run(
        ahead.filter((one) => one.text === 'begin'),
        statement,
      );
    // A script of several statements cannot join a convoy.
    const last = text.includes(';') && ahead.pop();
    if (last) await run(ahead.splice(0), last);
    return run(ahead, statement);
  };
}
