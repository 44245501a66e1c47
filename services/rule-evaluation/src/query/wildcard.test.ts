import fc from 'fast-check';
import { wildcard } from './wildcard';

test.each([
  ['nginx-*', 'nginx-2026.01', true],
  ['nginx-*', 'nginx-', true],
  ['nginx-*', 'old-nginx-1', false],
  ['nginx', 'nginx-1', false],
  ['nginx', 'NGINX', false],
  ['a.b', 'axb', false],
  ['ab*ba', 'aba', false],
  ['a?c', 'a😀c', true],
  ['a?c', 'a\nc', true],
  ['a\\*', 'a*', true],
  ['a\\*', 'ab', false],
  ['^*$', '^a$', true],
  ['*', '', true],
  ['', 'a', false],
])('%j against %j is %s', (pattern, text, expected) => {
  expect(wildcard(pattern)(text)).toBe(expected);
});

test('agrees with a backtracking regular expression', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^[ab*?]{0,7}$/), fc.stringMatching(/^[ab]{0,8}$/), (pattern, text) => {
      const reference = new RegExp(`^${pattern.replaceAll('?', '.').replaceAll('*', '.*')}$`);
      expect(wildcard(pattern)(text)).toBe(reference.test(text));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('many stars do not make it backtrack', () => {
  expect(wildcard(`${'*a'.repeat(100)}*b`)('a'.repeat(1_000_000))).toBe(false);
});
