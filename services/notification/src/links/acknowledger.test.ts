import { nameAcknowledger } from './acknowledger';

test.each([
  ['', 'en', 'a link sent to ops'],
  [' \t', 'es', 'un enlace enviado a ops'],
  ['night shift', 'en', 'night shift (link sent to ops)'],
  ['night\r\n\0shift\u202e', 'en', 'night shift (link sent to ops)'],
  ['{channel}', 'zh', '{channel}（发往 ops 的链接）'],
])('%j in %s is recorded as "%s"', (name, language, expected) => {
  expect(nameAcknowledger(name, 'ops', language)).toBe(expected);
});

test('a long name and a long channel are cut', () => {
  expect(nameAcknowledger('n'.repeat(4000), 'c'.repeat(200), 'es')).toMatch(/^n+… \(enlace enviado a c+…\)$/);
});
