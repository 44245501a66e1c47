import { readJsonItems } from './read-json';

const read = (body) =>
  readJsonItems(Buffer.from(body)).map((piece) =>
    'value' in piece ? piece.value : piece.reason.split(/[:;]/)[0],
  );

const [a, b] = [{ a: 1 }, { b: 'é' }];

test.each([
  ['one item', '{"a":1}', [a]],
  ['an indented item', '{\n  "a": 1\n}\n', [a]],
  ['an array', '[{"a":1},{"b":"é"}]', [a, b]],
  ['an empty array', '[]', []],
  ['lines, with blank ones and CRLF', '\r\n{"a":1}\r\n\r\n{"b":"é"}\r\n', [a, b]],
  ['a byte-order mark', '\uFEFF{"a":1}\n{"b":"é"}', [a, b]],
  ['UTF-16', Buffer.from('\uFEFF[{"a":1},{"b":"é"}]', 'utf16le'), [a, b]],
  ['a broken line among good ones', '{"a":1}\n{oops\n{"b":"é"}', [a, 'not valid JSON', b]],
  ['a stray first line in brackets', '[INFO] starting\n{"a":1}', ['not valid JSON', a]],
  ['a broken array, whose lines are not items', '[\n{"a":1},,\n{"b":"é"}\n]', ['not valid JSON']],
  [
    'an item in Latin-1 beside a good one',
    Buffer.from('{"a":1}\n{"b":"é"}', 'latin1'),
    [a, 'not UTF-8 text'],
  ],
  ['objects back to back', '{"a":1}{"b":"é"} {"a":1}', [a, b, a]],
  ['objects back to back on several lines', '{"a":1}{"b":"é"}\n{"a":1}', [a, b, a]],
  ['indented objects back to back', '{\n "a": 1\n}\n{\n "b": "é"\n}{"a":1}', [a, b, a]],
  ['an indented object after a line', '{"a":1}\n{\n "b": "é"\n}', [a, b]],
  ['braces and quotes in strings', '{"s":"}{\\"\\\\"}{"o":[{},{}]}', [{ s: '}{"\\' }, { o: [{}, {}] }]],
  ['a broken object between others', '{"a":1}{oops}{"b":"é"}', [a, 'not valid JSON', b]],
  [
    'an unclosed object, which takes the rest of its line',
    '{"a":1}{"x":1{"y":2}\n{"b":"é"}',
    [a, 'not valid JSON', b],
  ],
  ['a line that was cut short', '{"a":1}\n{"x":\n{"b":"é"}', [a, 'not valid JSON', b]],
  ['text between objects', '{"a":1} oops {"b":"é"}', ['not valid JSON']],
  [
    'a missing comma, whose neighbours are no items',
    '{"list":[{"a":1} {"a":1} {"a":1}]}',
    ['not valid JSON'],
  ],
  ['lines of which none is JSON', 'one\ntwo', ['not valid JSON', 'not valid JSON']],
  ['an object closed too early, whose start is no item', '{"a":1},"b":2}', ['not valid JSON']],
  ['nothing', '', ['not valid JSON']],
])('%s', (_name, body, expected) => {
  expect(read(body)).toEqual(expected);
});
