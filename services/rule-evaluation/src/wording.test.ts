import { say } from '@tocsin/runtime';
import { findingsOf as balanceFindings } from './balance/reports';
import { planRule } from './engine/plan';
import { findingOf as metricFinding } from './metric/finding';
import { toFinding } from './series/findings';

const common = { id: 'r', name: "It's {on}", tenant_id: 'acme', operator: '>', threshold: '1000' };

function report(rule, value, labels, level = 'in_alarm') {
  return toFinding({ rule, plan: planRule(rule), labels, level, value, at: 0, until: 0, examples: [] }, 0);
}

function event(fields, observed, subject = '', level = 'in_alarm') {
  const scope = subject ? 'user' : 'tenant';
  const rule = { ...common, kind: 'event', event_type: 'payment', scope, filters: {}, ...fields };
  return report(rule, observed, subject ? [subject] : [], level);
}

function log(fields, count, labels = []) {
  const rule = { ...common, kind: 'log', index: 'app-*', query: 'level:{a TO b}', interval: '1m', ...fields };
  return report(rule, count, labels);
}

function metric(fields, entity, value) {
  const reading = { scope: 'campaign', key: 'k', entity, currencies: [] };
  return metricFinding(
    { ...common, kind: 'metric', window: '1d', ...fields },
    { to: '2026-03-02' },
    { reading, value },
    { now: 0 },
  );
}

function balance(check, to, balance_type) {
  const wallet = { id: 'w1', environment_id: 'live' };
  return balanceFindings({ check, wallet, to, balance_type, amount: '4.50', balance: {}, now: 0 })[0];
}

const feature = { name: 'Search', alert_settings: { upperbound: '10', lowerbound: '2' } };
const featureLow = balance({ alert_type: 'feature_balance', feature }, 'warning', 'ongoing_balance');
const walletLow = balance({ alert_type: 'low_credit_balance', threshold: '5' }, 'in_alarm', 'credit_balance');
const overspent = metric({ metric_key: 'spend' }, { campaign: 'Summer Sale' }, '1200');

function inEachLanguage(finding, part) {
  const { [`${part}_key`]: key, [`${part}_params`]: params } = finding.i18n;
  return [finding[part], say('es', key, params), say('zh', key, params)];
}

test.each([
  [
    '1200 payment events in the last 5m (threshold: > 1000).',
    '1200 eventos payment en el último intervalo de 5m (umbral: > 1000).',
    '最近 5m 内 payment 事件有 1200 个（阈值：> 1000）。',
    event({ aggregate: 'count', window: '5m' }, 1200),
  ],
  [
    "1 failed payment event with a 1, b none, c '{x}' today for user ana (warning threshold: > 0).",
    "1 evento payment fallido con a 1, b none, c '{x}' hoy para user ana (umbral de aviso: > 0).",
    "user ana 今天满足 a 1, b none, c '{x}' 的失败的 payment 事件有 1 个（预警阈值：> 0）。",
    event(
      {
        aggregate: 'failure_count',
        period: 'day',
        warn_threshold: '0',
        filters: { a: '1', b: 'none', c: "'{x}'" },
      },
      1,
      'ana',
      'warning',
    ),
  ],
  [
    'The average value of payment events is 0.0072 this week (threshold: > 0).',
    'El valor medio de los eventos payment es 0.0072 esta semana (umbral: > 0).',
    '本周 payment 事件的平均值为 0.0072（阈值：> 0）。',
    event({ aggregate: 'avg', period: 'week', threshold: '0' }, '0.007231050985'),
  ],
  [
    'The total value of payment events with plan pro is 9007199254740993 this month (threshold: > 1000).',
    'El valor total de los eventos payment con plan pro es 9007199254740993 este mes (umbral: > 1000).',
    '本月满足 plan pro 的 payment 事件的总值为 9007199254740993（阈值：> 1000）。',
    event({ aggregate: 'sum', period: 'month', filters: { plan: 'pro' } }, '9007199254740993'),
  ],
  [
    '1 log entry in app-* matched level:{a TO b}',
    '1 entrada de registro en app-* coincidió con level:{a TO b}',
    'app-* 中有 1 条日志匹配 level:{a TO b}',
    log({}, 1),
  ],
  [
    '1200 log entries in app-* with host web-1 matched level:{a TO b}',
    '1200 entradas de registro en app-* (host web-1) coincidieron con level:{a TO b}',
    'app-* 中有 1200 条日志（host web-1）匹配 level:{a TO b}',
    log({ group_by: 'host' }, 1200, ['web-1']),
  ],
  [
    'Spend exceeded $1,000.00 for Campaign: Summer Sale',
    'El gasto superó $1,000.00 para la campaña Summer Sale',
    '广告系列“Summer Sale”的花费超过 $1,000.00',
    overspent,
  ],
  [
    'Clicks had no data in 1 day for all campaigns (age 18-24)',
    'El número de clics no tuvo datos en 1 día para todas las campañas (age 18-24)',
    '所有广告系列（age 18-24）的点击次数在 1 天内没有数据',
    metric({ metric_key: 'demo_clicks', dimension: 'age', key: '18-24' }, {}, null),
  ],
  [
    'The ongoing balance of wallet w1 in live is 4.50, below the upper bound of 10.',
    'El saldo en curso del monedero w1 en live es de 4.50, por debajo del límite superior de 10.',
    'live 中钱包 w1 的实时余额为 4.50，低于上限 10。',
    featureLow,
  ],
  [
    'The credit balance of wallet w1 in live is 4.50, at or below its threshold of 5.',
    'El saldo de crédito del monedero w1 en live es de 4.50, igual o inferior a su umbral de 5.',
    'live 中钱包 w1 的信用余额为 4.50，不高于阈值 5。',
    walletLow,
  ],
])('the message "%s"', (en, es, zh, finding) => {
  expect(inEachLanguage(finding, 'message')).toEqual([en, es, zh]);
});

test.each([
  [
    "It's {on}: Campaign: Summer Sale",
    "It's {on}: la campaña Summer Sale",
    "It's {on}：广告系列“Summer Sale”",
    overspent,
  ],
  [
    'Search: wallet w1 is low',
    'Search: el monedero w1 tiene poco saldo',
    'Search：钱包 w1 余额不足',
    featureLow,
  ],
  [
    'Low credit balance: wallet w1',
    'Queda poco saldo de crédito: monedero w1',
    '信用余额不足：钱包 w1',
    walletLow,
  ],
])('the title "%s"', (en, es, zh, finding) => {
  expect(inEachLanguage(finding, 'title')).toEqual([en, es, zh]);
});

test('text with no words of ours has no key', () => {
  const { title, message, i18n } = log({ message: '{{log_count}} {errors}' }, 2);
  expect({ title, message, i18n }).toEqual({ title: "It's {on}", message: '2 {errors}', i18n: {} });
});
