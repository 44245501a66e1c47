import { once } from 'node:events';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname, join } from 'node:path';
import { freePort } from '@tocsin/runtime';
import { closeIn, freshBrokers, scratchFolder, Timeline } from '@tocsin/testkit';
import { ok, runChecks } from './check';
import { judgeDatabase } from './dependencies';
import { examine } from './doctor';
import { judgeSpace } from './machine';
import { judgeServices } from './server';

const own = closeIn(afterAll);
const KEY = { 'secret.key': 'k'.repeat(16) };
let tocsin, servers, freeAddress, stranger, remote;

beforeAll(async () => {
  tocsin = own(await Timeline.start());
  servers = { DATABASE_URL: tocsin.settings.DATABASE_URL, ...(await freshBrokers()) };
  freeAddress = new URL(`http://127.0.0.1:${await freePort()}`);
  const server = createServer((_request, response) => response.end('Hello')).listen(0, '127.0.0.1');
  await once(server, 'listening');
  own({ close: () => server.close().closeAllConnections() });
  stranger = new URL(`http://127.0.0.1:${server.address().port}`);
  remote = { TOCSIN_URL: tocsin.api.url, TOCSIN_KEY: tocsin.settings.TOCSIN_OPERATOR_KEY };
});

function folderWith(files = {}, mode = 0o600) {
  const { path } = own(scratchFolder());
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), content, { mode });
  }
  return { TOCSIN_DATA_DIR: path };
}

/** Each result as a line. The disk is left out, since its state is not the test's. */
async function report(env) {
  const results = await examine({ TOCSIN_PORT: freeAddress.port, ...folderWith(), ...env }, 60_000);
  return results
    .filter(({ check }) => check !== 'Disk')
    .map(({ status, check, detail, mend }) => `${status} ${check}: ${detail}${mend ? ` -> ${mend}` : ''}`);
}

const headsOf = (lines) => lines.map((line) => line.split(':')[0]);
const faultsOf = async (env) => (await report(env)).filter((line) => line.startsWith('fault'));
const changed = (setting, parts) => ({ [setting]: Object.assign(new URL(servers[setting]), parts).href });

test('before a first start it finds no fault, and leaves nothing behind', async () => {
  const folder = folderWith();
  expect(headsOf(await report(folder))).toEqual([
    ...['ok Settings', 'ok Data folder', 'ok Port', 'ok PostgreSQL'],
    'warning Server',
  ]);
  expect(readdirSync(folder.TOCSIN_DATA_DIR)).toEqual([]);
});

test('it finds a running server by the data folder, and the servers that the settings name', async () => {
  const folder = folderWith({ url: remote.TOCSIN_URL, 'operator.key': remote.TOCSIN_KEY, ...KEY });
  expect(headsOf(await report({ ...folder, ...servers }))).toEqual(
    [
      'Settings',
      'Data folder',
      'PostgreSQL',
      'RabbitMQ',
      'Redis',
      'Server',
      'Key',
      'Channels',
      'Set aside',
    ].map((check) => `ok ${check}`),
  );
});

const database = { 'postgres/PG_VERSION': '18', 'postgres.password': 'p', ...KEY };
const without = (file) => Object.fromEntries(Object.entries(database).filter(([name]) => name !== file));

test.each([
  [/Settings: bad setting TOCSIN_PORT/, () => ({ TOCSIN_PORT: 'eighty' })],
  [/Settings: bad setting REDIS_URL/, () => ({ REDIS_URL: 'cache' })],
  [/Settings: bad setting TOCSIN_SECRET_KEY/, () => folderWith({ 'secret.key': 'short' })],
  [
    /Data folder: .* is not a folder -> set TOCSIN_DATA_DIR/,
    () => ({ TOCSIN_DATA_DIR: join(__filename, 'x') }),
  ],
  [/Data folder: .*secret.key is missing.* -> .*new-secret/, () => folderWith(without('secret.key'))],
  [/Data folder: .*secret.key is empty/, () => ({ ...servers, ...folderWith({ 'secret.key': '' }) })],
  [/Data folder: .*postgres.password is missing/, () => folderWith(without('postgres.password'))],
  [
    /PostgreSQL: the data is from PostgreSQL 9/,
    () => folderWith({ ...database, 'postgres/PG_VERSION': '9' }),
  ],
  [/Port: .*EADDRINUSE.* -> stop what is using it/, () => ({ TOCSIN_PORT: stranger.port })],
  [/PostgreSQL: .* -> start PostgreSQL/, () => changed('DATABASE_URL', { port: freeAddress.port })],
  [/PostgreSQL: .* -> create that database/, () => changed('DATABASE_URL', { pathname: 'none' })],
  [/PostgreSQL: .* -> correct the user/, () => changed('DATABASE_URL', { username: 'none' })],
  [/RabbitMQ: .* -> start RabbitMQ/, () => changed('RABBITMQ_URL', { port: freeAddress.port })],
  [/RabbitMQ: .* -> create the virtual host/, () => changed('RABBITMQ_URL', { pathname: 'none' })],
  [/RabbitMQ: .* -> correct the user/, () => changed('RABBITMQ_URL', { password: 'hush' })],
  [/Redis: .*ECONNREFUSED.* -> start Redis/, () => changed('REDIS_URL', { port: freeAddress.port })],
  [/Redis: .* -> correct the user/, () => changed('REDIS_URL', { username: 'none', password: 'hush' })],
  [/Server: .*ECONNREFUSED.* -> start Tocsin there/, () => ({ TOCSIN_URL: freeAddress.origin })],
  [/Server: .* not as Tocsin does/, () => ({ TOCSIN_URL: stranger.origin })],
  [/Key: .*401.* -> set TOCSIN_KEY/, () => ({ ...remote, TOCSIN_KEY: 'hush' })],
])('the only fault is %s, and no secret is shown', async (line, env) => {
  const faults = await faultsOf(env());
  expect(faults).toEqual([expect.stringMatching(line)]);
  expect(faults[0]).not.toContain('hush');
});

