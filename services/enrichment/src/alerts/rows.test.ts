import { alert as alertSchema } from '@tocsin/contracts';
import { person, play } from '../../test/merging';
import { fromReadyMade } from '../merging/detections';
import { fromRows, toAlertRow, toBody } from './rows';
import { shown } from './versions';

const NOW = Date.UTC(2026, 2, 2, 9);
const asJson = (value) => JSON.parse(JSON.stringify(value));
const sent = (fields, now = NOW) => ({
  now,
  detect: (profile) =>
    fromReadyMade(
      {
        ...{ tenant_id: 't', type: 'disk_full', title: 'The disk is nearly full', severity: 'high' },
        ...{
          entity_type: 'host',
          entity_id: 'db-1',
          timestamp: new Date(now - 5).toISOString(),
          order: now,
          ...fields,
        },
      },
      profile,
    ),
});

function storeAndRead(alert) {
  const row = asJson({
    ...toAlertRow(alert),
    body: toBody(alert),
    timeline: alert.version > 1 ? alert.timeline : null,
  });
  for (const name of ['created_at', 'last_detected_at', 'snoozed_until', 'escalate_at'])
    row[name] &&= new Date(row[name]);
  return fromRows(row);
}

const fromPrometheus = {
  claim: { fingerprint: 'f', starts_at: NOW, ends_at: null },
  metadata: { labels: { job: 'db' }, annotations: { runbook_url: 'https://example.com/db' } },
};

test.each([
  ['a plain alert', [sent({})]],
  ['one from Prometheus', [sent(fromPrometheus)]],
  ['one that only looks so', [sent({ metadata: fromPrometheus.metadata })]],
  [
    'one with much to say',
    [
      sent({
        labels: { a: 'b' },
        actions: [{ label: 'Go' }],
        metadata: { value: 3, time_until_deadline_hours: 30 },
      }),
    ],
  ],
  ['a repeated one', [sent({}), sent({ severity: 'critical' }, NOW + 9)]],
  [
    'a snoozed one',
    [sent({}), person(NOW + 9, { action: 'acknowledge', until: '2027-01-01T00:00:00.000Z', notes: 'Later' })],
  ],
])('%s is read as it was stored', (_name, steps) => {
  const [alert] = play(steps, { language: 'es', time_zone: 'Europe/Madrid' });
  const read = storeAndRead(alert);
  expect(asJson(read)).toEqual(asJson(alert));
  expect(Object.keys(alertSchema.shape)).toEqual(expect.arrayContaining(Object.keys(asJson(shown(read)))));
});

test('the body of a plain alert is short', () => {
  expect(JSON.stringify(toBody(play([sent({})])[0])).length).toBeLessThan(600);
});
