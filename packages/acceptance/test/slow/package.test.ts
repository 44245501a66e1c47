import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as client from '@tocsin/client';
import { freePort, isListening } from '@tocsin/runtime';
import { closeIn, Program, REPOSITORY, scratchFolder, until } from '@tocsin/testkit';
import { parse } from 'yaml';

const own = closeIn(afterAll);
const read = (...path) => readFileSync(join(...path), 'utf8');
const manifest = JSON.parse(read(REPOSITORY, 'package.json'));

// npm needs the user's proxy and registry, but not what an enclosing "npm test" has set for the checkout.
const npmSettings = Object.fromEntries(
  Object.entries(process.env).filter(([name]) =>
    /^((https?|no)_proxy|node_extra_ca_certs|npm_config_(registry|cache|userconfig))$/i.test(name),
  ),
);

async function run(cwd, command, args, settings = npmSettings) {
  const program = own(new Program(command, args, settings, { cwd }));
  if ((await program.exited) !== 0) throw new Error(`${command} failed: ${program.stdout}${program.stderr}`);
  return program.stdout;
}

async function packed(folder) {
  const output = await run(REPOSITORY, 'npm', ['pack', '--json', '--pack-destination', folder]);
  const [{ filename, files }] = JSON.parse(output);
  const paths = files.map(({ path }) => path);
  expect(paths).toEqual(expect.arrayContaining(['LICENSE', 'docs/examples/event-rules.ndjson']));
  expect(paths.filter((path) => /\.test\.[jt]s$|testkit|acceptance|\.tocsin|\.env/.test(path))).toEqual([]);
  expect(statSync(join(folder, filename)).size).toBeLessThan(2.5 * 2 ** 20);
  return join(folder, filename);
}

/** A repository whose one commit is the working tree as it is now. */
async function committed(folder) {
  const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  const files = execFileSync('git', listing, { cwd: REPOSITORY, encoding: 'utf8' }).split('\0');
  for (const file of files.filter((one) => one && existsSync(join(REPOSITORY, one))))
    cpSync(join(REPOSITORY, file), join(folder, file));
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...author, 'commit', '-m', 'The working tree']])
    await run(folder, 'git', args);
  return `git+file://${folder}`;
}

const TYPED = `
  import { type Alert, createClient, createPublisher } from 'tocsin/client';
  const publisher = createPublisher({ url: 'amqp://localhost' });
  void publisher.event({ event_type: 'paid', asset_id: 7, value: '1.50', occurred_at: new Date() });
  // @ts-expect-error The title is missing.
  void publisher.alert({ type: 'hello' });
  // @ts-expect-error An id is no object.
  void publisher.balance({ wallet_id: {}, credit_balance: 1 });
  const client = createClient({ url: '', key: '' });
  const { alerts } = await client.listAlerts({ query: { status: 'active' } });
  export const first: Alert | undefined = alerts[0];
  // @ts-expect-error A title is text.
  export const title: number | undefined = first?.title;
  // @ts-expect-error There is no such filter.
  void client.listAlerts({ query: { state: 'active' } });`;

// The other two take as long again, so they run only when asked for.
const WAYS = [
  ['a tarball, without scripts', packed, ['--ignore-scripts']],
  ['git', committed, []],
  ['git, without scripts', committed, ['--ignore-scripts']],
  ['a tarball', packed, []],
].slice(0, process.env.TOCSIN_TEST_EVERY_INSTALL ? 4 : 2);

