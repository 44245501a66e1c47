import { ruleInput } from '@tocsin/contracts';
import { plainTextsOf, plainValuesOf } from './plain';

test.each([
  {
    kind: 'event',
    event_type: '404',
    threshold: '1.50',
    window: '5m',
    filters: { a: 'b' },
    auto_resolve: true,
  },
  { kind: 'log', query: '"a phrase"', group_by: ['host', 'a,b'] },
  { kind: 'log', query: '[1]', group_by: 'host', index: 'null' },
  { kind: 'metric', metric_key: 'spend', operator: '>', threshold: '12345678901234567890.1' },
])('a $kind rule is the same after it has been text: %#', (input) => {
  const rule = ruleInput.parse({ name: 'R', ...input });
  const { kind } = rule;
  expect(ruleInput.parse({ name: 'R', kind, ...plainValuesOf(kind, plainTextsOf(rule)) })).toEqual(rule);
});

test('blank text is left out, and wrong text is sent to be refused', () => {
  expect(plainValuesOf('event', { for: ' ', auto_resolve: 'maybe', filters: '[1]', name: 'R' })).toEqual({
    auto_resolve: 'maybe',
    filters: '[1]',
  });
});
