import { keyInput } from './access';

test.each([
  ['operator', false],
  [' Operator ', false],
  ['ｏｐｅｒａｔｏｒ', false],
  ['night operator', true],
])("a key's name must not pass for the operator's: %j", (name, isAccepted) => {
  expect(keyInput.safeParse({ name, role: 'admin' }).success).toBe(isAccepted);
});
