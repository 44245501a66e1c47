import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { gunzipSync, gzipSync } from 'node:zlib';
import { eventually } from '@tocsin/testkit';
import { send } from './send';

let folder, server, env, requests, refused, answer, isAway, busyFor, maxBody, out, notices;

const linesOf = (body) => body.toString().split('\n').filter(Boolean);
const received = () => requests.flatMap(({ body }) => linesOf(body));
const arrival = (...lines) => eventually(() => expect(received()).toEqual(lines));

function write(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), 'tocsin-send-'));
  [requests, refused, answer, isAway, busyFor, out, notices] = [[], [], {}, false, 0, [], []];
  maxBody = Infinity;
  jest.spyOn(console, 'log').mockImplementation((line) => out.push(line));
  jest.spyOn(console, 'error').mockImplementation((line) => notices.push(line));
  server = createServer(async (request, response) => {
    const { 'content-type': type, 'idempotency-key': key } = request.headers;
    const sent = await buffer(request);
    if (sent.length > maxBody) return response.writeHead(413).end('<html>Too large</html>');
    const body = request.headers['content-encoding'] === 'gzip' ? gunzipSync(sent) : sent;
    if (busyFor-- > 0) {
      refused.push({ key });
      return response.writeHead(busyFor % 2 ? 429 : 503).end('{"limit":"backlog","retry_after":0}');
    }
    (isAway ? refused : requests).push({ url: decodeURIComponent(request.url), type, key, body });
    const report = { accepted: linesOf(body).length, duplicates: 0, rejected: [], ...answer };
    response.writeHead(isAway ? 503 : 202).end(isAway ? '' : JSON.stringify(report));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  env = { TOCSIN_URL: `http://127.0.0.1:${server.address().port}`, TOCSIN_KEY: 'k', TOCSIN_DATA_DIR: folder };
});

afterEach(() => {
  jest.restoreAllMocks();
  server.close().closeAllConnections();
  rmSync(folder, { recursive: true });
});

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
const [JSON_TYPE, TEXT, CSV] = ['application/json', 'text/plain', 'text/csv'];
const table = utf16('Tag\tKosten\n15.01.2026\t1,5');
const array = '[\n{"wallet_id":"w"},\n{"wallet_id":"v"}\n]';
const latin1 = Buffer.from('café', 'latin1');

test.each([
  ['app.log.1.gz', gzipSync('ready\n'), {}, 'logs?index=app', TEXT, 'ready\n'],
  ['a.txt', utf16('é\n😀'), { encoding: 'utf-16', index: 'b' }, 'logs?index=b', TEXT, 'é\n😀'],
  ['a.txt', utf16('é\n😀').swap16(), {}, 'logs?index=a', TEXT, 'é\n😀'],
  ['a.txt', latin1, { encoding: 'latin1' }, 'logs?index=a&encoding=latin1', TEXT, latin1],
  ['a.csv', 'a,b', { kind: 'logs' }, 'logs?index=a', TEXT, 'a,b'],
  ['a.json', array, { tenant: 't', index: 'b' }, 'balances?tenant_id=t', JSON_TYPE, array],
  ['a.json', '{"metric_date":1}', { client: 'c' }, 'metrics?client=c', JSON_TYPE, '{"metric_date":1}'],
  [
    'a.txt',
    table,
    { dateOrder: 'dmy', column: ['Tag=metric_date', 'Kosten=spend'] },
    'metrics?date_order=dmy&column=Tag=metric_date&column=Kosten=spend',
    CSV,
    table,
  ],
])('%s, case %#, goes to its endpoint', async (name, content, options, path, type, body) => {
  await send([write(name, content)], options, env);
  expect(requests).toMatchObject([{ url: `/api/v1/${path}`, type, body: Buffer.from(body) }]);
});

