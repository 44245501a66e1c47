import { gzipSync } from 'node:zlib';
import { guessContent, makeKey, readBytes } from './file';

const MEGABYTE = 1024 * 1024;

test.each([
  ['plain text', 'héllo', 'héllo'],
  ['gzip', gzipSync('héllo'), 'héllo'],
  ['nothing', '', 'empty'],
  ['an archive of nothing', gzipSync(''), 'empty'],
  ['a cut archive', gzipSync('héllo').subarray(0, 14), 'unreadable'],
  ['a small archive of too much', gzipSync(Buffer.alloc(16 * MEGABYTE + 1), { level: 1 }), 'large'],
])('a file of %s', async (_name, content, expected) => {
  const bytes = await readBytes(new File([content], 'a.log'));
  expect(Buffer.from(bytes).toString()).toBe(expected);
});

test('any name gives a key that a header can carry', () => {
  expect(makeKey(new File(['x'], '日志\n.log'))).toMatch(/^[!-~]+$/);
});

test.each([
  ['Report.CSV', 'Day,Cost', 'metrics'],
  ['report.tsv.gz', 'Day\tCost', 'metrics'],
  ['rows.json', '[\n {"metric_date": "2026-01-15"}]', 'metrics'],
  ['app.json', '{"level": "error"}', 'logs'],
  ['access.log.2', '[15/Jan/2026] "metric_date"', 'logs'],
])('%s that starts with %j holds %s', (name, head, holds) => {
  expect(guessContent({ name, head })).toBe(holds);
});
