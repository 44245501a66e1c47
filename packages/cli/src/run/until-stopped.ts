import { once } from 'node:events';
import type { ServiceName } from '@tocsin/contracts';
import { codeOf, type Own, withDeadline, withLifetime } from '@tocsin/runtime';
import { keepHeapSmall } from './heap';

const SHUTDOWN_DEADLINE_MS = 20_000;

/** Starts something, waits for a signal, and closes it in order. A start that is waiting gives up on `stopping`. */
export async function runUntilStopped(
  start: (own: Own, stopping: AbortSignal) => Promise<void>,
  service?: ServiceName,
): Promise<void> {
  keepHeapSmall(service);
  // Unlike a command, a server goes on when its output is on a full disk, or has lost its reader.
  for (const output of [process.stdout, process.stderr])
    output.removeAllListeners('error').on('error', () => {});

  const stop = new AbortController();
  const stopped = once(stop.signal, 'abort');
  // "disconnect" is a supervisor going away. Ctrl-C arrives twice under npm, so a repeat changes nothing.
  for (const event of ['SIGINT', 'SIGTERM', 'disconnect']) process.on(event, () => stop.abort());

  const starting = withLifetime(async (own) => {
    await start(own, stop.signal);
    return {};
  });
  await Promise.race([stopped, starting.then(() => stopped)]);
  const closing = starting.then(
    (running) => running.close(),
    (error) => {
      if (codeOf(error) !== 'ABORT_ERR') throw error;
    },
  );
  await withDeadline(
    SHUTDOWN_DEADLINE_MS,
    closing,
    () => new Error('stopped without finishing; nothing stored is lost'),
  );
}
