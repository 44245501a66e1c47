import { Cluster, closeIn, eventually, freshBrokers, freshSettings } from '@tocsin/testkit';

const own = closeIn(afterEach);
const spendRule = (more) => ({
  ...{ tenant_id: 'acme', kind: 'metric', name: 'Rule', metric_key: 'spend' },
  ...{ scope: 'campaign', operator: '>', threshold: 1, ...more },
});

test('runs write their nine log events and seven metrics', async () => {
  const settings = { ...(await freshSettings()), ...(await freshBrokers()) };
  const cluster = own(new Cluster({ ...settings, TOCSIN_LOG_LEVEL: 'debug', TOCSIN_TENANT_LABELS: 'true' }));
  const { api } = cluster;
  await api.untilHealthy();
  const metric_date = '2024-03-02';
  const evaluate = () => api.request('POST', '/rules/evaluate', { tenant_id: 'acme', to: metric_date });
  await api.post('/rules', spendRule());
  await api.post('/rules', spendRule({ campaign: 'Z' }));
  // Saving a rule runs it, and those runs must not be the first to see the rows.
  const program = cluster.programs.get('rule-evaluation');
  await eventually(() =>
    expect((program.stdout + program.stderr).match(/evaluation\.completed/g)).toHaveLength(2),
  );
  await api.post('/metrics?tenant_id=acme', [
    { campaign: 'A', metric_date, spend: 5 },
    { campaign: 'B', metric_date },
  ]);
  await eventually(async () => expect(await api.alerts()).toHaveLength(1));
  await evaluate();
  await cluster.kill('aggregation');
  expect((await evaluate()).status).toBe(503);

  const expected = {
    started: ['info', 'trigger_type', 'rule_count'],
    rule_started: ['debug', 'rule_id', 'target_count'],
    target_evaluated: ['debug', 'rule_id', 'target', 'metric_value', 'result'],
    alert_generated: ['info', 'rule_id', 'alert_id', 'severity'],
    alert_updated: ['debug', 'rule_id', 'alert_id'],
    rule_skipped: ['warn', 'rule_id', 'reason'],
    target_skipped: ['warn', 'rule_id', 'target', 'reason'],
    completed: ['info', 'duration_ms', 'alerts_generated', 'alerts_updated'],
    failed: ['error', 'error_code', 'error_message'],
  };
  await eventually(() => expect(program.stdout + program.stderr).toMatch(/evaluation\.failed.*\n/));
  const lines = (program.stdout + program.stderr).split('\n').filter((line) => line.includes('"evaluation.'));
  const logged = (name) =>
    lines.map((line) => JSON.parse(line)).find(({ msg }) => msg === `evaluation.${name}`);
  for (const [name, [level, ...fields]] of Object.entries(expected)) {
    expect(logged(name)).toMatchObject({ level, workspace_id: 'acme' });
    expect(Object.keys(logged(name))).toEqual(expect.arrayContaining(['time', 'batch_id', ...fields]));
  }
  expect(logged('alert_generated').alert_id).toBe((await api.alerts())[0].id);

  const exposed = await (await fetch(`${settings.TOCSIN_RULE_EVALUATION_URL}/metrics`)).text();
  for (const series of [
    'alert_evaluations_total{workspace_id="acme",trigger_type="MANUAL",status="FAILED"} 1',
    'alert_evaluation_duration_seconds_count{workspace_id="acme"}',
    'alert_rules_evaluated_total{workspace_id="acme"}',
    'alert_targets_evaluated_total{workspace_id="acme",scope="campaign"} 2',
    'alerts_generated_total{workspace_id="acme",severity="warning"} 1',
    'alerts_updated_total{workspace_id="acme"} 1',
    'alert_evaluation_errors_total{workspace_id="acme",error_code="QUERY_FAILURE"} 1',
  ])
    expect(exposed).toContain(series);
});
