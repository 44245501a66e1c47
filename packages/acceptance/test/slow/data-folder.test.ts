import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findEmbeddedPostgres, freePort, openClient } from '@tocsin/runtime';
import {
  Api,
  BIN,
  closeIn,
  eventually,
  freshBrokers,
  freshDatabase,
  Program,
  scratchFolder,
  startWebhookReceiver,
  until,
} from '@tocsin/testkit';

const own = closeIn(afterEach);

async function newSettings(TOCSIN_DATA_DIR = join(own(scratchFolder()).path, 'data')) {
  return { TOCSIN_DATA_DIR, TOCSIN_PORT: String(await freePort()) };
}

const pathIn = (settings, ...names) => join(settings.TOCSIN_DATA_DIR, ...names);
const read = (settings, name) => readFileSync(pathIn(settings, name), 'utf8').trim();
const connect = (settings) => Api.of({ ...settings, TOCSIN_OPERATOR_KEY: read(settings, 'operator.key') });

async function up(settings) {
  const program = own(Program.tocsin(['up'], settings));
  await program.untilPrinted('Tocsin is running');
  return program;
}

async function run(args, settings) {
  const program = own(Program.tocsin(args, settings));
  return [await program.exited, program.stdout + program.stderr];
}

async function raise(api, title) {
  await eventually(() => api.post('/alerts', { tenant_id: 'acme', id: title, type: title, title }), 200);
  await until('it is listed', async () => (await api.alerts()).some((alert) => alert.title === title), 200);
}

