import { renderIncidentPage } from './incident-page';

const pod = (name, more = {}) => ({
  id: name,
  title: 'Crashing',
  status: 'active',
  subject: null,
  labels: { cluster: 'eu', pod: name },
  ...more,
});

const incident = {
  ...{ tenant_id: 'acme', number: 1234, title: 'Pods', status: 'active', priority_level: 'critical' },
  ...{ labels: { 'labels.cluster': 'eu', zone: null }, created_at: '2026-03-02T09:00:00Z' },
  ...{ alert_count: 30, open_count: 29, assigned_to: 'night shift' },
  alerts: [pod('p1', { muted: { by: 'silence', name: 'Deploy' } }), pod('p2', { status: 'resolved' })],
};

function readText(changes = {}, view = {}) {
  const { html } = renderIncidentPage(
    { ...incident, ...changes },
    {
      language: 'en',
      timeZone: 'America/New_York',
      mayAcknowledge: true,
      linkTo: (id) => `./${id}`,
      ...view,
    },
  );
  return html
    .split('<body>')[1]
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();
}

test('the page says what, where and since when, and what tells its alerts apart', () => {
  expect(readText()).toBe(
    'Incident #1234 · Active · critical priority Pods cluster eu Since Mar 2, 2026, 4:00 AM EST ' +
      'Assigned to night shift Tenant acme Your name (optional) Acknowledge the incident 30 alerts, 29 unresolved ' +
      'Crashing Active · pod=p1 · Silenced by Deploy Crashing Resolved · pod=p2 and 28 more Tocsin',
  );
});

test.each([
  [{ status: 'acknowledged', acknowledged_by: 'on-call' }, {}, 'Acknowledged by on-call'],
  [{ status: 'resolved', resolved_by: null }, {}, 'Resolved automatically'],
  [{}, { mayAcknowledge: false }, 'Tenant acme 30 alerts'],
])('%j with %j has no button', (changes, view, text) => {
  expect(readText(changes, view)).toContain(text);
  expect(readText(changes, view)).not.toContain('Acknowledge the incident');
});

test.each([
  ['es', /^Incidente #1234 · Activo.*Confirmar el incidente 30 alertas, 29 sin resolver/],
  ['zh', /^事件 #1234 · 待处理.*确认事件 30 条告警，29 条未解决/],
])('the page in %s', (language, text) => {
  expect(readText({}, { language })).toMatch(text);
});
