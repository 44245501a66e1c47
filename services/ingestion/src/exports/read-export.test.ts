import { readFileSync } from 'node:fs';
import { exportOptions, exportReport } from '@tocsin/contracts';
import fc from 'fast-check';
import { readExport } from './read-export';

const attempt = (file, options = {}) =>
  readExport(Buffer.isBuffer(file) ? file : Buffer.from(file.join('\n')), exportOptions.parse(options));

function read(file, options) {
  const result = attempt(file, options);
  if (!result.ok) throw new Error(result.reason);
  return result.value;
}

const HEADER = 'Day,Campaign,Cost,Clicks';
const [FIRST, SECOND] = ['2026-06-01,Café,1234.5,2339', '2026-06-13,Total Fitness,0.25,7'];
const CLEAN = [HEADER, FIRST, SECOND];
const base = { client: 'default', platform: 'other', metric_date: '2026-06-01' };
const ROWS = [
  { ...base, campaign: 'Café', spend: '1234.5', clicks: '2339' },
  { ...base, campaign: 'Total Fitness', metric_date: '2026-06-13', spend: '0.25', clicks: '7' },
];

test('a day in the future is rejected with its line, and is in no total', () => {
  const file = Buffer.from([HEADER, '2026-06-01,A,x,1', '2062-06-01,B,5,1', SECOND].join('\n'));
  const options = { ...exportOptions.parse({}), now: Date.parse('2026-06-12T12:00:00Z') };
  expect(readExport(file, options).value).toMatchObject({
    rejected: [{ index: 0 }, { index: 1, reason: 'line 3: column "Day": 2062-06-01 is in the future' }],
    report: { last_date: '2026-06-13', totals: [{ spend: '0.25' }] },
  });
});

test.each([
  ['a clean file', CLEAN],
  [
    'titles, notes and empty rows',
    ['"Report, daily', 'Date,June', '', HEADER, ',,,', FIRST, SECOND, 'Made today'],
  ],
  ['a repeated header', [HEADER, FIRST, HEADER.toUpperCase(), SECOND]],
  ['a labelled total', [...CLEAN, 'Total: Account,--,1234.75,2346']],
  ['a short total', [...CLEAN, 'Total,1234.75']],
  ['an unlabelled total above', [HEADER, ',,1234.75,2346', FIRST, SECOND]],
  [
    'totals by day',
    [...CLEAN, '2026-06-01,Total: Search,5,5', '2026-06-01,,1234.5,2339', '2026-06-13,Total,0.25,7'],
  ],
  ['a total for one campaign', [...CLEAN, ',Café,1234.5,2339']],
  ['separators at the end of rows', [HEADER, `${FIRST},`, `${SECOND},`]],
  [
    'invisible characters',
    [HEADER, FIRST.replace('é', 'e\u0301\0\0'), SECOND.replace(' ', '\u00a0'), '\x1a'],
  ],
  ['pipes', CLEAN.map((line) => line.replaceAll(',', '|'))],
  [
    'German spelling',
    ['sep=;', 'DAY;campaign;Cost;Clicks', '1.6.26;Café;1.234,50 €;2.339', '13.6.26;Total Fitness;0,25;7'],
  ],
  ['American spelling', [HEADER, '6/1/2026,Café,"$1,234.50","2,339"', '6/13/2026,Total Fitness,$.25,7']],
  ['carriage returns', Buffer.from(CLEAN.join('\r'))],
  ['UTF-16 with a mark', Buffer.from(`\uFEFF${CLEAN.join('\r\n').replaceAll(',', '\t')}`, 'utf16le')],
  ['UTF-16 without one', Buffer.from(CLEAN.join('\n'), 'utf16le').swap16()],
])('reads %s', (_name, file) => {
  expect(read(file)).toEqual({
    rows: ROWS,
    rejected: [],
    warnings: [],
    report: expect.objectContaining({ rows: 2 }),
  });
});

test('reports what it read and what it left', () => {
  const file = [
    'Title',
    'Day,Campaign,Device,Currency,Cost',
    '2026-06-03,A,tv,usd,1',
    '2026-06-01,B,tv,EUR,2',
    'Total,,,,3',
  ];
  expect(read(file, { client: 'acme', platform: 'bing' }).report).toEqual({
    platform: 'bing',
    clients: ['acme'],
    rows: 2,
    first_date: '2026-06-01',
    last_date: '2026-06-03',
    days: 2,
    totals: [
      { currency: 'USD', spend: '1' },
      { currency: 'EUR', spend: '2' },
    ],
    columns: {
      used: { Day: 'metric_date', Campaign: 'campaign', Currency: 'currency', Cost: 'spend' },
      ignored: ['Device'],
    },
    skipped: [
      { line: 1, reason: 'a title above the header' },
      { line: 5, reason: 'a total' },
    ],
  });
});

