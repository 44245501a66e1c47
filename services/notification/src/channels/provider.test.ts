import { channelInput } from '@tocsin/contracts';
import { startPagerDuty, startPushService, startTwilio, startWhatsApp } from '@tocsin/testkit';
import { closeFakes, ACKNOWLEDGE_URL, answerOf, connect, own } from '../../test/providers';
import { createOutbound, ForbiddenTarget } from '../outbound/http';
import { pagerduty } from './pagerduty';
import { judgeStatus, urlUnder } from './provider';
import { push } from './push';
import { sms } from './sms';
import { whatsapp } from './whatsapp';

afterEach(closeFakes);

test.each([
  [200, { outcome: 'sent' }],
  [302, { outcome: 'final' }],
  [400, { outcome: 'final' }],
  [408, { outcome: 'retry', retryAfter: '30' }],
  [429, { outcome: 'retry', retryAfter: '30', throttled: true }],
  [503, { outcome: 'retry', retryAfter: '30' }],
])('HTTP %i', (status, verdict) => {
  expect(judgeStatus(answerOf(status, '', '30'))).toEqual({ ...verdict, answer: `HTTP ${status}` });
});

test.each([
  ['https://api.example', 'https://api.example/messages'],
  ['https://api.example/v1', 'https://api.example/v1/messages'],
  ['https://api.example/v1/?region=eu', 'https://api.example/v1/messages?region=eu'],
])('a path under %s', (base, url) => {
  expect(urlUnder(base, '/messages')).toBe(url);
});

const everywhere = (text) => ({
  title: text,
  body: text,
  fields: Array.from({ length: 40 }, (_, at) => ({ name: `${at}${text}`, value: text })),
  lines: Array.from({ length: 5 }, () => ({ text, url: `https://alerts.example.com/${'x'.repeat(1500)}` })),
  more: text,
});

describe.each([
  ['pagerduty', pagerduty, startPagerDuty, 'routing_key', 120],
  ['whatsapp', whatsapp, startWhatsApp, 'access_token', 45],
  ['sms', sms, (clock) => startTwilio(clock, 60), 'auth_token', 30],
  ['push', push, startPushService, 'url', 240],
])('%s', (_type, kind, startFake, credential, takenAtOnce) => {
  test('the config of its fake makes a channel', async () => {
    const { fake } = await connect(kind, startFake);
    expect(channelInput.parse({ name: 'on-call', ...fake.config })).toMatchObject(fake.config);
  });

  test.each([
    ['newlines and tabs', 'a\r\n\tb      c\u2028\u0085'.repeat(500)],
    ['50,000 CJK characters', '磁盘已满。'.repeat(10_000)],
    ['emoji', '👩‍🚒🔥'.repeat(2000)],
    ['half an emoji', 'a\uD83D'.repeat(2000)],
    ['what JSON and forms escape', '"\\\u0001&To=+1{{1}}'.repeat(2000)],
    ['blanks', ' \n'],
    ['nothing', ''],
  ])('takes %s, and keeps the link whole', async (_name, text) => {
    const { fake, send } = await connect(kind, startFake);
    expect(await send({ wording: everywhere(text) })).toMatchObject({ outcome: 'sent' });
    expect(fake.texts).toHaveLength(1);
    expect(fake.texts[0].split(/\s/)).toContain(ACKNOWLEDGE_URL);
    expect(fake.texts[0].isWellFormed()).toBe(true);
  });

  test.each([700, 5000])('links of %i characters go whole or not at all', async (length) => {
    const { fake, send } = await connect(kind, startFake);
    const url = 'https://long.example/'.padEnd(length, 'x');
    const links = ['Open', 'Acknowledge'].map((label) => ({ label, url }));
    const wording = { ...everywhere('满'.repeat(2000)), links };
    expect(await send({ wording })).toMatchObject({ outcome: 'sent' });
    const shown = new Set(fake.texts[0].match(/https:\/\/long\S*/g));
    expect([...shown]).toEqual(length === 700 || kind === pagerduty ? [url] : []);
  });

  if (kind.lists) {
    test('a list names each alert and counts the rest, however long its lines are', async () => {
      const { fake, send } = await connect(kind, startFake);
      const lines = [1, 2, 3, 4, 5].map((n) => ({
        text: `db-${n} ${'满'.repeat(900)}`,
        url: ACKNOWLEDGE_URL,
      }));
      await send({ message: { kind: 'batch', batch: {} }, wording: { lines, more: 'and 7 more' } });
      expect(fake.texts[0]).toMatch(/db-1.*db-2.*db-3.*db-4.*db-5.*and 7 more/s);
    });
  }

  test('its pace is never refused', async () => {
    const { clock, fake, send } = await connect(kind, startFake);
    const wording = { body: '满'.repeat(200) };
    for (let sent = 0; sent < 300; sent++) {
      if (sent >= kind.pace.burst) clock.moveTo(clock.now() + kind.pace.everyMs);
      await send({ wording });
    }
    expect(fake.texts).toHaveLength(300);
  });

  test('a flood is throttled, and taken again later', async () => {
    const { clock, fake, send } = await connect(kind, startFake);
    for (let sent = 0; sent < takenAtOnce; sent++) await send();
    expect(await send()).toMatchObject({ outcome: 'retry', throttled: true });
    expect(fake.texts).toHaveLength(takenAtOnce);
    clock.moveTo(clock.now() + 60_000);
    expect(await send()).toMatchObject({ outcome: 'sent' });
  });

  test('a wrong credential is final, and does not use up the limit of the right one', async () => {
    const { fake, send } = await connect(kind, startFake);
    const config = { ...fake.config, [credential]: `${fake.config[credential]}0` };
    expect(await send({ config })).toMatchObject({ outcome: 'final' });
    expect(fake.texts).toEqual([]);
    expect(kind.pace.identifyDestination(config)).not.toBe(kind.pace.identifyDestination(fake.config));
  });

  test('it is held to the address guard', async () => {
    const { fake, send } = await connect(kind, startFake);
    await expect(send({ tools: { outbound: own(createOutbound([])) } })).rejects.toThrow(ForbiddenTarget);
    expect(fake.requests).toEqual([]);
  });
});
