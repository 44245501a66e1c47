import { planRule } from '../engine/plan';
import { clip } from './clip';
import { coversIndex, findLogTime, logSource } from './logs';
import { toSelection } from './selection';

test.each([
  ['nginx-*', 'nginx-2026.03.02', true],
  ['nginx-*', 'nginx', false],
  ['nginx', 'nginx-1', false],
  ['app, NGINX-?', 'nginx-1', true],
  ['*,-*-debug', 'app-debug', false],
  ['-app', 'web', true],
])('the pattern %s and the index %s', (patterns, index, expected) => {
  expect(coversIndex(patterns, index)).toBe(expected);
});

const at = Date.parse('2026-03-02T09:00:00Z');

test.each([
  ['that came before the rule', { at: at - 1 }, false],
  ['without a time', {}, true],
  ['at the limit', { entry: { time: '2026-03-02T16:55:00+08:00' } }, true],
  ['past the limit', { entry: { ts: at / 1000 - 301 } }, false],
  ['from an unknown zone', { entry: { message: '2026-03-02 01:00:00,000 ERROR late?' } }, true],
  ['too old for any zone', { entry: { message: '2026-03-01 20:00:00,000 ERROR late' } }, false],
])('with max_age, an entry %s', (_name, log, counts) => {
  const rule = { kind: 'log', index: '*', query: '*', max_age: '5m', interval: '1m', threshold: '1' };
  const selection = toSelection(0, rule, planRule(rule), at);
  const taken = logSource.select([selection], 'acme', [{ index: 'app', at, entry: {}, ...log }]);
  expect([...taken]).toHaveLength(Number(counts));
});

test.each([
  ['no time', undefined, undefined, '09:00:00'],
  ['a zone of its own', '2026-03-02T03:20:00Z', undefined, '03:20:00'],
  ['a time in the future', '2026-03-02T09:30:00Z', undefined, '09:00:00'],
  ['no zone, from a late sender in UTC', '2026-03-02 08:20:00', undefined, '08:20:00'],
  ['no zone, on a clock that is behind UTC', '2026-03-02 03:59:50', undefined, '08:59:50'],
  ['no zone, on a clock that is ahead', '2026-03-02 14:29:50', undefined, '08:59:50'],
  ["no zone but the rule's", '2026-03-02 02:00:00', 'America/New_York', '07:00:00'],
])('the time of an entry with %s', (_name, time, zone, expected) => {
  expect(findLogTime({ at }, { time }, zone)).toBe(Date.parse(`2026-03-02T${expected}Z`));
});

test.each([
  ['one long value', { stack: 'x'.repeat(1e6) }],
  ['many values', { list: Array(1e5).fill('x') }],
])('an entry with %s is cut to size and keeps its level', (_name, fields) => {
  const clipped = clip({ level: 'ERROR', ...fields });
  expect(clipped.level).toBe('ERROR');
  expect(JSON.stringify(clipped).length).toBeLessThan(32 * 1024);
});
