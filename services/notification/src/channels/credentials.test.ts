import { mergeCredentials } from './credentials';

const sms = { url: 'https://sms.example.com/v1', auth_token: 'old' };
const hook = {
  url: 'https://example.com/a',
  secret: `whsec_${'a'.repeat(32)}`,
  outgoing: { secret: 'x', until: 1 },
};
const another = `whsec_${'b'.repeat(32)}`;

// prettier-ignore
test.each([
  ['what is left out is kept',         { type: 'sms' },                                      sms,       sms],
  ['a new channel gets the default',   { type: 'sms', auth_token: 'new' },                   undefined, { url: 'https://api.twilio.com/2010-04-01', auth_token: 'new' }],
  ['a new channel needs them all',     { type: 'slack' },                                    undefined, 'url: is required'],
  ['a token does not follow to another host', { type: 'sms', url: 'https://else.example.com' }, sms,    'auth_token: is required'],
  ['a signing secret does',            { type: 'webhook', url: 'https://else.example.com' }, hook,      { ...hook, url: 'https://else.example.com' }],
  ['a new secret ends a rotation',     { type: 'webhook', secret: another },                 hook,      { url: hook.url, secret: another }],
])('%s', (_name, input, stored, expected) => {
  const checked = mergeCredentials(input, stored);
  expect(checked.ok ? checked.value : checked.reason).toEqual(expected);
});
