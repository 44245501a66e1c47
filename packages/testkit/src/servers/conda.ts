import { spawnSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

const INSTALL_DEADLINE_MS = 300_000;

/** Installs packages such as `nodejs=24` from conda-forge into the user's cache, once. Gives their folder, or why not. */
export function installFromCondaForge(packages: readonly string[]): { folder: string } | { failure: string } {
  const folder = join(homedir(), '.cache', 'tocsin', packages.join('+').replaceAll('=', '-'));
  const stamp = join(folder, 'installed');
  if (existsSync(stamp)) return { folder };

  rmSync(folder, { recursive: true, force: true });
  const { status, stderr, error } = spawnSync(
    'micromamba',
    [
      'create',
      '--quiet',
      '--yes',
      '--prefix',
      folder,
      '--override-channels',
      '-c',
      'conda-forge',
      ...packages,
    ],
    { encoding: 'utf8', timeout: INSTALL_DEADLINE_MS },
  );
  if (status !== 0) return { failure: error?.message ?? stderr.trim() };
  writeFileSync(stamp, '');
  return { folder };
}
