import { redact } from './redact';

const hook = {
  url: 'https://example.com/hook/Zx81kQ7pLm?sig=a%2Fb%2Bc12345',
  secret: 'hush',
  outgoing: { secret: 'older', until: 1 },
};
const smtp = { url: 'smtp://user:p%40ss@example.com' };

test.each([
  [hook, `Cannot POST ${hook.url}`, 'Cannot POST ***'],
  [hook, 'no route for \\/hook\\/Zx81kQ7pLm', 'no route for \\/hook\\/***'],
  [hook, 'bad sig a/b+c12345', 'bad sig ***'],
  [hook, 'neither hush nor\n\tolder\0', 'neither *** nor ***\uFFFD'],
  [smtp, `535 p@ss refused: ${btoa('user:p@ss')}`, '535 *** refused: ***'],
  [hook, `${'x'.repeat(295)}Zx81kQ7pLm`, `${'x'.repeat(295)}***`],
  [hook, 'x'.repeat(1000), `${'x'.repeat(299)}…`],
])('answer %#', (credentials, answer, expected) => {
  expect(redact(answer, credentials)).toBe(expected);
});
