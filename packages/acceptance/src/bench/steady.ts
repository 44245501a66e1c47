import { sumBy } from '@tocsin/runtime';
import { query } from '@tocsin/testkit';
import { sendSteadily, steadyLoad } from './loaded';
import { megabytesOf, type Resident, servicesUnder } from './memory';
import { paced } from './pace';
import { expectSame, type Figure, onRig, percentile, ratio, type Rig } from './rig';

const SECONDS = 600;
const SAMPLE_SECONDS = 5;

/** The gateway's metrics have every queue at the broker, but not what the other services have stored. */
const WAITING_ROWS = ['ingestion', 'aggregation', 'rule_evaluation', 'enrichment', 'notification']
  .flatMap((schema) => ['parked', 'outbox'].map((table) => `(select count(*) from ${schema}.${table})`))
  .join(' + ');

interface Sample {
  services: Resident[];
  waiting: number;
  deadRows: number;
}

async function sampleOf({ api, databaseUrl, pid }: Rig): Promise<Sample> {
  const metrics = await (await fetch(`${api.url}/metrics`)).text();
  const queues = [...metrics.matchAll(/^tocsin_queue_messages\{.*\} (\d+)$/gm)];
  expectSame('queues are measured', queues.length > 0, true);
  const [rows] = await query<{ dead: number; waiting: number }>(
    databaseUrl,
    `select sum(n_dead_tup)::int as dead, (${WAITING_ROWS})::int as waiting from pg_stat_user_tables`,
  );
  const waiting = sumBy(queues, ([, messages]) => Number(messages)) + (rows?.waiting ?? NaN);
  return { services: servicesUnder(pid), waiting, deadRows: rows?.dead ?? NaN };
}

function levelling(what: string, unit: string, values: number[], slack: number): Figure[] {
  const third = values.length / 3;
  const [middle, last] = [
    percentile(values.slice(third, -third), 0.9),
    percentile(values.slice(-third), 0.9),
  ];
  return [
    { name: `${what} in the last third, 90th percentile`, value: last, unit },
    ratio('Against the second third', (last + slack) / (middle + slack), { atMost: 1.25 }),
  ];
}

export const steady = onRig(async (rig) => {
  let samples: Sample[] = [];
  const times = await sendSteadily(rig, steadyLoad(SECONDS), async () => {
    samples = await paced(Array.from({ length: SECONDS / SAMPLE_SECONDS }), 1 / SAMPLE_SECONDS, () =>
      sampleOf(rig),
    );
  });
  const largest = samples
    .flatMap(({ services }) => services)
    .reduce((a, b) => (b.megabytes > a.megabytes ? b : a));
  return [
    {
      name: 'Over 10 minutes, event to webhook, 99th percentile',
      value: percentile(times, 0.99),
      unit: 'ms',
    },
    {
      name: `The most memory of one service (${largest.name})`,
      value: largest.megabytes,
      unit: 'MB',
      target: { atMost: 200 },
    },
    ...levelling(
      'Memory of all services',
      'MB',
      samples.map(({ services }) => megabytesOf(services)),
      0,
    ),
    // A second of load is allowed for, since a handful of messages can easily double.
    ...levelling(
      'Messages waiting',
      'messages',
      samples.map(({ waiting }) => waiting),
      100,
    ),
    ...levelling(
      'Dead rows',
      'rows',
      samples.map(({ deadRows }) => deadRows),
      0,
    ),
  ];
});
