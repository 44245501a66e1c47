import { cpus } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '@tocsin/contracts';
import { chunks, sumBy } from '@tocsin/runtime';
import { until } from '@tocsin/testkit';
import { type Benchmark, expectSame, onRig, ratio, type Rig } from './rig';

const POLICIES = 1000;
const SAMPLES = 20;
const STEP_MS = SECOND;

/** Of the whole machine, so that the database counts. */
const readProcessorMs = (): number => sumBy(cpus(), ({ times }) => times.user + times.sys);

const range = (length: number): number[] => Array.from({ length }, (_, n) => n);

/** Each of the tenant's services has a route and a silence. */
async function crowd({ api, webhook, publisher }: Rig, alerts: number): Promise<void> {
  const tenant_id = 'crowded';
  await api.post('/channels', { tenant_id, name: 'hook', ...webhook.config });
  for (const n of range(POLICIES)) {
    const matchers = [`service="service-${n}"`];
    await api.post('/routes', { tenant_id, name: `Route ${n}`, matchers, channels: ['hook'] });
    await api.post('/silences', { tenant_id, matchers, duration: '1d' });
  }
  const all = range(alerts).map((n) => ({
    tenant_id,
    type: 'noise',
    title: `Alert ${n}`,
    service: `service-${n % POLICIES}`,
  }));
  for (const message of chunks(all, 200)) await publisher.publish('alert.bench.noise', message);
  await until(
    'all are silenced',
    async () => (await api.get('/deliveries?status=suppressed&limit=1')).total === alerts,
    500,
  );
  await sleep(5 * SECOND);
}

async function addSilences(rig: Rig, alerts: number): Promise<{ costMs: number; latestMs: number }> {
  const { api, webhook } = rig;
  const tenant_id = 'other';
  await crowd(rig, alerts);
  await api.post('/channels', { tenant_id, name: 'hook', ...webhook.config });
  const escalation = [{ after: '1s', channels: ['hook'] }];
  await api.post('/routes', { tenant_id, name: 'Escalating', channels: ['hook'], escalation });

  const delays: number[] = [];
  const before = readProcessorMs();
  for (const n of range(SAMPLES)) {
    await api.post('/alerts', { tenant_id, type: 'urgent', title: `Alert ${n}` });
    await until('the other tenant is told', () => webhook.accepted.length > 2 * n, 5);
    const due = performance.now() + STEP_MS;
    await api.post('/silences', {
      tenant_id: 'crowded',
      matchers: [`service="absent-${n}"`],
      duration: '1d',
    });
    await until('its step has fired', () => webhook.accepted.length > 2 * n + 1, 20);
    delays.push(performance.now() - due);
  }
  const costMs = (readProcessorMs() - before) / SAMPLES;
  expectSame('webhooks', webhook.accepted.length, 2 * SAMPLES);
  return { costMs, latestMs: Math.max(0, ...delays) };
}

export const silences: Benchmark = async () => {
  const few = await onRig((rig) => addSilences(rig, 2000))();
  const many = await onRig((rig) => addSilences(rig, 20_000))();
  const name = 'Processor time for a second with a new silence that matches nothing';
  return [
    { name: `${name}, beside 2,000 silenced alerts`, value: few.costMs, unit: 'ms' },
    { name: 'The same, beside 20,000', value: many.costMs, unit: 'ms' },
    ratio('The one against the other', many.costMs / few.costMs, { atMost: 1.5 }),
    {
      name: "The most that another tenant's escalation was late",
      value: many.latestMs,
      unit: 'ms',
      target: { atMost: 1000 },
    },
  ];
};
