import fc from 'fast-check';
import { Batch } from './batch';
import { compileQuery } from './compile';

function run(text, entries) {
  const query = compileQuery(text);
  if (!query.ok) throw new Error(query.reason);
  return query.value(new Batch(entries));
}

describe('random queries', () => {
  const fields = ['a', 'b', 'c', 'd'];
  const entries = Array.from({ length: 16 }, (_, bits) =>
    Object.fromEntries(fields.map((field, bit) => [field, (bits >> bit) & 1])),
  );

  test('agree with boolean logic when written with the fewest parentheses', () => {
    const operand = ({ text, binding }, needed) => (binding < needed ? `(${text})` : text);
    const term = (field) => ({ text: `${field}:1`, binding: 3, holds: (entry) => entry[field] === 1 });
    const not = (inner) => ({
      text: `NOT ${operand(inner, 3)}`,
      binding: 3,
      holds: (entry) => !inner.holds(entry),
    });
    const joined = (operator, binding, quantifier) => (parts) => ({
      text: parts.map((part) => operand(part, binding)).join(` ${operator} `),
      binding,
      holds: (entry) => parts[quantifier]((part) => part.holds(entry)),
    });
    const { query } = fc.letrec((tie) => ({
      pair: fc.tuple(tie('query'), tie('query')),
      query: fc.oneof(
        { maxDepth: 5 },
        fc.constantFrom(...fields).map(term),
        tie('query').map(not),
        tie('pair').map(joined('AND', 2, 'every')),
        tie('pair').map(joined('OR', 1, 'some')),
      ),
    }));
    fc.assert(
      fc.property(query, ({ text, holds }) => {
        expect(run(text, entries).map((position) => entries[position])).toEqual(entries.filter(holds));
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test('find a phrase wherever a regular expression does', () => {
    fc.assert(
      fc.property(fc.stringMatching(/^a[a-]{0,4}a$/), fc.stringMatching(/^[a-]{0,14}$/), (phrase, x) => {
        expect(run(`x:"${phrase}"`, [{ x }])).toEqual(new RegExp(`\\b${phrase}\\b`).test(x) ? [0] : []);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  test('are run or refused with a position, whatever their text', () => {
    const pieces = [
      ...'()[]{}"/\\:*?+-!<>=~^&|. a1超😀\ud83d',
      ' AND ',
      ' OR ',
      'NOT ',
      ' TO ',
      'a:',
      '_exists_:',
    ];
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 10 }), (text) => {
        const query = compileQuery(text);
        if (query.ok) expect(query.value(new Batch(entries)).length).toBeLessThanOrEqual(entries.length);
        else expect(query.reason).toMatch(/^query: at position \d+: /);
      }),
      { seed: 1, numRuns: 5000 },
    );
  });
});