test('lists at most 100 skipped lines', () => {
  expect(read([...CLEAN, ...Array(150).fill(HEADER)]).report.skipped).toHaveLength(100);
});

test.each([
  ['dashes as no value', 'Day,Cost,Clicks,Reach', '2026-06-01, --,0,-', {}, { clicks: '0' }],
  ['a count as evidence', 'Day;Cost;Reach', '2026-06-01;1.234;2.339', {}, { spend: '1234', reach: '2339' }],
  ['an unused column as evidence', 'Day;Cost;Frequency', '2026-06-01;1.234;1,5', {}, { spend: '1234' }],
  ['the decimal option', 'Day,Cost', '2026-06-01,1.234', { decimal: 'point' }, { spend: '1.234' }],
  ['the date order option', 'Day,Cost', '06/01/2026,1', { date_order: 'mdy' }, { spend: '1' }],
  [
    'mapped headers',
    'Tag,Kosten,Cost,Clicks',
    '2026-06-01,1,2,3',
    { column: ['tag=metric_date', 'Kosten=spend', 'Clicks=ignore'] },
    { spend: '1' },
  ],
  [
    'millionths',
    'segments.date,metrics.cost_micros,metrics.average_cpc',
    '2026-06-01,1500001,750000',
    {},
    { platform: 'google', spend: '1.500001' },
  ],
  [
    'the better of two columns',
    'Reporting starts,Day,Link clicks,Clicks (all)',
    '2026-05-01,2026-06-01,1,2',
    {},
    { platform: 'meta', clicks: '2', link_clicks: '1' },
  ],
  [
    'only ratios of the clicks that are kept',
    'Date,Clicks (Destination),CPC (Destination),Clicks',
    '2026-06-01,1,9,2',
    {},
    { platform: 'tiktok', clicks: '2', link_clicks: '1' },
  ],
  [
    'a currency column first',
    'Day,Cost (AUD),Currency',
    '2026-06-01,1,NZD',
    { currency: 'USD' },
    { spend: '1', currency: 'NZD' },
  ],
  [
    'a currency in the header',
    'Day,Cost (AUD)',
    '2026-06-01,1',
    { currency: 'USD' },
    { spend: '1', currency: 'AUD' },
  ],
  ['the currency option', 'Day,Cost', '2026-06-01,1', { currency: 'USD' }, { spend: '1', currency: 'USD' }],
  [
    'an account as the client',
    'Day,Account name,Cost',
    '2026-06-01,Acme,1',
    {},
    { client: 'Acme', spend: '1' },
  ],
  [
    'a percentage below one',
    'Day,Clicks,Impressions,CTR',
    '2026-06-01,3,1000,0.3',
    {},
    { clicks: '3', impressions: '1000', ctr: '0.3' },
  ],
])('takes %s', (_name, header, row, options, expected) => {
  expect(read([header, row], options).rows).toEqual([{ ...base, ...expected }]);
});

test.each([
  [
    'fractions as CTR',
    ['Day,Clicks,Impressions,CTR', '2026-06-01,3,100,0.03'],
    /fractions/,
    { clicks: '3', impressions: '100' },
  ],
  [
    'rounded ids',
    ['Day,Campaign,Campaign ID,Cost', '2026-06-01,A,1.2E+17,1'],
    /rounded its ids/,
    { campaign: 'A', spend: '1' },
  ],
  ['two names', ['Day,Ad name,Ad Name,Cost', '2026-06-01,A,B,1'], /first was used/, { ad: 'A', spend: '1' }],
  ['results', ['Day,Results', '2026-06-01,4'], /read as conversions/, { conversions: '4' }],
  ['two decimal marks', ['Day;Cost;CPC', '2026-06-01;1,5;0.5'], /Set decimal/, { spend: '1.5', cpc: '0.5' }],
  [
    'a stray byte in a file that is marked as UTF-8',
    Buffer.concat([Buffer.from('\uFEFFDay,Ad,Cost,Note\n2026-06-01,Привет,1,'), Buffer.from([0xeb])]),
    /Some bytes/,
    { ad: 'Привет', spend: '1' },
  ],
  [
    'the default code page',
    Buffer.from('Day,Ad,Cost\n2026-06-01,é,1', 'latin1'),
    /set encoding/,
    { ad: 'é', spend: '1' },
  ],
])('warns of %s', (_name, file, warning, expected) => {
  const { rows, warnings } = read(file);
  expect(warnings).toEqual([expect.stringMatching(warning)]);
  expect(rows).toEqual([{ ...base, ...expected }]);
});

