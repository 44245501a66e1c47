import { startPagerDuty } from '@tocsin/testkit';
import {
  closeFakes,
  ACKNOWLEDGE_URL,
  ALERT_ID,
  ALERT_URL,
  answerOf,
  connect,
  noticeOf,
} from '../../test/providers';
import { INCIDENT_ID, makeIncident, single } from '../../test/messages';
import { judgePagerDutyAnswer, pagerduty } from './pagerduty';

afterEach(closeFakes);

const start = () => connect(pagerduty, startPagerDuty);

test.each([
  [202, { status: 'success' }, { outcome: 'sent', answer: 'HTTP 202' }],
  [400, { errors: ['no source', 'no key'] }, { outcome: 'final', answer: 'HTTP 400: no source; no key' }],
  [400, 'Invalid routing key', { outcome: 'final', answer: 'HTTP 400: Invalid routing key' }],
  [429, '', { outcome: 'retry', answer: 'HTTP 429', throttled: true }],
  [502, '<html>', { outcome: 'retry', answer: 'HTTP 502' }],
])('HTTP %i with %j', (status, body, verdict) => {
  expect(judgePagerDutyAnswer(answerOf(status, body))).toEqual(verdict);
});

test('an incident has the words and links of its alert', async () => {
  const { fake, send } = await start();
  await send();
  expect(fake.incidents).toMatchObject([
    {
      dedup_key: ALERT_ID,
      payload: {
        summary: 'Disk full on db-1',
        source: 'storage',
        custom_details: { message: 'Only 2% is free.', fields: { Service: 'storage' } },
      },
      links: [{ href: ALERT_URL }, { href: ACKNOWLEDGE_URL }],
    },
  ]);
});

test('one incident follows an alert through its life', async () => {
  const { fake, send } = await start();
  const seen = [];
  for (const change of ['opened', 'opened', 'acknowledged', 'resolved']) {
    await send({ message: noticeOf(`alert.${change}`) });
    seen.push(fake.incidents.map(({ status }) => status));
  }
  expect(seen).toEqual([['triggered'], ['triggered'], ['acknowledged'], ['resolved']]);
  expect(fake.events).toHaveLength(4);
  expect(fake.notified).toHaveLength(1);
});

describe.each([
  ['an alert', undefined, ALERT_ID],
  ['an incident', makeIncident(), INCIDENT_ID],
])('once %s has been acknowledged', (_name, incident, dedup_key) => {
  test.each([
    ['escalated', undefined, ['resolved', 'triggered']],
    ['escalated', 'unanswered', ['resolved', 'triggered']],
    ['escalated', 'flapping', ['resolved', 'triggered']],
    ['escalated', 'settled', ['resolved', 'triggered']],
    ['opened', 'unacknowledged', ['resolved', 'triggered']],
    ['opened', undefined, ['acknowledged']],
    ['escalated', 'reminder', ['acknowledged']],
  ])('%s on the occasion %s leaves %j, with a page for each', async (change, occasion, statuses) => {
    const { fake, send } = await start();
    await send({ message: single('opened', { incident }) });
    await send({ message: single('acknowledged', { incident }) });
    await send({ message: single(change, { incident, occasion }) });
    expect(fake.incidents).toMatchObject(statuses.map((status) => ({ dedup_key, status })));
    expect(fake.notified).toHaveLength(statuses.length);
  });
});

test('an alert that gets worse within an incident that stays acknowledged pages nobody', async () => {
  const { fake, send } = await start();
  await send({ message: single('opened', { incident: makeIncident() }) });
  await send({ message: single('escalated', { incident: makeIncident({ status: 'acknowledged' }) }) });
  expect(fake.notified).toHaveLength(1);
});

test.each(['resolve', 'trigger'])('a new page whose %s fails is retried, and pages once', async (failing) => {
  const { fake, send } = await start();
  await send();
  const message = single('escalated');
  fake.override = ({ body }) => (JSON.parse(body).event_action === failing ? { status: 503 } : undefined);
  expect(await send({ message })).toMatchObject({ outcome: 'retry' });
  fake.override = undefined;
  expect(await send({ message })).toMatchObject({ outcome: 'sent' });
  expect(fake.incidents.map(({ status }) => status)).toEqual(['resolved', 'triggered']);
});

test.each([
  ['critical', 'critical'],
  ['important', 'error'],
  ['standard', 'warning'],
  ['info', 'info'],
])('priority %s is severity %s', async (priority_level, severity) => {
  const { fake, send } = await start();
  await send({ message: noticeOf('alert.opened', { priority_level, service: '' }) });
  expect(fake.incidents).toMatchObject([{ payload: { severity, source: 'Tocsin' } }]);
});

test('a test leaves no incident open, or says that it has', async () => {
  const { fake, send } = await start();
  const message = noticeOf('alert.opened', { occasion: 'test' });
  expect(await send({ message })).toMatchObject({ outcome: 'sent' });
  fake.override = ({ body }) => (JSON.parse(body).event_action === 'resolve' ? { status: 503 } : undefined);
  expect(await send({ message })).toEqual({
    outcome: 'retry',
    answer: 'The test incident is still open: HTTP 503',
  });
  expect(fake.incidents.map(({ status }) => status)).toEqual(['resolved', 'triggered']);
});

test('a batch is not sent', async () => {
  const { fake, send } = await start();
  expect(await send({ message: { kind: 'batch' } })).toMatchObject({ outcome: 'final' });
  expect(fake.requests).toEqual([]);
});

test.each([
  ['Disk full on db-1', 1025, 'payload.summary'],
  ['critical', 1, 'payload.severity'],
  [ALERT_ID, 256, 'dedup_key'],
  ['Only 2% is free.', 512_000, 'too large'],
])('the fake refuses %s replaced by %i letters', async (text, length, cause) => {
  const { sendAltered } = await start();
  const result = await sendAltered(({ body }) => ({ body: body.replace(text, 'x'.repeat(length)) }));
  expect(result).toEqual({ outcome: 'final', answer: expect.stringContaining(cause) });
});
