import { DAY, type Evaluation } from '@tocsin/contracts';
import { chunks, isoTime } from '@tocsin/runtime';
import { until } from '@tocsin/testkit';
import { untilPassedOn } from './passed-on';
import { onRig, expectSame, seededRandom } from './rig';

const ADS = 10_000;
const DAYS = 90;
const LAST_DAY = '2026-03-01';
/** These spend a thousand times what the others do. */
const RUNAWAY_ADS = 10;
const tenant_id = 'ads';

function rowsOf(daysAgo: number, below: (limit: number) => number): object[] {
  const metric_date = isoTime(Date.parse(LAST_DAY) - daysAgo * DAY).slice(0, 10);
  return Array.from({ length: ADS }, (_, ad) => ({
    ...{
      tenant_id,
      client: `Client ${ad % 10}`,
      campaign: `Campaign ${ad % 200}`,
      ad_set: `Set ${ad % 1000}`,
    },
    ...{ ad: `Ad ${ad}`, metric_date, currency: 'USD' },
    spend: ((100 + below(900)) / 100) * (ad < RUNAWAY_ADS ? 1e6 : 1),
    ...{ impressions: 1000 + below(9000), clicks: 1 + below(99), conversions: below(5) },
  }));
}

/** Five measures, each over four windows and five scopes. Only those of spend hold, for the runaway ads. */
const RULES = [
  { metric_key: 'spend', operator: '>', threshold: 999_999 },
  { metric_key: 'impressions', operator: '<', threshold: 1000 },
  { metric_key: 'ctr', operator: '>', threshold: 10 },
  { metric_key: 'cpc', aggregate: 'weighted', operator: '<', threshold: 0.01 },
  { metric_key: 'conversions', aggregate: 'max', operator: '>', threshold: 4 },
].flatMap((measure) =>
  ['1d', '7d', '30d', '90d'].flatMap((window) =>
    ['tenant', 'client', 'campaign', 'ad_set', 'ad'].map((scope) => ({ ...measure, window, scope })),
  ),
);

export const metrics = onRig(async ({ api, publisher, databaseUrl }) => {
  const below = seededRandom();
  const loadStart = performance.now();
  for (let daysAgo = 0; daysAgo < DAYS; daysAgo++) {
    await Promise.all(
      chunks(rowsOf(daysAgo, below), 1000).map((rows) => publisher.publish('metric.meta', rows)),
    );
    if (daysAgo % 10 === 9) await untilPassedOn({ api, databaseUrl });
  }
  const loadSeconds = (performance.now() - loadStart) / 1000;
  for (const rule of RULES) await api.post('/rules', { tenant_id, kind: 'metric', name: 'Rule', ...rule });

  const start = performance.now();
  const { evaluation } = (await api.post('/rules/evaluate', { tenant_id, to: LAST_DAY })) as {
    evaluation: Evaluation;
  };
  const alerts = 4 * (1 + 4 * RUNAWAY_ADS);
  await until('the alerts are stored', async () => (await api.get('/alerts?limit=1')).total === alerts);
  const seconds = (performance.now() - start) / 1000;

  expectSame('targets evaluated', evaluation.targets_evaluated, 20 * (1 + 10 + 200 + 1000 + ADS));
  expectSame('alerts generated', evaluation.alerts_generated, alerts);
  return [
    {
      name: '100 metric rules over 10,000 ads by 90 days',
      value: seconds,
      unit: 's',
      target: { atMost: 10 },
    },
    { name: 'Storing those rows', value: (ADS * DAYS) / loadSeconds, unit: 'a second' },
  ];
});
