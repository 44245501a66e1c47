import { chunks } from '@tocsin/runtime';
import { startWebhookReceiver, until } from '@tocsin/testkit';
import { installProbe, sampleLatency, TENANT as tenant_id } from './probe';
import { onRig, expectSame, type Figure, percentile, type Rig } from './rig';

const WAITING = 10_000;
const SAMPLES = 300;

async function measure(rig: Rig, hangingUrl: string): Promise<Figure[]> {
  const { api, publisher, webhook } = rig;
  const probe = await installProbe(rig);
  const median = async (): Promise<number> =>
    percentile(await sampleLatency(SAMPLES, () => probe.cross()), 0.5);
  await median();
  const usual = await median();

  await api.post('/channels', { tenant_id, name: 'hanging', type: 'webhook', url: hangingUrl });
  await api.post('/routes', { tenant_id, name: 'hanging', channels: ['hanging'] });
  const alerts = Array.from({ length: WAITING }, (_, n) => ({
    tenant_id,
    type: 'backlog',
    title: `Alert ${n}`,
  }));
  const total = async (path: string): Promise<unknown> => (await api.get(`${path}&limit=1`)).total;
  const start = performance.now();
  await Promise.all(chunks(alerts, 200).map((message) => publisher.publish('alert.bench.backlog', message)));
  await until('the other channel has the backlog', () => webhook.accepted.length >= 2 * SAMPLES + WAITING);
  const seconds = (performance.now() - start) / 1000;
  // Until then the services are still busy with the storm itself.
  await until(
    'its alerts show that',
    async () => (await total('/alerts?notification_status=none')) === 0,
    250,
  );

  const beside = await median();
  // The new route also takes the alerts that were open before it.
  const all = WAITING + 3 * SAMPLES;
  expectSame('waiting deliveries', await total('/deliveries?channel=hanging&status=pending'), all);
  expectSame('webhooks on the other channel', webhook.accepted.length, all);
  return [
    { name: 'Event to webhook, median, as usual', value: usual, unit: 'ms' },
    { name: 'The same, beside 10,000 deliveries for a hanging receiver', value: beside, unit: 'ms' },
    { name: 'The one against the other', value: beside / usual, unit: 'times', target: { atMost: 2 } },
    { name: 'Those 10,000 alerts to the other webhook', value: WAITING / seconds, unit: 'a second' },
  ];
}

export const hanging = onRig(async (rig) => {
  const receiver = await startWebhookReceiver();
  receiver.override = () => 'hang';
  return measure(rig, receiver.url).finally(() => receiver.close());
});
