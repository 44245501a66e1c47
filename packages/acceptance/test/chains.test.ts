import { DAY, MINUTE } from '@tocsin/contracts';
import { closeIn, Timeline } from '@tocsin/testkit';

const own = closeIn(afterEach);

const playbook = {
  name: 'Supply',
  types: {
    LOW_STOCK_WARNING: { entity: { type: 'ingredient', key: 'ingredient' } },
    CRITICAL_STOCK_SHORTAGE: {
      entity: { type: 'ingredient', key: 'ingredient' },
      caused_by: [{ type: 'LOW_STOCK_WARNING' }],
    },
    PRODUCTION_DELAY: {
      entity: { type: 'batch', key: 'batch' },
      caused_by: [{ type: 'CRITICAL_STOCK_SHORTAGE', match: 'missing_ingredients' }],
    },
    ORDER_FULFILLMENT_RISK: {
      entity: { type: 'order', key: 'order' },
      caused_by: [{ type: 'PRODUCTION_DELAY', match: 'batch' }],
    },
  },
};

const steps = (ingredient = 'flour', batch = 7) => [
  { type: 'low_stock_warning', title: 'low', metadata: { ingredient } },
  { type: 'critical_stock_shortage', title: 'short', metadata: { ingredient } },
  {
    type: 'production_delay',
    title: 'delay',
    metadata: { batch, missing_ingredients: ['salt', ingredient] },
  },
  { type: 'order_fulfillment_risk', title: 'risk', metadata: { order: `for ${batch}`, batch } },
];

async function start(options) {
  const tocsin = own(await Timeline.start(options));
  await tocsin.post('/playbooks', playbook);
  const chainOf = ({ id }, query = '') => tocsin.get(`/alerts/${id}/chain${query}`);
  return {
    tocsin,
    chainOf,
    outline: async (alert) =>
      (await chainOf(alert)).alerts.map(({ depth, chain_type, title }) => `${depth} ${chain_type} ${title}`),
    async raise(alerts, gap = MINUTE) {
      for (const alert of alerts) {
        await tocsin.post('/alerts', alert);
        await tocsin.after(gap);
      }
      return tocsin.api.alerts();
    },
  };
}

const FOUR_STEPS = ['1 causal low', '2 causal short', '3 causal delay', '4 causal risk'];

test('a causal chain is read whole from every member, and linking notifies nobody', async () => {
  const { tocsin, raise, chainOf, outline } = await start();
  const alerts = await raise(steps(), 30 * MINUTE);
  const [low, short, delay, risk] = alerts;

  for (const alert of alerts) expect(await outline(alert)).toEqual(FOUR_STEPS);
  expect(low.metadata.chain).toMatchObject({ position: 'root', parent_alert_id: null, depth: 1 });
  expect(delay.metadata.chain).toEqual({
    ...{ chain_id: low.id, chain_type: 'causal', position: 'child', root_alert_id: low.id },
    ...{ parent_alert_id: short.id, child_alert_ids: [risk.id], depth: 3 },
  });
  expect(await chainOf(low, '?limit=2&offset=2')).toMatchObject({
    ...{ chain_id: low.id, root_alert_id: low.id, total: 4 },
    alerts: [{ id: delay.id, parent_alert_id: short.id }, { id: risk.id }],
  });
  expect(tocsin.webhook.accepted).toHaveLength(4);
  const exposed = await (await fetch(`${tocsin.api.url}/metrics`)).text();
  expect(exposed).toContain('alerts_with_chains_total{chain_type="causal"} 4');
});

test('alerts about one entity are related, and one that keeps coming back follows itself', async () => {
  const { tocsin, raise, outline } = await start();
  const order = (type) => ({ type, title: type, entity_type: 'purchase_order', entity_id: '42' });
  const [approval] = await raise(['approval', 'overdue', 'incomplete'].map(order));
  expect(await outline(approval)).toEqual([
    '1 related_entity approval',
    '2 related_entity overdue',
    '3 related_entity incomplete',
  ]);

  const forecast = { type: 'forecast_accuracy_low', title: 'forecast' };
  await raise([forecast], 7 * DAY);
  await tocsin.call('PUT', '/settings', { merging: { max_occurrences: 10 } });
  await tocsin.post('/alerts', Array(11).fill(forecast));
  const latest = (await tocsin.api.alerts()).at(-1);
  expect(await outline(latest)).toEqual([1, 2, 3].map((depth) => `${depth} temporal forecast`));
});

test('causes that arrive after their effects, or together on two replicas, make the same chain', async () => {
  const { tocsin, raise, outline } = await start({ replicas: 2 });
  await raise(steps().reverse());
  const together = [1, 2, 3].flatMap((batch) => steps(`grain ${batch}`, batch)).reverse();
  await Promise.all(
    together.map((alert, n) => tocsin.replicas[n % 2].post('/alerts', { tenant_id: 'acme', ...alert })),
  );
  await tocsin.settle();

  const alerts = await tocsin.api.alerts();
  expect(alerts).toHaveLength(16);
  for (const alert of alerts) expect(await outline(alert)).toEqual(FOUR_STEPS);
  const roots = alerts.filter(({ title }) => title === 'low').map(({ id }) => id);
  expect(new Set(alerts.map(({ metadata }) => metadata.chain.chain_id))).toEqual(new Set(roots));
});

test('a chain outlives any of its members, and is closed to another tenant', async () => {
  const { tocsin, raise, chainOf, outline } = await start();
  const [low, short, delay, risk] = await raise(steps());
  for (const { id } of [low, delay]) await tocsin.call('DELETE', `/alerts/${id}`);
  for (const alert of [short, risk])
    expect(await outline(alert)).toEqual(['2 causal short', '4 causal risk']);
  expect(await chainOf(risk)).toMatchObject({ chain_id: low.id, root_alert_id: short.id, total: 2 });

  const other = await tocsin.api.withKey('other', 'admin');
  await other.post('/alerts', {
    type: 'price_rise',
    title: 'price',
    entity_type: 'ingredient',
    entity_id: 'flour',
  });
  await tocsin.settle();
  const [{ id }] = await other.alerts();
  expect(await other.get(`/alerts/${id}/chain`)).toMatchObject({
    ...{ chain_id: id, root_alert_id: id, total: 1 },
    alerts: [{ id, parent_alert_id: null, depth: 1 }],
  });
  expect((await other.request('GET', `/alerts/${short.id}/chain`)).status).toBe(404);
});
