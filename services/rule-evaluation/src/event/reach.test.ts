import { DAY, HOUR, MINUTE } from '@tocsin/contracts';
import { asTracked } from './reach';

const rule = {
  enabled: true,
  scope: 'user',
  aggregate: 'count',
  operator: '>=',
  threshold: '10',
  window: '5m',
};
const within = (least_count, length_ms = 5 * MINUTE) => ({ scope: 'user', least_count, length_ms });

test.each([
  ['a count', {}, within(10)],
  ['failures, which are no more than the count', { aggregate: 'failure_count' }, within(10)],
  ['a warning', { warn_threshold: '4' }, within(4)],
  [
    'a recovery, above which an alert goes on repeating',
    { warn_threshold: '4', recover_threshold: '3' },
    within(3),
  ],
  ['a fraction', { operator: '>', threshold: '2.5' }, within(2)],
  ['a threshold that no count can be', { threshold: '1'.repeat(30) }, within(Number.MAX_SAFE_INTEGER)],
  ['a day, which may have 25 hours', { window: null, period: 'day' }, within(10, DAY + HOUR)],
  ['absence', { operator: '<' }, within(0)],
  ['equality', { operator: '==' }, within(0)],
  ['a sum, which one event can carry over', { aggregate: 'sum' }, within(0)],
  ['a highest value', { aggregate: 'max' }, within(0)],
  ['a disabled rule', { enabled: false }, undefined],
])('the reach of %s', (_name, fields, expected) => {
  expect(asTracked({ ...rule, ...fields }, 1).reach).toEqual(expected);
});
