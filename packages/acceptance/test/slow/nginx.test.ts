import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { freePort, startTethered } from '@tocsin/runtime';
import {
  closeIn,
  eventually,
  findProgram,
  Program,
  REPOSITORY,
  scratchFolder,
  Timeline,
} from '@tocsin/testkit';

const own = closeIn(afterEach);
let tocsin, folder, port;

beforeEach(async () => {
  [tocsin, folder, port] = [own(await Timeline.start()), own(scratchFolder()).path, await freePort()];
  // Under root, nginx's workers are another user.
  chmodSync(folder, 0o711);
});

async function startNginx(site) {
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (use) => `${use}_temp_path ${use};`,
  );
  const main = `daemon off; pid nginx.pid; events {} http { access_log access.log; ${temporary.join(' ')}\n${site}\n}`;
  writeFileSync(join(folder, 'nginx.conf'), main);
  const command = [findProgram('nginx') ?? 'nginx', '-p', folder, '-c', 'nginx.conf', '-e', 'stderr'];
  await own(startTethered(command, 'TERM', {})).ready(async () => {
    const socket = connect(port, '127.0.0.1');
    await once(socket, 'connect').finally(() => socket.destroy());
  });
}

const accessLog = () => readFileSync(join(folder, 'access.log'), 'utf8');
const many = (count, item) => Array.from({ length: count }, (_, n) => item(n));
const noise = (n) => createHash('sha256').update(String(n)).digest('base64url');

function write(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

describe("with the manual's configuration", () => {
  let settings;

  async function curl(path, ...options) {
    const key = `Authorization: Bearer ${settings.TOCSIN_KEY}`;
    const trust = ['--cacert', settings.NODE_EXTRA_CA_CERTS];
    const program = own(
      new Program('curl', ['-sS', ...trust, '-H', key, ...options, settings.TOCSIN_URL + path], {}),
    );
    expect([await program.exited, program.stderr]).toEqual([0, '']);
    return program.stdout;
  }

  beforeEach(async () => {
    const request =
      'req -x509 -newkey rsa:2048 -nodes -subj /CN=tocsin -addext subjectAltName=IP:127.0.0.1 -keyout privkey.pem -out fullchain.pem';
    execFileSync('openssl', request.split(' '), { cwd: folder, stdio: 'pipe' });
    await startNginx(
      readFileSync(join(REPOSITORY, 'infra', 'nginx', 'tocsin.conf'), 'utf8')
        .replace('127.0.0.1:8010', new URL(tocsin.api.url).host)
        .replace('listen 443', `listen 127.0.0.1:${port}`)
        .replaceAll('/etc/ssl/tocsin', folder),
    );
    settings = {
      TOCSIN_URL: `https://127.0.0.1:${port}`,
      TOCSIN_KEY: tocsin.settings.TOCSIN_OPERATOR_KEY,
      NODE_EXTRA_CA_CERTS: join(folder, 'fullchain.pem'),
    };
  });

  test('alerts come through the stream one by one', async () => {
    const tail = own(Program.tocsin(['tail', '--tenant', 'acme'], settings));
    for (const title of ['Disk full', 'Queue stuck']) {
      await tocsin.post('/alerts', { type: 'trouble', title });
      await tail.untilPrinted(title);
    }
  });

  test("a shipper's batch of 10 MB is taken", async () => {
    const batch = write('batch.json', JSON.stringify(many(10_000, () => ({ message: 'x'.repeat(1000) }))));
    const answer = await curl('/api/v1/logs?tenant_id=acme', '--data-binary', `@${batch}`);
    expect(JSON.parse(answer)).toMatchObject({ accepted: 10_000 });
  });

  test('the path of a link is not logged', async () => {
    await curl('/a/secret-token');
    expect(JSON.parse(await curl('/health'))).toHaveProperty('status');
    await eventually(() => expect(accessLog()).toContain('/health'));
    expect(accessLog()).not.toContain('secret-token');
  });
});

describe('with its default limit of 1 MB', () => {
  beforeEach(() =>
    startNginx(`server { listen 127.0.0.1:${port}; location / { proxy_pass ${tocsin.api.url}; } }`),
  );

  async function send(file) {
    const settings = {
      TOCSIN_URL: `http://127.0.0.1:${port}`,
      TOCSIN_KEY: tocsin.settings.TOCSIN_OPERATOR_KEY,
    };
    const program = own(Program.tocsin(['send', file, '--tenant', 'acme', '--json'], settings));
    expect([await program.exited, program.stderr]).toEqual([0, '']);
    return JSON.parse(program.stdout).accepted;
  }

  const event = (n) => ({ event_type: 'paid', metadata: { note: noise(n).repeat(7) } });

  test('a log of 3 MB is never refused', async () => {
    expect(await send(write('a.log', many(10_000, (n) => noise(n).repeat(7)).join('\n')))).toBe(10_000);
    expect(accessLog()).not.toContain('" 413 ');
  });

  test.each([
    ['an array', () => JSON.stringify(many(10_000, event), null, 2), 10_000],
    ['objects on one line', () => many(10_000, (n) => JSON.stringify(event(n))).join(''), 10_000],
    ['one long line', () => 'x'.repeat(3e6), 1],
  ])('%s of 3 MB arrives', async (_name, content, count) => {
    expect(await send(write('a.txt', content()))).toBe(count);
  });

  test.each([
    ['zips well', (n) => `Campaign ${n}`.padEnd(130, '.')],
    ['does not', (n) => [n, -n, n + 0.5].map(noise).join('')],
  ])('an export of 3 MB that %s arrives', async (_name, campaign) => {
    const rows = many(20_000, (n) => `2026-01-${10 + (n % 20)},${campaign(n)},1.50`);
    expect(await send(write('a.csv', `Day,Campaign,Cost\n${rows.join('\n')}`))).toBe(20_000);
    await tocsin.settle();
    expect(await tocsin.get('/metrics/totals?from=2026-01-01&to=2026-01-31')).toMatchObject({
      spend: '30000',
    });
  });
});
