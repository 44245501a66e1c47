import { createMemo } from './collections';

test('a memo makes each value once, until it has had to start afresh', () => {
  const memo = createMemo(2);
  let made = 0;
  expect([...'ababca'].map((key) => memo(key, () => ++made))).toEqual([1, 2, 1, 2, 3, 4]);
});

test('values that grow make a memo start afresh sooner', () => {
  const memo = createMemo(5);
  memo('a', () => 'first');
  memo.weigh(4);
  expect(memo('a', () => 'second')).toBe('first');
  memo.weigh(1);
  expect(memo('a', () => 'second')).toBe('second');
});
