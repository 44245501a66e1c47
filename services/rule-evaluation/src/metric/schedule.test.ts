import { isoTime } from '@tocsin/runtime';
import { findNextRun } from './schedule';

const night = { start: '22:00', end: '06:00' };

test.each([
  ['2026-03-02T09:10', {}, '2026-03-02T10:00'],
  ['2026-03-02T09:10', { scheduled_hours: night }, '2026-03-02T22:00'],
  ['2026-03-02T21:10', { scheduled_hours: night }, '2026-03-02T22:00'],
  ['2026-03-02T23:00', { scheduled_hours: night }, '2026-03-03T00:00'],
  ['2026-03-02T05:00', { scheduled_hours: night }, '2026-03-02T22:00'],
  ['2026-03-02T09:10', { scheduled_hours: night, time_zone: 'Asia/Tokyo' }, '2026-03-02T13:00'],
  [
    '2026-03-02T01:00',
    { scheduled_hours: { start: '02:30', end: '04:00' }, interval: '24h' },
    '2026-03-02T02:30',
  ],
])('at %s, a rule with %j next runs at %s', (now, fields, next) => {
  const rule = { kind: 'metric', interval: '1h', ...fields };
  expect(isoTime(findNextRun(rule, Date.parse(`${now}:00Z`)))).toBe(`${next}:00.000Z`);
});
