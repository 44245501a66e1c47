import { checksOf, decide, measure } from './decide';

const bounds = { upperbound: '1000.00', lowerbound: '100.00' };
const features = [
  { id: 'f1', name: 'API calls', alert_settings: bounds },
  { id: 'f2', name: 'Unwatched', alert_settings: null },
];
const active = { wallet_status: 'active', alert_enabled: true, thresholds: {} };
const balance = (ongoing_balance, credit_balance = null) => ({ ongoing_balance, credit_balance });

test.each([
  ['1000', bounds, 'ok'],
  ['999.999999999999999999999999', bounds, 'warning'],
  ['100.000000000000000000000001', bounds, 'warning'],
  ['100', bounds, 'in_alarm'],
  ['-5', bounds, 'in_alarm'],
  ['50', { upperbound: '50', lowerbound: '50' }, 'ok'],
  ['49.9', { upperbound: '50.0', lowerbound: '50' }, 'in_alarm'],
  ['-10', { upperbound: '0', lowerbound: '-100' }, 'warning'],
])('%s within %j is %s', (amount, given, level) => {
  const check = { alert_type: 'feature_balance', feature: { alert_settings: given } };
  expect(measure(check, balance(amount)).to).toBe(level);
});

const AMOUNTS = { ok: '2000', warning: '500', in_alarm: '50' };

test.each([
  ['ok', 'in_alarm', true],
  ['ok', 'warning', true],
  ['ok', 'ok', false],
  ['ok', undefined, true],
  ['warning', 'ok', true],
  ['warning', 'in_alarm', true],
  ['warning', 'warning', false],
  ['warning', undefined, true],
  ['in_alarm', 'ok', true],
  ['in_alarm', 'warning', true],
  ['in_alarm', 'in_alarm', false],
  ['in_alarm', undefined, true],
])('%s after %s is a change: %s', (to, from, isChange) => {
  const before = from
    ? [{ alert_type: 'feature_balance', feature_id: 'f1', alert_status: from, sequence: 4 }]
    : [];
  const { states, transitions } = decide(balance(AMOUNTS[to]), checksOf(active, features), before);
  const sequence = !from ? 1 : isChange ? 5 : 4;
  expect(transitions).toMatchObject(isChange ? [{ from, to, sequence }] : []);
  expect(states).toMatchObject([{ alert_status: to, sequence }]);
});

const own = { ...active, thresholds: { ongoing_balance: '10', credit_balance: '20' } };

test.each([
  [
    'features take the ongoing balance',
    active,
    features,
    balance('50', '5000'),
    ['feature_balance ongoing_balance in_alarm'],
  ],
  [
    'or the credit balance without it',
    active,
    features,
    balance(null, '500'),
    ['feature_balance credit_balance warning'],
  ],
  ['a wallet without a balance has no state', own, features, balance(null), []],
  ['a frozen wallet does not count', { ...own, wallet_status: 'frozen' }, features, balance('0'), []],
  ['nor does one with alerts off', { ...own, alert_enabled: false }, features, balance('0'), []],
  ['a wallet that never dropped says nothing', own, [], balance('11', '21'), []],
  [
    'each threshold watches its own balance',
    own,
    [],
    balance('10', '21'),
    ['low_ongoing_balance ongoing_balance in_alarm'],
  ],
  ['the ongoing balance says nothing of credit', own, [], balance('15'), []],
  [
    'a threshold of zero is a threshold',
    { ...active, thresholds: { credit_balance: '0' } },
    [],
    balance(null, '0'),
    ['low_credit_balance credit_balance in_alarm'],
  ],
])('%s', (_name, settings, watching, given, expected) => {
  const { transitions } = decide(given, checksOf(settings, watching), []);
  expect(
    transitions.map(({ check, balance_type, to }) => `${check.alert_type} ${balance_type} ${to}`),
  ).toEqual(expected);
});
