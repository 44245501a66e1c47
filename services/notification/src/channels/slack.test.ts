import { startSlackHook } from '@tocsin/testkit';
import {
  AWKWARD_TEXTS,
  backlogOf,
  filledWith,
  MARKUP,
  sendAtPace,
  sending,
  single,
} from '../../test/messages';
import { closeFakes, answerOf, connect } from '../../test/providers';
import { judgeSlackAnswer, slack } from './slack';

afterEach(closeFakes);

const start = () => connect(slack, startSlackHook);

test.each([
  [answerOf(200, 'ok'), { outcome: 'sent', answer: 'HTTP 200: ok' }],
  [answerOf(200, '<html>'), { outcome: 'final', gone: false }],
  [answerOf(400, 'invalid_payload'), { outcome: 'final', answer: 'HTTP 400: invalid_payload', gone: false }],
  [answerOf(403, 'action_prohibited'), { outcome: 'final', gone: false }],
  [answerOf(404, 'no_service'), { outcome: 'final', gone: true }],
  [answerOf(410), { outcome: 'final', gone: true }],
  [answerOf(429, '', '30'), { outcome: 'retry', retryAfter: '30', throttled: true }],
  [answerOf(503), { outcome: 'retry', answer: 'HTTP 503' }],
])('the verdict on %j', (answer, verdict) => {
  expect(judgeSlackAnswer(answer)).toMatchObject(verdict);
});

test("a signal's text is shown as it was written, and mentions nobody in the notification", async () => {
  const { fake, send } = await start();
  await send(sending(single('opened', { title: '<!channel> &amp;', message: MARKUP })));
  expect(fake.texts[0].split('\n').slice(0, 2)).toEqual(['🔴 <!channel> &amp;', MARKUP]);
  expect(fake.messages[0].text).toBe('&lt;!channel&gt; &amp;amp;');
});

test('an alert without a message is sent', async () => {
  const { fake, send } = await start();
  await send(sending(single('resolved', { message: '' })));
  expect(fake.texts).toEqual([
    '🟢 Resolved: Disk full\nPriority\ncritical (90)\nTenant\nacme\nSince\n2026-03-02 09:00:00 UTC\nOpen',
  ]);
});

test('more fields than a section holds are all shown', async () => {
  const { fake, send } = await start();
  await send({ wording: { fields: Array(11).fill({ name: 'Total', value: '1' }) } });
  expect(fake.texts[0].match(/Total/g)).toHaveLength(11);
});

test.each(AWKWARD_TEXTS)('messages full of %s fit, with every line and link', async (_name, text) => {
  const { fake, send } = await start();
  const backlog = sending(backlogOf(text));
  expect(await send(sending(single('opened', filledWith(text))))).toMatchObject({ outcome: 'sent' });
  expect(await send(backlog)).toMatchObject({ outcome: 'sent' });

  expect(fake.texts[0]).toMatch(/\nOpen · Acknowledge · Runbook$/);
  expect(fake.texts[1]).toContain('and 180 more');
  const [list] = fake.messages[1].blocks[1].elements;
  expect(list.elements.map(({ elements }) => elements[0].url)).toEqual(
    backlog.wording.lines.map(({ url }) => url),
  );
});

test('the pace is never refused', async () => {
  expect(await sendAtPace(slack.pace, await start(), 100)).toEqual(Array(100).fill('sent'));
});

describe('the fake refuses', () => {
  test('a long burst', async () => {
    const hook = await start();
    expect(await sendAtPace({ burst: 4 }, hook, 4)).toEqual(Array(4).fill('sent'));
    expect(await hook.send()).toMatchObject({ outcome: 'retry', retryAfter: '1', throttled: true });
  });

  const plain = (length) => ({ type: 'plain_text', text: 'x'.repeat(length) });
  const withBlocks = (blocks) => () => ({ body: JSON.stringify({ blocks }) });

  test.each([
    ['another URL', ({ url }) => ({ url: `${url}x` }), 'no_service'],
    ['an empty message', withBlocks([]), 'no_text'],
    ['a long header', withBlocks([{ type: 'header', text: plain(151) }]), 'invalid_payload'],
    ['a long section', withBlocks([{ type: 'section', text: plain(3001) }]), 'invalid_payload'],
    ['an empty section', withBlocks([{ type: 'section', text: plain(0) }]), 'invalid_payload'],
    ['11 fields', withBlocks([{ type: 'section', fields: Array(11).fill(plain(1)) }]), 'invalid_payload'],
    ['51 blocks', withBlocks(Array(51).fill({ type: 'section', text: plain(1) })), 'invalid_payload'],
  ])('%s', async (_name, alter, word) => {
    const { fake, sendAltered } = await start();
    expect(await sendAltered(alter)).toMatchObject({
      outcome: 'final',
      answer: expect.stringContaining(word),
    });
    expect(fake.messages).toEqual([]);
  });
});
