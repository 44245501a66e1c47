import { decodeText, displayNumber, storable, truncate } from './text';

test.each([
  ['0.007231050985', '0.0072'],
  ['-0.000004', '-0.000004'],
  ['0', '0'],
  ['12.345', '12.35'],
  ['11358', '11358'],
])('%s is shown as %s', (value, shown) => {
  expect(displayNumber(value)).toBe(shown);
});

test.each([
  ['abcd', 'abcd'],
  ['abcde', 'abc…'],
  ['ab😀cd', 'ab…'],
])('%s cut to 4 is %s', (text, cut) => {
  expect(truncate(text, 4)).toBe(cut);
});

test.each([
  ['UTF-16 without a mark', Buffer.from('café 5', 'utf16le'), undefined, 'café 5'],
  ['the same, big-endian', Buffer.from('café 5', 'utf16le').swap16(), undefined, 'café 5'],
  ['UTF-8 with a run of NULs', Buffer.from('a\0\0\0\0\0\0b'), undefined, 'a\0\0\0\0\0\0b'],
  ['UTF-16 with a mark', Buffer.from('\uFEFF日志', 'utf16le'), undefined, '日志'],
  ['UTF-16 with half a pair', Buffer.from('\uFEFFa\uD83D', 'utf16le'), undefined, 'a\uFFFD'],
  ['UTF-8 with a mark', Buffer.from('\uFEFFé'), undefined, 'é'],
  ['a named code page, though it could be UTF-8', Buffer.from([0xc2, 0xa1]), 'gbk', '隆'],
  ['a named code page', Buffer.from([0x80, 0x35]), 'windows-1252', '€5'],
])('%s is decoded', (_name, bytes, declared, text) => {
  expect(decodeText(bytes, declared)).toEqual({ text, damaged: false });
});

test.each([
  '',
  'é',
  '日志',
  'one\0two',
  '\x1b$B is no escape into Japanese',
  'the payment of the order could not be made and the user is in München',
])('UTF-8 %j is not taken for anything else', (text) => {
  expect(decodeText(Buffer.from(text))).toEqual({ text, damaged: false });
});

test('long text is made storable without harm to a pair that lies across two slices', () => {
  const text = `${'\0'.repeat(64 * 1024 - 1)}😀\0`;
  expect(storable(text)).toBe(text.replaceAll('\0', '\uFFFD'));
});
