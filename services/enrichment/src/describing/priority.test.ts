import { DEFAULT_SETTINGS } from '@tocsin/contracts';
import { levelOf, prioritise, weigh } from './priority';

function scored([business_impact, urgency, user_agency, confidence], severity, more = {}) {
  const settings = { ...DEFAULT_SETTINGS, ...more.settings };
  const state = { severity, isHandled: false, boost: 0, ...more };
  return prioritise(
    weigh({ business_impact, urgency, user_agency, confidence }, state, settings),
    state.boost,
    settings,
  );
}

const NONE = [0, 0, 0, 0];
const stricter = { thresholds: { critical: 95, important: 80, standard: 60 } };

test.each([
  ['the weighted sum, rounded down', [90, 95, 100, 92], 'info', {}, 93],
  ['a sum that floating point puts just under a whole number', [1, 62, 0, 0], 'info', {}, 19],
  ['no floor for low', NONE, 'low', {}, 0],
  ['the floor of warning', NONE, 'warning', {}, 50],
  ['the floor of medium', NONE, 'medium', {}, 50],
  ['the floor of high', NONE, 'high', {}, 70],
  ['the floor of urgent', NONE, 'urgent', {}, 90],
  ['the floor of critical', NONE, 'critical', {}, 90],
  ['a floor that does not lower', [100, 100, 100, 100], 'warning', {}, 100],
  ["a floor that follows the tenant's threshold", NONE, 'critical', { settings: stricter }, 95],
  ['no floor once it is handled', NONE, 'critical', { isHandled: true }, 0],
  ['a boost on top of the floor', NONE, 'high', { boost: 10 }, 80],
  ['a boost that would pass 100', NONE, 'critical', { boost: 25 }, 100],
])('%s', (_name, factors, severity, more, score) => {
  expect(scored(factors, severity, more).priority_score).toBe(score);
});

test.each([
  [49, 'info'],
  [50, 'standard'],
  [69, 'standard'],
  [70, 'important'],
  [85, 'important'],
  [89, 'important'],
  [90, 'critical'],
])('%d is %s', (score, level) => {
  expect(levelOf(score, DEFAULT_SETTINGS.thresholds)).toBe(level);
});
