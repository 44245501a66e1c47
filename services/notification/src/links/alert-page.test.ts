import { hash } from 'node:crypto';
import { renderAlertPage } from './alert-page';

const alert = {
  tenant_id: 'acme',
  language: 'en',
  status: 'active',
  title: 'Flour is low',
  message: '45 kg left',
  service: 'inventory',
  priority_level: 'important',
  priority_score: 80,
  occurrence_count: 1,
  first_detected_at: '2026-03-02T09:00:00Z',
  summary: {
    summary_text: 'Flour is low. 45 kg left.',
    impact_summary: 'Affects flour.',
    confidence_score: 0.5,
    suggested_actions: [],
  },
  orchestrator_context: {},
  smart_actions: [],
  labels: {},
};

const pageOf = (changes, view) =>
  renderAlertPage(
    { ...alert, ...changes },
    { language: changes?.language ?? 'en', mayAcknowledge: true, timeZone: 'UTC', ...view },
  );
const textOf = (changes, view) =>
  pageOf(changes, view)
    .html.split('<body>')[1]
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();
const tagsOf = (changes) => pageOf(changes).html.match(/<\/?\w+|\w+="/g);

test("the page says each thing once, with times in the tenant's zone", () => {
  const repeated = {
    occurrence_count: 3,
    last_detected_at: '2026-03-02T12:30:00Z',
    observed: '45.0001',
    threshold: '50',
  };
  expect(textOf(repeated, { timeZone: 'America/New_York' })).toBe(
    'Active · important priority (80) Flour is low 45 kg left Your name (optional) Acknowledge ' +
      'Summary Affects flour. Details Observed 45 (threshold 50) Source inventory Since Mar 2, 2026, 4:00 AM EST ' +
      'Last seen Mar 2, 2026, 7:30 AM EST Occurrences 3 Tenant acme Tocsin',
  );
});

test.each([
  [{ labels: { pod: 'a', cluster: 'eu' } }, 'Labels cluster eu pod a'],
  [
    { muted: { by: 'silence', name: 'Deploy', until: '2026-03-02T11:00:00Z' } },
    'Silenced by Deploy Until Mar 2, 2026, 11:00 AM UTC',
  ],
  [{ muted: { by: 'inhibition', name: 'Site down', until: null } }, 'Inhibited by Site down Summary'],
  [
    {
      runbook_url: 'https://wiki.example/flour',
      smart_actions: [{ label: 'Runbook', url: 'https://wiki.example/flour' }],
    },
    'Actions Runbook wiki.example Details',
  ],
])('%j is shown', (changes, text) => {
  expect(textOf(changes)).toContain(text);
});

test("a model's summary and advice are shown", () => {
  const summary = {
    summary_text: 'Stock ends today.',
    impact_summary: '',
    confidence_score: 0.7,
    suggested_actions: ['Order more'],
  };
  expect(textOf({ summary })).toContain('Summary Stock ends today. Order more Details');
});

test.each([
  [{ status: 'acknowledged', acknowledged_by: 'on-call' }, {}, 'Acknowledged by on-call'],
  [{ status: 'resolved', acknowledged_by: 'on-call', resolved_by: 'buyer' }, {}, 'Resolved by buyer'],
  [{ status: 'resolved', resolved_by: null }, {}, 'Resolved automatically'],
  [
    { status: 'acknowledged', acknowledged_by: 'on-call', snoozed_until: '2026-03-02T11:00:00Z' },
    {},
    'Acknowledged by on-call Snoozed until Mar 2, 2026, 11:00 AM UTC',
  ],
  [{}, { mayAcknowledge: false }, '45 kg left Summary'],
])('%j with %j has no button', (changes, view, text) => {
  expect(pageOf(changes, view).html).not.toContain('<form');
  expect(textOf(changes, view)).toContain(text);
});

test.each([
  ['es-MX', 'es', 'Confirmar'],
  ['zh', 'zh', '确认告警'],
  ['fr', 'en', 'Acknowledge'],
])('an alert in %s gets a page in %s', (language, own, button) => {
  const { html } = pageOf({ language });
  expect(html).toContain(`<html lang="${own}">`);
  expect(html).toContain(`<button>${button}</button>`);
});

test("no one's text adds a tag or an attribute", () => {
  const saying = (text) => ({
    ...{
      title: text,
      message: text,
      subject: text,
      observed: '1',
      threshold: text,
      rule_name: text,
      tenant_id: text,
      labels: { [text]: text },
      runbook_url: `https://example.com/${text}`,
      muted: { by: 'silence', name: text },
    },
    ...{ status: 'acknowledged', acknowledged_by: text },
    summary: {
      summary_text: `So ${text}`,
      impact_summary: text,
      confidence_score: 0.7,
      suggested_actions: [`Do ${text}`],
    },
    smart_actions: [{ label: text, url: `mailto:${text}`, consequence: { summary: text } }],
  });
  expect(tagsOf(saying('" onclick="x"></title><script>x</script>'))).toEqual(tagsOf(saying('plain')));
});

test('only actions that a browser can safely follow become links', () => {
  const safe = ['https://example.com/order?a=1', 'tel:+34-555-1234', 'mailto:mill@example.com'];
  const others = [
    'javascript:alert(1)',
    ' JavaScript:alert(1)',
    'data:text/html,x',
    'action://x',
    '//x',
    null,
  ];
  const { html } = pageOf({ smart_actions: [...safe, ...others].map((url) => ({ label: 'Go', url })) });
  expect([...html.matchAll(/href="(.*?)"/g)].map(([, href]) => href)).toEqual(safe);
});

test('the policy allows the one style sheet and the form, and nothing else', () => {
  const { html, headers } = pageOf();
  const digest = hash('sha256', /<style>(.*)<\/style>/s.exec(html)[1], 'base64');
  expect(headers['content-security-policy']).toBe(
    `default-src 'none'; style-src 'sha256-${digest}'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'`,
  );
});