describe('the output of a start', () => {
  test('holds no secret unless it is a terminal, and says how to get a link', async () => {
    const settings = { ...(await newSettings()), DATABASE_URL: await freshDatabase() };
    const { stdout, stderr } = await up(settings);
    expect(stdout).toContain(pathIn(settings, 'operator.key'));
    expect(stdout).toContain('tocsin -- sign-in');
    expect(stdout + stderr).not.toMatch(/[\da-f]{64}|sign-in#/);

    const [, link] = await run(['sign-in'], settings);
    const browser = new Api(connect(settings).url, new URL(link).hash.slice(1));
    expect(await browser.post('/session')).toMatchObject({ role: 'operator' });
  });

  test('has a sign-in link on a terminal', async () => {
    const settings = { ...(await newSettings()), DATABASE_URL: await freshDatabase() };
    const onTerminal = ['-c', 'import pty, sys; pty.spawn(sys.argv[1:])', process.execPath, BIN, 'up'];
    const program = own(new Program('python3', onTerminal, settings));
    await program.untilPrinted('Watch alerts arrive');
    expect(program.stdout).toMatch(/\/sign-in#[\w-]{43}/);
  });

  test('need not be writable', async () => {
    const settings = {
      ...(await newSettings()),
      DATABASE_URL: await freshDatabase(),
      TOCSIN_LOG_LEVEL: 'debug',
    };
    own(
      new Program('sh', ['-c', 'exec "$0" "$1" up 1</dev/null 2</dev/null', process.execPath, BIN], settings),
    );
    await until('it has started', () => existsSync(pathIn(settings, 'url')));
    await raise(connect(settings), 'unlogged');
  });
});

test('a lost secret stops a start, fails doctor and backup, and can be replaced', async () => {
  const settings = await newSettings();
  const first = await up(settings);
  await raise(connect(settings), 'before');
  await first.close();
  const file = pathIn(settings, 'tocsin.backup');

  rmSync(pathIn(settings, 'secret.key'));
  const lost = expect.stringMatching(/secret\.key is missing[^]*new-secret secret\.key/);
  const servers = { DATABASE_URL: await freshDatabase(), ...(await freshBrokers()) };
  expect(await run(['up'], settings)).toEqual([2, lost]);
  expect(await run(['serve', 'notification'], { ...settings, ...servers })).toEqual([2, lost]);
  expect(await run(['doctor'], settings)).toEqual([1, lost]);
  expect(await run(['backup', file], settings)).toEqual([1, lost]);
  expect([existsSync(file), existsSync(pathIn(settings, 'secret.key'))]).toEqual([true, false]);
  expect(await run(['new-secret', 'secret.key'], settings)).toEqual([
    0,
    expect.stringContaining('each channel'),
  ]);
  expect(await run(['new-secret', 'secret.key'], settings)).toEqual([
    2,
    expect.stringContaining('is not lost'),
  ]);

  writeFileSync(pathIn(settings, 'postgres.password'), 'another');
  expect(await run(['up'], settings)).toEqual([
    2,
    expect.stringContaining('postgres.password is not the password'),
  ]);
  writeFileSync(pathIn(settings, 'postgres.password'), '');
  for (const args of [['up'], ['backup', file]])
    expect(await run(args, settings)).toEqual([2, expect.stringContaining('postgres.password is empty')]);
  expect(await run(['new-secret', 'postgres.password'], settings)).toEqual([0, expect.any(String)]);
  await up(settings);
  expect(await connect(settings).alerts()).toMatchObject([{ title: 'before' }]);
});

test('of starts at the same moment one runs, also the first time, and a restore keeps out', async () => {
  const { TOCSIN_DATA_DIR } = await newSettings();
  const inUse = expect.stringContaining(`${TOCSIN_DATA_DIR} is in use by another Tocsin`);
  const file = join(own(scratchFolder()).path, 'tocsin.backup');

  for (const round of ['first', 'after a kill']) {
    const all = await Promise.all([1, 2, 3].map(() => newSettings(TOCSIN_DATA_DIR)));
    const programs = all.map((settings) => own(Program.tocsin(['up'], settings)));
    const ended = () => programs.filter(({ child }) => child.exitCode !== null);
    await until('two have ended', () => ended().length >= 2);
    for (const loser of ended()) expect([await loser.exited, loser.stderr]).toEqual([2, inUse]);

    const at = programs.findIndex((program) => !ended().includes(program));
    await programs[at].untilPrinted('Tocsin is running');
    await raise(connect(all[at]), round);
    expect(await run(['backup', file], all[at])).toEqual([0, expect.stringContaining('Saved')]);
    expect(await run(['restore', file], all[at])).toEqual([2, inUse]);
    if (round === 'first') await programs[at].stop('SIGKILL');
  }

  const rehearsal = await newSettings();
  expect(await run(['restore', file, '--dry-run'], rehearsal)).toEqual([0, expect.stringContaining('Would')]);
  expect(readdirSync(rehearsal.TOCSIN_DATA_DIR)).toEqual(['postgres.password']);
});

async function switchLogFile(databaseUrl) {
  const client = await openClient(databaseUrl);
  await client.query('select pg_switch_wal(), pg_current_xact_id()').finally(() => client.end());
}

/** Only root on Linux can make a small disk. */
function canMount() {
  const folder = scratchFolder();
  const { status } = spawnSync('sh', ['-c', 'mount -t tmpfs tmpfs "$0" && umount "$0"', folder.path]);
  folder.close();
  return status === 0;
}

(canMount() ? test : test.skip)(
  'on a full disk it waits, says why, and goes on when there is space',
  async () => {
    const disk = own(scratchFolder()).path;
    execFileSync('mount', ['-t', 'tmpfs', '-o', 'size=160m', 'tmpfs', disk]);
    own({ close: () => void execFileSync('umount', ['--lazy', disk]) });
    const fill = () => spawnSync('dd', ['if=/dev/zero', `of=${disk}/filler`, 'bs=4096']);
    const free = () => rmSync(join(disk, 'filler'));
    const settings = await newSettings(join(disk, 'data'));
    const webhook = own(await startWebhookReceiver());

    fill();
    const program = own(Program.tocsin(['up'], settings));
    await until('it says why it cannot start', () => program.stderr.includes('is full'));
    free();
    await program.untilPrinted('Tocsin is running');
    const api = connect(settings);
    await api.post('/channels', { tenant_id: 'acme', name: 'hook', ...webhook.config });
    await api.post('/routes', { tenant_id: 'acme', name: 'all', channels: ['hook'] });

    const expectHealthToSaySo = () =>
      eventually(async () => {
        const health = await api.health();
        expect(health.status).toBe(503);
        expect((await health.json()).faults).toContainEqual({
          code: 'cannot_write',
          detail: "the database's disk is full",
        });
      }, 100);
    fill();
    await expectHealthToSaySo();
    free();
    await api.untilHealthy();

    // PostgreSQL stops when it cannot begin a new file of its write-ahead log.
    const database = await findEmbeddedPostgres(
      pathIn(settings, 'postgres'),
      read(settings, 'postgres.password'),
    );
    fill();
    await until(
      'PostgreSQL cannot run',
      async () => {
        await switchLogFile(database).catch(() => {});
        return program.stderr.includes('did not start: the disk of');
      },
      200,
    );
    await expectHealthToSaySo();
    const doctor = Program.tocsin(['doctor'], settings);
    expect([await doctor.exited, doctor.stdout]).toEqual([
      1,
      expect.stringContaining("the database's disk is full"),
    ]);
    await expect(api.post('/alerts', { tenant_id: 'acme', type: 'a', title: 'Refused' })).rejects.toThrow(
      '503',
    );
    free();
    await raise(api, 'afterwards');
    await until('it is told', () => webhook.accepted.length === 1);
    expect(program.child.exitCode).toBeNull();
  },
);
