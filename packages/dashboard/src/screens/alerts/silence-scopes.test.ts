import { silenceInput } from '@tocsin/contracts';
import { silenceScopes } from './silence-scopes';

const sent = { id: 'a', rule_id: null, alert_type: 'low', service: 'stock', subject: null, labels: {} };
const ofRule = { ...sent, rule_id: 'r', subject: 'flour' };

test.each([
  [
    'several alerts stand only for themselves',
    [ofRule, { ...ofRule, id: 'b' }],
    { these: { alert_id: ['a', 'b'] } },
  ],
  [
    "a rule's alert stands for its subject or its rule",
    [ofRule],
    { these: { alert_id: ['a'] }, subject: { rule_id: 'r', subject: 'flour' }, source: { rule_id: 'r' } },
  ],
  [
    'a ready-made one stands for its type from its service',
    [sent],
    { these: { alert_id: ['a'] }, source: { alert_type: 'low', service: 'stock' } },
  ],
])('%s', (_name, alerts, scopes) => {
  expect(silenceScopes(alerts)).toEqual(
    Object.entries(scopes).map(([scope, match]) => [scope, { match, matchers: [] }]),
  );
});

test.each([
  ['/api/*', 'path="/api/*"'],
  ['web, api', 'path="web, api"'],
  ['!"x"', 'path="!\\"x\\""'],
])('the subject %s is silenced by its label', (subject, matcher) => {
  const scopes = Object.fromEntries(
    silenceScopes([{ ...ofRule, subject, labels: { path: subject, env: 'prod' } }]),
  );
  expect(scopes.subject).toEqual({ match: { rule_id: 'r' }, matchers: [matcher] });
  expect(silenceInput.safeParse({ ...scopes.subject, duration: '1h' }).error).toBeUndefined();
});

test('a scope that could not be saved is not offered', () => {
  expect(silenceScopes([{ ...ofRule, subject: 'a|b' }]).map(([scope]) => scope)).toEqual(['these', 'source']);
});