test('a large log goes in batches, with progress, running item numbers and each warning once', async () => {
  const progress = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
  answer = { accepted: 1, rejected: [{ index: 1, reason: 'no' }], warnings: ['odd\x1b[2J'] };
  const file = write('big.txt', `[INFO] ${'x'.repeat(1016)}\n`.repeat(9 * 1000));
  expect(await send([file], {}, env)).toBe(10);
  expect(received()).toHaveLength(9 * 1000);
  expect(notices.filter((line) => line.includes('warning'))).toEqual([`${file}: warning: odd [2J`]);
  expect(notices.at(-1)).toBe(`${file}: item 20: no`);
  expect(progress).toHaveBeenLastCalledWith('100%  20 items\n');
  expect(out).toEqual(['10 accepted, 0 duplicates, 10 rejected']);
});

test('an export is reported as the server read it', async () => {
  answer.file = {
    platform: 'meta',
    clients: ['Corner\nBakery'],
    rows: 2,
    first_date: '2026-01-15',
    last_date: '2026-01-17',
    days: 2,
    totals: [{ currency: 'EUR', spend: '1.5', clicks: '0' }],
    columns: { used: { Tag: 'metric_date', Kosten: 'spend' }, ignored: ['Notiz'] },
    skipped: [{ line: 4, reason: 'a total' }],
  };
  const file = write('a.csv', 'a');
  await send([file], {}, env);
  expect(out[0].split('\n')).toEqual([
    `${file}:`,
    '  platform  meta',
    '  client    Corner Bakery',
    '  rows      2',
    '  dates     2026-01-15 to 2026-01-17 (2 with data)',
    '  totals    spend 1.5, clicks 0 (EUR)',
    '  used      Tag = metric_date, Kosten = spend',
    '  ignored   Notiz',
    '  skipped   line 4: a total',
  ]);
});

test.each(
  [
    ['a.csv', Buffer.alloc(17 * 2 ** 20, 'a,b\n'), 'at most 16 MB'],
    ['a.log.gz', gzipSync('ready\n').subarray(0, 15), 'unexpected end of file'],
  ].map(([name, content, cause]) => ({ name, content, cause })),
)('$name fails: $cause', async ({ name, content, cause }) => {
  await expect(send([write(name, content)], {}, env)).rejects.toThrow(cause);
});

describe('behind a proxy that answers 413', () => {
  const numbers = Array.from({ length: 200 }, (_, n) => n);
  const noise = (n) => createHash('sha256').update(String(n)).digest('hex');
  beforeEach(() => (maxBody = 1000));

  test('lines are halved until they pass, each part under its own key', async () => {
    const lines = numbers.map((n) => `line number ${n}`);
    await send([write('a.log', lines.join('\n'))], {}, env);
    expect(received()).toEqual(lines);
    expect(new Set(requests.map(({ key }) => key)).size).toBe(requests.length);
  });

  test('an array becomes smaller arrays', async () => {
    const events = numbers.map((n) => ({ event_type: 'x', value: n }));
    await send([write('a.json', JSON.stringify(events, null, 2))], {}, env);
    expect(requests.flatMap(({ body }) => JSON.parse(body))).toEqual(events);
  });

  test('a long line is zipped, and one that is too large even so costs no other', async () => {
    const lines = ['a', 'x'.repeat(5000), numbers.map(noise).join(''), 'b'];
    expect(await send([write('a.log', lines.join('\n'))], {}, env)).toBe(1);
    expect(received()).toEqual(lines.toSpliced(2, 1));
    expect(notices).toEqual([expect.stringMatching(/item 3: .*client_max_body_size/)]);
  });

  test('an export is zipped', async () => {
    const file = `Day,Cost\n${'2026-01-15,1\n'.repeat(200)}`;
    await send([write('a.csv', file)], {}, env);
    expect(requests.map(({ body }) => String(body))).toEqual([file]);
  });

  test('an export that is too large even so goes as rows, by whole days from the earliest', async () => {
    const rows = numbers.slice(0, 60).map((n) => `2026-01-${29 - (n % 20)},${noise(n)},1.5`);
    await send([write('a.csv', `Day,Campaign,Cost\n${rows.join('\n')}`)], { json: true }, env);
    const days = requests.flatMap(({ body }) => [...new Set(JSON.parse(body).map((row) => row.metric_date))]);
    expect(days).toEqual(numbers.slice(10, 30).map((day) => `2026-01-${day}`));
    expect(requests.flatMap(({ body }) => JSON.parse(body))).toHaveLength(60);
    expect(JSON.parse(out[0]).exports).toMatchObject([{ rows: 60, totals: [{ spend: '90' }] }]);
  });
});

