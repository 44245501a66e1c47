import { gzipSync } from 'node:zlib';
import { LIMITS } from '@tocsin/contracts';

/** A body at a limit or just past it, where it is sent, and what must come of it. */
export interface Extreme {
  name: string;
  /** Under /api/v1. */
  path: string;
  /** Given if it is sent to RabbitMQ too. */
  routingKey?: string;
  body(): string | Buffer;
  headers?: Record<string, string>;
  /** How many items are accepted, or words of the refusal. */
  outcome: number | string;
  /** Given if it is another on RabbitMQ, where no body is read in parts. */
  queuedOutcome?: string;
}

const {
  bodyBytes,
  bodyItems,
  bodyLines,
  shippedItems,
  bodyValues,
  itemValues,
  requestValues,
  exportCells,
  exportColumns,
} = LIMITS;
const MB = 1024 * 1024;

export const many = (count: number, part: (at: number) => string, between = ','): string =>
  Array.from({ length: count }, (_, at) => part(at)).join(between);
export const list = (count: number, part: (at: number) => string): string => `[${many(count, part)}]`;
export const lines = (count: number, part: (at: number) => string): string => many(count, part, '\n');
/** As much of `part` as a body can hold. */
const filled = (part: string, before = '', after = ''): string =>
  before + part.repeat((bodyBytes - Buffer.byteLength(before + after)) / Buffer.byteLength(part)) + after;
const short = (at: number): string => at.toString(36);
const dayOf = (at: number): string => `2026-01-${10 + (at % 20)}`;

type Case = [name: string, body: Extreme['body'], outcome: Extreme['outcome'], queuedOutcome?: string];

function at(path: string, routingKey: string | undefined, type: string, cases: Case[]): Extreme[] {
  const headers = { 'content-type': type };
  return cases.map(([name, body, outcome, queuedOutcome]) => ({
    name: `${path}: ${name}`,
    path,
    routingKey,
    headers,
    body,
    outcome,
    queuedOutcome,
  }));
}

const JSON_TYPE = 'application/json';
const VALUES = 'at most 1,000,000 JSON values';
const ITEMS = 'at most 100,000 items';
const LINES = 'at most 500,000 lines';
const BAD_ITEMS = 'at most 100,000 bad items';
const SHIPPED_ITEMS = 'at most 1,000,000 items';

const ON_EVERY_ROUTE: Case[] = [
  ['one byte too many', () => ' '.repeat(bodyBytes + 1), 'at most 16 MB'],
  ['open brackets', () => filled('['), VALUES],
];

const emptyObjects = (): string => filled('{},', '[', '{}]');

const READ_WHOLE = [
  ['/metrics', 'metric.x'],
  ['/balances', 'balance.x'],
  ['/alerts', 'alert.x.x'],
  ['/../v2/alerts', undefined],
  ['/alertmanager', undefined],
] as const;

const EVENT = '{"event_type":"x"';
const FIGURES =
  'Day,Campaign,Ad,Cost,Impressions,Reach,Clicks,Link clicks,Conversions,Conversion value,Video views,CPC,CPM';
const unlike = (row: number): string =>
  many(10, (column) => (column % 9 ? String(1_000_000 + row * 10 + column) : `${row}.${column}0`));

