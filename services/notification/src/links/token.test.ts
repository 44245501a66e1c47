import { readToken, signToken } from './token';

const key = Buffer.alloc(32, 1);
const grant = {
  target: 'alert',
  id: '00c0ffee-0000-4000-8000-0123456789ab',
  channelId: 'ffffffff-1111-4222-8333-444444444444',
  purpose: 'acknowledge',
  expiresAt: Date.parse('2060-01-01T00:00:00Z'),
};
const token = signToken(grant, key);

test.each([
  ['read', 'alert'],
  ['acknowledge', 'alert'],
  ['read', 'incident'],
  ['acknowledge', 'incident'],
])('a token to %s an %s is short, ends in a letter and gives its grant back', (purpose, target) => {
  const made = signToken({ ...grant, purpose, target }, key);
  expect(made).toMatch(/^[\w-]{65}[A-Za-z]$/);
  expect(readToken(made, key)).toEqual({ ...grant, purpose, target });
});

test('a token that release 0.1.0 made is still valid', () => {
  expect(readToken('z6c18dvPE-h5e8nCAMD_7gAAQACAAAEjRWeJq_____8REUIigzNERERERESpSRwAAQ', key)).toEqual(grant);
});

test('no character can be changed to any other', () => {
  const alphabet = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_+/='];
  const variants = [...token].flatMap((_, at) => alphabet.map((one) => [...token].with(at, one).join('')));
  expect(new Set(variants.filter((variant) => readToken(variant, key)))).toEqual(new Set([token]));
});

test.each([
  ['nothing', ''],
  ['a token cut short', token.slice(0, -1)],
  ['a token with more after it', `${token}.`],
  ["another key's token", signToken(grant, Buffer.alloc(32, 2))],
])('%s grants nothing', (_name, text) => {
  expect(readToken(text, key)).toBeUndefined();
});
