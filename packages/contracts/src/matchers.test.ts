import { findLookalike, formatMatcher, parseMatchers } from './matchers';

test.each([
  ['service="api"', ['service="api"']],
  [' service = api gateway ', ['service="api gateway"']],
  ['{a!="1", b=~"x,y|z",c!~d,}', ['a!="1"', 'b=~"x,y|z"', 'c!~"d"']],
  ['"k8s name"="say \\"hi\\"\\n"', ['"k8s name"="say \\"hi\\"\\n"']],
  ['host.name=~"db-\\d+"', ['host.name=~"db-\\\\d+"']],
  ['env=', ['env=""']],
])('%s is read', (text, expected) => {
  expect(parseMatchers(text).map(formatMatcher)).toEqual(expected);
});

test.each([
  ['', 'is empty'],
  ['service', 'service is not a matcher'],
  ['service: api', 'is not a matcher'],
  ['service~"api"', 'is not a matcher'],
  ['service="api', 'is not a matcher'],
  ['service=="api"', 'is not a matcher'],
  ['service==api', '== is not an operator'],
  ["service='api'", 'straight double quotes'],
  ['a="1" b="2"', 'is not a matcher'],
  ['service=web,api', 'api is not a matcher'],
])('%j is refused', (text, expected) => {
  expect(parseMatchers(text).error).toContain(expected);
});

test.each([
  ...['api-.*', 'api-*', '*', '^api', 'web|api', '(web|api)', 'db-[0-9]', 'db-\\d', '~api', '.+'].map(
    (value) => [value, 'a pattern'],
  ),
  ...['!prod', '!=prod'].map((value) => [value, 'a negation']),
  ...['web, api', 'web,api', '[web, api]', '["web","api"]', 'web | api'].map((value) => [value, 'a list']),
  ...['api-1', 'GET /a?b=1', 'Disk is full, again', 'Down!', 'C++', '10.0.0.1:80', '/var/log/'].map(
    (value) => [value, undefined],
  ),
])('a match on %s looks like %s', (value, expected) => {
  expect(/^looks like (a \w+)/.exec(findLookalike(value))?.[1]).toBe(expected);
});
