import { closeIn, query, Timeline } from '@tocsin/testkit';

const own = closeIn(afterEach);
let tocsin;

beforeEach(async () => {
  tocsin = own(await Timeline.start({ settings: { TOCSIN_LOG_LEVEL: 'silent' } }));
  await tocsin.post('/metrics', { campaign: 'A', metric_date: '2026-03-02', spend: 5, clicks: 5 });
});

const SPEND = {
  kind: 'metric',
  name: 'Rule',
  metric_key: 'spend',
  scope: 'campaign',
  operator: '>',
  threshold: 1,
};
const rule = (more) => tocsin.post('/rules', { ...SPEND, ...more });
const tamper = (statement) => query(tocsin.settings.DATABASE_URL, statement);

test('a sum that overflows fails only the rule that asks for it', async () => {
  const [good, overflowing] = [await rule({ threshold: 5 }), await rule({ metric_key: 'conversion_value' })];
  await tamper(`
    update aggregation.metric_facts set spend = 6, conversion_value = 9e131071;
    insert into aggregation.metric_facts (audience, entity, arrival, touched_at, metric_date, is_total, conversion_value)
      select audience, entity, 0, touched_at, metric_date - 1, false, 9e131071 from aggregation.metric_facts`);

  expect((await tocsin.post('/rules/evaluate')).evaluation).toMatchObject({
    status: 'PARTIAL',
    skips: [{ rule_id: overflowing.id, error_code: 'QUERY_FAILURE' }],
  });
  expect(await tocsin.api.alerts()).toMatchObject([{ rule_id: good.id }]);
});

test('a missing column aborts the whole run, which keeps nothing', async () => {
  await rule({ window: '1d' });
  await rule({ window: '2d', metric_key: 'clicks' });
  await tamper('update aggregation.metric_facts set spend = 6');
  await tamper('alter table aggregation.metric_facts rename clicks to gone');

  expect((await tocsin.api.request('POST', '/rules/evaluate', { tenant_id: 'acme' })).status).toBe(503);
  await tocsin.settle();
  expect((await tocsin.get('/evaluations?trigger_type=MANUAL')).evaluations).toMatchObject([
    { status: 'FAILED', skips: [{ error_code: 'SCHEMA_CONTRACT_VIOLATION' }] },
  ]);
  expect(await tocsin.api.alerts()).toMatchObject([{ observed: '5' }, { observed: '5' }]);
});
