import { startWebhookReceiver } from '@tocsin/testkit';
import {
  AWKWARD_TEXTS,
  batchOf,
  filledWith,
  INCIDENT_ID,
  linksOf,
  makeIncident,
  notice,
  single,
} from '../../test/messages';
import { closeFakes, ALERT_ID, answerOf, connect } from '../../test/providers';
import { judgeWebhookAnswer, webhook } from './webhook';

afterEach(closeFakes);

async function start() {
  const { send, ...rest } = await connect(webhook, startWebhookReceiver);
  return { ...rest, send: (message, more = {}) => send({ id: 'one', message, linksOf, ...more }) };
}

test.each([
  [answerOf(204), { outcome: 'sent', answer: 'HTTP 204' }],
  [answerOf(410), { outcome: 'final', answer: 'HTTP 410', gone: true }],
  [answerOf(307), { outcome: 'retry', answer: 'HTTP 307: redirects are not followed', throttled: false }],
  [answerOf(404), { outcome: 'retry', answer: 'HTTP 404', throttled: false }],
  [answerOf(429, '', '7'), { outcome: 'retry', answer: 'HTTP 429', retryAfter: '7', throttled: true }],
  [answerOf(500, 'no disk\n'), { outcome: 'retry', answer: 'HTTP 500: no disk', throttled: false }],
  [answerOf(502, '', '7'), { outcome: 'retry', answer: 'HTTP 502', retryAfter: '7', throttled: false }],
])('the verdict on %j', (answer, verdict) => {
  expect(judgeWebhookAnswer(answer)).toEqual(verdict);
});

const timestamp = '2026-03-02T09:00:00.000Z';
const first = notice('opened', { occasion: 'reminder', observed: '0.007231050985' });
const second = notice('opened', { id: 'other' });
const firstBody = { ...first, links: linksOf(ALERT_ID) };
const incident = makeIncident({ labels: { rack: null } });
const incidentBody = { ...first, links: linksOf(INCIDENT_ID, 'incident') };
const group = {
  ...{ cause: 'group', labels: { rack: null } },
  ...{ incident_id: INCIDENT_ID, incident_number: 12, incident_status: 'active' },
};
const change = { type: 'wallet.changed', timestamp, sequence: 1 };
const digest = { type: 'digest.daily', timestamp, digest: { period: 'daily' } };

test.each([
  ['notice', { kind: 'notice', notice: first }, firstBody],
  ['change of balance', { kind: 'balance', change }, change],
  ['digest', { kind: 'digest', notice: digest }, digest],
  [
    'digest of held alerts',
    batchOf([first, second], { cause: 'digest' }),
    { ...firstBody, group: { cause: 'digest', labels: {}, count: 2, alerts: [first.data, second.data] } },
  ],
  [
    'group',
    batchOf([first, second], { incident, count: 9 }),
    { ...incidentBody, group: { ...group, count: 9, alerts: [first.data, second.data] } },
  ],
  [
    'lone alert on a grouped route',
    { kind: 'notice', notice: { ...first, incident } },
    { ...incidentBody, group: { ...group, count: 1, alerts: [first.data] } },
  ],
  [
    'log run',
    { kind: 'notice', notice: { ...first, incident: { ...incident, route_id: null } } },
    incidentBody,
  ],
])('the body of a %s, which is the same on a later attempt', async (_name, message, body) => {
  const { clock, fake, send } = await start();
  await send(message);
  clock.moveTo(clock.now() + 7_200_000);
  await send(message);
  expect(fake.accepted).toEqual(Array(2).fill({ id: 'one', ...body }));
  expect(fake.requests[1].body).toBe(fake.requests[0].body);
});

test.each(AWKWARD_TEXTS)('%s arrive whole', async (_name, text) => {
  const { fake, send } = await start();
  await send(single('opened', filledWith(text)));
  expect(fake.accepted[0].data.message).toBe(text);
  expect(fake.texts[0].includes(text)).toBe(true);
});

test('after a rotation both secrets sign, until the old one runs out', async () => {
  const { clock, fake, send } = await start();
  const config = {
    secret: webhook.makeSecret(),
    outgoing: { secret: fake.secret, until: clock.now() + 1000 },
  };
  async function answersByOldAndNew() {
    const answers = [];
    for (fake.secret of [config.outgoing.secret, config.secret])
      answers.push((await send(single(), { config })).answer);
    return answers;
  }
  expect(await answersByOldAndNew()).toEqual(['HTTP 204', 'HTTP 204']);
  clock.moveTo(config.outgoing.until);
  expect(await answersByOldAndNew()).toEqual(['HTTP 401', 'HTTP 204']);
});

test('the fake refuses a stale signature, and a body that is no event', async () => {
  const { clock, fake, send } = await start();
  expect((await send(single(), { now: clock.now() - 600_000 })).answer).toBe('HTTP 401');
  expect((await send({ kind: 'balance', change: {} })).answer).toBe('HTTP 400');
  expect(fake.accepted).toEqual([]);
});
