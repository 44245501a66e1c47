import { formatAlert } from './tail';

const ALERT = {
  updated_at: '2026-03-02T09:00:00.000Z',
  status: 'active',
  priority_level: 'critical',
  tenant_id: 'acme',
  title: 'Disk is full',
  message: '',
  subject: 'db-1',
  labels: { alertname: 'disk', severity: 'critical', service: 'external', host: 'db-1' },
};
const TEN = '2026-03-02T10:00:00.000Z';

test.each([
  [{}, ''],
  [{ labels: { ...ALERT.labels, service: 'api', zone: 'a "b"' } }, '  {service="api", zone="a \\"b\\""}'],
  [
    { muted: { by: 'silence', name: 'Upgrade', until: TEN } },
    '  [silenced by "Upgrade" until 2026-03-02T10:00:00Z]',
  ],
  [{ muted: { by: 'inhibition', name: 'Rack down', until: null } }, '  [inhibited by "Rack down"]'],
  [{ snoozed_until: TEN, incident_id: 'i1' }, '  [snoozed until 2026-03-02T10:00:00Z]  [incident i1]'],
])('an alert with %j ends in %j', (fields, end) => {
  expect(formatAlert({ ...ALERT, ...fields })).toBe(
    `2026-03-02T09:00:00Z  active        critical   acme  Disk is full${end}`,
  );
});
