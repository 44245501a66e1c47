import { startWhatsApp } from '@tocsin/testkit';
import { closeFakes, ACKNOWLEDGE_URL, answerOf, connect } from '../../test/providers';
import { judgeWhatsAppAnswer, whatsapp } from './whatsapp';

afterEach(closeFakes);

const start = () => connect(whatsapp, startWhatsApp);

test.each([
  ...[4, 80007, 130429, 131056].map((code) => [
    code,
    400,
    { outcome: 'retry', retryAfter: '9', throttled: true },
  ]),
  ...[131000, 131016, 131057].map((code) => [code, 400, { outcome: 'retry', retryAfter: '9' }]),
  ...[0, 100, 190, 368, 131026, 131048, 132001, 132015].map((code) => [code, 400, { outcome: 'final' }]),
  [131026, 200, { outcome: 'final' }],
  [2, 503, { outcome: 'retry', retryAfter: '9' }],
])('code %i with HTTP %i', (code, status, verdict) => {
  const error = { code, message: 'A title', error_data: { details: 'The cause' } };
  expect(judgeWhatsAppAnswer(answerOf(status, { error }, '9'))).toEqual({
    ...verdict,
    answer: `WhatsApp code ${code}: The cause`,
  });
});

test.each([
  [200, { messages: [{ id: 'wamid.1' }] }, { outcome: 'sent', answer: 'HTTP 200' }],
  [200, '<html>', { outcome: 'retry', answer: 'HTTP 200 without a message id' }],
  [
    401,
    { error: { code: 190, message: 'Expired' } },
    { outcome: 'final', answer: 'WhatsApp code 190: Expired' },
  ],
  [502, '<html>', { outcome: 'retry', answer: 'HTTP 502' }],
])('HTTP %i with %j', (status, body, verdict) => {
  expect(judgeWhatsAppAnswer(answerOf(status, body))).toEqual(verdict);
});

test('the parameters are the title, the details and one link, and none is empty', async () => {
  const { fake, send } = await start();
  await send();
  await send({ wording: { title: '', body: '', fields: [], links: [] } });
  expect(fake.parameters).toEqual([
    ['Disk full on db-1', 'Only 2% is free. | Service: storage', ACKNOWLEDGE_URL],
    ['-', '-', '-'],
  ]);
});

test.each([
  ['a newline', 'Disk full', 'Disk\\nfull', 132018],
  ['a tab', 'Disk full', 'Disk\\tfull', 132018],
  ['five spaces', 'Disk full', 'Disk     full', 132018],
  ['an empty parameter', 'Disk full on db-1', '', 131008],
  ['a long text', 'Disk full', 'x'.repeat(900), 132005],
  ['a fourth parameter', '"parameters":[', '"parameters":[{"type":"text","text":"x"},', 132000],
  ['another language', 'en_US', 'es', 132001],
  ['another recipient', '0142', '0143', 131030],
  ['free text', '"type":"template"', '"type":"text"', 100],
])('the fake refuses %s', async (_name, text, replacement, code) => {
  const { sendAltered } = await start();
  const result = await sendAltered(({ body }) => ({ body: body.replace(text, replacement) }));
  expect(result).toEqual({ outcome: 'final', answer: expect.stringContaining(`code ${code}:`) });
});
