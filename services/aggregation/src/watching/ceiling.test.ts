import { isInDoubt, unreadCeiling } from './ceiling';

const read = (count) => ({ count, from: 5, unseen: 100 });

test.each([
  ['never read', unreadCeiling(), {}, true],
  ['below', read(9), {}, false],
  ['below, in a later window', read(9), { from: 6 }, false],
  ['below, in a longer window', read(0), { from: 4 }, true],
  ['below, whatever others have counted', read(7), { unseen: 102 }, false],
  ['there, if all that others have counted is its own', read(7), { unseen: 103 }, true],
  ['there', read(10), { unseen: 103 }, false],
  ['there, unless events have left the window', read(10), { from: 6 }, true],
])('a ceiling that is %s', (_name, ceiling, now, expected) => {
  expect(isInDoubt(ceiling, 10, { from: 5, unseen: 100, ...now })).toBe(expected);
});
