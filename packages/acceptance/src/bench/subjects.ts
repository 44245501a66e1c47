import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '@tocsin/contracts';
import { until } from '@tocsin/testkit';
import { expectSame, onRig } from './rig';

const SUBJECTS = 200_000;
const PER_MESSAGE = 1000;
const WAIT_MS = SECOND;

/** One tenant saves a sum rule over very many subjects, while another's rule keeps coming due. */
export const subjects = onRig(async (rig) => {
  const { api, publisher } = rig;
  for (let first = 0; first < SUBJECTS; first += PER_MESSAGE) {
    const events = Array.from({ length: PER_MESSAGE }, (_, n) => ({
      tenant_id: 'large',
      event_type: 'usage',
      subjects: { customer: `customer-${first + n}` },
      value: first + n === SUBJECTS - 1 ? '100' : '1.5',
    }));
    await publisher.publish('event.usage', Buffer.from(JSON.stringify(events)));
  }
  await until('every event is stored', () => rig.hasStored(SUBJECTS), 100);
  for (const tenant of ['large', 'small']) await rig.routeToWebhook(tenant);
  const rule = { kind: 'event', name: 'Rule', scope: 'customer', window: '1h' };
  await api.post('/rules', { ...rule, tenant_id: 'small', event_type: 'fault', threshold: 1, for: '1s' });

  const start = performance.now();
  await api.post('/rules', {
    ...rule,
    tenant_id: 'large',
    event_type: 'usage',
    aggregate: 'sum',
    threshold: 100,
  });
  const saveMs = performance.now() - start;
  let judgedAt: number | undefined;
  void rig.arrivalOf(`customer-${SUBJECTS - 1}`).then((at) => (judgedAt = at));
  const delays: Promise<number>[] = [];
  while (judgedAt === undefined) {
    const [customer, dueAt] = [`probe-${delays.length}`, performance.now() + WAIT_MS];
    delays.push(rig.arrivalOf(customer).then((at) => at - dueAt));
    await api.post('/events', { tenant_id: 'small', event_type: 'fault', subjects: { customer } });
    await sleep(SECOND / 2);
  }
  const slowest = Math.max(...(await Promise.all(delays)));
  expectSame('alerts of the large tenant', (await api.get('/alerts?tenant_id=large')).total, 1);
  return [
    { name: `Saving a sum rule over ${SUBJECTS} subjects`, value: saveMs, unit: 'ms' },
    { name: 'Until its one crossing is told', value: (judgedAt - start) / SECOND, unit: 's' },
    {
      name: "The longest that another tenant's `for` was late",
      value: slowest,
      unit: 'ms',
      target: { atMost: 1500 },
    },
  ];
});
