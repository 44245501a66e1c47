import { DAY, DEFAULT_SETTINGS, HOUR, MINUTE } from '@tocsin/contracts';
import { needsSummary, retryAt } from './schedule';

const usual = DEFAULT_SETTINGS.summary_triggers;

test('an alert that the model has not seen needs a summary', () => {
  expect(needsSummary({ occurrence_count: 1, severity: 'info' }, undefined, usual, 0)).toBe(true);
});

test.each([
  ['nothing has changed', 1, 1, 'warning', 0, false],
  ['the first repeat', 1, 2, 'warning', 0, true],
  ['just short of half as many again', 10, 14, 'warning', 0, false],
  ['half as many again', 10, 15, 'warning', 0, true],
  ['a higher severity', 10, 10, 'critical', 0, true],
  ['a lower severity', 10, 10, 'info', 0, true],
  ['exactly a day old', 3, 3, 'warning', DAY, false],
  ['over a day old, seen three times', 3, 3, 'warning', DAY + 1, true],
  ['over a day old, seen twice', 2, 2, 'warning', DAY + 1, false],
])('regeneration: %s', (_name, before, occurrence_count, severity, now, expected) => {
  const last = { occurrence_count: before, severity: 'warning', generated_at: new Date(0) };
  expect(needsSummary({ occurrence_count, severity }, last, usual, now)).toBe(expected);
});

test.each([
  [{ growth: '1.1' }, { occurrence_count: 55 }, 0, true],
  [{ growth: '3' }, { occurrence_count: 149 }, 0, false],
  [{ severity_change: false }, { severity: 'critical' }, 0, false],
  [{ max_age: '1h' }, {}, HOUR + 1, true],
  [{ max_age: '1h', min_occurrences: 51 }, {}, HOUR + 1, false],
])("the tenant's triggers %j, when 50 warnings have become %j", (triggers, change, now, expected) => {
  const last = { occurrence_count: 50, severity: 'warning', generated_at: new Date(0) };
  expect(needsSummary({ ...last, ...change }, last, { ...usual, ...triggers }, now)).toBe(expected);
});

test.each([
  [1, 0, 10_000],
  [2, 0, MINUTE],
  [3, 0, 5 * MINUTE],
  [4, 0, undefined],
  [1, 30_000, 30_000],
  [2, 30_000, MINUTE],
  [1, DAY, HOUR],
])('after attempt %i, asked to wait %i ms, the retry is at %s', (attempts, askedMs, expected) => {
  expect(retryAt(attempts, askedMs, 0)).toBe(expected);
});
