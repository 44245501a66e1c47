import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { freePort, isListening } from '@tocsin/runtime';
import {
  Api,
  closeIn,
  eventually,
  freshBrokers,
  freshDatabase,
  Program,
  scratchFolder,
  startRelay,
  until,
} from '@tocsin/testkit';

const own = closeIn(afterEach);

/** The scratch folder is closed to other users, as a home folder is. */
async function newSettings() {
  const folder = own(scratchFolder()).path;
  return { TOCSIN_DATA_DIR: join(folder, "my data's"), TOCSIN_PORT: String(await freePort()) };
}

async function npmStart(settings, ...flags) {
  const program = own(new Program('npm', ['start', '--', ...flags], settings, { detached: true }));
  await program.untilPrinted('Watch alerts arrive');
  const key = readFileSync(join(settings.TOCSIN_DATA_DIR, 'operator.key'), 'utf8').trim();
  return { program, api: Api.of({ ...settings, TOCSIN_OPERATOR_KEY: key }) };
}

function processes() {
  const lines = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat=,args='], { encoding: 'utf8' })
    .trim()
    .split('\n');
  return lines
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => !state.startsWith('Z'))
    .map(([pid, parent, , ...args]) => ({
      pid: Number(pid),
      parent: Number(parent),
      command: args.join(' '),
    }));
}

function descendantsOf(pid, all = processes()) {
  return all
    .filter(({ parent }) => parent === pid)
    .flatMap((child) => [child, ...descendantsOf(child.pid, all)]);
}

const untilGone = (family) =>
  eventually(
    () => expect(processes().filter(({ pid }) => family.some((one) => one.pid === pid))).toEqual([]),
    100,
  );
const titles = async (api) => (await api.alerts()).map(({ title }) => title);
const runPrintedCurl = ({ stdout }) =>
  execFileSync('sh', ['-c', /^ *(curl .*)$/m.exec(stdout)[1]], { stdio: 'pipe' }).toString();

test('npm start raises a first alert, keeps its data through every way of stopping, and leaves nothing behind', async () => {
  const settings = await newSettings();
  const first = await npmStart(settings);
  const { api } = first;
  let { program } = first;
  expect(JSON.parse(runPrintedCurl(program))).toMatchObject({ accepted: 1 });
  expect(statSync(join(settings.TOCSIN_DATA_DIR, 'operator.key')).mode & 0o077).toBe(0);
  const expected = ['My first alert'];
  await eventually(async () => expect(await titles(api)).toEqual(expected));

  const [postmaster] = readFileSync(
    join(settings.TOCSIN_DATA_DIR, 'postgres', 'postmaster.pid'),
    'utf8',
  ).split('\n');
  process.kill(descendantsOf(program.child.pid).find(({ pid }) => pid === Number(postmaster)).pid, 'SIGKILL');
  await until('it says so', () => program.stderr.includes('starting it again'));
  await eventually(async () => expect(await titles(api)).toEqual(expected));

  const ways = {
    'SIGTERM to npm': (pid) => process.kill(pid, 'SIGTERM'),
    'Ctrl-C': (pid) => process.kill(-pid, 'SIGINT'),
    'SIGKILL to npm': (pid) => process.kill(pid, 'SIGKILL'),
    'SIGKILL to Tocsin': (pid) => process.kill(-pid, 'SIGKILL'),
    'SIGKILL to PostgreSQL too': (pid, family) => {
      const groups = family.filter(({ command }) => /postgres|tether/.test(command));
      for (const victim of [-pid, ...groups.map((one) => one.pid)]) {
        try {
          process.kill(victim, 'SIGKILL');
        } catch {
          // It has ended by itself.
        }
      }
    },
  };
  for (const [title, stop] of Object.entries(ways)) {
    const family = descendantsOf(program.child.pid);
    // Accepted means stored, however soon the end comes.
    await api.post('/alerts', { tenant_id: 'demo', type: 'test', title });
    expected.push(title);
    stop(program.child.pid, family);
    await untilGone(family);
    ({ program } = await npmStart(settings));
    await eventually(async () => expect(await titles(api)).toEqual(expected));
  }
});

test('--split runs a process per service, restarts one that dies, and leaves none behind', async () => {
  const settings = {
    ...(await newSettings()),
    ...(await freshBrokers()),
    TOCSIN_OPERATOR_KEY: 'a-key-of-my-own',
  };
  const { program, api } = await npmStart(settings, '--split');
  const services = () => descendantsOf(program.child.pid).filter(({ command }) => / serve /.test(command));
  expect(services()).toHaveLength(6);
  expect(await (await api.health()).json()).toMatchObject({
    services: { enrichment: { rabbitmq: 'connected', redis: 'connected' } },
  });

  process.kill(services().find(({ command }) => command.endsWith('enrichment')).pid, 'SIGKILL');
  expect(program.stdout).not.toContain(settings.TOCSIN_OPERATOR_KEY);
  runPrintedCurl(program);
  await eventually(async () => expect(await titles(api)).toEqual(['My first alert']));

  const family = descendantsOf(program.child.pid);
  expect(await program.stop('SIGTERM')).toBe(0);
  await untilGone(family);
});

