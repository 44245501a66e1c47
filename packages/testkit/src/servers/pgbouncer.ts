import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, type Own, probeDatabase, startTethered } from '@tocsin/runtime';
import { REPOSITORY } from '../processes';
import { scratchFolder } from '../scratch';
import { findProgram } from './source';

export type PoolMode = 'session' | 'transaction';

export interface PgBouncer {
  /** The first given URL, leading through PgBouncer. */
  url: string;
  /** The same for another database or login. */
  through(url: string): string;
}

const DOCUMENTED = join(REPOSITORY, 'infra', 'postgres', 'pgbouncer.ini');

/**
 * Starts a private PgBouncer with the configuration that the manual gives, for the logins in `urls`, which are all of
 * one server. `settings` override that configuration.
 */
export async function startPgBouncer(
  own: Own,
  urls: readonly [string, ...string[]],
  settings: { pool_mode: PoolMode; default_pool_size?: number },
): Promise<PgBouncer> {
  const program = findProgram('pgbouncer');
  if (!program) throw new Error('This test needs pgbouncer on the PATH');
  const [cwd, port] = [own(scratchFolder()).path, String(await freePort())];
  const logins = urls
    .map((url) => new URL(url))
    .map(({ username, password }) => `"${username}" "${password}"\n`);
  const overrides = { listen_port: port, auth_file: 'userlist.txt', unix_socket_dir: '', ...settings };
  const configuration = [
    readFileSync(DOCUMENTED, 'utf8').replace('port=5432', `port=${new URL(urls[0]).port}`),
    ...Object.entries(overrides).map(([name, value]) => `${name} = ${value}\n`),
  ];
  writeFileSync(join(cwd, 'userlist.txt'), logins.join(''));
  writeFileSync(join(cwd, 'pgbouncer.ini'), configuration.join(''));
  // It refuses to run as root.
  chmodSync(cwd, 0o711);
  const asUser = process.getuid?.() === 0 ? ['--user=nobody'] : [];

  const through = (url: string): string => Object.assign(new URL(url), { port }).href;
  const server = own(startTethered([program, ...asUser, 'pgbouncer.ini'], 'TERM', { cwd }));
  await server.ready(() => probeDatabase(through(urls[0])));
  return { url: through(urls[0]), through };
}
