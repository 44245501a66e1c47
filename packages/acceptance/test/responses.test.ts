import { MINUTE } from '@tocsin/contracts';
import { closeIn, Timeline } from '@tocsin/testkit';

const own = closeIn(afterEach);
const down = (host) => ({ type: 'down', title: `${host} is down`, entity_type: 'host', entity_id: host });

test('a snooze ends on time, an acknowledgement can be undone, and no note is dropped', async () => {
  const tocsin = own(await Timeline.start());
  await tocsin.post('/alerts', {
    ...down('a'),
    labels: { team: 'db' },
    runbook_url: 'https://example.com/a',
  });
  const [{ id, labels, runbook_url }] = await tocsin.api.alerts();
  expect(labels).toEqual({
    alertname: 'down',
    service: 'external',
    severity: 'warning',
    host: 'a',
    team: 'db',
  });
  expect(runbook_url).toBe('https://example.com/a');

  expect(await tocsin.post(`/alerts/${id}/snooze`, { for: '10m' })).toMatchObject({
    status: 'acknowledged',
    snoozed_until: '2026-03-02T09:10:00.000Z',
  });
  await tocsin.after(10 * MINUTE - 1);
  expect((await tocsin.get(`/alerts/${id}`)).status).toBe('acknowledged');
  await tocsin.at('09:10:01');
  const active = { status: 'active', acknowledged_by: null, snoozed_until: null, escalation_count: 0 };
  expect(await tocsin.get(`/alerts/${id}`)).toMatchObject(active);

  await tocsin.post(`/alerts/${id}/acknowledge`, { notes: 'one' });
  await tocsin.post(`/alerts/${id}/acknowledge`, { notes: 'two' });
  await tocsin.post(`/alerts/${id}/acknowledge`, { notes: 'two' });
  expect(await tocsin.post(`/alerts/${id}/unacknowledge`)).toMatchObject(active);
  await tocsin.post(`/alerts/${id}/resolve`);
  await tocsin.post(`/alerts/${id}/resolve`, { resolution_notes: 'three' });
  await tocsin.post(`/alerts/${id}/notes`, { text: 'four' });
  expect(await tocsin.api.request('POST', `/alerts/${id}/acknowledge`, { notes: 'five' })).toMatchObject({
    status: 409,
    body: { detail: 'the alert is already resolved; the note was added' },
  });
  const { timeline } = await tocsin.get(`/alerts/${id}/timeline`);
  expect(timeline.map(({ type, notes }) => [type, notes].join(' ').trim())).toEqual([
    ...['opened', 'snoozed', 'unacknowledged', 'acknowledged one', 'note two', 'unacknowledged'],
    ...['resolved', 'note three', 'note four', 'note five'],
  ]);
});

test('a bulk action answers for each id, and a bad one costs no other', async () => {
  const tocsin = own(await Timeline.start());
  await tocsin.post('/alerts', [down('a'), down('b')]);
  const [first, second] = await tocsin.api.alerts();
  await tocsin.post(`/alerts/${second.id}/resolve`);

  const ids = [first.id, 'nonsense', second.id];
  expect((await tocsin.post('/alerts/bulk', { action: 'acknowledge', ids })).results).toEqual([
    { id: first.id, ok: true, status: 200 },
    { id: 'nonsense', ok: false, status: 404, error: 'there is no such id among the alerts' },
    { id: second.id, ok: false, status: 409, error: 'the alert is already resolved' },
  ]);
  expect((await tocsin.get(`/alerts/${first.id}`)).status).toBe('acknowledged');
  expect((await tocsin.api.request('POST', '/alerts/bulk', { action: 'snooze', ids })).body.errors).toEqual([
    { field: 'for', cause: 'is required to snooze' },
  ]);
});
