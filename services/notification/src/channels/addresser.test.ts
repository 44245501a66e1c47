import { decideAddresser } from './addresser';

const [operator, admin] = [
  { name: 'operator', tenant_id: null },
  { name: 'operator', tenant_id: 'acme' },
];
const url = 'smtp://mail.example.com';
const options = { to: ['ops@example.com'] };

// prettier-ignore
test.each([
  ['the operator makes a channel',            operator, undefined,  { url },                                'operator'],
  ['an admin makes one, whatever its name',   admin,    undefined,  { url },                                'tenant'],
  ['an admin leaves the URL out',             admin,    'operator', {},                                     'operator'],
  ['an admin gives the same URL',             admin,    'operator', { url },                                'operator'],
  ['an admin sends an unset option as null',  admin,    'operator', { options: { ...options, key: null } }, 'operator'],
  ['an admin changes the port',               admin,    'operator', { url: `${url}:26` },                   'tenant'],
  ['an admin changes the path',               admin,    'operator', { url: `${url}/other` },                'tenant'],
  ['an admin changes the recipients',         admin,    'operator', { options: { to: ['x@example.com'] } }, 'tenant'],
  ['an admin saves its own again',            admin,    'tenant',   { url },                                'tenant'],
  ["the operator leaves an admin's URL out",  operator, 'tenant',   {},                                     'tenant'],
  ['the operator gives that URL itself',      operator, 'tenant',   { url },                                'operator'],
  ['the operator changes its own recipients', operator, 'operator', { options: { to: ['x@example.com'] } }, 'operator'],
])('%s', (_name, caller, addressed_by, given, expected) => {
  const stored = addressed_by && { url, options, addressed_by };
  expect(decideAddresser(caller, { options, ...given }, stored)).toBe(expected);
});
