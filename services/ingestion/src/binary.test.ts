import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { events } from './kinds/events';
import { logs } from './kinds/logs';
import { readBody } from './read-body';

const bytes = (text) => Buffer.from(text, 'latin1');

async function read(kind, body, contentType = '', options = {}) {
  const { pieces } = await readBody(kind, body, { contentType, options, tenant: 'acme', now: 0 });
  return pieces.map(({ value, reason }) => value ?? reason);
}

const noise = Buffer.concat(
  Array.from({ length: 100 }, (_, n) => createHash('sha256').update(`${n}`).digest()),
);

const BINARY = [
  [
    "Fluent Bit's MessagePack",
    bytes('\x92\xd7\x00\x69\xa5\x51\x90\0\0\0\0\x81\xa3log\xaepayment failed'),
    'binary',
  ],
  ['MessagePack without control characters', bytes('\x81\xa3log\xa5hello'), 'binary'],
  ['CBOR', bytes('\xa1clogehello'), 'binary'],
  ['protobuf that is valid UTF-8', bytes('\n\x05hello\x10\x01'), 'binary'],
  ['nested protobuf', bytes('\n*\n\x05hello\x12\x0epayment failed\x1a\x03web'), 'binary'],
  ['noise', noise, 'binary'],
  ['gzip without its header', gzipSync('{"a":1}'), 'no Content-Encoding says so'],
  ['zstd', bytes('\x28\xb5\x2f\xfd\x04\x58\x29\0\0hello'), 'zstd'],
  ['UTF-32', bytes('\xff\xfe\0\0a\0\0\0'), 'UTF-32'],
];

describe.each(BINARY)('%s', (_format, body, cause) => {
  const reason = expect.stringMatching(new RegExp(`${cause}.*format json_lines`));

  test.each(['', 'text/plain', 'application/json'])(
    'is refused as a log labelled %j',
    async (contentType) => {
      await expect(read(logs, body, contentType)).rejects.toMatchObject({ status: 415, message: reason });
    },
  );

  test('is rejected as an event', async () => {
    expect(await read(events, body)).toEqual([reason]);
  });
});

test.each(['application/msgpack', 'application/x-protobuf'])('a log labelled %s is refused', async (type) => {
  await expect(read(logs, bytes('\n*could be text'), type)).rejects.toThrow('format json_lines');
});

test.each([
  ['a line of rubbish before a good one', '\x81\x01\x02\xff\0\nready', 2],
  ['Latin-1', '\xc9chec r\xe9essay\xe9', 1],
  ['a NUL and a stray byte', 'msg="a\0b\xff"', 1],
  ['colours', '\x1b[31mERROR\x1b[0m failed', 1],
  ['the separators of FIX', '8=FIX.4.4\x019=12\x0135=0\x01', 1],
  ['the NULs of a truncated file', `${'\0'.repeat(5000)}ready`, 1],
])('a log with %s is still text', async (_name, body, entries) => {
  expect(await read(logs, bytes(body))).toHaveLength(entries);
});

describe('a charset in Content-Type', () => {
  test('is used for logs and for JSON', async () => {
    expect(await read(logs, bytes('\x80 5'), 'text/plain; charset="windows-1252"')).toEqual([
      { message: '€ 5' },
    ]);
    expect(await read(events, bytes('{"a":"é"}'), 'application/json;charset=ISO-8859-1')).toEqual([
      { a: 'é' },
    ]);
  });

  test('gives way to the encoding option', async () => {
    const entries = await read(logs, bytes('\xc4\xe0'), 'text/plain; charset=latin1', {
      encoding: 'windows-1251',
    });
    expect(entries).toEqual([{ message: 'Да' }]);
  });

  test('is refused if it is not known', async () => {
    await expect(read(logs, bytes('x'), 'text/plain; charset=ebcdic')).rejects.toThrow(
      '"ebcdic" is not known',
    );
  });
});
