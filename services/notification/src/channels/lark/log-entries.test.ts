import { logElements, detectLogType, extractPath } from './log-entries';

test.each([
  [{ status: '502', request: 'GET / HTTP/1.1' }, 'nginx'],
  [{ http: { response: { status_code: 404 } } }, 'nginx'],
  [{ level: 'ERROR', module: 'orders', node_ip: '10.0.0.1' }, 'java'],
  [{ level: 'WARN', logger_name: 'kafka.log.Log' }, 'java'],
  [{ message: 'java.io.IOException: closed' }, 'java'],
  [{ level: 'error', msg: 'dial failed', caller: 'db/pool.go:41', status: 503 }, 'go'],
  [{}, 'go'],
])('%j is a log of %s', (entry, type) => {
  expect(detectLogType(entry)).toBe(type);
});

test.each([
  ['/pay?token=1#top', '/pay'],
  ['GET /a/b?c HTTP/1.1', '/a/b'],
  ['https://shop.test?x=1', '/'],
  [`/${'a'.repeat(49)}`, `/${'a'.repeat(49)}`],
  [`/${'a'.repeat(50)}`, `/${'a'.repeat(49)}…`],
])('the path of %s', (request, path) => {
  expect(extractPath(request)).toBe(path);
});

const time = '@timestamp\n2026-03-02 09:00:05';

test.each([
  [
    {
      date: 1772442005.5,
      response_code: '<at id=all>',
      request: '/',
      cf_ray: '8a1',
      method: 'GET',
      ip: '::1',
    },
    [
      time,
      "response_code\n<font color='red'>&#60;at id&#61;all&#62;</font>",
      'request\n/',
      'cf_ray\n8a1',
    ].concat(['method\nGET', 'ip\n::1']),
  ],
  [
    {
      '@timestamp': '2026-03-02 09:00:05,123',
      level: 'ERROR',
      module: 'shop.Cart',
      message: 'x'.repeat(500),
    },
    [time, 'level\nERROR', 'module\nshop.Cart', 'node_ip\n-', `message\n${'x'.repeat(399)}…`],
  ],
  [
    { time: 1772442005000, level: 50, msg: 'down', module: 'db' },
    [time, 'level\nERROR', 'module\ndb', 'message\ndown'],
  ],
  [{ other: 1 }, ['@timestamp\n-', 'message\n{"other":1}']],
])('the fields shown for %j', (entry, expected) => {
  const [{ fields }] = logElements({ logs: [entry], log_count: 1 }, 'en');
  expect(fields.map(({ text }) => text.content)).toEqual(expected);
});

test.each([
  ['en', 'The first 3 of 4000 entries are shown.'],
  ['es-MX', 'Se muestran las primeras 3 de 4000 entradas.'],
  ['zh', '共 4000 条日志，仅显示前 3 条。'],
])('the entries that are left out are counted in %s', (language, note) => {
  expect(logElements({ logs: [{}, {}, {}], log_count: 4000 }, language).at(-1).text.content).toBe(note);
});
