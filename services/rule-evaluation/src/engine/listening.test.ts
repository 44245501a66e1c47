import { HOUR, MINUTE } from '@tocsin/contracts';
import { addOutage, findLateLimit, findOutage } from './listening';

const long = [10 * HOUR, 12 * HOUR];
const restart = [12.5 * HOUR, 12.5 * HOUR + MINUTE];
const outages = [[HOUR, 2 * HOUR], long, restart].reduce(addOutage, []);

test('an outage is forgotten once a longer one has followed', () => {
  expect(outages).toEqual([long, restart]);
});

test.each([
  [5 * MINUTE, restart[1]],
  [25 * HOUR, long[1]],
  [200 * HOUR, 0],
])('a window of %i ms starts afresh after the outages that matter to it', (lengthMs, expected) => {
  expect(findOutage({ outages }, lengthMs)[1]).toBe(expected);
});

test.each([
  [12.75 * HOUR, 9.75 * HOUR - MINUTE],
  [20 * HOUR, 19 * HOUR],
])('at %i ms, time that Tocsin was down adds to max_delay', (until, expected) => {
  expect(findLateLimit({ until, outages }, HOUR, until)).toBe(expected);
});
