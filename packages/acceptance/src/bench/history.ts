import { until } from '@tocsin/testkit';
import { copyFirstAlert } from './copies';
import { onRig, expectSame, type Figure, percentile, type Rig } from './rig';

const ALERTS = 1_000_000;
const RULES = 100;
const tenant_id = 'history';

/** Copies of one real log alert, spread over 100 rules and 12 days. One in 100 has failed to be sent. */
async function fillHistory({ api, databaseUrl }: Rig): Promise<void> {
  // Its next run would resolve the alert.
  await api.post('/rules', { tenant_id, kind: 'log', name: 'First', query: '*', interval: '1d' });
  await api.post(`/logs?tenant_id=${tenant_id}`, { level: 'error', message: 'The first of many' });
  await api.post(`/rules/evaluate?tenant_id=${tenant_id}`, {});
  await until('there is an alert to copy', async () => (await api.alerts()).length === 1);
  await copyFirstAlert(databaseUrl, ALERTS - 1, {
    notification_status: `case when n % 100 = 7 then 'failed' else 'sent' end`,
    error_msg: `case when n % 100 = 7 then 'refused' end`,
    rule_id: `'rule-' || n % ${RULES}`,
    rule_name: `'Rule ' || n % ${RULES} || ' of nginx'`,
    created_at: `now() - (${ALERTS} - n) * interval '1 second'`,
  });
}

const PAGES: [name: string, filters: string, total: number][] = [
  ['the first page', 'page=1', ALERTS],
  ['page 500', 'page=500', ALERTS],
  ['the active ones by priority', 'page=1&status=active&sort=priority', ALERTS],
  ['those that failed', 'page=2&status=failed', ALERTS / 100],
  ['a search by rule name', 'page=2&rule_name=rule 42 OF', ALERTS / RULES],
];

export const history = onRig(async (rig) => {
  await fillHistory(rig);
  const figures: Figure[] = [];
  for (const [name, filters, total] of PAGES) {
    const samples: number[] = [];
    while (samples.length < 50) {
      const start = performance.now();
      const page = await rig.api.get(`/alerts?tenant_id=${tenant_id}&${filters}`);
      samples.push(performance.now() - start);
      expectSame(`the total of ${name}`, page.total, total);
      expectSame(`the length of ${name}`, (page.alerts as unknown[]).length, 20);
    }
    const value = percentile(samples, 0.95);
    figures.push({
      name: `Of 1,000,000 alerts, ${name}, 95th percentile`,
      value,
      unit: 'ms',
      target: { atMost: 100 },
    });
  }
  return figures;
});
