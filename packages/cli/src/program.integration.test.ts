import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { closeIn, Program, REPOSITORY, scratchFolder, Timeline } from '@tocsin/testkit';
import { program } from './program';

const own = closeIn(afterAll);
const BIN = join(REPOSITORY, 'packages/cli/dist/bin.js');

describe('the help', () => {
  const withDescendants = (command) => [command, ...command.commands.flatMap(withDescendants)];
  const commands = withDescendants(program);

  function examplesOf(command) {
    let help = '';
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    return [...help.matchAll(/^ {2}tocsin ([^|>\n]+)/gm)].map(([, line]) => line.trim());
  }

  test.each(commands.map((command) => [command.name(), command]))('of %s has examples', (_name, command) =>
    expect(examplesOf(command)).not.toEqual([]),
  );

  test.each([...new Set(commands.flatMap(examplesOf))])('is right that "%s" can be run', async (line) => {
    const action = jest.fn();
    for (const command of commands) if (command.commands.length === 0) command.action(action);
    const words = line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
    await program.parseAsync(words, { from: 'user' });
    expect(action).toHaveBeenCalledTimes(1);
  });
});

describe('as a process', () => {
  let tocsin, folder, settings;

  beforeAll(async () => {
    tocsin = own(await Timeline.start());
    folder = own(scratchFolder()).path;
    settings = {
      TOCSIN_URL: tocsin.api.url,
      TOCSIN_KEY: tocsin.settings.TOCSIN_OPERATOR_KEY,
      TOCSIN_DATA_DIR: folder,
    };
  });

  async function outcomeOf(process) {
    return { code: await process.exited, stdout: process.stdout, stderr: process.stderr };
  }

  const run = (args, more) => outcomeOf(Program.tocsin(args, { ...settings, ...more }));

  /** Also lists the server-side code that the run has loaded. */
  async function runWatched(args) {
    const [watcher, list] = [join(folder, 'watcher.js'), join(folder, 'loaded.txt')];
    const write = `require('fs').writeFileSync(${JSON.stringify(list)}, Object.keys(require.cache).join('\\n'))`;
    writeFileSync(watcher, `process.on('exit', () => ${write});`);
    const outcome = await run(args, { NODE_OPTIONS: `--require ${JSON.stringify(watcher)}` });
    const loaded = readFileSync(list, 'utf8').replaceAll(REPOSITORY, '');
    expect(loaded).toContain('/node_modules/commander/');
    const heavy = loaded.match(/^\/services\/[^/]+|(?<=node_modules\/)(fastify|kysely|pg|amqplib)(?=\/)/gm);
    return { ...outcome, heavy: [...new Set(heavy)] };
  }

  test('--help loads no server', async () => {
    expect(await runWatched(['--help'])).toEqual({
      ...{ code: 0, stderr: '', heavy: [] },
      stdout: expect.stringContaining('Usage: tocsin'),
    });
  });

  test('nor does send, which with --json prints one document, and exits with 1 for a rejected item', async () => {
    const file = join(folder, 'alerts.ndjson');
    writeFileSync(file, '{"type":"t","title":"Till is down"}\n{"type":"t"}\n');
    const { stdout, ...rest } = await runWatched(['send', file, '--tenant', 'acme', '--json']);
    expect(rest).toEqual({ code: 1, stderr: '', heavy: [] });
    expect(JSON.parse(stdout)).toEqual({
      ...{ accepted: 1, duplicates: 0, warnings: [], exports: [] },
      rejected: [{ file, index: 1, reason: 'title: is required' }],
    });
  });

  test('tail --json prints an alert on each line', async () => {
    await tocsin.post('/alerts', { type: 'oven', title: 'Oven is\ncold' });
    const tail = Program.tocsin(['tail', '--json'], settings);
    await tail.untilPrinted('Oven is').finally(() => tail.close());
    const alerts = tail.stdout.trimEnd().split('\n');
    expect(alerts.map((line) => JSON.parse(line).title)).toContain('Oven is\ncold');
  });

  test('backfill --json prints its totals', async () => {
    await tocsin.post('/events', [{ event_type: 'ping' }, { event_type: 'ping' }]);
    const { code, stdout } = await run(
      'backfill --from 2026-03-02 --to 2026-03-02 --verify --json'.split(' '),
    );
    expect([code, JSON.parse(stdout)]).toMatchObject([0, { events: 2, differences: 0, examples: [] }]);
  });

  test('a key is created, listed without its secret, and revoked', async () => {
    const { stdout } = await run(['keys', 'create', 'till', '--role', 'admin', '--tenant', 'shop']);
    expect(stdout).toMatch(/^tocsin_\S+\n$/);
    const TOCSIN_KEY = stdout.trim();
    const listed = await run(['keys', 'list', '--json'], { TOCSIN_KEY });
    const { keys } = JSON.parse(listed.stdout);
    expect(keys).toMatchObject([{ tenant_id: 'shop', name: 'till', role: 'admin' }]);
    expect(listed.stdout).not.toContain(TOCSIN_KEY);

    expect(await run(['keys', 'revoke', keys[0].id])).toMatchObject({ code: 0 });
    const headers = { authorization: `Bearer ${TOCSIN_KEY}` };
    expect((await tocsin.api.request('GET', '/keys', undefined, headers)).status).toBe(401);
  });

  test("there is colour only on a terminal that wants it, and none from a user's text", async () => {
    await tocsin.api.post('/keys', { tenant_id: 'paint', name: 'a\x1b[31mb', role: 'read' });
    const args = ['keys', 'list', '--tenant', 'paint'];
    const pty = ['-c', 'import pty, sys; pty.spawn(sys.argv[1:])', process.execPath, BIN, ...args];
    const onTerminal = (more) =>
      outcomeOf(new Program('python3', pty, { ...settings, TERM: 'xterm', ...more }));
    const runs = await Promise.all([
      onTerminal(),
      onTerminal({ NO_COLOR: '1' }),
      run(args, { TERM: 'xterm' }),
    ]);
    expect(runs.map(({ stdout }) => [stdout.includes('a [31mb'), stdout.includes('\x1b')])).toEqual([
      [true, true],
      [true, false],
      [true, false],
    ]);
  });

  test('doctor exits with 1 on a fault', async () => {
    const { code, stdout } = await run(['doctor', '--json'], { TOCSIN_KEY: 'wrong' });
    const { ok, checks } = JSON.parse(stdout);
    expect([code, ok, checks.at(-1)]).toMatchObject([1, false, { check: 'Key', status: 'fault' }]);
  });

  test.each([
    ['serve everything', 'Allowed choices are ingestion'],
    ['keys revoke tocsin_secret', 'a key is revoked by its id'],
  ])('"%s" exits with 2, and says why on standard error', async (line, cause) => {
    expect(await run(line.split(' '))).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
  });
});