test('uses the encoding that it is given', () => {
  const file = Buffer.from('Day,Ad,Cost\n2026-06-01,\xc4\xe0,1', 'latin1');
  expect(read(file, { encoding: 'windows-1251' })).toMatchObject({ rows: [{ ad: 'Да' }], warnings: [] });
});

test.each([
  ['an impossible day', '2026-02-30,A,1,1', 'column "Day": "2026-02-30" is not a day'],
  ['no day', ',A,1,1', 'column "Day": has no day'],
  ['a word for a figure', '2026-06-01,A,lots,1', 'column "Cost": "lots" is not a number'],
  ['a fractional count', '2026-06-01,A,1,1.5', 'column "Clicks": "1.5" is not a whole number'],
  ['a NUL in a figure', '2026-06-01,A,1\x002,1', 'column "Cost"'],
  ['a huge name', `2026-06-01,${'x'.repeat(1e6)},1,1`, 'must be at most 500 characters'],
  ['no name', '2026-06-01,,1,1', 'names no campaign'],
  ['a cell too many', '2026-06-01,A,1,234,', 'has 5 cells, but the header has 4'],
  ['a cell too few', '2026-06-01,A,1', 'has 3 cells'],
  ['another separator', '2026-06-01;A;1;1', 'has 1 cells'],
  ['an open quote', '2026-06-01,"A,1,1', 'a quoted cell is not closed'],
])('rejects only the row with %s', (_name, row, cause) => {
  const { rows, rejected } = read([HEADER, 'Total,,9,9', FIRST, row, SECOND]);
  expect(rows).toEqual(ROWS);
  expect(rejected).toEqual([{ index: 1, reason: expect.stringMatching(/^line 4: /) }]);
  expect(rejected[0].reason).toContain(cause);
});

test.each([
  ['an empty file', [''], {}, /is empty/],
  ['too many lines', [HEADER, '\n'.repeat(1e6)], {}, /in parts/],
  ['a workbook', Buffer.from('PK\x03\x04'), {}, /\.xlsx/],
  ['a binary file', Buffer.from([137, 80, 78, 71, 13, 10, 26, 10, 0, 0, 0, 13, 1, 2]), {}, /binary/],
  ['an unknown encoding', CLEAN, { encoding: 'klingon' }, /^encoding: "klingon"/],
  ['no day', ['Week,Cost', '2026-06-01,1'], {}, /no day column.*"Week", "Cost"/],
  ['no figure', ['Day,Campaign', '2026-06-01,A'], {}, /no figure column/],
  ['no data', [HEADER, 'Total,,0,0'], {}, /no data rows/],
  ['no readable row', [HEADER, 'soon,A,1,1'], {}, /no row could be read; line 2/],
  ['weeks', ['Reporting starts,Reporting ends,Reach', '2026-06-01,2026-06-07,1'], {}, /has no day: line 2/],
  ['ranges', ['Date,Reach', '2026-06-01 - 2026-06-07,1'], {}, /has no day: line 2/],
  ['an ambiguous number', ['Day,Cost', '2026-06-01,1.234'], {}, /^decimal: "1.234" on line 2/],
  ['an ambiguous date', ['Day,Cost', '01/06/2026,1'], {}, /^date_order: "01\/06\/2026" on line 2/],
  ['both date orders', ['Day,Cost', '13/06/2026,1', '06/14/2026,1', '01/06/2026,1'], {}, /^date_order/],
  ['a short year first', ['Day,Cost', '26-06-01,1', '26-06-02,1'], {}, /two-digit year/],
  ['a mapping for no column', CLEAN, { column: 'Kosten=spend' }, /^column: the file has no column "Kosten"/],
  ['two columns of spend', ['Day,Cost,cost', '2026-06-01,1,2'], {}, /could both be spend/],
  ['dimensions as rows', ['Day,Dimension,Key,Cost', '2026-06-01,age,18-24,1'], {}, /as JSON rows/],
  ['a second table', [...CLEAN, 'Day,Campaign,Clicks,Cost'], {}, /line 4 starts a table/],
  ['two currencies to add', ['Day,Cost,Currency', '2026-06-01,1,USD', '2026-06-01,1,EUR'], {}, /USD and EUR/],
  ['two currencies in cells', ['Day,Cost', '2026-06-01,1 USD', '2026-06-01,EUR 1'], {}, /USD and EUR/],
])('refuses %s', (_name, file, options, reason) => {
  expect(attempt(file, options)).toMatchObject({ ok: false, reason: expect.stringMatching(reason) });
});

