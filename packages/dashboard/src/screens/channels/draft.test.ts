import { channelInput } from '@tocsin/contracts';
import { bodyOf, draftOf, fieldsOf } from './draft';

const sent = (draft, stored) => JSON.parse(JSON.stringify(bodyOf({ ...draftOf(stored), ...draft }, stored)));
const plain = {
  name: 'ops',
  fallback: null,
  fallback_after: '1m',
  max_retries: null,
  digest: null,
  template: null,
};

test.each([
  { type: 'webhook', digest: { daily: true, weekly: null } },
  { type: 'lark', keyword: 'Tocsin', template: { title: '{{ alert.title }}' } },
  { type: 'slack', fallback: 'lead', fallback_after: '5m', digest: { daily: false, weekly: 'monday' } },
  { type: 'email', from: 'a@example.com', to: ['b@example.com', 'c@example.com'] },
  { type: 'pagerduty', template: { body: ' two\nlines ' } },
  { type: 'whatsapp', phone_number_id: '1', to: '+34600111222', template_name: 'a', template_language: 'es' },
  { type: 'sms', account_sid: `AC${'0'.repeat(32)}`, from: '+34600111222', to: '+34600111223' },
  { type: 'push', alerts_shown: 20, max_retries: 0 },
])('a stored $type is sent back as it was, with no credential', (fields) => {
  const stored = { ...plain, id: 'c1', target: 'example.com', health: { status: 'unused' }, ...fields };
  expect(sent({}, stored)).toEqual(stored);
  expect(channelInput.safeParse(sent({}, stored)).error).toBeUndefined();
});

const [digest, template] = [
  { daily: true, weekly: '' },
  { title: 'T', body: '' },
];
const lark = { ...plain, type: 'lark', keyword: 'Tocsin' };

test.each([
  [
    'a pasted URL is trimmed',
    { texts: { url: ' https://a.example ', secret: '' } },
    undefined,
    { type: 'webhook', url: 'https://a.example' },
  ],
  [
    'addresses are split',
    { type: 'email', texts: { to: 'a@x.es; b@x.es,' } },
    undefined,
    { type: 'email', to: ['a@x.es', 'b@x.es'] },
  ],
  ['a webhook takes no template', { template }, undefined, { type: 'webhook' }],
  ['PagerDuty takes no digest', { type: 'pagerduty', digest }, undefined, { type: 'pagerduty' }],
  ['an emptied option is removed', { texts: { keyword: '' } }, lark, { type: 'lark' }],
  [
    'emptied limits go back to their defaults',
    { alerts_shown: '', max_retries: ' ' },
    { ...lark, alerts_shown: 3, max_retries: 2 },
    lark,
  ],
  ['a secret can be dropped', { dropsSecret: true }, lark, { ...lark, secret: null }],
  ['an unknown field is kept', {}, { ...lark, newer: 1 }, { ...lark, newer: 1 }],
])('%s', (_name, draft, stored, expected) => {
  expect(sent({ name: 'ops', ...draft }, stored)).toEqual({ ...plain, ...expected });
});

test('what must be given comes first, and a default is known', () => {
  expect(fieldsOf('pagerduty')).toMatchObject([
    { name: 'routing_key', isCredential: true, isOptional: false },
    { name: 'url', isOptional: true, preset: 'https://events.pagerduty.com/v2/enqueue' },
  ]);
});
