import { classify } from './condition';
import { Evaluation } from './evaluation';
import { planRule } from './plan';
import { NO_STEPS } from './steps';

const base = { kind: 'event', aggregate: 'count', operator: '>=', threshold: '3', window: '1m' };

/** Signals are seconds, or a second and a value. Gives each change of level, as in "60 ok". */
function play(fields, signals, known = {}) {
  const plan = planRule({ ...base, ...fields });
  const knowledge = { completeUntil: Infinity, listenedFrom: 0, heardAt: 0, ...known };
  const evaluation = new Evaluation(plan, NO_STEPS, { level: 'ok' }, 0, knowledge);
  for (const [at, value] of signals.map((one) => [one].flat()))
    evaluation.add({ at: at * 1000, part: plan.reducer.read({ readValue: () => value }) });
  evaluation.advanceTo(Math.min(knowledge.completeUntil, known.until ?? 3_600_000));
  return evaluation.transitions
    .filter(({ from, level }) => from !== level)
    .map(({ at, level, isForgotten }) => `${at / 1000} ${isForgotten ? 'forgotten' : level}`);
}

const silence = { operator: '<', threshold: '1' };

test.each([
  ['three in a minute', {}, [0, 30, 59], ['59 in_alarm', '60 ok']],
  ['three that are spread wider', {}, [0, 30, 60], []],
  ['a signal that comes just as another leaves', {}, [0, 1, 2, 60], ['2 in_alarm', '61 ok']],
  ['a spike that is shorter than `for`', { for: '2m' }, [0, 0, 0], []],
  [
    'a wait for each level',
    { window: '20m', warn_threshold: '1', for: '5m' },
    [0, 299, 299],
    ['300 warning', '599 in_alarm', '1200 warning', '1499 ok'],
  ],
  [
    'a dip within keep_firing_for',
    { keep_firing_for: '30s' },
    [0, 0, 0, 80, 80, 80],
    ['0 in_alarm', '170 ok'],
  ],
  ['a recovery threshold', { recover_threshold: '2' }, [0, 10, 20], ['20 in_alarm', '70 ok']],
  [
    'exact sums',
    { aggregate: 'sum', operator: '>', threshold: '0.3' },
    [
      [0, '0.1'],
      [1, '0.2'],
    ],
    [],
  ],
  ['no data', { aggregate: 'max', forget_after: '30m' }, [[0, '5']], ['0 in_alarm', '1800 forgotten']],
  [
    'a gap',
    { ...silence, forget_after: '10m' },
    [5, 115],
    ['65 in_alarm', '115 ok', '175 in_alarm', '715 forgotten'],
  ],
])('%s', (_name, fields, signals, expected) => {
  expect(play(fields, signals)).toEqual(expected);
});

test.each([
  ['signals may still be on their way', { completeUntil: 50_000 }, []],
  ['Tocsin has not listened for a whole window', { listenedFrom: 240_000 }, ['300 in_alarm']],
])('silence waits while %s', (_name, known, expected) => {
  expect(play(silence, [0, 200], known)).toEqual(expected);
});

test.each([
  ['9007199254740993', '>', '9007199254740992', 'in_alarm'],
  ['1.0', '=', '1', 'in_alarm'],
  ['0.30000000000000001', '<=', '0.3', 'ok'],
])('%s %s %s is compared exactly', (value, operator, threshold, expected) => {
  expect(classify({ alarm: { operator, threshold } }, value, 'ok')).toBe(expected);
});

test.each([
  ['is quiet on a day that gets there', [10, 86_000, 86_500, 90_000], []],
  [
    'fires as a day ends short, and resolves once the next gets there',
    [10, 86_500, 90_000],
    ['86399.999 in_alarm', '90000 ok'],
  ],
])('"fewer than 2 a day" %s', (_name, signals, expected) => {
  const rule = { operator: '<', threshold: '2', window: null, period: 'day' };
  expect(play(rule, signals, { until: 172_800_000 })).toEqual(expected);
});