describe('an install', () => {
  let apps;
  const runModule = (app, code, settings) =>
    run(app, process.execPath, ['--input-type=module', '-e', code], settings);

  async function install([, sourceIn, flags]) {
    const source = await sourceIn(own(scratchFolder()).path);
    const app = join(own(scratchFolder()).path, 'my app');
    mkdirSync(app);
    writeFileSync(join(app, 'package.json'), '{}');
    await run(app, 'npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...flags, source]);
    return app;
  }

  beforeAll(async () => {
    apps = await Promise.all(WAYS.map(install));
  });

  test.each(WAYS.map(([name], at) => [name, at]))(
    "from %s runs, with its dashboard and the manual's Node examples",
    async (_name, at) => {
      const app = apps[at];
      const port = await freePort();
      const settings = { ...npmSettings, TOCSIN_PORT: String(port) };
      const server = own(new Program('npx', ['--no', 'tocsin', 'up'], settings, { cwd: app }));
      await server.untilPrinted('npx tocsin tail');

      const [TOCSIN_URL, TOCSIN_KEY] = ['url', 'operator.key'].map((name) =>
        read(app, '.tocsin', name).trim(),
      );
      const [, script] = /<script [^>]*src="([^"]+)"/.exec(await (await fetch(TOCSIN_URL)).text());
      expect((await fetch(TOCSIN_URL + script)).headers.get('content-type')).toContain('javascript');

      let printed = '';
      for (const [, code] of read(REPOSITORY, 'docs/publishing.md').matchAll(/```js\n(.*?)```/gs))
        printed += await runModule(app, code, { TOCSIN_URL, TOCSIN_KEY });
      expect(printed).toBe('Flour is low: acknowledged\n');

      await server.stop('SIGTERM');
      expect(await isListening(port)).toBe(false);
      await until('PostgreSQL has stopped', () => !existsSync(join(app, '.tocsin/postgres/postmaster.pid')));
    },
  );

  test('has the same files whichever way it came, so the next tests hold for each', async () => {
    // The dashboard's bundle varies with the versions of its libraries, so each install's is fetched above.
    const [first, ...others] = apps.map((app) => join(app, 'node_modules/tocsin'));
    for (const other of others)
      expect(await run(first, 'diff', ['-rq', '-x', 'dashboard', first, other])).toBe('');
  });

  test('offers all of the client by name', async () => {
    const listed = await runModule(apps[0], `console.log(Object.keys(await import('tocsin/client')).join())`);
    const names = listed.trim().split(',');
    expect(names.filter((name) => !/^(default|module\.exports)$/.test(name))).toEqual(
      Object.keys(client).sort(),
    );
  });

  test("has the client's types", async () => {
    writeFileSync(join(apps[0], 'app.mts'), TYPED);
    const tsc = [
      join(REPOSITORY, 'node_modules/typescript/bin/tsc'),
      '--strict',
      '--noEmit',
      '--skipLibCheck',
    ];
    expect(await run(apps[0], process.execPath, [...tsc, '--module', 'nodenext', 'app.mts'])).toBe('');
  });
});

test('the package depends on what its workspaces do, and on nothing that npm cannot resolve', () => {
  const { catalog } = parse(read(REPOSITORY, 'pnpm-workspace.yaml'));
  const needed = ['packages', 'services']
    .flatMap((group) => readdirSync(join(REPOSITORY, group)).map((name) => `${group}/${name}`))
    .filter((folder) => !manifest.files.includes(`!${folder}/**`))
    .flatMap((folder) => Object.entries(JSON.parse(read(REPOSITORY, folder, 'package.json')).dependencies))
    .filter(([, range]) => !range.startsWith('workspace:'))
    .map(([name, range]) => `${name}@${range === 'catalog:' ? catalog[name] : range}`);
  expect(
    Object.entries(manifest.dependencies)
      .map((entry) => entry.join('@'))
      .sort(),
  ).toEqual([...new Set(needed)].sort());
  const bundled = Object.entries(
    JSON.parse(read(REPOSITORY, 'packages/dashboard/package.json')).devDependencies,
  );
  expect(manifest.devDependencies).toMatchObject(
    Object.fromEntries(bundled.filter(([name]) => !name.startsWith('@types/'))),
  );
  expect(Object.values(manifest.devDependencies).filter((range) => range.includes(':'))).toEqual([]);
});