export const EXTREMES: Extreme[] = [
  ...READ_WHOLE.flatMap(([path, routingKey]) =>
    at(path, routingKey, JSON_TYPE, [...ON_EVERY_ROUTE, ['empty objects', emptyObjects, VALUES]]),
  ),
  {
    name: 'a gigabyte, zipped',
    path: '/logs',
    headers: { 'content-encoding': 'gzip' },
    body: () => Buffer.concat(Array<Buffer>(1024).fill(gzipSync(Buffer.alloc(MB)))),
    outcome: 'at most 16 MB',
  },
  ...at('/events', 'event.x', JSON_TYPE, [
    ...ON_EVERY_ROUTE,
    ['empty objects', emptyObjects, BAD_ITEMS, VALUES],
    ['the most events', () => filled(`${EVENT}}\n`), Math.floor(bodyBytes / `${EVENT}}\n`.length), LINES],
    ['100 MB', () => Buffer.alloc(100 * MB, 'x'), 'at most 16 MB'],
    ['objects back to back', () => filled('{}'), BAD_ITEMS, VALUES],
    ['commas', () => filled(','), VALUES],
    ['one-character lines', () => filled('x\n'), BAD_ITEMS, LINES],
    ['blank lines', () => filled('\n'), 'not valid JSON'],
    ['an item too many', () => list(bodyItems + 1, () => '1'), ITEMS],
    ['bad items', () => list(bodyItems, (n) => `{"id":[],"value":"${n}x","asset_id":[]}`), 'must be text'],
    ['broken lines', () => lines(bodyItems, (n) => `{${n}`), 'not valid JSON'],
    ['the deepest list', () => '['.repeat(bodyValues) + ']'.repeat(bodyValues), 'at most 50,000 JSON values'],
    [
      'keys that all differ',
      () => list(90_000, (n) => `${EVENT},"metadata":{${many(8, (k) => `"${short(n * 8 + k)}":1`)}}}`),
      90_000,
    ],
    [
      'a subject each',
      () => list(bodyItems, (n) => `${EVENT},"id":"${n}","asset_id":"资${n}","value":${n}}`),
      bodyItems,
    ],
    [
      'twenty subjects each',
      () => list(10_000, (n) => `${EVENT},"subjects":{${many(20, (k) => `"k${k}":"${n}"`)}}}`),
      10_000,
    ],
    [
      'bad subjects',
      () => list(19, () => `${EVENT},"subjects":{${many(itemValues - 9, (k) => `"${short(k)}":true`)}}}`),
      'at most 20 entries',
    ],
    ['one huge key', () => filled('k', `${EVENT},"`, '":1}'), 1],
    ['one huge number', () => filled('7', `${EVENT},"value":`, '}'), 'at most 100 digits'],
    [
      'a huge text beside a long number',
      () => filled('x', `${EVENT},"n":12345678901234567890,"s":"`, '"}'),
      1,
    ],
    ['escaped NULs', () => filled('\\u0000', `${EVENT},"s":"`, '"}'), 1],
  ]),
  ...at('/logs', 'log.x', 'text/plain', [
    ['one-character lines', () => filled('x\n'), SHIPPED_ITEMS, LINES],
    ['the most lines', () => lines(shippedItems, (n) => `错 line ${n}`), shippedItems, LINES],
    ['control characters', () => lines(bodyItems, () => `错${'\x01'.repeat(160)}`), bodyItems],
    ['NULs', () => filled('\0\0\0x'), 1],
    ['one huge line', () => filled('x'), 1],
    ['one huge trace', () => `x\n${lines(bodyLines - 1, (n) => `  at frame number ${n}`)}`, 1],
    ['lines of pairs', () => lines(15, () => many(itemValues, (k) => `k${short(k)}=1`, ' ')), 15],
    [
      'lines of empty objects',
      () => `x\n${lines(15, () => `{"a":${list(300_000, () => '{}')}}`)}`,
      1,
      VALUES,
    ],
  ]),
  ...at('/logs', 'log.x', JSON_TYPE, [
    ...ON_EVERY_ROUTE,
    ['empty objects', emptyObjects, SHIPPED_ITEMS, VALUES],
    ['empty entries', () => list(bodyItems, () => '{}'), bodyItems],
    ['one huge key', () => filled('k', '{"', '":1}'), 'at most 2 MB'],
    [
      'the widest entries',
      () => list(19, (n) => `{${many(itemValues - 1, (k) => `"${short(n * itemValues + k)}":1`)}}`),
      19,
    ],
    [
      'JSON inside text',
      () => list(15, () => JSON.stringify({ message: `{"a":${list(300_000, () => '{}')}}` })),
      15,
    ],
  ]),
  ...at('/metrics', 'metric.x', 'text/csv', [
    ['commas', () => filled(',', 'Day,Cost'), 'at most 2,000 columns'],
    ['one-character lines', () => filled('x\n'), LINES],
    ['NULs', () => filled('\0,', `Day,Cost\n${'2026-01-15,1\n'.repeat(100)}`), 1],
    [
      'lines of NULs and no-break spaces',
      () => filled(`${'\0,\u00a0,,'.repeat(40_000)}\n`, `Day,Cost\n${'2026-01-15,1\n'.repeat(100)}`),
      1,
    ],
    [
      'accents without letters',
      () => `Day,Cost\n${lines(30, () => '\u0301\u0323'.repeat(MB / 8))}`,
      'no data rows',
    ],
    [
      'a row too many',
      () => `Day,Cost\n${lines(bodyItems + 1, () => '2026-01-15,1')}`,
      'at most 100,000 rows',
    ],
    ['a column too many', () => `Day,Cost${',x'.repeat(exportColumns - 1)}\n`, 'at most 2,000 columns'],
    [
      'a cell too many',
      () => `Day,Cost\n${lines(exportCells / 1000 + 1, () => 'x,'.repeat(999))}`,
      'at most 2,500,000 cells',
    ],
    [
      'the most cells',
      () =>
        `Day,Cost${',Rate'.repeat(998)}\n${lines(exportCells / 1000, (n) => `2026-01-15,1,${many(998, (k) => short(n * 998 + k))}`)}`,
      1,
    ],
    ['a cell of quotes', () => filled('ab""', 'Day,Cost,Note\n2026-01-15,1,"', '"'), 1],
    [
      'bad rows',
      () => `Day,Cost\n${lines(bodyItems, (n) => `day ${n},"${'x'.repeat(100)}${n}"`)}`,
      'no row could be read',
    ],
    [
      'figures that all differ',
      () =>
        `${FIGURES}\n${lines(bodyItems, (n) => `${dayOf(n)},春季 campaign ${n % 99},Advertisement ${n},${unlike(n)}`)}`,
      bodyItems,
    ],
  ]),
  ...at('/metrics', 'metric.x', JSON_TYPE, [
    [
      'an ad each',
      () => list(bodyItems, (n) => `{"metric_date":"${dayOf(n)}","ad":"广告 ${n}","spend":${n}}`),
      bodyItems,
    ],
  ]),
  ...at('/balances', 'balance.x', JSON_TYPE, [
    [
      'a tenant each',
      () => list(15_000, (n) => `{"tenant_id":"one of ${n}","wallet_id":"w","credit_balance":1}`),
      15_000,
    ],
    ['a wallet each', () => list(bodyItems, (n) => `{"wallet_id":"w${n}","credit_balance":${n}}`), bodyItems],
  ]),
  ...at('/alerts', 'alert.x.x', JSON_TYPE, [
    [
      'an alert each',
      () => list(bodyItems / 10, (n) => `{"type":"x","title":"x","entity_id":"${n}"}`),
      bodyItems / 10,
    ],
    [
      'one alert again and again',
      () => list(bodyItems / 5, () => '{"type":"same","title":"x"}'),
      bodyItems / 5,
    ],
    [
      'a new key in each repeat',
      () => list(10_000, (n) => `{"type":"same","title":"x","metadata":{"k${n}":1}}`),
      10_000,
    ],
    [
      'repeats of a large alert',
      () =>
        `{"type":"x","title":"x","metadata":{"a":"${'x'.repeat(260_000)}"}}\n${lines(2000, () => '{"type":"x","title":"x"}')}`,
      2001,
    ],
    [
      'the largest alerts',
      () =>
        list(
          35,
          (n) =>
            `{"type":"t${n}","title":"x","message":"${'x'.repeat(200_000)}","metadata":{"a":"${'x'.repeat(260_000)}"}}`,
        ),
      35,
    ],
    ['bad actions', () => list(bodyValues / 14, () => `{"actions":${list(10, () => '1')}}`), 'is required'],
    [
      'a huge consequence',
      () => filled('x', '{"type":"x","title":"x","actions":[{"consequence":"', '"}]}'),
      'at most 256 KB',
    ],
  ]),
  ...at('/../v2/alerts', undefined, JSON_TYPE, [
    [
      'bad labels',
      () => list(19, () => `{"labels":{${many(itemValues - 9, (k) => `"k${short(k)}":1`)}}}`),
      'at most 500 entries',
    ],
    [
      'the most labels',
      () => list(1500, (n) => `{"labels":{${many(LIMITS.labels, (k) => `"k${k}":${n}`)}}}`),
      1500,
    ],
  ]),
  ...at('/alertmanager', undefined, JSON_TYPE, [
    ['an alert too many', () => `{"alerts":${list(bodyItems + 1, () => '1')}}`, ITEMS],
  ]),
  ...at('/rules', undefined, JSON_TYPE, [
    ['empty objects', emptyObjects, 'at most 150,000 JSON values'],
    ['open brackets', () => filled('['), 'at most 64 levels'],
    [
      'bad channels',
      () => `{"kind":"log","name":"x","query":"x","channels":${list(requestValues - 9, () => '1')}}`,
      'at most 50 entries',
    ],
    [
      'unknown fields',
      () => `{"kind":"log","name":"x","query":"x",${many(requestValues - 9, (k) => `"k${k}":1`)}}`,
      'is not a known field',
    ],
    [
      'a huge query',
      () => filled('x', '{"kind":"log","name":"x","query":"', '"}'),
      'at most 20000 characters',
    ],
    [
      'a huge regular expression',
      () => `{"kind":"log","name":"x","query":"/(${'.?'.repeat(490)}){1000}/"}`,
      'too large',
    ],
  ]),
  ...at('/routes', undefined, JSON_TYPE, [
    [
      'empty steps',
      () => `{"name":"x","channels":["x"],"escalation":${list(requestValues / 2 - 9, () => '{}')}}`,
      'at most 10 entries',
    ],
  ]),
];
