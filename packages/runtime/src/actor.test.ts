import { describeActor } from './actor';

test.each([
  [undefined, 'en', 'desk'],
  [null, 'en', 'desk'],
  ['desk', 'en', 'desk'],
  ['u7', 'en', 'desk (for u7)'],
  ['u7', 'es-MX', 'desk (en nombre de u7)'],
  ['u7', 'zh', 'desk（代表 u7）'],
  ['operator (for {key})', 'en', 'desk (for operator (for {key}))'],
])('the given name %s in %s is recorded as %s', (given, language, recorded) => {
  expect(describeActor({ name: 'desk', tenant_id: 'acme' }, given, language)).toBe(recorded);
});