test('an exposed secret and a stopped server are only warnings', async () => {
  const lines = await report(folderWith({ url: freeAddress.origin, 'operator.key': 'k', ...KEY }, 0o644));
  expect(lines.filter((line) => !line.startsWith('ok'))).toEqual([
    expect.stringMatching(/^warning Data folder: .* chmod 600 operator.key secret.key$/),
    'warning Server: not running -> start it with: npm start',
  ]);
});

test("what a key's role may not see is skipped", async () => {
  const { key } = await tocsin.post('/keys', { name: 'sender', role: 'ingest' });
  expect(headsOf(await report({ ...remote, TOCSIN_KEY: key }))).toEqual([
    ...['ok Settings', 'ok Server', 'ok Key'],
    ...['skipped Channels', 'skipped Set aside'],
  ]);
});

test('a failing channel is a fault', async () => {
  await tocsin.post('/channels', { name: 'gone', type: 'webhook', url: freeAddress.href });
  await tocsin.post('/routes', { name: 'gone', match: {}, channels: ['gone'] });
  await tocsin.post('/alerts', { type: 'oven', title: 'Oven is cold' });
  await tocsin.at('10:00:00');
  expect(await faultsOf(remote)).toEqual([
    expect.stringMatching(/Channels: "gone" of acme is unhealthy: .* -> .*\/channels\/[\da-f-]+\/test$/),
  ]);
});

test('a check that hangs keeps no other from being reported', async () => {
  const checks = [
    { name: 'Slow', run: () => new Promise(() => {}), mend: 'wake it' },
    { name: 'Quick', run: () => ok('fine'), mend: '' },
  ];
  expect(await runChecks(checks, 1)).toEqual([
    { check: 'Slow', status: 'fault', detail: 'no answer within 0.001 s', mend: 'wake it' },
    { check: 'Quick', status: 'ok', detail: 'fine' },
  ]);
});

test('services that share a cause share a fault', () => {
  const healthy = { status: 'healthy', ready: true, faults: [] };
  const silent = { status: 'unhealthy', ready: false, faults: [] };
  const cutOff = { ...silent, database: 'disconnected', redis: 'disconnected' };
  const full = { ...healthy, status: 'unhealthy', faults: [{ code: 'cannot_write', detail: 'it is full' }] };
  const services = { a: cutOff, b: healthy, c: silent, d: cutOff, e: full, f: full };
  expect(judgeServices(services).map(({ detail }) => detail)).toEqual([
    'e, f: it is full',
    'a, d cannot reach PostgreSQL and Redis',
    'no answer from c',
  ]);
});

test.each([
  [{}, 'version 15'],
  [{ major: 14 }, 'version 14 is too old'],
  [{ encoding: 'LATIN1' }, 'the database is in LATIN1'],
  [{ is_standby: true }, 'it is a read-only standby'],
  [{ has_schema: false }, 'the role may create no schema'],
])('a database with %j: %s', (facts, detail) => {
  const sound = { major: 15, encoding: 'UTF8', is_standby: false, has_schema: true };
  expect(judgeDatabase({ ...sound, ...facts })).toMatchObject({ detail });
});

test.each([
  [2, 'ok'],
  [1.9, 'warning'],
  [0.2, 'fault'],
])('%d GB of free space: %s', (gigabytes, status) => {
  expect(judgeSpace(gigabytes * 2 ** 30).status).toBe(status);
});
