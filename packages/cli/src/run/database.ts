import {
  type EmbeddedPostgres,
  freePort,
  messageOf,
  type Own,
  startEmbeddedPostgres,
  Unavailable,
} from '@tocsin/runtime';
import type { DataFolder } from '../data-folder';
import { obtainSecret } from '../secrets';
import { printNotice } from '../terminal';
import { keepTrying } from './keep-trying';

/** Runs the embedded PostgreSQL, and again at the same address whenever it ends. Returns that address. */
export async function keepDatabaseRunning(
  folder: DataFolder,
  own: Own,
  stopping: AbortSignal,
): Promise<string> {
  const password = await keepTrying(() => obtainSecret(folder, 'postgres.password'), stopping);
  const port = await freePort();
  const start = (): Promise<EmbeddedPostgres> => startEmbeddedPostgres(folder.database, password, { port });
  // It has run before, so whatever keeps it from starting may pass.
  const restart = (): Promise<EmbeddedPostgres> =>
    start().catch((error) => Promise.reject(new Unavailable(messageOf(error))));

  let starting = keepTrying(start, stopping);
  const { url } = await starting;
  const closed = new AbortController();

  async function keepRunning(): Promise<void> {
    for (;;) {
      const server = await starting;
      await server.exited;
      if (closed.signal.aborted) return;
      const lastWords = server.output().trim().split('\n').at(-1);
      printNotice(`tocsin: the embedded PostgreSQL ended (${lastWords}); starting it again`);
      starting = keepTrying(restart, closed.signal);
    }
  }

  // Only closing makes it reject.
  keepRunning().catch(() => {});
  own({
    async close() {
      closed.abort();
      await (await starting.catch(() => undefined))?.close();
    },
  });
  return url;
}
