import { readSeries } from './read-series';

const read = (text, options) => readSeries(Buffer.from(text), { labels: [], usesValues: true, ...options });

test.each([
  ['timestamp,value\n2026-01-15 10:30:00,1234.5', {}],
  ['2026-01-15T11:30:00+01:00,1234.5', {}],
  ['Requests by minute\n\nWann;Anzahl\n15.01.2026 10:30;1.234,5', {}],
  ['Time\tCount\r\n1/15/2026 10:30 AM\t"1,234.5"\r\n', {}],
  ['ts,n\n1768473000,1234.5', {}],
  ['ts,n\n1768473000000,1234.5', {}],
  ['date,n\n46037.4375,1234.5', {}],
  ['time,n\n2026-01-15 05:30,1234.5', { time_zone: 'America/New_York' }],
  ['time,Ok,Failed\n2026-01-15 10:30,7,1234.5', { column: ['failed=value'] }],
  ['time,Status,n\n2026-01-15 10:30,502,1234.5', { labels: ['status'] }],
])('%j is one point', (text, options) => {
  expect(read(text, options).value).toMatchObject({
    points: [{ time: '2026-01-15T10:30:00.000Z', value: '1234.5' }],
    rejected: [],
  });
});

test("a spreadsheet's time that rounds up to midnight is on the next day", () => {
  expect(read('date,n\n46037.9999999,1').value.points).toMatchObject([{ time: '2026-01-16T00:00:00.000Z' }]);
});

test('a list of times needs no values to be counted', () => {
  const { points } = read('time,host\n2026-01-15 10:30,a', { labels: ['host'], usesValues: false }).value;
  expect(points).toEqual([{ line: 2, time: '2026-01-15T10:30:00.000Z', labels: new Map([['host', 'a']]) }]);
});

test.each([
  ['time,n\n01/02/2026 10:30,1', 'date_order: "01/02/2026 10:30" on line 2 could be'],
  ['time;n\n2026-01-15;1,234', 'decimal: "1,234" on line 2 could be'],
  ['time,ok,failed\n2026-01-15,1,2', 'column: say which of "time", "ok", "failed" holds the values'],
  ['date,time,n\n2026-01-15,10:30,1', 'column: "date" and "time" each look like the time'],
  ['time,n', 'the file is neither JSON nor a table'],
])('%j is refused: %s', (text, reason) => {
  expect(read(text).reason).toContain(reason);
});

test('a bad row is rejected alone', () => {
  const { points, rejected } = read('time,n\nsoon,1\n2026-01-15,2\n2026-01-16,x\n2026-01-17,3,4').value;
  expect(points.map(({ line }) => line)).toEqual([3]);
  expect(rejected).toEqual([
    { line: 2, reason: '"soon" is not a time' },
    { line: 4, reason: '"x" is not a number' },
    { line: 5, reason: "does not have the header's 2 cells" },
  ]);
});
