import { execFileSync } from 'node:child_process';
import tls from 'node:tls';
import { isLoopback } from '@tocsin/runtime';
import { closeIn, startMailServer, until } from '@tocsin/testkit';
import { createOutbound, ForbiddenTarget } from '../../outbound/http';
import { rangesSetting } from '../../outbound/targets';
import { parseServer, submit } from './smtp';

// Every server here is on loopback. This lets one pass for a server that is not.
jest.mock('@tocsin/runtime', () => ({ ...jest.requireActual('@tocsin/runtime'), isLoopback: jest.fn() }));
beforeEach(() => void isLoopback.mockReturnValue(true));
afterEach(() => void jest.restoreAllMocks());

const own = closeIn(afterEach);
const NO_STARTTLS = { disabledCommands: ['STARTTLS'], allowInsecureAuth: true };
const start = async (options) => own(await startMailServer(options));

function send({ config }, changes = {}) {
  const {
    url,
    from,
    to,
    allowed = '127.0.0.1',
    deadline = new AbortController().signal,
  } = { ...config, ...changes };
  const mail = {
    greeting: 'alerts.example.com',
    from,
    to,
    bytes: Buffer.from('Subject: Disk full\r\n\r\n.\r\nOn db-1\r\n'),
  };
  return submit(new URL(url), mail, own(createOutbound(rangesSetting.parse(allowed))), deadline);
}

test.each([
  ['smtp://mail.example', { host: 'mail.example', port: 587, startsWithTls: false, login: undefined }],
  [
    'smtps://a%40b:p%2F%@[::1]',
    { host: '::1', port: 465, startsWithTls: true, login: { user: 'a@b', pass: 'p/%' } },
  ],
])('%s is read', (url, server) => {
  expect(parseServer(new URL(url))).toEqual(server);
});

test('it logs in over STARTTLS whatever the query says, sends the whole mail and hangs up', async () => {
  const server = await start();
  const result = await send(server, { url: `${server.config.url}/?ignoreTLS=true&secure=true` });
  expect(result).toEqual({ refusals: [], answer: expect.stringMatching(/^SMTP 250 /) });
  expect(server.mails).toMatchObject([
    {
      greeting: 'alerts.example.com',
      isEncrypted: true,
      recipients: ['on-call@example.com'],
      text: '.\nOn db-1\n',
    },
  ]);
  await until('it has hung up', () => server.openConnections() === 0);
});

describe('a refusal', () => {
  const stages = ['greeting', 'sender', 'message'];
  test.each(
    stages.flatMap((stage) => [
      [stage, 451, 'retry'],
      [stage, 554, 'final'],
    ]),
  )('of the %s with %i is a %s', async (stage, code, outcome) => {
    const server = await start(NO_STARTTLS);
    server.refuse = (at) => (at === stage ? code : undefined);
    expect(await send(server)).toEqual({ outcome, answer: `SMTP ${code} ${stage} refused` });
    expect(server.mails).toEqual([]);
  });

  test('of the login or the size is final', async () => {
    const server = await start({ size: 10 });
    expect(await send(server)).toEqual({ outcome: 'final', answer: 'Message size larger than allowed 10' });
    expect(await send(server, { url: server.config.url.replace('p%40ss', 'wrong') })).toEqual({
      outcome: 'final',
      answer: 'SMTP 535 wrong login',
    });
  });
});

describe('away from loopback', () => {
  beforeEach(() => void isLoopback.mockReturnValue(false));

  test('a password is not sent in plain text, as it is on loopback', async () => {
    const server = await start(NO_STARTTLS);
    expect(await send(server)).toEqual({ outcome: 'final', answer: expect.stringContaining('no STARTTLS') });
    expect(isLoopback).toHaveBeenLastCalledWith('127.0.0.1');
    expect(server.passwords).toEqual([]);
    isLoopback.mockReturnValue(true);
    expect(await send(server)).toMatchObject({ refusals: [] });
  });

  test.each([
    ['plain text', NO_STARTTLS, false],
    ['any certificate', {}, true],
  ])('without a password, %s will do', async (_name, options, isEncrypted) => {
    const server = await start({ ...options, authOptional: true });
    await send(server, { url: server.config.url.replace(/\/\/.*@/, '//') });
    expect(server.mails).toMatchObject([{ isEncrypted }]);
  });

  test.each([false, true])(
    'a password needs a trusted certificate of that host (smtps: %s)',
    async (secure) => {
      const request =
        'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout - -subj /CN=localhost';
      const pem = execFileSync('openssl', request.split(' '), { stdio: 'pipe' });
      const server = await start({ secure, key: pem, cert: pem });
      const url = server.config.url.replace('127.0.0.1', 'localhost');
      await expect(send(server, { url })).rejects.toThrow('self-signed certificate');

      const { connect } = tls;
      jest
        .spyOn(tls, 'connect')
        .mockImplementation((options, done) => connect({ ...options, ca: pem }, done));
      await expect(send(server)).rejects.toThrow('does not match');
      expect(server.passwords).toEqual([]);
      await send(server, { url });
      expect(server.mails).toMatchObject([{ isEncrypted: true }]);
    },
  );
});

test.each(['127.0.0.1', 'localhost', '2130706433', '[::ffff:127.0.0.1]'])(
  'our own server, written as %s, is not reached unless loopback is allowed',
  async (host) => {
    const server = await start();
    server.refuse = jest.fn();
    const url = server.config.url.replace('127.0.0.1', host);
    await expect(send(server, { url, allowed: 'none' })).rejects.toBeInstanceOf(ForbiddenTarget);
    expect(server.refuse).not.toHaveBeenCalled();
  },
);

test.each(['greeting', 'message'])(
  'the deadline ends a send that hangs at the %s, and its socket',
  async (stage) => {
    const server = await start();
    const deadline = new AbortController();
    server.refuse = (at) => {
      if (at !== stage) return undefined;
      deadline.abort(new Error('too late'));
      return 'hang';
    };
    await expect(send(server, { deadline: deadline.signal })).rejects.toThrow('too late');
    await until('it has hung up', () => server.openConnections() === 0);
  },
);

test('a server that goes away in the middle is a reason to retry', async () => {
  const server = await start();
  server.refuse = (stage) => (stage === 'message' ? (void server.close(), 'hang') : undefined);
  expect(await send(server)).toMatchObject({ outcome: 'retry' });
});
