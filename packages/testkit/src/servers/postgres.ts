import { randomBytes } from 'node:crypto';
import { chmodSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, type Own, type PostgresOptions, startEmbeddedPostgres } from '@tocsin/runtime';
import { scratchFolder } from '../scratch';
import { type PrivateServer, privateServer } from './server';

const SUPPORTED = [15, 16, 17, 18];

/** The folder that is asked for, or else Debian's oldest, since the tests of `npm start` cover the newest. */
function installedPostgres(): string | undefined {
  const debian = SUPPORTED.map((version) => `/usr/lib/postgresql/${version}/bin`);
  return process.env.TOCSIN_TEST_POSTGRES ?? debian.find((folder) => existsSync(`${folder}/initdb`));
}

export async function privatePostgres(own: Own, options?: PostgresOptions): Promise<PrivateServer> {
  const home = own(scratchFolder()).path;
  // Under root it runs as another user, and version 15 must be able to name its working directory.
  chmodSync(home, 0o711);
  const [port, password] = [await freePort(), randomBytes(16).toString('hex')];
  return privateServer(`postgres://tocsin:${password}@127.0.0.1:${port}/postgres`, own, () =>
    startEmbeddedPostgres(join(home, 'postgres'), password, {
      binaries: installedPostgres(),
      port,
      ...options,
    }),
  );
}
