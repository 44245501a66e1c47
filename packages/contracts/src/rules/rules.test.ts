import { check } from '../check';
import { ruleInput } from '.';

const rule = { kind: 'event', name: 'Failures', event_type: 'failed', threshold: 5, window: '15m' };

test('a rule gets its defaults, and its numbers become text', () => {
  expect(ruleInput.parse({ ...rule, filters: { error_code: 404 } })).toEqual({
    ...rule,
    threshold: '5',
    filters: { error_code: '404' },
    scope: 'tenant',
    aggregate: 'count',
    operator: '>=',
    severity: 'warning',
    enabled: true,
    auto_resolve: true,
    channels: [],
  });
});

test.each([
  [{ kind: 'spike' }, 'kind: must be one of event, log, metric'],
  [{ operator: '=>' }, 'operator: must be one of >, >=, <, <=, =, ==, !='],
  [{ threshold: 'five' }, 'threshold: must be a decimal number, such as "120.50"'],
  [{ threshold: 'five', warn_threshold: 1 }, 'threshold: must be a decimal number, such as "120.50"'],
  [{ treshold: 5 }, 'treshold: is not a known field'],
  [{ filters: { size: [{}] } }, 'filters.size: must be text'],
  [{ window: undefined }, 'window: is required unless period is given'],
  [{ period: 'day' }, 'period: cannot be given together with window'],
  [{ time_zone: 'UTC' }, 'time_zone: applies only to a rule with a period'],
  [
    { window: null, period: 'day', time_zone: 'Mars' },
    'time_zone: must be a time zone such as Europe/Berlin',
  ],
  [{ warn_threshold: 6 }, 'warn_threshold: must not be above threshold with the operator >='],
  [
    { operator: '<', recover_threshold: 4 },
    'recover_threshold: must not be below threshold with the operator <',
  ],
  [
    { warn_threshold: 3, recover_threshold: 4 },
    'recover_threshold: must not be above warn_threshold with the operator >=',
  ],
  [{ operator: '!=', warn_threshold: 4 }, 'warn_threshold: needs one of the operators >, >=, < or <='],
])('%j is refused: %s', (change, reason) => {
  expect(check(ruleInput, { ...rule, ...change })).toMatchObject({ ok: false, reason });
});

test.each([
  [{ metric_key: 'demo_spend', dimension: 'age' }, 'key: is required with demo_spend'],
  [{ key: '18-24' }, 'key: applies only to a metric_key that starts with demo_'],
  [{ aggregate: 'weighted' }, 'aggregate: can be weighted only for ctr, cpc, cpm and cpa'],
  [{ window: '36h' }, 'window: must be whole days, such as 7d'],
  [{ interval: '14m' }, 'interval: must be from 15m to 24h'],
])('a metric rule with %j is refused: %s', (change, reason) => {
  const metric = { kind: 'metric', name: 'Spend', metric_key: 'spend', operator: '>', threshold: 1 };
  expect(check(ruleInput, { ...metric, ...change })).toMatchObject({ ok: false, reason });
});
