import { compileSelector, listTerms, readFields } from './selector';

const alert = {
  id: 'a1',
  tenant_id: 'acme',
  severity: 'warning',
  subject: null,
  labels: { service: 'api-1', note: 'a\nb' },
  metadata: { code: 502, tags: ['eu', 'db'], host: { name: 'db-1' }, 'k8s.pod': 'api', paid: true },
};

test.each([
  [{}, true],
  [{ severity: 'warning', tenant_id: 'acme', alert_id: 'a1' }, true],
  [{ severity: ['high', 'warning'] }, true],
  [{ severity: 'high' }, false],
  [{ severity: 'warning', subject: 'x' }, false],
  [{ subject: 'null' }, false],
  [{ metadata: { code: '502', paid: true } }, true],
  [{ metadata: { code: [500, 503] } }, false],
  [{ metadata: { tags: 'db' } }, true],
  [{ metadata: { 'host.name': 'db-1', 'k8s.pod': 'api' } }, true],
  [{ metadata: { host: '[object Object]' } }, false],
  [{ metadata: { 'constructor.name': 'Object' } }, false],
])('%j matches: %s', (match, expected) => {
  expect(compileSelector(match).matches(alert)).toBe(expected);
});

test.each([
  ['service="api-1"', true],
  ['service="api-.*"', false],
  ['service=~"api-.*"', true],
  ['service=~"api"', false],
  ['service=~"web|api"', false],
  ['service=~"(?i)API-\\d"', true],
  ['service!~"api-.*"', false],
  ['env=""', true],
  ['env!="dev"', true],
  ['env=~".*"', true],
  ['env=~".+"', false],
  ['note=~"a.b"', false],
  ['constructor=""', true],
  ['{service="api-1", env="prod"}', false],
])('%s matches: %s', (matcher, expected) => {
  expect(compileSelector({}, [matcher]).matches(alert)).toBe(expected);
});

test.each([
  [{ severity: ['high', 'warning'], alert_id: 'a1' }, ['service=api-1'], true],
  [{ metadata: { code: 502 } }, ['env=""', 'service!=web', 'service=~"a.*"'], true],
  [{ severity: 'high' }, [], false],
  [{}, ['service=web'], false],
])('the terms of %j and %j let the alert through: %s', (match, matchers, expected) => {
  const terms = listTerms(alert);
  const wanted = compileSelector(match, matchers).terms;
  expect(wanted.every((anyOf) => anyOf.some((term) => terms.includes(term)))).toBe(expected);
});

test('a label that the alert lacks is null', () => {
  expect(readFields(alert, ['subject', 'metadata.code', 'metadata.tags'])).toEqual({
    subject: null,
    'metadata.code': '502',
    'metadata.tags': 'eu, db',
  });
});

test.each([
  [{ rule_name: 'Old' }, [], true],
  [{ rule_name: 'New' }, [], true],
  [{ rule_name: 'Other' }, [], false],
  [{}, ['alertname="Old"'], true],
  [{}, ['alertname=~"O.*"'], true],
  [{}, ['alertname!="Old"'], false],
  [{}, ['alertname!="Other"'], true],
])('%j with %j takes the alert of a renamed rule: %s', (match, matchers, expected) => {
  const renamed = { rule_name: 'New', former_rule_names: ['Old'], labels: { alertname: 'New' } };
  const { matches, terms } = compileSelector(match, matchers);
  const has = listTerms(renamed);
  expect(matches(renamed) && terms.every((any) => any.some((term) => has.includes(term)))).toBe(expected);
});
