import { LIMITS } from '@tocsin/contracts';
import { batchesOf } from './batches';
import { PAUSE, PAUSE_MS } from './chunks';
import { MAX_LINE_SIZE } from './lines';

async function batches(chunks, framing, options) {
  const bodies = [];
  for await (const { body } of batchesOf(chunks, framing, options)) bodies.push(body.toString());
  return bodies;
}

function chunksOf(text, size) {
  const bytes = Buffer.from(text);
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) =>
    bytes.subarray(n * size, (n + 1) * size),
  );
}

const entry = (end) => ['[2026-01-15 10:30:00,123] ERROR failed', 'Boom', '', '\tat a', ''].join(end);

describe.each([1, 7, 1000])('in chunks of %d bytes', (chunkSize) => {
  test.each([
    ['lines', ['{"a":"é"}\n', ' {"b":"😀"}\r\n\r\n', '{"c":3}']],
    ['entries', [`\uFEFF${entry('\n')}`, entry('\n')]],
    ['entries', [entry('\r'), entry('\r')]],
    ['entries', [entry('\r\n'), '{"a":1}\r\n', 'plain\r\n', 'text']],
    ['indented', ['{\n "a": [\n  {\n  }\n ]\n}\n', '{\n "b": 2\n}']],
  ])('%s are cut only between items: %j', async (framing, items) => {
    expect(await batches(chunksOf(items.join(''), chunkSize), framing, { size: 2 })).toEqual(items);
  });
});

test.each([
  ['blank input makes no request', 'lines', {}, ['\n \r\n', PAUSE], []],
  ['items share a batch', 'lines', {}, ['a\n', 'b\n'], ['a\nb\n']],
  ['silence sends whole lines', 'lines', {}, ['a\nb', PAUSE, 'c\n'], ['a\n', 'bc\n']],
  ['NULs before a line are padding', 'entries', {}, ['\0\0', '\0a\0b\n'], ['a\0b\n']],
  ['silence parts no object', 'indented', {}, ['{\n', PAUSE, '}\n', PAUSE, '{\n}'], ['{\n}\n', '{\n}']],
])('%s', async (_name, framing, options, parts, expected) => {
  const chunks = parts.map((part) => (part === PAUSE ? PAUSE : Buffer.from(part)));
  expect(await batches(chunks, framing, options)).toEqual(expected);
});

test('a batch says where it ends, counting what was left out of it', async () => {
  const text = `\n\0a\n${'x'.repeat(MAX_LINE_SIZE + 5)}\nb\n`;
  const ends = [];
  for await (const { end } of batchesOf(chunksOf(text, 65_536), 'lines', { size: 1 })) ends.push(end);
  expect(ends).toEqual([4, text.length - 2, text.length]);
});

test('a trickle that never pauses is sent all the same', async () => {
  jest.useFakeTimers();
  function* trickle() {
    for (const line of ['a\n', 'b\n', 'c\n']) {
      yield Buffer.from(line);
      jest.advanceTimersByTime(PAUSE_MS - 1);
    }
  }
  const bodies = await batches(trickle(), 'entries', { isLive: true }).finally(() => jest.useRealTimers());
  expect(bodies).toEqual(['a\nb\n', 'c\n']);
});

test('a huge line is cut and costs no other', async () => {
  const onCut = jest.fn();
  const bodies = await batches(chunksOf(`a\n${'x'.repeat(LIMITS.bodyBytes)}\nb\n`, 65_536), 'entries', {
    onCut,
  });
  expect(bodies.map((body) => body.split('\n').map((line) => line.length))).toEqual([
    [1, MAX_LINE_SIZE - 1, 0],
    [1, 0],
  ]);
  expect(onCut).toHaveBeenCalledTimes(1);
});

test('an entry that no request could hold is parted, and none of it is dropped', async () => {
  const text = entry('\n') + `\t${'x'.repeat(9999)}\n`.repeat(2000);
  const bodies = await batches(chunksOf(text, 65_536), 'entries');
  expect(bodies.map((body) => body.length <= LIMITS.bodyBytes)).toEqual([true, true]);
  expect(bodies.join('').length).toBe(text.length);
});

test('very short lines are cut into bodies of few enough items', async () => {
  const bodies = await batches(chunksOf('x\n'.repeat(LIMITS.bodyItems + 1), 65_536), 'lines');
  expect(bodies.map((body) => body.length / 2)).toEqual([20_000, 20_000, 20_000, 20_000, 20_000, 1]);
});