test('sums rows that differ in a column that is not kept, and leaves out their ratios', () => {
  const { rows } = read([
    'Day,Device,Cost,CPC',
    '2026-06-01,tv,0.1,1',
    '2026-06-01,phone,0.2,2',
    '2026-06-02,tv,5,3',
  ]);
  expect(rows).toEqual([
    { ...base, spend: '0.3' },
    { ...base, metric_date: '2026-06-02', spend: '5', cpc: '3' },
  ]);
});

test('keeps a campaign without ad groups, and skips the subtotal of one with them', () => {
  const lines = ['A,,3', 'A,x,1', 'A,y,2', 'B,,3', ',,6'].map((cells) => `2026-06-01,${cells}`);
  const { report } = read(['Day,Campaign,Ad group,Clicks', ...lines]);
  expect(report.totals).toEqual([{ currency: null, clicks: '6' }]);
  expect(report.skipped.map(({ line }) => line)).toEqual([2, 6]);
});

test('gives a row for each age and each gender, and counts every source row once', () => {
  const lines = ['18 - 24,Female,1', '18–24,male,2', '25-34,female,4', 'All,All,7'].map(
    (cells) => `2026-06-01,${cells}`,
  );
  const { rows, report } = read(['Day,Age,Gender,Cost', ...lines]);
  expect(rows.map(({ dimension, key, spend }) => [dimension, key, spend]).sort()).toEqual([
    ['age', '18-24', '3'],
    ['age', '25-34', '4'],
    ['gender', 'female', '5'],
    ['gender', 'male', '2'],
  ]);
  expect(report.totals).toEqual([{ currency: null, spend: '7' }]);
});

test('the spelling of a file changes nothing', () => {
  const row = fc.record({
    day: fc.integer({ min: 13, max: 28 }),
    name: fc.constantFrom('Brand', 'a, b; c', '5" | é', 'two\nlines'),
    cents: fc.nat(1e9),
    clicks: fc.nat(1e7),
  });
  const spelling = fc.record({
    separator: fc.constantFrom(',', ';', '\t', '|'),
    newline: fc.constantFrom('\n', '\r\n', '\r'),
    encoding: fc.constantFrom('utf8', 'utf16le', 'latin1'),
    locale: fc.constantFrom('en-US', 'en-IN', 'de-DE', 'de-CH', 'nb-NO'),
  });
  fc.assert(
    fc.property(
      fc.array(row, { minLength: 1 }),
      spelling,
      (rows, { separator, newline, encoding, locale }) => {
        const write = (cellsOf, between) =>
          [HEADER.split(','), ...rows.map(cellsOf)].map((cells) =>
            cells.map((cell) => `"${String(cell).replaceAll('"', '""')}"`).join(between),
          );
        const number = (value, places) =>
          value.toLocaleString(locale, { minimumFractionDigits: places }).replaceAll('’', "'");
        const plain = write(
          ({ day, name, cents, clicks }) => [`2026-06-${day}`, name, (cents / 100).toFixed(2), clicks],
          ',',
        );
        const local = write(
          ({ day, name, cents, clicks }) => [
            new Date(2026, 5, day).toLocaleDateString(locale),
            name,
            number(cents / 100, 2),
            number(clicks, 0),
          ],
          separator,
        );
        const result = read(Buffer.from(['Title', ...local].join(newline), encoding));
        expect(result.report.rows).toBe(rows.length);
        expect(result.rows).toEqual(read(plain).rows);
      },
    ),
    { seed: 1 },
  );
});

const DATA = process.env.TOCSIN_TEST_DATA;

(DATA ? test : test.skip).each([
  [
    'meta_campaign_daily',
    'meta',
    88,
    25,
    { currency: 'AUD', spend: '4035.16', impressions: '281828', clicks: '8790', link_clicks: '7865' },
  ],
  [
    'google_campaign_daily',
    'google',
    258,
    25,
    { currency: 'AUD', spend: '11929.18', impressions: '567520', clicks: '7521' },
  ],
  [
    'tiktok_ad_daily',
    'tiktok',
    100,
    100,
    { currency: 'IDR', spend: '51487817', impressions: '4348704', clicks: '17173' },
  ],
])('reads the real export %s', (name, platform, rows, days, totals) => {
  const { report, rejected, warnings } = read(readFileSync(`${DATA}/ads/${name}.csv`));
  expect(exportReport.parse(report)).toMatchObject({ platform, rows, days, totals: [totals] });
  expect([...rejected, ...warnings]).toEqual([]);
});
