import { startMailServer } from '@tocsin/testkit';
import { closeFakes, connect } from '../../../test/providers';
import { email } from '.';

afterEach(closeFakes);

const [a, b, c] = ['a@example.com', 'b@example.com', 'c@example.com'];

// prettier-ignore
test.each([
  // What the server replies, what is settled, and what is ahead; then who gets it, the outcome and what is settled after.
  ['all take it',               {},                               {},                     [],                       [a, b, c], 'sent',  undefined],
  ['each has its own reply',    { [b]: 550, [c]: 451 },           {},                     [],                       [a],       'retry', { [a]: 250, [b]: 550 }],
  ['one refuses',               { [b]: 550 },                     {},                     [],                       [a, c],    'final', { [a]: 250, [b]: 550, [c]: 250 }],
  ['all defer',                 { [a]: 451, [b]: 451, [c]: 452 }, {},                     [],                       [],        'retry', undefined],
  ['all refuse',                { [a]: 550, [b]: 550, [c]: 553 }, {},                     [],                       [],        'final', { [a]: 550, [b]: 550, [c]: 553 }],
  ['none takes it, one may',    { [a]: 550, [b]: 451, [c]: 550 }, {},                     [],                       [],        'retry', { [a]: 550, [c]: 550 }],
  ['the last one takes it',     {},                               { [a]: 250, [b]: 250 }, [],                       [c],       'sent',  undefined],
  ['a refusal is remembered',   {},                               { [a]: 250, [b]: 550 }, [],                       [c],       'final', { [a]: 250, [b]: 550, [c]: 250 }],
  ['a removed one is not',      {},                               { 'old@x.test': 550 },  [],                       [a, b, c], 'sent',  undefined],
  ['one waits its turn',        {},                               {},                     [{ [a]: 250, [b]: 550 }], [a, b],    'retry', { [a]: 250, [b]: 250 }],
  ['only those who wait remain', {},                              { [a]: 250 },           [{ [a]: 250 }],           [],        'retry', { [a]: 250 }],
])('%s', async (_name, replies, settled, ahead, reached, outcome, settledAfter) => {
  const { fake, send } = await connect(email, () => startMailServer());
  fake.refuse = (stage, address) => (stage === 'recipient' ? replies[address] : undefined);
  const result = await send({ config: { to: [a, b, c, a] }, progress: { settled, ahead } });
  expect(result).toEqual({ outcome, answer: expect.any(String), settled: settledAfter });
  expect(fake.mails.flatMap(({ recipients }) => recipients)).toEqual(reached);
});

test('a recipient has not had a mail that the server puts off after taking the address', async () => {
  const { fake, send } = await connect(email, () => startMailServer());
  fake.refuse = (stage, address) => (stage === 'message' ? 451 : { [b]: 550 }[address]);
  expect(await send({ config: { to: [a, b] } })).toEqual({
    outcome: 'retry',
    answer: 'SMTP 451 message refused',
  });
});
