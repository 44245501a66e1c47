import { MINUTE } from '@tocsin/contracts';
import { closeIn, Timeline } from '@tocsin/testkit';

const own = closeIn(afterEach);
const spendRule = (more) => ({
  ...{ tenant_id: 'acme', kind: 'metric', name: 'Rule', metric_key: 'spend' },
  ...{ scope: 'campaign', operator: '>', threshold: 1, ...more },
});

async function withSpend() {
  const tocsin = own(await Timeline.start({ settings: { TOCSIN_LOG_LEVEL: 'silent' } }));
  await tocsin.post('/metrics', { campaign: 'A', metric_date: '2026-03-02', spend: 5, clicks: 5 });
  return {
    tocsin,
    rule: (more) => tocsin.post('/rules', spendRule(more)),
    evaluate: (body) => tocsin.api.request('POST', '/rules/evaluate', { tenant_id: 'acme', ...body }),
  };
}

test('a manual run takes 100 rules and 90 days, ten times a minute', async () => {
  const { tocsin, evaluate } = await withSpend();
  const save = () => tocsin.api.post('/rules', spendRule({ threshold: 9 }));
  const rules = await Promise.all(Array.from({ length: 101 }, save));
  const rule_ids = rules.slice(1).map(({ id }) => id);
  expect((await evaluate()).body.detail).toBe('rule_ids: must name at most 100 metric rules, not 101');
  const tooLong = await evaluate({ rule_ids, from: '2025-12-02', to: '2026-03-02' });
  expect(tooLong.body.detail).toBe('from: must make a range of at most 90 days');
  expect((await evaluate({ rule_ids, from: '2025-12-03' })).body.rules_evaluated).toBe(100);

  await tocsin.after(MINUTE / 2);
  const one = { rule_ids: rule_ids.slice(-1) };
  const answers = await Promise.all(Array.from({ length: 10 }, () => evaluate(one)));
  const refused = answers.filter(({ status }) => status !== 200);
  expect(refused.map(({ status, headers }) => [status, headers.get('retry-after')])).toEqual([[429, '30']]);
  await tocsin.after(MINUTE / 2);
  expect((await evaluate(one)).status).toBe(200);
  const runsOf = async ({ id }) => (await tocsin.get(`/evaluations?rule_id=${id}&trigger_type=MANUAL`)).total;
  expect(await Promise.all([rules[0], rules[1], rules[100]].map(runsOf))).toEqual([0, 1, 11]);
});

test('a rule that names nothing is skipped alone', async () => {
  const { tocsin, rule, evaluate } = await withSpend();
  const [good, orphan] = [await rule(), await rule({ campaign: 'Z' })];
  expect((await evaluate()).body.evaluation).toMatchObject({
    ...{ status: 'PARTIAL', rules_evaluated: 1, rules_skipped: 1, errors: 1 },
    skips: [{ rule_id: orphan.id, error_code: 'REFERENCE_ORPHANED' }],
  });
  await tocsin.settle();
  expect((await tocsin.api.alerts()).map(({ rule_id }) => rule_id)).toEqual([good.id]);
});

test('a manual run keeps to the client and campaign that it names, and says that a rule is disabled', async () => {
  const { tocsin, rule, evaluate } = await withSpend();
  const rows = [
    ['shop', 'B'],
    ['shop', 'C'],
    ['cafe', 'B'],
  ];
  await tocsin.post(
    '/metrics',
    rows.map(([client, campaign]) => ({ client, campaign, metric_date: '2026-03-02', spend: 1 })),
  );
  const [on, off] = [await rule(), await rule({ enabled: false })];
  const countTargets = async (body) => (await evaluate(body)).body.evaluation.targets_total;
  expect(await countTargets({})).toBe(4);
  expect(await countTargets({ client: 'shop' })).toBe(2);
  expect(await countTargets({ client: 'shop', campaign: 'B' })).toBe(1);
  expect((await evaluate({ rule_ids: [on.id, off.id] })).body).toMatchObject({
    rules_evaluated: 1,
    skipped: [{ rule_id: off.id, reason: 'RULE_DISABLED' }],
    evaluation: { status: 'COMPLETED', skips: [{ rule_id: off.id, error_code: 'RULE_DISABLED' }] },
  });
});