test.each([
  [[], { TOCSIN_PORT: 'eighty' }, 'bad setting TOCSIN_PORT: must be a port number from 1 to 65535'],
  [[], { DATABASE_URL: 'mysql://db' }, 'bad setting DATABASE_URL: must be a URL such as postgres://'],
  [[], { TOCSIN_ALLOWED_TARGETS: 'lan' }, 'bad setting TOCSIN_ALLOWED_TARGETS: must be "none" or ranges'],
  [
    [],
    { TOCSIN_HOST: '0.0.0.0', TOCSIN_OPERATOR_KEY: 'short' },
    'bad setting TOCSIN_OPERATOR_KEY: must be 16 or more',
  ],
  [
    [],
    { TOCSIN_DATA_DIR: join(__filename, 'below a file') },
    'cannot use the data folder (TOCSIN_DATA_DIR): ENOTDIR',
  ],
  [['--split'], {}, '--split needs RABBITMQ_URL and REDIS_URL'],
])('up %j with %j gives one clear line', async (flags, bad, line) => {
  const program = Program.tocsin(['up', ...flags], { ...(await newSettings()), ...bad });
  expect(await program.exited).toBe(2);
  expect(program.stderr.trimEnd().split('\n')).toEqual([expect.stringContaining(`tocsin: ${line}`)]);
});

test('a port in use and a refused login each give one clear line, without the password', async () => {
  const settings = await newSettings();
  const server = own(createServer().listen(Number(settings.TOCSIN_PORT), '127.0.0.1'));
  await once(server, 'listening');
  const blocked = Program.tocsin(['up'], settings);
  expect(await blocked.exited).toBe(2);
  expect(blocked.stderr).toMatch(/^tocsin: port \d+ on 127.0.0.1 is in use; .*TOCSIN_PORT\n$/);

  const broker = Object.assign(new URL((await freshBrokers()).RABBITMQ_URL), { password: 'wrong-password' });
  const refused = Program.tocsin(['up'], { ...(await newSettings()), RABBITMQ_URL: broker.href });
  expect(await refused.exited).toBe(2);
  expect(refused.stderr).toMatch(
    /^tocsin: cannot connect to RabbitMQ at RABBITMQ_URL: .*ACCESS.REFUSED.*\n$/,
  );
  expect(refused.stderr).not.toContain('wrong-password');
});

test.each([
  ['DATABASE_URL', 'PostgreSQL'],
  ['REDIS_URL', 'Redis'],
])('a login that %s refuses stops the start', async (setting, server) => {
  const servers = { DATABASE_URL: await freshDatabase(), ...(await freshBrokers()) };
  const { href } = Object.assign(new URL(servers[setting]), { username: 'nobody', password: 'wrong' });
  const program = own(Program.tocsin(['up'], { ...(await newSettings()), ...servers, [setting]: href }));
  expect([await program.exited, program.stderr]).toEqual([
    2,
    expect.stringContaining(`cannot connect to ${server}`),
  ]);
});

test('up waits for servers that are not up yet, and can be stopped meanwhile', async () => {
  const settings = { ...(await newSettings()), TOCSIN_OPERATOR_KEY: 'a-key-of-my-own' };
  const relays = {};
  for (const [name, url] of Object.entries({
    DATABASE_URL: await freshDatabase(),
    ...(await freshBrokers()),
  })) {
    relays[name] = own(await startRelay(url));
    relays[name].cut();
    settings[name] = relays[name].url;
  }
  const untilWaiting = (program, server) =>
    until(`it waits for ${server}`, () => new RegExp(`connect to ${server}.*waiting`).test(program.stderr));

  const impatient = own(Program.tocsin(['up'], settings));
  await untilWaiting(impatient, 'PostgreSQL');
  expect(await impatient.stop('SIGTERM')).toBe(0);

  const [program, api] = [own(Program.tocsin(['up'], settings)), Api.of(settings)];
  await untilWaiting(program, 'PostgreSQL');
  relays.DATABASE_URL.mend();
  await untilWaiting(program, 'RabbitMQ');
  await api.post('/alerts', { tenant_id: 'demo', type: 'test', title: 'Early' });
  relays.RABBITMQ_URL.mend();
  await program.untilPrinted('Tocsin is running');
  await eventually(async () => expect(await titles(api)).toEqual(['Early']));
  relays.REDIS_URL.mend();
  await until('it is healthy', async () => (await (await api.health()).json()).status === 'healthy');
});

test('--demo raises an alert of every kind, send and tail find it, and a second Tocsin cannot take its data folder', async () => {
  const settings = await newSettings();
  const { program } = await npmStart(settings, '--demo');
  const local = { TOCSIN_DATA_DIR: settings.TOCSIN_DATA_DIR };
  const port = await freePort();
  const second = Program.tocsin(['up'], { ...local, TOCSIN_PORT: String(port) });
  const tail = own(Program.tocsin(['tail', '--tenant', 'shop'], local));

  const file = join(settings.TOCSIN_DATA_DIR, 'alerts.ndjson');
  writeFileSync(
    file,
    '{"type":"t"}\n{"id":1,"type":"t","title":"Till \\u001b[2Jis down"}\n{"id":1,"type":"t","title":"Again"}\n',
  );
  const send = Program.tocsin(['send', file, '--tenant', 'shop'], local);
  expect(await send.exited).toBe(1);
  expect([send.stdout, send.stderr]).toEqual([
    '1 accepted, 1 duplicates, 1 rejected\n',
    `${file}: item 1: title: is required\n`,
  ]);
  await until('tail prints it', () => tail.stdout.endsWith('\n'));
  expect(tail.stdout).toMatch(/^\S+Z {2}active +standard +shop {2}Till {2}\[2Jis down\n$/);

  const stranger = Program.tocsin(['tail'], { ...local, TOCSIN_KEY: 'wrong' });
  expect([await stranger.exited, stranger.stderr]).toEqual([
    2,
    expect.stringContaining('401: Authorization: the key is unknown'),
  ]);
  expect([await second.exited, second.stderr]).toEqual([
    2,
    expect.stringContaining('is in use by another Tocsin'),
  ]);
  expect(await isListening(port)).toBe(false);

  for (const kind of ['alert', 'event', 'metric', 'log'])
    await program.untilPrinted(`${kind.padEnd(7)}  opened`);
  await program.untilPrinted('balance  warning');
});
