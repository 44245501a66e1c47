import { tagsOf } from '@tocsin/runtime';
import { fingerprint, MAX_COMBINATIONS, MAX_VALUES_PER_KEY, OTHER, TagBudget } from './tags';

const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));

test.each([
  [
    { code: 404, ok: false, other: 'x' },
    { code: '404', ok: 'false' },
  ],
  [{ code: null, ok: '' }, {}],
  [{ code: ['a'] }, { code: '["a"]' }],
  [{ code: 'x'.repeat(300) }, { code: `${'x'.repeat(201)}…` }],
])('the tags of %j', (metadata, tags) => {
  expect(tagsOf(metadata, ['code', 'ok', 'constructor'])).toEqual(tags);
});

test('a key with too many values loses its new ones, and other keys lose nothing', () => {
  const budget = new TagBudget(
    [['source', 'asked for']],
    times(MAX_VALUES_PER_KEY, (n) => ({ source: `s${n}` })),
  );
  expect(budget.admit({ source: 'new', error_code: 'E1' })).toEqual({ source: OTHER, error_code: 'E1' });
  expect(budget.admit({ source: 's7', error_code: 'E1' })).toEqual({ source: 's7', error_code: 'E1' });
  expect(budget.admit({ source: 'asked for' })).toEqual({ source: 'asked for' });
});

test('combinations are bounded, and values that rules ask for survive', () => {
  const budget = new TagBudget(
    [
      ['a', '7'],
      ['b', '9'],
    ],
    [],
  );
  const sent = times(90 * 90, (n) => ({ a: String(n % 90), b: String(89 - Math.floor(n / 90)) }));
  const admitted = sent.map((tags) => budget.admit(tags));
  expect(new Set(admitted.map(fingerprint)).size).toBe(MAX_COMBINATIONS + 4);
  expect(admitted.filter(({ a }) => a === '7')).toHaveLength(90);
  expect(admitted.filter(({ a, b }) => a === '7' && b === '9')).toHaveLength(1);
});
