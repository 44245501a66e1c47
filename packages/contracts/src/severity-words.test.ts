import { check } from './check';
import { readSeverity, severityWords } from './severity-words';

test.each([
  ['critical', 'critical'],
  [' Warning', 'warning'],
  ['warn', 'warning'],
  ['ERROR', 'high'],
  ['err', 'high'],
  ['fatal', 'critical'],
  ['page', 'critical'],
  ['emerg', 'critical'],
  ['SEV-1', 'critical'],
  ['Sev 2', 'high'],
  ['none', 'info'],
  ['sev10', undefined],
  ['constructor', undefined],
])('%j is %s', (word, expected) => {
  expect(readSeverity(word)).toBe(expected);
});

test.each([
  ['wake_up', 'critical'],
  ['Error', 'low'],
  ['fatal', 'critical'],
])("with a tenant's own words, %j is %s", (word, expected) => {
  expect(readSeverity(word, { 'Wake up': 'critical', error: 'low' })).toBe(expected);
});

test.each([
  [{ red: 'awful' }, 'red: must be one of info, low, warning, medium, high, urgent, critical'],
  [{ 'Sev-1': 'high', sev1: 'low' }, 'sev1: is the same word as "Sev-1"'],
])('the words %j are refused', (words, reason) => {
  expect(check(severityWords, words).reason).toBe(reason);
});
