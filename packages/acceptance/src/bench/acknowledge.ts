import { chunks } from '@tocsin/runtime';
import { until } from '@tocsin/testkit';
import { sampleLatency } from './probe';
import { onRig, percentile, ratio, type Rig } from './rig';

const FEW = 15;
const MANY = 15_000;

async function store(rig: Rig, tenant_id: string, count: number): Promise<void> {
  const { api, publisher } = rig;
  await rig.routeToWebhook(tenant_id);
  const alerts = Array.from({ length: count }, (_, n) => ({
    tenant_id,
    type: 'stored',
    title: `Alert ${n}`,
  }));
  for (const message of chunks(alerts, 200)) await publisher.publish('alert.bench.stored', message);
  const path = `/alerts?tenant_id=${tenant_id}&notification_status=sent&limit=1`;
  await until('all have been sent', async () => (await api.get(path)).total === count, 250);
}

/** The median time from the request to the webhook that tells of it. */
async function timeAcknowledging(rig: Rig, tenant_id: string, count: number): Promise<number> {
  const { api, webhook } = rig;
  await store(rig, tenant_id, count);
  const alerts = await api.alerts(`tenant_id=${tenant_id}`);
  const times = await sampleLatency(FEW, async () => {
    const arrival = new Promise<number>((resolve) => (webhook.onAccept = () => resolve(performance.now())));
    await api.post(`/alerts/${alerts.pop()?.id}/acknowledge`);
    return arrival;
  });
  return percentile(times, 0.5);
}

export const acknowledge = onRig(async (rig) => {
  await timeAcknowledging(rig, 'warm-up', FEW);
  const few = await timeAcknowledging(rig, 'few', FEW);
  const many = await timeAcknowledging(rig, 'many', MANY);
  return [
    { name: 'Acknowledgement to webhook, median, among 15 alerts', value: few, unit: 'ms' },
    { name: 'The same, among 15,000', value: many, unit: 'ms' },
    ratio('The one against the other', many / few, { atMost: 1.5 }),
  ];
});
