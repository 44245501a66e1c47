// flock(2) on the folder itself. The kernel lets go of it however its holder ends, so no lock is ever left behind.
// Node has no call for it: macOS takes it while opening, and on Linux flock(1) takes it on our descriptor.
import { spawnSync } from 'node:child_process';
import { closeSync, constants, openSync } from 'node:fs';
import type { Closable } from '@tocsin/runtime';
import { codeOf } from '@tocsin/runtime/basics';

const O_EXLOCK = 0x20;

function openLockedOnMac(path: string): number | undefined {
  try {
    return openSync(path, constants.O_RDONLY | constants.O_NONBLOCK | O_EXLOCK);
  } catch (error) {
    if (codeOf(error) === 'EAGAIN') return undefined;
    throw error;
  }
}

function openLockedOnLinux(path: string): number | undefined {
  const descriptor = openSync(path, 'r');
  const { status, stderr, error } = spawnSync('flock', ['-n', '0'], {
    stdio: [descriptor, 'ignore', 'pipe'],
    env: { PATH: `${process.env.PATH}:/usr/bin:/bin` },
    encoding: 'utf8',
  });
  if (status === 0) return descriptor;
  closeSync(descriptor);
  if (error || stderr) throw error ?? new Error(stderr.trim());
  return undefined;
}

/** Undefined if somebody else holds the lock. */
export function tryLocking(path: string): Closable | undefined {
  const descriptor = (process.platform === 'darwin' ? openLockedOnMac : openLockedOnLinux)(path);
  return descriptor === undefined ? undefined : { close: () => closeSync(descriptor) };
}
