import { weekday } from '@tocsin/contracts';
import { findOpening, findSilenceStatus, findSilentInterval } from './hours';

const once = { starts_at: '2026-03-02T15:00:00+02:00', ends_at: '2026-03-02T14:00:00Z', recurring: null };
const recurring = (fields, ends_at = null) => ({
  ...{ starts_at: '2026-01-01T00:00:00Z', ends_at },
  recurring: { days: weekday.options, start: '22:00', end: '07:00', time_zone: 'UTC', ...fields },
});
const berlin = recurring({ time_zone: 'Europe/Berlin' });

// prettier-ignore
test.each([
  ['just before a start with an offset', once,                                       '2026-03-02T12:59:59Z', undefined],
  ['at that start',                      once,                                       '2026-03-02T13:00:00Z', '2026-03-02T14:00:00Z'],
  ['at its end',                         once,                                       '2026-03-02T14:00:00Z', undefined],
  ['before the night',                   recurring(),                                '2026-03-02T21:59:59Z', undefined],
  ['before midnight',                    recurring(),                                '2026-03-02T23:59:30Z', '2026-03-03T07:00:00Z'],
  ['after midnight',                     recurring(),                                '2026-03-03T06:59:59Z', '2026-03-03T07:00:00Z'],
  ['in the morning',                     recurring(),                                '2026-03-03T07:00:00Z', undefined],
  ['the short night has 8 hours',        berlin,                                     '2026-03-28T21:00:00Z', '2026-03-29T05:00:00Z'],
  ['the long night has 10',              berlin,                                     '2026-10-24T20:00:00Z', '2026-10-25T06:00:00Z'],
  ["Monday's night runs into Tuesday",   recurring({ days: ['monday'] }),            '2026-03-03T01:00:00Z', '2026-03-03T07:00:00Z'],
  ["Sunday's is not Monday's",           recurring({ days: ['monday'] }),            '2026-03-02T01:00:00Z', undefined],
  ['the same start and end make a day',  recurring({ start: '00:00', end: '00:00' }), '2026-03-02T12:00:00Z', '2026-03-03T00:00:00Z'],
  ['its own end cuts a stretch short',   recurring({}, '2026-03-03T01:00:00Z'),      '2026-03-02T23:00:00Z', '2026-03-03T01:00:00Z'],
])('%s', (_name, silence, now, until) => {
  const { start, end } = findSilentInterval(silence, Date.parse(now)) ?? {};
  expect(start <= Date.parse(now) ? end : undefined).toBe(until && Date.parse(until));
});

test.each([
  ['12:00', 'pending'],
  ['13:00', 'active'],
  ['14:00', 'expired'],
])('at %s a silence is %s', (time, status) => {
  expect(findSilenceStatus(once, Date.parse(`2026-03-02T${time}:00Z`))).toBe(status);
});

const hours = (start, end, more) => ({ days: weekday.options, start, end, ...more });
const mondays = { days: ['monday'] };

// 2 March 2026 is a Monday.
// prettier-ignore
test.each([
  ['no hours',                  {},                                                                                     '03-02T03:00', '03-02T03:00'],
  ['at their start',            { active_hours: [hours('09:00', '17:00')] },                                            '03-02T00:00', '03-02T00:00'],
  ['at their end',              { active_hours: [hours('09:00', '17:00', mondays)] },                                   '03-02T08:00', '03-09T00:00'],
  ['in their own zone',         { active_hours: [hours('09:00', '17:00', { time_zone: 'Pacific/Honolulu' })] },         '03-02T12:00', '03-02T19:00'],
  ['up to midnight',            { muted_hours: [hours('00:00', '24:00', { ...mondays, time_zone: 'UTC' })] },           '03-02T12:00', '03-03T00:00'],
  ['muted within active',       { active_hours: [hours('09:00', '17:00')], muted_hours: [hours('08:00', '10:00')] },    '03-01T22:00', '03-02T01:00'],
  ['muted one after the other', { muted_hours: [hours('09:00', '10:00'), hours('10:00', '11:00')] },                    '03-02T00:30', '03-02T02:00'],
  ['always muted',              { muted_hours: [hours('00:00', '00:00')] },                                             '03-02T00:30', undefined],
])('for a tenant in Tokyo, a route next sends: %s', (_name, route, now, expected) => {
  const parse = (time) => (time ? Date.parse(`2026-${time}Z`) : Infinity);
  expect(findOpening(route, 'Asia/Tokyo', parse(now))).toBe(parse(expected));
});
