import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Backtest, MINUTE } from '@tocsin/contracts';
import { chunks, isoTime } from '@tocsin/runtime';
import { Program, scratchFolder } from '@tocsin/testkit';
import { untilPassedOn } from './passed-on';
import { onRig, expectSame, type Figure, percentile, seededRandom } from './rig';

const RULE = { kind: 'event', event_type: 'request', aggregate: 'sum', window: '14m', auto_resolve: true };
const STORED_EVENTS = 200_000;
const HOSTS = 100;

/** The whole command, from the start of its process. */
async function onFile(data: string): Promise<Figure> {
  const folder = scratchFolder();
  const rule = join(folder.path, 'rule.json');
  writeFileSync(rule, JSON.stringify({ ...RULE, threshold: 600 }));
  const file = join(data, 'nab', 'elb_request_count_8c0756.csv');
  const seconds: number[] = [];
  try {
    for (let run = 0; run < 5; run++) {
      const start = performance.now();
      const program = Program.tocsin(
        ['backtest', rule, '--file', file, '--threshold', '400,800', '--json'],
        {},
      );
      expectSame('exit code', await program.exited, 0);
      seconds.push((performance.now() - start) / 1000);
      expectSame('alerts', (JSON.parse(program.stdout) as Backtest).summary.alert_count, 13);
    }
  } finally {
    await folder.close();
  }
  const name = 'tocsin backtest on 4,032 rows, three thresholds';
  return { name, value: percentile(seconds, 0.5), unit: 's', target: { atMost: 2 } };
}

export const backtest = onRig(async ({ api, databaseUrl }) => {
  const below = seededRandom();
  const now = Date.now();
  const events = Array.from({ length: STORED_EVENTS }, (_, n) => ({
    event_type: RULE.event_type,
    occurred_at: isoTime(now - below(24 * 60 * MINUTE)),
    subjects: { host: `host-${n % HOSTS}` },
    // One event of each host is enough for an alert, and no others come near.
    value: n < HOSTS ? 1e6 : below(100),
  }));
  for (const batch of chunks(events, 5000)) await api.post('/events?tenant_id=web', batch);
  await untilPassedOn({ api, databaseUrl });

  const start = performance.now();
  const rule = { ...RULE, scope: 'host', threshold: 1e6 };
  const { summary } = (await api.post('/rules/backtest', { tenant_id: 'web', rule })) as Backtest;
  const value = (performance.now() - start) / 1000;
  expectSame('alerts', summary.alert_count, HOSTS);

  const data = process.env.TOCSIN_TEST_DATA;
  if (!data) console.error('TOCSIN_TEST_DATA is not set, so the backtest on a file is left out.');
  return [
    { name: 'A backtest on 200,000 stored events of 100 hosts', value, unit: 's' },
    ...(data ? [await onFile(data)] : []),
  ];
});
