import { randomUUID } from 'node:crypto';
import { HOUR, MINUTE, topics } from '@tocsin/contracts';
import { isoTime } from '@tocsin/runtime';
import { closeIn, query, Timeline } from '@tocsin/testkit';

const own = closeIn(afterAll);
let tocsin, rule_id;
let order = 0;
beforeAll(async () => void (tocsin = own(await Timeline.start({ replicas: 2 }))));
beforeEach(() => void (rule_id = randomUUID()));

/** Sends the messages as rule-evaluation would, in an order that rules cannot be made to give on demand. */
async function send(...messages) {
  for (const [{ name, version }, items] of messages) {
    const id = randomUUID();
    const body = JSON.stringify({ id, type: name, version, correlation_id: id, items });
    const text = `insert into rule_evaluation.outbox (id, routing_key, body, created_at, due_at) values ($1, $2, $3, $4, $4)`;
    await query(tocsin.settings.DATABASE_URL, text, [id, name, body, new Date(tocsin.clock.now())]);
  }
  await tocsin.after(MINUTE);
}

const found = (...findings) => [
  topics.findingsMade,
  findings.map(({ subject = 'a', ...fields }) => ({
    ...{
      tenant_id: 'acme',
      kind: 'event',
      key: `${rule_id} ${subject}`,
      order: ++order,
      episode: 1,
      subject,
    },
    ...{ at: isoTime(tocsin.clock.now() + HOUR), level: 'in_alarm', alert_type: 'busy', severity: 'high' },
    ...{ rule_id, rule_name: 'Busy', channels: [], title: 'Busy', message: '', scope: 'host' },
    ...{ observed: '5', threshold: '5', evidence: {}, ...fields },
  })),
];
const ended = (generation, outcome) => [
  topics.rulesEnded,
  [{ tenant_id: 'acme', rule_id, generation, outcome }],
];
const readAlerts = () => tocsin.api.alerts(`rule_id=${rule_id}`);
const readOutcomes = async () =>
  (await readAlerts()).map((one) => `${one.subject} ${one.outcome ?? one.status}`).sort();

test('an ending resolves its generation in every tenant, also what comes after it, and spares the next', async () => {
  await send(found({}, { tenant_id: 'other', subject: 'b', generation: 0 }));
  await send(found({ generation: 2 }));
  await send(ended(0, 'rule_changed'), ended(1, 'rule_disabled'));
  await send(found({}, { subject: 'c' }, { subject: 'd', generation: 1 }));
  expect(await readOutcomes()).toEqual([
    'a active',
    'a rule_changed',
    'b rule_changed',
    'c rule_changed',
    'd rule_disabled',
  ]);
  expect((await readAlerts()).find(({ subject }) => subject === 'd').resolution_notes).toBe(
    'Its rule was disabled.',
  );
});

test('nothing stays open of more alerts than one step takes, while findings race the ending', async () => {
  const hosts = (from, length) =>
    found(...Array.from({ length }, (_, n) => ({ tenant_id: 'many', subject: `h${from + n}` })));
  await send(hosts(0, 510));
  await send(hosts(510, 10), ended(0, 'rule_deleted'), hosts(520, 10));
  const count = async (status) => (await tocsin.api.get(`/alerts?rule_id=${rule_id}&status=${status}`)).total;
  expect([await count('open'), await count('resolved')]).toEqual([0, 530]);
});

test('a log rule with a window has one alert, which keeps its entries until a repeat brings others', async () => {
  const log = (logs) => ({
    kind: 'log',
    evidence: { window: '5m', group: { ip: '10.0.0.1', user: null } },
    details: { index: 'auth', logs },
  });
  const readWhole = async () =>
    Promise.all((await readAlerts()).map(({ id }) => tocsin.get(`/alerts/${id}`)));
  await send(found(log([{ n: 1 }])));
  await send(found(log()));
  expect(await readWhole()).toMatchObject([{ logs: [{ n: 1 }], occurrence_count: 2, incident_id: null }]);
  await send(found(log([{ n: 2 }])));
  const [{ logs, labels }] = await readWhole();
  expect(logs).toEqual([{ n: 2 }]);
  expect(labels).toEqual({ alertname: 'Busy', ip: '10.0.0.1', service: 'tocsin', severity: 'high' });
});

test('a late alert that is over at once is still told on a grouped route', async () => {
  const late = { tenant_id: 'grouped', late: true, severity: 'warning', at: '2026-03-02T08:10:00.000Z' };
  await tocsin.api.post('/channels', { tenant_id: 'grouped', name: 'hook', ...tocsin.webhook.config });
  await tocsin.api.post('/routes', {
    tenant_id: 'grouped',
    name: 'all',
    match: {},
    channels: ['hook'],
    group_by: ['rule_name'],
  });
  await send(found(late, { ...late, level: 'ok' }));
  expect(await readAlerts()).toMatchObject([{ late: true, first_detected_at: late.at, status: 'resolved' }]);
  await tocsin.after(HOUR);
  const { deliveries } = await tocsin.api.get('/deliveries?tenant_id=grouped');
  expect(deliveries.map(({ type, status }) => `${type} ${status}`).sort()).toEqual([
    'alert.opened sent',
    'alert.resolved sent',
  ]);
});
