import { digestOf, migrateWithin, openClient } from '@tocsin/runtime';
import { closeIn, freshDatabase } from '@tocsin/testkit';
import { migrations } from '.';
import { firstTables } from './first-tables';

const own = closeIn(afterEach);

const AT = '2026-03-02T09:00:00.000Z';
const [route, channel, open, ended] = ['route', 'channel', 'open', 'ended'].map((name) => digestOf(name));
const labels = { service: 'a "b" é' };
const group = { key: digestOf(route, JSON.stringify(labels)), labels };

function makeAlert(id, status, metadata) {
  const counts = { version: 1, escalation_count: 0, reopen_count: 0 };
  const described = {
    title: status,
    alert_type: 'down',
    severity: 'high',
    priority_level: 'important',
    ...labels,
  };
  return { id, status, metadata, created_at: AT, updated_at: AT, ...counts, ...described };
}

test('a group of release 0.1.0 with an open alert and an unsent resolve becomes one incident of its route', async () => {
  const client = await openClient(await freshDatabase());
  own({ close: () => client.end() });
  const select = async (text, ...values) => (await client.query(text, values)).rows;
  const insert = (table, row) =>
    select(
      `insert into ${table} overriding system value select * from json_populate_record(null::${table}, $1)`,
      JSON.stringify({ tenant_id: 'acme', created_at: AT, updated_at: AT, ...row }),
    );
  await client.query('begin');
  await migrateWithin(client, 'public', firstTables);

  const first = makeAlert(open, 'active', { labels: { n: 5 } });
  const second = makeAlert(ended, 'resolved', { labels: { job: 'node' }, annotations: {} });
  await insert('routes', { id: route, body: { channels: [], escalation: [], group_by: ['service'] } });
  for (const [body, told] of [
    [first, { [channel]: { name: 'ops', round: 0, group } }],
    [second, {}],
  ]) {
    const course = { call: { type: 'alert.opened', timestamp: AT }, told, waiting: {}, legs: {} };
    await insert('known_alerts', {
      key: body.id,
      body,
      course,
      is_resolved: body === second,
      is_waiting: false,
    });
  }
  await insert('deliveries', {
    ...{
      id: ended,
      serial: 1,
      change_id: ended,
      order_key: ended,
      alert_id: ended,
      channel_id: channel,
      channel: 'ops',
    },
    ...{
      type: 'alert.resolved',
      content: { timestamp: AT, data: second },
      reason: 'it was told of this alert',
    },
    ...{ group_key: digestOf(group.key, 'alert.resolved', ''), group_labels: labels },
    ...{ status: 'pending', rank: 2, attempts: 0, sending: false, trying_since: AT },
  });
  await migrateWithin(client, 'public', migrations);

  expect(await select('select body from incidents')).toMatchObject([
    { body: { id: group.key, route_id: route, labels, status: 'active', alert_count: 2, open_count: 1 } },
  ]);
  expect(await select('select incident_id from delivery_queue')).toEqual([{ incident_id: group.key }]);
  // Only an alert from Prometheus has its labels in its metadata.
  expect(
    await select(`select lines::json -> 'labels' as labels from routed_alerts
      join changes using (position) join change_bodies on change_bodies.id = block order by status`),
  ).toEqual([{ labels: { alertname: 'down', severity: 'high', ...labels } }, { labels: { job: 'node' } }]);
});
