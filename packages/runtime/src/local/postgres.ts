import { spawnSync } from 'node:child_process';
import { chownSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { escapeLiteral } from 'pg';
import { probeDatabase } from '../database/connect';
import { codeOf, messageOf, SetupError, Unavailable } from '../errors';
import { freePort, isListening } from './ports';
import { type Account, pathFromInside, postgresAccount, postgresBinaries } from './postgres-access';
import { startTethered, type Tethered } from './tether';

export interface EmbeddedPostgres extends Tethered {
  url: string;
}

export interface PostgresOptions {
  /** The folder of an installed PostgreSQL's programs, to use in place of the packaged ones. */
  binaries?: string;
  /** Its data need not survive a power cut, so it never waits for the disk or tidies up. */
  isThrowaway?: boolean;
  /** A free one, unless it is given. */
  port?: number;
}

const USER = 'tocsin';
// None of ours is passed on: PG* variables and a missing locale would each change how it starts.
const ENV = { PATH: '/usr/bin:/bin', LC_ALL: 'C' };

function explainFailure(folder: string, what: string, cause: string, output = cause): Error {
  return /no space left on device|quota exceeded/i.test(output)
    ? new Unavailable(`${what}: the disk of ${folder} is full`)
    : new SetupError(`${what}: ${cause}`);
}

/** Made under another name and then moved, so that an interrupted first start leaves nothing half made. */
function createCluster(
  folder: string,
  password: string,
  account: Account,
  { binaries, isThrowaway }: Required<Omit<PostgresOptions, 'port'>>,
): void {
  const draft = `${folder}.new`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { recursive: true, mode: 0o700 });
  if (account.uid !== undefined) chownSync(draft, account.uid, account.gid ?? -1);

  const options = [
    '-D',
    pathFromInside(account, draft),
    '-U',
    USER,
    '-E',
    'UTF8',
    '--locale=C',
    '-A',
    'scram-sha-256',
    ...(isThrowaway ? ['--no-sync'] : []),
  ];
  // initdb opens the password file by name, which works on the shell's pipe but not on Node's socket.
  const script = 'cat | "$0" "$@" --pwfile=/dev/stdin';
  const { status, stderr, error } = spawnSync(
    '/bin/sh',
    ['-c', script, join(binaries, 'initdb'), ...options],
    {
      ...account,
      cwd: draft,
      env: ENV,
      input: password,
      encoding: 'utf8',
    },
  );
  if (status !== 0)
    throw explainFailure(folder, 'cannot create the database', error?.message ?? stderr.trim());
  renameSync(draft, folder);
}

function urlAt(port: number, password: string): string {
  return `postgres://${USER}:${encodeURIComponent(password)}@127.0.0.1:${port}/postgres`;
}

function lockFileOf(folder: string): string {
  return join(folder, 'postmaster.pid');
}

function isProcess(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** After a reboot, the process id or the port in the file may be something else's, but hardly both. */
async function portInUse(folder: string): Promise<number | undefined> {
  if (!existsSync(lockFileOf(folder))) return undefined;
  const [pid, , , port] = readFileSync(lockFileOf(folder), 'utf8').split('\n').map(Number);
  return pid && port && isProcess(pid) && (await isListening(port)) ? port : undefined;
}

/** The address of the server that has its data in `folder`, if it is running. */
export async function findEmbeddedPostgres(folder: string, password: string): Promise<string | undefined> {
  const port = await portInUse(folder);
  return port ? urlAt(port, password) : undefined;
}

/** The server of a Tocsin that was killed needs a moment to stop. One that stays has a living owner. */
async function waitForPreviousServer(folder: string): Promise<void> {
  for (let tries = 0; await portInUse(folder); tries++) {
    if (tries === 600)
      throw new SetupError(`${folder} is in use by another Tocsin; set TOCSIN_DATA_DIR to run two`);
    await sleep(100);
  }
  // Its process id may belong to something else by now, which PostgreSQL would take for a running server.
  rmSync(lockFileOf(folder), { force: true });
}

async function takeOver(folder: string, account: Account): Promise<void> {
  await waitForPreviousServer(folder);
  if (account.uid !== undefined && statSync(folder).uid !== account.uid) {
    spawnSync('chown', ['-R', `${account.uid}:${account.gid}`, folder]);
  }
}

/** In single-user mode, which asks for no password. */
export async function setEmbeddedPassword(folder: string, password: string): Promise<void> {
  const account = postgresAccount();
  await takeOver(folder, account);
  const { status, stderr, error } = spawnSync(
    join(postgresBinaries(account), 'postgres'),
    [
      '--single',
      '-D',
      pathFromInside(account, folder),
      '-c',
      'exit_on_error=on',
      '-c',
      'log_min_error_statement=panic',
      'postgres',
    ],
    {
      ...account,
      cwd: folder,
      env: ENV,
      input: `alter role ${USER} password ${escapeLiteral(password)}\n`,
      encoding: 'utf8',
    },
  );
  if (status !== 0) throw explainFailure(folder, 'cannot set the password', error?.message ?? stderr.trim());
}

/**
 * Runs a real PostgreSQL on a free loopback port, with its data in `folder`, which the caller must have to itself.
 * Throws `Unavailable` while the disk is too full.
 */
export async function startEmbeddedPostgres(
  folder: string,
  password: string,
  options: PostgresOptions = {},
): Promise<EmbeddedPostgres> {
  const account = postgresAccount();
  const { binaries = postgresBinaries(account), isThrowaway = false } = options;
  if (!existsSync(folder)) createCluster(folder, password, account, { binaries, isThrowaway });
  await takeOver(folder, account);

  const port = options.port ?? (await freePort());
  const settings = {
    listen_addresses: '127.0.0.1',
    port,
    unix_socket_directories: '',
    max_connections: 300,
    shared_buffers: '256MB',
    max_wal_size: '2GB',
    ...(isThrowaway && { fsync: false, full_page_writes: false, autovacuum: false }),
  };
  const flags = Object.entries(settings).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
  const command = [join(binaries, 'postgres'), '-D', pathFromInside(account, folder), ...flags];
  const url = urlAt(port, password);
  for (let tries = 1; ; tries++) {
    const server = startTethered(command, 'INT', { ...account, cwd: folder, env: ENV });
    let isRefused = false;
    try {
      await server.ready(() =>
        probeDatabase(url).catch((error) => {
          isRefused = error instanceof SetupError;
          if (!isRefused) throw error;
        }),
      );
    } catch (error) {
      // The sessions of a server that was killed end only when they notice.
      if (tries === 100 || !server.output().includes('pre-existing shared memory block'))
        throw explainFailure(
          folder,
          'the embedded PostgreSQL did not start',
          messageOf(error),
          server.output(),
        );
      await sleep(200);
      continue;
    }
    if (!isRefused) return { ...server, url };
    await server.close();
    throw new SetupError(
      `postgres.password is not the password of ${folder}; put the right one back, or remove it`,
    );
  }
}
