import { closeIn, eventually, query, Timeline } from '@tocsin/testkit';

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

test('a rule that cannot be loaded, or a target whose finding cannot be stored, is skipped alone', async () => {
  await tocsin.post('/metrics', { campaign: 'B', metric_date: '2026-03-02', spend: 7 });
  const [good, unreadable] = [await rule({ threshold: 9 }), await rule({ threshold: 9 })];
  await tamper(`
    update aggregation.metric_facts set spend = spend * 10;
    update rule_evaluation.rules set body = body::jsonb - 'operator' where id = '${unreadable.id}';
    alter table rule_evaluation.metric_findings add check (fingerprint not like '%"70"%')`);

  expect((await tocsin.post('/rules/evaluate')).evaluation).toMatchObject({
    ...{
      status: 'PARTIAL',
      rules_evaluated: 1,
      rules_skipped: 1,
      targets_evaluated: 1,
      targets_skipped: 1,
      errors: 2,
    },
    skips: [
      { rule_id: unreadable.id, target: null, error_code: 'QUERY_FAILURE' },
      { rule_id: good.id, target: 'Campaign: B', error_code: 'QUERY_FAILURE' },
    ],
  });
  expect(await tocsin.api.alerts()).toMatchObject([{ rule_id: good.id, subject: 'A' }]);
});

test('an upload whose run fails on a broken schema is judged once that is mended', async () => {
  await rule({ window: '1d', threshold: 9 });
  await rule({ window: '2d', threshold: 9, metric_key: 'clicks' });
  const runs = async () =>
    (await tocsin.api.get('/evaluations?trigger_type=POST_INGESTION')).evaluations.map(
      ({ status }) => status,
    );

  await tamper('alter table rule_evaluation.metric_findings rename to away');
  await tocsin.api.post('/metrics?tenant_id=acme', {
    campaign: 'B',
    metric_date: '2026-03-02',
    spend: 10,
    clicks: 10,
  });
  await eventually(async () => expect(await runs()).toEqual(['FAILED']));
  await tamper('alter table rule_evaluation.away rename to metric_findings');
  await eventually(async () => expect(await tocsin.api.alerts()).toHaveLength(2));
  expect(await runs()).toEqual(['COMPLETED']);
});
