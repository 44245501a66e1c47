import { halveBody } from './halve-body';

const trace = '2026-01-15 10:30:00,123 ERROR failed\nBoom\n\tat a\n\tat b\n\tat c\n';

test.each([
  ['an array', '[{"a":"é,"},{"b":[1,2]},{"c":3},"x"]', ['[{"a":"é,"},{"b":[1,2]}]', '[{"c":3},"x"]']],
  [
    'an indented array with a mark',
    '\uFEFF[\n {"a":1},\n {"b":2}\n]\n',
    ['\uFEFF[\n {"a":1}]', '[\n {"b":2}\n]\n'],
  ],
  ['lines of JSON', '{"a":1}\r\n{"b":2}\r\n', ['{"a":1}\r\n', '{"b":2}\r\n']],
  ['lines of which the first is broken', '{"a":\n{"b":2}\n', ['{"a":\n', '{"b":2}\n']],
  ['objects back to back', '{"a":"}{"}{"b":2}', ['{"a":"}{"}', '{"b":2}']],
  ['indented objects', '{\n "a": [\n{},\n{}]\n}\n{\n}', ['{\n "a": [\n{},\n{}]\n}\n', '{\n}']],
  ['text', '\none\ntwo\nthree\nfour', ['\none\ntwo\nthree\n', 'four']],
  ['text that starts with JSON', '{"a":1}\nready', ['{"a":1}\n', 'ready']],
  ['a log with a trace across its middle', `${trace}[INFO] 10:30:01 up`, [trace, '[INFO] 10:30:01 up']],
])('%s is cut between items', (_name, body, halves) => {
  expect(halveBody(Buffer.from(body)).map(String)).toEqual(halves);
});

test.each([
  ['nothing', ''],
  ['UTF-16', Buffer.from('\uFEFFone\ntwo\n', 'utf16le')],
  ['one line', '\n  ready\n'],
  ['one entry with its trace', trace],
  ['one object on several lines', '{"list":[\n{"a":1},\n{"b":2}\n]}'],
  ['an array of one', '[{"a":1,"b":2}]'],
  ['an array that is cut short', '[\n{"a":1},\n{"b":2},\n'],
])('%s is not cut', (_name, body) => {
  expect(halveBody(Buffer.from(body))).toBeUndefined();
});
