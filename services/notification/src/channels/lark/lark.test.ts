import { startLarkBot } from '@tocsin/testkit';
import { judgeLarkAnswer, lark, larkSignature } from '.';
import {
  AWKWARD_TEXTS,
  backlogOf,
  batchOf,
  filledWith,
  linksOf,
  MARKUP,
  notice,
  sendAtPace,
  sending,
  single,
} from '../../../test/messages';
import { closeFakes, ALERT_ID, answerOf, connect } from '../../../test/providers';

afterEach(closeFakes);

const start = (options = {}) => connect(lark, (clock) => startLarkBot(clock, options));

test.each([
  ['100', 'demo', 'jquNHnVOwmDRfw+vqTIrY5dooJAgi5EcRtLsQE4wfXg='],
  ['1599360473', 'secret', 'q4jswNiMy51J5JuQV566yJat0/lQ/c+22kINzUgKsGU='],
])('the signature at %s with %s', (timestamp, secret, signature) => {
  expect(larkSignature(timestamp, secret)).toBe(signature);
});

test.each([
  [200, '{"code":0,"msg":"success"}', 'sent', undefined],
  [200, '{"StatusCode":0}', 'sent', undefined],
  [200, '{"code":19024,"msg":"Key Words Not Found","StatusCode":0}', 'final', undefined],
  [200, '{"code":19021,"msg":"sign match fail"}', 'final', undefined],
  [400, '{"code":9499,"msg":"Bad Request"}', 'final', undefined],
  [400, '{"code":9499,"msg":"too many request"}', 'retry', true],
  [200, '{"code":11232,"msg":"frequency limited"}', 'retry', true],
  [429, '', 'retry', true],
  [200, '<html>a proxy</html>', 'retry', false],
  [200, '{}', 'retry', false],
  [503, '{"code":1}', 'retry', false],
])('HTTP %d with %s is %s', (status, text, outcome, throttled) => {
  const verdict = judgeLarkAnswer(answerOf(status, text));
  expect([verdict.outcome, verdict.throttled]).toEqual([outcome, throttled]);
});

test("a signal's text is shown as it was written, in a notice and in a batch's line", async () => {
  const { fake, send } = await start();
  await send(sending(single('opened', { title: MARKUP, message: MARKUP })));
  await send(sending(batchOf([notice('opened', { title: `${MARKUP}\n# two` })])));
  expect(fake.texts[0].split('\n').slice(0, 2)).toEqual([MARKUP, MARKUP]);
  expect(fake.texts[1].split('\n').slice(0, 2)).toEqual(['1 alert opened', `• ${MARKUP} # two`]);
});

test('an alert without a message has its colour, fields and buttons', async () => {
  const { fake, send } = await start();
  await send(sending(single('opened', { message: '' })));
  const { alert, acknowledge } = linksOf(ALERT_ID);
  expect(fake.cards).toMatchObject([
    {
      header: { template: 'red' },
      elements: [{ tag: 'div' }, { actions: [{ url: alert }, { url: acknowledge }] }],
    },
  ]);
});

test.each(AWKWARD_TEXTS)(
  'cards full of %s fit, with every entry, line, link and the keyword',
  async (_name, text) => {
    const { fake, send } = await start({ keyword: '<告警>' });
    const backlog = sending(backlogOf(text));
    expect(await send(sending(single('opened', filledWith(text))))).toMatchObject({ outcome: 'sent' });
    expect(await send(backlog)).toMatchObject({ outcome: 'sent' });

    expect(fake.texts[0].match(/^@timestamp$/gm)).toHaveLength(3);
    expect(fake.texts[0]).toMatch(/\nOpen\nAcknowledge\nRunbook\n<告警>$/);
    expect(fake.texts[1]).toContain('and 180 more');
    const linked = fake.cards[1].elements[0].content
      .split('\n')
      .map((line) => /^• \[[^\]]+\]\((.*)\)$/.exec(line)[1]);
    expect(linked).toEqual(backlog.wording.lines.map(({ url }) => url));
    for (const { header } of fake.cards) expect(header.title.content).toMatch(/ \[<告警>\]$/);
  },
);

test('the pace is never refused', async () => {
  expect(await sendAtPace(lark.pace, await start(), 220)).toEqual(Array(220).fill('sent'));
});

describe('the fake refuses', () => {
  test.each([11232, 9499])('a sixth card in a second, with %d', async (throttlesWith) => {
    const bot = await start({ throttlesWith });
    expect(await sendAtPace({ burst: 5 }, bot, 5)).toEqual(Array(5).fill('sent'));
    expect(await bot.send()).toMatchObject({
      throttled: true,
      answer: expect.stringContaining(`${throttlesWith}`),
    });
  });

  test('the 101st card in a minute', async () => {
    const outcomes = await sendAtPace({ burst: 1, everyMs: 250 }, await start(), 101);
    expect(outcomes.indexOf('retry')).toBe(100);
  });

  test.each([
    ['a wrong secret', { config: { secret: 'other' } }, 19021],
    ['an old signature', { now: 0 }, 19021],
    ['a card without the keyword', { config: { keyword: null } }, 19024],
  ])('%s', async (_name, change, code) => {
    const { send } = await start({ keyword: 'ops' });
    expect(await send(change)).toEqual({
      outcome: 'final',
      answer: expect.stringContaining(`Lark code ${code}: `),
    });
  });

  test.each([
    ['over 20 KB', { tag: 'markdown', content: '警'.repeat(7000) }, 9499],
    ['with an unknown element', { tag: 'table' }, 9499],
    ['that mentions all', { tag: 'markdown', content: '<at id=all></at>' }, 11246],
  ])('a card %s', async (_name, element, code) => {
    const { fake, sendAltered } = await start();
    const { answer } = await sendAltered(({ body }) => ({
      body: body.replace('"elements":[', `$&${JSON.stringify(element)},`),
    }));
    expect(answer).toContain(`Lark code ${code}: `);
    expect(fake.cards).toEqual([]);
  });
});
