import { MINUTE, SECOND } from '@tocsin/contracts';
import { closeIn, startReceiver, Timeline } from '@tocsin/testkit';

const own = closeIn(afterEach);
const json = (body) => ({ status: 200, body: JSON.stringify(body) });
const low = (entity_id, more) => ({
  type: 'low',
  title: 'Low',
  severity: 'critical',
  entity_type: 'ingredient',
  entity_id,
  ...more,
});

/** One server stands for all three services. Its deadline is long unless a test is about that. */
async function withServices(answer, settings) {
  const services = own(await startReceiver('/base', answer));
  const urls = ['ORCHESTRATOR', 'INVENTORY', 'PRODUCTION'].map((name) => [
    `TOCSIN_${name}_URL`,
    services.url,
  ]);
  const all = { ...Object.fromEntries(urls), TOCSIN_CONTEXT_DEADLINE_MS: '10000', ...settings };
  return { services, tocsin: own(await Timeline.start({ settings: all })) };
}

test('what the services know lowers the score and fills in the playbook, and is cached briefly', async () => {
  const actions = [
    { id: 'new', summary: 'Ordered 500 kg', confidence: 0.92, created_at: '2026-03-02T07:00:00Z' },
    { id: 'old', status: 'failed', created_at: '2026-03-02T06:00:00Z' },
  ];
  const { services, tocsin } = await withServices(
    ({ path }) => {
      if (path.includes('/production')) return { status: 500 };
      return json(path.includes('/inventory') ? { name: 'Flour', affected_orders: 1 } : { actions });
    },
    { TOCSIN_CONTEXT_TOKEN: 'a-token' },
  );
  await tocsin.post('/playbooks', {
    ...{ name: 'P', texts: { en: { title: '{name} is low' } } },
    types: { low: { title: 'title', lookups: ['inventory', 'production'] } },
  });
  const asked = () => services.requests.filter(({ path }) => path.includes('recent-actions'));
  await tocsin.post('/alerts', low('a&b'));
  await tocsin.post('/alerts', low('a&b'));
  expect(asked()).toMatchObject([
    {
      path: '/base/api/internal/recent-actions?ingredient_id=a%26b&tenant_id=acme&alert_type=low&entity_type=ingredient&entity_id=a%26b&hours_ago=24',
      headers: { authorization: 'Bearer a-token' },
    },
  ]);
  expect(await tocsin.api.alerts()).toMatchObject([
    {
      ...{ title: 'Flour is low', type_class: 'prevented_issue', priority_score: 65 },
      orchestrator_context: { ai_already_handled: true, action_id: 'new', action_summary: 'Ordered 500 kg' },
      enrichment_notes: ['production: HTTP 500'],
    },
  ]);
  await tocsin.after(30 * SECOND);
  await tocsin.post('/alerts', low('a&b'));
  expect(asked()).toHaveLength(2);
});

test('with the orchestrator and the model hanging, alerts go out, and the orchestrator is given a rest', async () => {
  const model = own(await startReceiver('/', () => 'hang'));
  const { services, tocsin } = await withServices(() => 'hang', {
    ...{ TOCSIN_CONTEXT_DEADLINE_MS: '', TOCSIN_LOG_LEVEL: 'silent' },
    ...{ TOCSIN_MODEL_URL: model.url, TOCSIN_MODEL_NAME: 'any', TOCSIN_MODEL_KEY: 'any' },
  });
  const health = async () => (await (await tocsin.api.health()).json()).services.enrichment;
  for (const entity of [1, 2, 3, 4]) await tocsin.post('/alerts', low(entity));
  expect(tocsin.webhook.accepted.map(({ data }) => [data.priority_level, ...data.enrichment_notes])).toEqual([
    ...Array(3).fill(['critical', 'orchestrator: no answer within 200 ms']),
    ['critical', 'orchestrator: not asked, since it is failing'],
  ]);
  expect(await health()).toMatchObject({
    status: 'healthy',
    enrichment_services: { orchestrator_client: 'unavailable' },
  });

  services.override = () => json({ actions: [] });
  await tocsin.after(30 * SECOND);
  await tocsin.post('/alerts', low(5));
  expect(tocsin.webhook.accepted.at(-1).data.enrichment_notes).not.toContainEqual(
    expect.stringContaining('not asked'),
  );
});

test('a scheduled action is cancelled only once the orchestrator has agreed, and only in time', async () => {
  let status = 409;
  const { services, tocsin } = await withServices(() => ({ status }));
  const scheduled = (entity) =>
    low(entity, {
      metadata: { orchestrator_context: { action_id: entity, executes_at: '2026-03-02T09:10:00Z' } },
    });
  await tocsin.post('/alerts', [scheduled('a1'), scheduled('a2')]);
  const [first, second] = await tocsin.api.alerts();
  const cancel = ({ id }) => tocsin.api.request('POST', `/alerts/${id}/cancel-action`, { user_id: 'u7' });
  expect(first).toMatchObject({
    priority_level: 'critical',
    smart_actions: [
      { url: `action://alerts/${first.id}/cancel-action`, metadata: { executes_at: '2026-03-02T09:10:00Z' } },
    ],
  });

  expect((await cancel(first)).body.detail).toBe('the orchestrator has not cancelled it: HTTP 409');
  status = 204;
  expect([(await cancel(first)).status, (await cancel(first)).status]).toEqual([200, 200]);
  expect(services.requests.map(({ path, body }) => [path, JSON.parse(body)])).toEqual(
    Array(2).fill([
      '/base/api/internal/cancel-action',
      { tenant_id: 'acme', alert_id: first.id, action_id: 'a1', user_id: 'u7' },
    ]),
  );
  await tocsin.post('/alerts', scheduled('a1'));
  expect(await tocsin.get(`/alerts/${first.id}`)).toMatchObject({
    orchestrator_context: { status: 'cancelled' },
    smart_actions: [],
  });
  expect((await tocsin.get(`/alerts/${first.id}/timeline`)).timeline[1]).toMatchObject({
    type: 'action_cancelled',
    by: 'operator (for u7)',
  });

  await tocsin.after(10 * MINUTE);
  expect((await cancel(second)).body.detail).toBe(
    'it is too late: the action was due at 2026-03-02T09:10:00Z',
  );
});
