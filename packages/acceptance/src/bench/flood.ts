import { setTimeout as sleep } from 'node:timers/promises';
import { chunks } from '@tocsin/runtime';
import { query } from '@tocsin/testkit';
import { installProbe, sampleLatency } from './probe';
import { onRig, countedEvents, expectSame, type Figure, percentile, type Rig } from './rig';

const PER_MESSAGE = 500;
const MAX_FLOOD_MS = 600_000;

/** Each has a tenant of its own. */
interface Flood {
  what: string;
  count: number;
  routingKey: string;
  rule?: object;
  signal(n: number): unknown;
  /** How many of its signals have come out at the far end. */
  cameOut(rig: Rig, tenant: string): Promise<number>;
}

const alertsOf = async ({ api }: Rig, tenant: string): Promise<number> =>
  (await api.get(`/alerts?limit=1&tenant_id=${tenant}`)).total as number;

const EVENTS = 400_000;

const FLOODS: Record<string, Flood> = {
  alerts: {
    what: 'ready-made alerts',
    count: 40_000,
    routingKey: 'alert.shop.low_stock',
    signal: (n) => ({ id: `a${n}`, type: 'low_stock', title: 'Stock is low', entity_id: `item-${n}` }),
    cameOut: alertsOf,
  },
  events: {
    what: 'events',
    count: EVENTS,
    routingKey: 'event.download',
    rule: { kind: 'event', event_type: 'download', scope: 'customer', threshold: 1_000_000, window: '1h' },
    signal: (n) => ({ id: `e${n}`, event_type: 'download', subjects: { customer: `c${n % 5000}` } }),
    cameOut: async (rig) => ((await rig.hasStored(EVENTS)) ? countedEvents(rig, 'download') : 0),
  },
  logs: {
    what: 'log entries',
    count: 400_000,
    routingKey: 'log.nginx',
    rule: { kind: 'log', index: 'nginx', query: 'response_code:502', interval: '1h' },
    signal: (n) => ({ response_code: 502, request: `/api/items/${n}`, message: 'upstream timed out' }),
    async cameOut({ databaseUrl }) {
      const text = `
        select coalesce(sum(part::int), 0)::int as count
        from rule_evaluation.series, json_array_elements_text(body -> 'parts') as part where kind = 'log'`;
      return (await query<{ count: number }>(databaseUrl, text))[0]?.count ?? 0;
    },
  },
  amplified: {
    what: 'events that each open an alert',
    count: 20_000,
    routingKey: 'event.outage',
    rule: { kind: 'event', event_type: 'outage', scope: 'host', threshold: 1, window: '1h' },
    signal: (n) => ({ id: `o${n}`, event_type: 'outage', subjects: { host: `h${n}` } }),
    cameOut: alertsOf,
  },
};

export const flood = onRig(async (rig) => {
  const probe = await installProbe(rig);
  await sampleLatency(30, () => probe.cross());

  const figures: Figure[] = [];
  for (const [tenant_id, one] of Object.entries(FLOODS)) {
    const { what, count, routingKey, rule } = one;
    if (rule) await rig.api.post('/rules', { tenant_id, name: what, ...rule });
    const signals = Array.from({ length: count }, (_, n) => one.signal(n));
    const messages = chunks(signals, PER_MESSAGE).map((message) => Buffer.from(JSON.stringify(message)));

    const start = performance.now();
    for (const group of chunks(messages, 20)) {
      await Promise.all(
        group.map((message) => rig.publisher.publish(routingKey, message, { headers: { tenant_id } })),
      );
    }
    const times: number[] = [];
    let cameOut: number;
    do {
      times.push(...(await sampleLatency(1, () => probe.cross())));
      await sleep(250);
      cameOut = await one.cameOut(rig, tenant_id);
    } while (cameOut < count && performance.now() - start < MAX_FLOOD_MS);
    const seconds = (performance.now() - start) / 1000;
    expectSame(`${what} that came out`, cameOut, count);

    const name = `Behind another tenant's ${count.toLocaleString('en')} ${what}, event to webhook`;
    figures.push(
      { name: `${name}, median`, value: percentile(times, 0.5), unit: 'ms', target: { atMost: 2000 } },
      { name: `The same, slowest of ${times.length}`, value: Math.max(...times), unit: 'ms' },
      { name: 'The flood itself', value: seconds, unit: 's' },
    );
  }
  return figures;
});
