import { randomUUID } from 'node:crypto';
import { untilPassedOn } from './passed-on';
import type { Rig } from './rig';

/** Gives a function that waits until all that was sent has gone through every service. */
export async function drainer(rig: Rig): Promise<() => Promise<void>> {
  const tenant_id = 'last';
  await rig.routeToWebhook(tenant_id);
  return async () => {
    await untilPassedOn(rig);
    const entity_id = randomUUID();
    const arrival = rig.arrivalOf(entity_id);
    await rig.publisher.publish('alert.last.last', { tenant_id, type: 'last', title: 'Last', entity_id });
    await arrival;
  };
}

/** Rules of each kind that every signal of the tenant touches, and that seldom hold. */
export async function addRules({ api }: Rig, tenant_id: string, logRules: number): Promise<void> {
  const rules = [
    { kind: 'event', event_type: 'x', scope: 'asset', threshold: 1e6, window: '1h' },
    { kind: 'metric', metric_key: 'spend', scope: 'ad', operator: '<', threshold: -1, window: '7d' },
    ...Array.from({ length: logRules }, (_, n) => ({ kind: 'log', query: `NOT word${n}`, interval: '1s' })),
  ];
  for (const rule of rules) await api.post('/rules', { tenant_id, name: rule.kind, ...rule });
  await api.post('/features', {
    tenant_id,
    name: 'Calls',
    alert_settings: { upperbound: '-1', lowerbound: '-2' },
  });
}
