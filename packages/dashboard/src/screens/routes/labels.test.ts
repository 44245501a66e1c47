import { parseLabels } from './labels';

test.each([
  ['service=api', { service: 'api' }],
  ['{service="a, b", env=prod}', { service: 'a, b', env: 'prod' }],
  ['query="a b=c"', { query: 'a b=c' }],
  ['service=api env=prod', undefined],
  ['service=~"api-.*"', undefined],
  ['service', undefined],
])('%s', (text, labels) => {
  expect(parseLabels(text)).toEqual(labels);
});
