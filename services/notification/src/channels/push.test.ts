import { MINUTE } from '@tocsin/contracts';
import { startPushService } from '@tocsin/testkit';
import {
  closeFakes,
  ACKNOWLEDGE_URL,
  ALERT_ID,
  ALERT_URL,
  answerOf,
  connect,
  keyFor,
  noticeOf,
} from '../../test/providers';
import { judgePushAnswer, push, vapidPublicKey } from './push';

afterEach(closeFakes);

const start = () => connect(push, (clock) => startPushService(clock, vapidPublicKey({ keyFor })));

const claimsOf = ({ headers }) => JSON.parse(Buffer.from(headers.authorization.split('.')[1], 'base64url'));

test.each([
  [201, { outcome: 'sent', answer: 'HTTP 201' }],
  [403, { outcome: 'final', answer: 'HTTP 403: why' }],
  [404, { outcome: 'final', answer: 'HTTP 404: the subscription has ended', gone: true }],
  [410, { outcome: 'final', answer: 'HTTP 410: the subscription has ended', gone: true }],
  [413, { outcome: 'final', answer: 'HTTP 413: why' }],
  [429, { outcome: 'retry', answer: 'HTTP 429: why', retryAfter: '9', throttled: true }],
  [500, { outcome: 'retry', answer: 'HTTP 500', retryAfter: '9' }],
])('HTTP %i', (status, verdict) => {
  expect(judgePushAnswer(answerOf(status, 'why', '9'))).toEqual(verdict);
});

test('a browser that subscribed with our public key reads the message, until it unsubscribes', async () => {
  const { fake, send } = await start();
  await send();
  fake.unsubscribe();
  expect(await send()).toMatchObject({ outcome: 'final', gone: true });
  expect(fake.notifications).toEqual([
    {
      title: 'Disk full on db-1',
      body: 'Only 2% is free.\nService: storage',
      url: ALERT_URL,
      acknowledge_url: ACKNOWLEDGE_URL,
      tag: ALERT_ID,
    },
  ]);
});

test('a token is used for an hour, and only for its own push service', async () => {
  const { clock, fake, send } = await start();
  const other = await start();
  const began = clock.now();
  for (const minutes of [30, 89, 90, 149]) {
    clock.moveTo(began + minutes * MINUTE);
    expect([await send(), await other.send()]).toMatchObject([{ outcome: 'sent' }, { outcome: 'sent' }]);
  }
  const tokens = fake.requests.map(({ headers }) => headers.authorization);
  expect(tokens.map((token) => tokens.indexOf(token))).toEqual([0, 0, 2, 2]);
});

test('the urgency follows the tone', async () => {
  const { fake, send } = await start();
  await send();
  await send({ message: noticeOf('alert.resolved'), wording: { tone: 'resolved' } });
  await send({ message: noticeOf('alert.opened', { id: 'another' }), wording: { tone: 'info' } });
  const [opened, resolved, another] = fake.requests.map(({ headers }) => headers);
  expect([opened.urgency, resolved.urgency, another.urgency]).toEqual(['high', 'normal', 'low']);
});

test.each(['满', '"', '🔥'])('a payload full of %s stays under 2,500 bytes', async (character) => {
  const { fake, send } = await start();
  await send({ wording: { title: character.repeat(5000), body: character.repeat(5000) } });
  const bytes = Buffer.byteLength(JSON.stringify(fake.notifications[0]));
  expect(bytes).toBeGreaterThan(2300);
  expect(bytes).toBeLessThan(2500);
});

test.each([
  ['https://alerts.example.org/tocsin', 'https://alerts.example.org'],
  ['http://alerts.example.org:8080', 'https://alerts.example.org'],
  ['http://127.0.0.1:8080', 'mailto:tocsin@example.com'],
  ['http://[::1]:8080', 'mailto:tocsin@example.com'],
  ['https://localhost', 'mailto:tocsin@example.com'],
  ['https://tocsin.local', 'mailto:tocsin@example.com'],
])('the contact for %s is %s', async (publicUrl, sub) => {
  const { fake, send } = await start();
  expect(await send({ tools: { publicUrl } })).toMatchObject({ outcome: 'sent' });
  expect(claimsOf(fake.requests[0])).toMatchObject({ sub });
});

test('keys may come in padded base64', async () => {
  const { fake, send } = await start();
  const padded = (key) => Buffer.from(fake.config[key], 'base64url').toString('base64');
  const config = { p256dh: padded('p256dh'), auth: padded('auth') };
  expect(await send({ config })).toMatchObject({ outcome: 'sent' });
});

test('a key that is no point on the curve is final', async () => {
  const { fake, send } = await start();
  const config = { p256dh: Buffer.alloc(65, 4).toString('base64url') };
  expect(await send({ config })).toMatchObject({ outcome: 'final' });
  expect(fake.requests).toEqual([]);
});

test.each([
  ['another server key', { tools: { keyFor: () => keyFor('something else') } }, 'BadJwtToken'],
  ['an expired token', { now: Date.parse('2024-03-01T07:00:00Z') }, 'BadJwtToken'],
  ['a token good for over a day', { now: Date.parse('2024-03-02T09:00:00Z') }, 'BadJwtToken'],
  ["another browser's secret", { config: { auth: 'A'.repeat(22) } }, 'UnreadableByBrowser'],
])('the fake refuses %s', async (_name, changes, reason) => {
  const { send } = await start();
  expect(await send(changes)).toEqual({ outcome: 'final', answer: expect.stringContaining(reason) });
});

const withHeader = (name, change) => (request) => ({
  headers: { ...request.headers, [name]: change(request.headers[name]) },
});

test.each([
  ['a wrong signature', withHeader('authorization', (value) => value.replace(/.{9},/, 'AAAAAAAAA,')), 403],
  ['no TTL', withHeader('ttl', () => undefined), 400],

  ['a large body', () => ({ body: Buffer.alloc(4097) }), 413],
])('the fake refuses %s', async (_name, alter, status) => {
  const { sendAltered } = await start();
  expect(await sendAltered(alter)).toEqual({
    outcome: 'final',
    answer: expect.stringContaining(`HTTP ${status}`),
  });
});
