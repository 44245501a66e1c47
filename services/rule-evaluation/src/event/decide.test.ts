import { CLEAR, decide } from './decide';
import { spanOf } from './window';

const NOW = 600_000;
const EXPIRY = NOW + 360_000;
const base = { aggregate: 'count', operator: '>=', threshold: '5', auto_resolve: false };
const NOTHING = {
  count: 0,
  failure_count: 0,
  value_count: 0,
  sum: '0',
  min: null,
  max: null,
  first_minute: null,
};
const count = (n) => ({ ...NOTHING, count: n, first_minute: n > 0 ? NOW : null });
const value = (text) => ({ ...count(1), value_count: 1, sum: text, min: text, max: text });
const at = (level, risingSince = null) => ({ level, risingSince, checkAt: null });

function run(rule, before, totals, situation = {}) {
  const defaults = {
    totals,
    span: spanOf({ window: '5m' }, NOW),
    now: NOW,
    hasNewEvents: true,
    behind: false,
  };
  const { state, observed } = decide({ ...base, ...rule }, before, { ...defaults, ...situation });
  return { ...state, tells: observed?.toFixed() ?? null };
}

test.each([
  ['>', [6]],
  ['>=', [5, 6]],
  ['<', [4]],
  ['<=', [4, 5]],
  ['=', [5]],
  ['==', [5]],
  ['!=', [4, 6]],
])('count %s 5 holds for %j', (operator, holding) => {
  expect([4, 5, 6].filter((n) => run({ operator }, CLEAR, count(n)).level === 'in_alarm')).toEqual(holding);
});

test.each([
  ['count', '4'],
  ['failure_count', '1'],
  ['sum', '0.3'],
  ['min', '-0.1'],
  ['max', '0.25'],
  ['avg', '0.1'],
])('%s observes exactly %s', (aggregate, threshold) => {
  const totals = {
    count: 4,
    failure_count: 1,
    value_count: 3,
    sum: '0.3',
    min: '-0.1',
    max: '0.25',
    first_minute: NOW,
  };
  expect(run({ aggregate, operator: '=', threshold }, CLEAR, totals).tells).toBe(threshold);
});

const idle = { hasNewEvents: false };
const behind = { behind: true };
const resolving = { auto_resolve: true };
const absence = { operator: '<', threshold: '1', auto_resolve: true };
const heat = {
  aggregate: 'max',
  operator: '>',
  threshold: '80',
  recover_threshold: '75',
  auto_resolve: true,
};
const quota = { warn_threshold: '3', auto_resolve: true };

// prettier-ignore
test.each([
  ['is quiet below the threshold',           {},            CLEAR,                   count(4),    {},     'ok',       null, null],
  ['opens at the threshold',                 {},            CLEAR,                   count(5),    {},     'in_alarm', '5',  EXPIRY],
  ['repeats on new events',                  {},            at('in_alarm'),          count(6),    {},     'in_alarm', '6',  EXPIRY],
  ['does not repeat on a re-check',          {},            at('in_alarm'),          count(6),    idle,   'in_alarm', null, EXPIRY],
  ['clears in silence without auto_resolve', {},            at('in_alarm'),          count(4),    idle,   'ok',       null, null],
  ['resolves with the value that cleared',   resolving,     at('in_alarm'),          count(4),    idle,   'ok',       '4',  null],
  ['does not clear while behind',            resolving,     at('in_alarm'),          count(1),    behind, 'in_alarm', null, NOW],
  ['opens while behind',                     {},            CLEAR,                   count(5),    behind, 'in_alarm', '5',  EXPIRY],
  ['watches a subject for absence',          absence,       CLEAR,                   count(1),    {},     'ok',       null, EXPIRY],
  ['opens on absence',                       absence,       CLEAR,                   count(0),    idle,   'in_alarm', '0',  null],
  ['sees no absence while behind',           absence,       CLEAR,                   count(0),    behind, 'ok',       null, NOW],
  ['ends an absence while behind',           absence,       at('in_alarm'),          count(1),    behind, 'ok',       '1',  EXPIRY],
  ['takes no data for no answer',            heat,          at('in_alarm'),          NOTHING,     idle,   'in_alarm', null, null],
  ['does not open above the recovery line',  heat,          CLEAR,                   value('79'), {},     'ok',       null, null],
  ['stays open on the recovery line',        heat,          at('in_alarm'),          value('75'), idle,   'in_alarm', null, EXPIRY],
  ['recovers below it',                      heat,          at('in_alarm'),          value('74'), {},     'ok',       '74', null],
  ['warns first',                            quota,         CLEAR,                   count(3),    {},     'warning',  '3',  EXPIRY],
  ['rises from warning to alarm',            quota,         at('warning'),           count(5),    {},     'in_alarm', '5',  EXPIRY],
  ['falls back to warning in silence',       quota,         at('in_alarm'),          count(4),    idle,   'warning',  null, EXPIRY],
  ['starts waiting out `for`',               { for: '1m' }, CLEAR,                   count(5),    {},     'ok',       null, NOW + 60_000],
  ['still waits a millisecond short',        { for: '1m' }, at('ok', NOW - 59_999),  count(5),    idle,   'ok',       null, NOW + 1],
  ['opens once `for` has passed',            { for: '1m' }, at('ok', NOW - 60_000),  count(5),    idle,   'in_alarm', '5',  EXPIRY],
  ['stops waiting when the condition ends',  { for: '1m' }, at('ok', NOW - 60_000),  count(4),    idle,   'ok',       null, null],
])('%s', (_name, rule, before, totals, situation, level, tells, checkAt) => {
  expect(run(rule, before, totals, situation)).toMatchObject({ level, tells, checkAt });
});
