import { CHANNEL_FIELDS } from '@tocsin/contracts';
import { startTwilio } from '@tocsin/testkit';
import { closeFakes, ACKNOWLEDGE_URL, answerOf, connect } from '../../test/providers';
import { judgeTwilioAnswer, sms } from './sms';

afterEach(closeFakes);

const start = () => connect(sms, startTwilio);

test.each([
  [20003, 401, { outcome: 'final' }],
  [21211, 400, { outcome: 'final' }],
  [21610, 400, { outcome: 'final' }],
  [21611, 400, { outcome: 'retry', retryAfter: '9', throttled: true }],
  [20429, 429, { outcome: 'retry', retryAfter: '9', throttled: true }],
  [20500, 500, { outcome: 'retry', retryAfter: '9' }],
])('code %i with HTTP %i', (code, status, verdict) => {
  expect(judgeTwilioAnswer(answerOf(status, { code, message: 'The cause' }, '9'))).toEqual({
    ...verdict,
    answer: `Twilio code ${code}: The cause`,
  });
});

test('a message is the title, the body and one link', async () => {
  const { fake, send } = await start();
  expect(await send()).toEqual({ outcome: 'sent', answer: 'HTTP 201' });
  expect(fake.texts).toEqual([`Disk full on db-1\nOnly 2% is free.\n${ACKNOWLEDGE_URL}`]);
});

test('the title keeps its room among many details', async () => {
  const { fake, send } = await start();
  const title = 'La réplica de pedidos está caída en el centro de datos principal';
  const fields = ['a', 'b', 'c'].map((name) => ({ name, value: 'x'.repeat(200), isEssential: true }));
  await send({ wording: { title, fields, links: [] } });
  expect(fake.texts[0].split('\n')[0]).toBe(title);
  expect(fake.bills).toEqual([{ encoding: 'UCS-2', parts: 2 }]);
});

test.each([
  ['a cut', 'word '.repeat(500), 'GSM-7', 2],
  ['characters that count twice', '{€}'.repeat(500), 'GSM-7', 2],
  ['typographic punctuation', '“a” – b · `c`…\u00a0'.repeat(500), 'GSM-7', 2],
  ['an emoji beyond the cut', `${'word '.repeat(500)}🔥`, 'GSM-7', 2],
  ['accents that GSM has', 'mañana é ü', 'GSM-7', 1],
  ['accents that GSM lacks', 'crítico '.repeat(500), 'UCS-2', 2],
  ['Chinese', '磁盘已满'.repeat(500), 'UCS-2', 2],
])('the bill for words with %s', async (_name, body, encoding, parts) => {
  const { fake, send } = await start();
  await send({ wording: { body, links: [] } });
  expect(fake.bills).toEqual([{ encoding, parts }]);
});

test.each(['55501', 'Acme Ops', `MG${'0a'.repeat(16)}`])('%s can be the sender', async (from) => {
  const { send } = await start();
  const config = { from: CHANNEL_FIELDS.sms.options.from.parse(from) };
  expect(await send({ config })).toMatchObject({ outcome: 'sent' });
});

test.each(['', '12025550100', '+1 202 555', 'Acme Bakeries', 'Panadería', 'MG0a0a0a0a0a0a'])(
  '"%s" cannot',
  (from) => {
    expect(CHANNEL_FIELDS.sms.options.from.safeParse(from).success).toBe(false);
  },
);

test('punctuation is left alone where changing it would save nothing', async () => {
  const { fake, send } = await start();
  await send({ wording: { body: '“磁盘”已满…' } });
  expect(fake.texts[0]).toContain('“磁盘”已满…');
});

test.each([
  ['an unencoded plus', /To=%2B/, 'To=+', 21211],
  ['another sender', /0100/, '0101', 21606],
  ['no body', /Body=.*/, 'Body=', 21602],
  ['a long body', /Body=.*/, `Body=${'x'.repeat(1601)}`, 21617],
  ['JSON', /.*/, '{"To":"+12025550142"}', 21604],
])('the fake refuses %s', async (_name, pattern, replacement, code) => {
  const { sendAltered } = await start();
  const result = await sendAltered(({ body }) => ({ body: body.replace(pattern, replacement) }));
  expect(result).toEqual({ outcome: 'final', answer: expect.stringContaining(`code ${code}:`) });
});
