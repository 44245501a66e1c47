import { withinBounds } from './bounds';
import { entryOf } from './entry';

const entry = (item) => entryOf(withinBounds(item));

const client = '192.0.2.1 - - [15/Jan/2026:10:30:00 -0530]';
const visit = { '@timestamp': '2026-01-15T10:30:00-05:30', ip: '192.0.2.1', response_code: 502, bytes: 7 };
const get = { ...visit, method: 'GET', request: '/pay?x=1' };

test.each([
  [`${client} "GET /pay?x=1 HTTP/1.1" 502 -`, { ...get, bytes: 0 }],
  [
    `${client} "GET /pay?x=1 HTTP/2.0" 502 7 "https://a.test/" "say \\"hi\\""`,
    { ...get, referrer: 'https://a.test/', user_agent: 'say \\"hi\\"' },
  ],
  [
    `${client} "GET /pay?x=1 HTTP/1.1" 502 7 "-" "-" "198.51.100.2" 8a1b2c3d4e5f6a7b-FRA`,
    { ...get, cf_ray: '8a1b2c3d4e5f6a7b-FRA' },
  ],
  [`a.test:443 ${client} "GET /pay?x=1" 502 7`, { ...get, virtual_host: 'a.test:443' }],
  [`${client} "GET /a b HTTP/1.1" 502 7`, { ...get, request: '/a b' }],
  [`${client} "\\x16\\x03 \\x01" 502 7 "-" "-"`, { ...visit, request: '\\x16\\x03 \\x01' }],
  [`${client} "" 502 7 "-" "-"`, visit],
])('reads the access line %s', (message, fields) => {
  expect(entry({ message })).toEqual({ ...fields, message });
});

const time = '2026-01-15 10:30:00,123';
const logged = { '@timestamp': time, level: 'WARN', module: 'shop.Cart', message: 'low - 3 left\n\tat a' };
const thread = 'main';

test.each([
  [`${time} [main] WARN  shop.Cart - %`, { thread }],
  [`${time} WARN [main] shop.Cart: %`, { thread }],
  [`${time} WARN  shop.Cart:12 - %`, { line: '12' }],
  [`${time} WARN  [shop.Cart] (main) %`, { thread }],
  [`${time} [pool[1]] WARN shop.Cart -- %`, { thread: 'pool[1]' }],
  [`${time} [id:1] - WARN  [main] shop.Cart - %`, { thread, context: 'id:1' }],
  [`\x1b[2m${time}\x1b[0;39m \x1b[33mWARN\x1b[m\u00a0shop.Cart - %`, {}],
  [`[WARN ] ${time} [main] shop.Cart - %`, { thread }],
  [`[${time}][WARN ][shop.Cart    ] %`, {}],
  [`[${time}] WARN low - 3 left (shop.Cart)\n\tat a`, {}],
  [`${time}  WARN 47 --- [      main] shop.Cart      : %`, { thread, pid: '47' }],
  [
    '2026-01-15T10:30:00.123+01:00  WARN 47 --- [till] [  main] shop.Cart : %',
    { '@timestamp': '2026-01-15T10:30:00.123+01:00', thread, pid: '47', application: 'till' },
  ],
  ['10:30:00.123 [main] WARN shop.Cart - %', { '@timestamp': '10:30:00.123', thread }],
  [`${time} WARN Cart - %`, { module: 'Cart' }],
  [`${time} WARN stock is low`, { module: undefined, message: 'stock is low' }],
])('reads the layout %j', (layout, fields) => {
  expect(entry({ message: layout.replace('%', logged.message) })).toEqual({ ...logged, ...fields });
});

const at = '2026-01-15T10:30:00Z';

test.each([
  ['plain text', { message: 'set a=1 b=2' }, {}],
  ['an object without text', { status: '502', log: { level: 'info' } }, {}],
  [
    'logfmt',
    { message: `ts=${at} msg="say \\"hi\\"" tag=a tag=b empty=` },
    { '@timestamp': at, ts: at, msg: 'say "hi"', message: 'say "hi"', tag: ['a', 'b'], empty: '' },
  ],
  ['logfmt without a message', { message: 'a=1 b=2' }, { a: '1', b: '2' }],
  ['logfmt with a trace', { message: 'msg=boom\n\tat a' }, { msg: 'boom', message: 'boom\n\tat a' }],
  [
    'JSON from Vector',
    { timestamp: '2026-02-01T00:00:00Z', message: `{"time":"${at}","message":"hi"}` },
    { '@timestamp': at, time: at, message: 'hi' },
  ],
  [
    'a line from Fluent Bit',
    { date: 1, level: 'mine', log: `${time} WARN shop.Cart - hi\n` },
    { '@timestamp': time, module: 'shop.Cart', message: 'hi' },
  ],
  [
    'text whose field the item hides',
    { '@timestamp': at, level: 'mine', message: `${time} WARN hi` },
    { '@timestamp': time, message: 'hi', raw_message: `${time} WARN hi` },
  ],
  [
    'a line without a day',
    { '@timestamp': at, message: '10:30:00.123 WARN hi' },
    { level: 'WARN', message: 'hi' },
  ],
  [
    'the same from Vector',
    { timestamp: at, message: '10:30:00.123 WARN hi' },
    { '@timestamp': at, level: 'WARN', message: 'hi' },
  ],
])('keeps the item and adds what is in %s', (_name, item, added) => {
  expect(entry(item)).toEqual({ ...item, ...added });
});

test('cuts a long string', () => {
  expect(entry({ a: ['x'.repeat(2 ** 21)], b: 1 })).toEqual({ a: [`${'x'.repeat(2 ** 20 - 1)}…`], b: 1 });
});

const nested = (depth, core) => `${'{"a":'.repeat(depth)}${core}${'}'.repeat(depth)}`;

test.each([
  [32, nested(32, 1)],
  [33, nested(32, '"…"')],
  [50_000, nested(32, '"…"')],
])('nesting of %d levels ends at 32', (depth, expected) => {
  expect(JSON.stringify(entry(JSON.parse(nested(depth, 1))))).toBe(expected);
  expect(entry({ log: nested(depth, 1) }).a).toEqual(JSON.parse(expected).a);
});

test.each(['{"__proto__":"x"}', '__proto__=x'])('the key in %s is plain data', (message) => {
  expect(Object.entries(entry({ message }))).toContainEqual(['__proto__', 'x']);
});
