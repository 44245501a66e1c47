import { check } from './check';
import { decimal, duration, durationMs, metadata, tenantId, time, signalTime, timeZone } from './values';

const outcome = (schema, input) => {
  const checked = check(schema, input);
  return checked.ok ? checked.value : `refused: ${checked.reason}`;
};

test.each([
  ['120.50', '120.50'],
  [0.1, '0.1'],
  [1e21, '1000000000000000000000'],
  [1e-7, '0.0000001'],
  ['+.5', '0.5'],
  ['-007', '-7'],
  ['12345678901234567890.123456789', '12345678901234567890.123456789'],
  ['1e999', 'refused: must have at most 100 digits'],
  ...['', '1,5', '0x10', 'NaN', 'Infinity', ' 1', true, null].map((bad) => [
    bad,
    'refused: must be a decimal number, such as "120.50"',
  ]),
  [undefined, 'refused: is required'],
])('the decimal %j is %s', (input, expected) => {
  expect(outcome(decimal, input)).toBe(expected);
});

test.each([
  ['30s', 30_000],
  ['15m', 900_000],
  ['2h', 7_200_000],
  ['7d', 604_800_000],
])('%s is %d ms', (text, ms) => {
  expect(durationMs(duration.parse(text))).toBe(ms);
});

test.each(['0s', '15', '1.5h', '-1m', '15 m', '1w'])('%s is no duration', (text) => {
  expect(outcome(duration, text)).toMatch(/must be a duration/);
});

test.each(['2026-01-15T10:30:00', '2026-01-15', '2026-02-30T00:00:00Z', 1768473000])(
  '%s is no time',
  (input) => {
    expect(outcome(time, input)).toMatch(/RFC 3339/);
  },
);

test.each([
  [42, '42'],
  ['a.b#*/ 租户', 'a.b#*/ 租户'],
  ['', 'refused: must not be empty'],
  ['a\0b', 'refused: must not contain a NUL character'],
])('the tenant %j is %s', (input, expected) => {
  expect(outcome(tenantId, input)).toBe(expected);
});

test('metadata is bounded in depth and size', () => {
  const nested = (depth) => (depth === 0 ? 1 : { a: nested(depth - 1) });
  expect(check(metadata, nested(32)).ok).toBe(true);
  expect(outcome(metadata, nested(33))).toMatch(/32 levels/);
  expect(outcome(metadata, { text: 'x'.repeat(300_000) })).toMatch(/256 KB/);
  expect(outcome(metadata, [])).toBe('refused: must be an object');
});

test.each([
  ['2026-01-15 10:30:00.5z', '2026-01-15T10:30:00.5Z'],
  ['2026-01-15T10:30:00+0530', '2026-01-15T10:30:00+05:30'],
  ['2026-01-15 10:30:00-08', '2026-01-15T10:30:00-08:00'],
  ['2026-01-15 10:30:00', undefined],
])("a signal's time %s is %s", (written, expected) => {
  expect(signalTime.safeParse(written).data).toBe(expected);
});

test.each([
  ...['UTC', 'GMT', 'Europe/London', 'Etc/GMT+5', 'Japan', 'Iran'].map((zone) => [zone, undefined]),
  ...['BST', 'IST', 'est', 'CET', 'AEST'].map((zone) => [zone, expect.stringContaining('IANA')]),
  ...['+05:00', 'Mars'].map((zone) => [zone, expect.stringContaining('such as Europe/Berlin')]),
])('the time zone %s', (zone, refusal) => {
  expect(timeZone.safeParse(zone).error?.issues[0].message).toEqual(refusal);
});