test('a folder is refused by name', async () => {
  await expect(send([folder], {}, env)).rejects.toThrow(`${folder} is a folder`);
});

test('a pipe is sent when it falls silent, but not half a line of it', async () => {
  const pipe = new PassThrough();
  jest.spyOn(process, 'stdin', 'get').mockReturnValue(pipe);
  const sending = send(['-'], {}, env);
  pipe.write('one\ntw');
  await arrival('one');
  pipe.end('o\n');
  await sending;
  expect([requests[0].url, received()]).toEqual(['/api/v1/logs?index=default', ['one', 'two']]);
});

describe('following', () => {
  let file, stop, sending;

  beforeEach(async () => {
    file = write('app.log', 'one\n');
    stop = new AbortController();
    sending = send([file], { followUntil: stop.signal }, env);
    await arrival('one');
  });

  afterEach(() => {
    stop.abort();
    return sending;
  });

  test('sends the whole lines that it holds when stopped, and the rest at the next start', async () => {
    appendFileSync(file, 'two\nthr');
    stop.abort();
    await sending;
    expect([received(), out]).toEqual([['one', 'two'], ['2 accepted, 0 duplicates, 0 rejected']]);
    expect(notices).toEqual([expect.stringContaining('left for next time')]);

    appendFileSync(file, 'ee\n');
    await send([file], { followUntil: AbortSignal.abort() }, env);
    expect(received()).toEqual(['one', 'two', 'three']);
  });

  test('outlasts a server that is away, and repeats the request under its key', async () => {
    isAway = true;
    appendFileSync(file, 'two\n');
    await eventually(() => expect(refused).not.toEqual([]));
    writeFileSync(file, 'three\n');
    await eventually(() => expect(notices).toEqual([expect.stringContaining('is away')]));
    isAway = false;
    await arrival('one', 'two', 'three');
    expect(requests[1].key).toBe(refused[0].key);
  });
});

test('following waits for a file that is not there yet', async () => {
  const stop = new AbortController();
  const sending = send([join(folder, 'late.log')], { followUntil: stop.signal }, env);
  await eventually(() => expect(notices).toEqual([expect.stringContaining('does not exist')]));
  write('late.log', 'one\n');
  await arrival('one').finally(() => stop.abort());
  await sending;
});

test('following takes one file', async () => {
  const followUntil = new AbortController().signal;
  await expect(send(['a', 'b'], { followUntil }, env)).rejects.toThrow('--follow takes one log file');
});

test('a server that is too busy is waited for, however often it refuses', async () => {
  busyFor = 35;
  await send([write('app.log', 'one\n')], {}, env);
  expect(received()).toEqual(['one']);
  expect(refused).toEqual(Array(35).fill({ key: requests[0].key }));
  expect(notices).toEqual([expect.stringContaining('Tocsin is busy')]);
});

test('what has been sent is reported even though a later file cannot be read', async () => {
  const files = [write('app.log', 'one\ntwo\n'), join(folder, 'missing.log')];
  await expect(send(files, { json: true }, env)).rejects.toThrow('missing.log');
  expect(out.map((line) => JSON.parse(line))).toMatchObject([{ accepted: 2 }]);
});
