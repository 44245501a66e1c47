import { narrowQuery } from './query-terms';

test.each([
  ['', 'code', '500', 'code:500'],
  [' * ', 'host', undefined, 'host:*'],
  ['', 'user-agent id', 'say "C:\\"', 'user\\-agent\\ id:"say \\"C:\\\\\\""'],
  ['a:"x OR y" AND NOT b:(1 OR 2)', 'c', '-1', 'a:"x OR y" AND NOT b:(1 OR 2) AND c:"-1"'],
  ['a OR b', 'c', '1', '(a OR b) AND c:1'],
  ['a b', 'c', '1', '(a b) AND c:1'],
])('%j narrowed to %j with %j is %j', (query, name, value, narrowed) => {
  expect(narrowQuery(query, name, value)).toBe(narrowed);
});
