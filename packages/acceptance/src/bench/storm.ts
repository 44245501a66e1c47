import { chunks, type Own, withResources } from '@tocsin/runtime';
import { query, type Receiver, startReceiver, until } from '@tocsin/testkit';
import { flatOut, perSecond } from './pace';
import { alertmanagerFor, idsIn } from './peers/alertmanager';
import { type Benchmark, expectSame, onRig, ratio } from './rig';

const [WARM_UP, ALERTS, PER_MESSAGE] = [5000, 10_000, 200];
const [type, title] = ['disk_full', 'The disk is nearly full'];

/** It only keeps the requests, so that it costs both senders the same. They are read when the clock has stopped. */
async function startSink(own: Own): Promise<Receiver> {
  return own(await startReceiver('/hook', () => ({ status: 204 })));
}

async function timeStorm(
  { requests }: Receiver,
  send: (hosts: string[]) => Promise<unknown>,
  hostsIn: (body: string) => string[],
  untilAtRest: () => Promise<void> = () => Promise.resolve(),
): Promise<number> {
  const hosts = Array.from({ length: WARM_UP + ALERTS }, (_, n) => `host-${n}`);
  async function raise(from: number, to: number): Promise<void> {
    await flatOut(chunks(hosts.slice(from, to), PER_MESSAGE), 4, send);
    await until('every alert has arrived', () => requests.length >= to, 5);
  }
  await raise(0, WARM_UP);
  await untilAtRest();
  const rate = await perSecond(ALERTS, () => raise(WARM_UP, hosts.length));
  await untilAtRest();
  const heard = requests.flatMap(({ body }) => hostsIn(body));
  expectSame('each alert has arrived once', heard.sort().join() === hosts.sort().join(), true);
  return rate;
}

async function alertmanagerRate(own: Own): Promise<number> {
  const sink = await startSink(own);
  const { address } = await alertmanagerFor(own, sink);
  async function send(hosts: string[]): Promise<void> {
    const alerts = hosts.map((id) => ({
      labels: { alertname: type, severity: 'high', id },
      annotations: { summary: title },
    }));
    const headers = { 'content-type': 'application/json' };
    const answer = await fetch(`http://${address}/api/v2/alerts`, {
      method: 'POST',
      headers,
      body: JSON.stringify(alerts),
    });
    expectSame("Alertmanager's answer", answer.status, 200);
  }
  return timeStorm(sink, send, idsIn);
}

const tocsinRate = onRig(async ({ api, publisher, databaseUrl }, own) => {
  const [tenant_id, sink] = ['storm', await startSink(own)];
  await api.post('/channels', { tenant_id, name: 'sink', type: 'webhook', url: sink.url });
  await api.post('/routes', { tenant_id, name: 'all', channels: ['sink'] });
  const alertOf = (id: string): object => ({
    id,
    tenant_id,
    type,
    title,
    severity: 'high',
    entity_type: 'host',
    entity_id: id,
  });
  const sent = async (): Promise<unknown> =>
    (await api.get('/alerts?limit=1&notification_status=sent')).total;
  const sizes: number[] = [];
  async function untilAtRest(): Promise<void> {
    await until('every alert is stored as sent', async () => (await sent()) === sink.requests.length, 250);
    const [database] = await query<{ bytes: string }>(
      databaseUrl,
      'select pg_database_size(current_database()) as bytes',
    );
    sizes.push(Number(database?.bytes));
  }
  const rate = await timeStorm(
    sink,
    (hosts) => publisher.publish(`alert.bench.${type}`, hosts.map(alertOf)),
    (body) => [(JSON.parse(body) as { data: { subject: string } }).data.subject],
    untilAtRest,
  );
  const [before = NaN, after = NaN] = sizes;
  return { rate, kilobytes: (after - before) / ALERTS / 1024 };
});

export const storm: Benchmark = async () => {
  const [theirs, { rate: ours, kilobytes }] = [await withResources(alertmanagerRate), await tocsinRate()];
  return [
    { name: '10,000 distinct alerts, enriched, stored and sent to a webhook', value: ours, unit: 'a second' },
    { name: 'Alertmanager, which only sends them', value: theirs, unit: 'a second' },
    ratio('Tocsin beside it', ours / theirs, { atLeast: 0.5 }),
    {
      name: 'On disk for each, in all services and before any vacuum',
      value: kilobytes,
      unit: 'KB',
      target: { atMost: 5 },
    },
  ];
};
