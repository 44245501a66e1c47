import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '@tocsin/contracts';
import { findEmbeddedPostgres, sumBy, withResources } from '@tocsin/runtime';
import { query, scratchFolder } from '@tocsin/testkit';
import { residents } from './memory';
import { type Benchmark, expectSame, type Figure, type Rig, startRig } from './rig';

/** PostgreSQL vacuums what the migrations have left about a minute after it starts. */
const SETTLING_SECONDS = 80;
const SECONDS = 60;
const TICKS_PER_SECOND = 100;
const TENANTS = ['acme', 'globex', 'initech'];

const RULES = [
  { kind: 'event', event_type: 'payment.failed', threshold: 5, window: '15m' },
  { kind: 'event', event_type: 'backup.done', operator: '<', threshold: 1, window: '1d' },
  { kind: 'log', query: 'level:error' },
  { kind: 'metric', metric_key: 'spend', scope: 'ad', operator: '>', threshold: 100, window: '7d' },
];

async function saveRules(rig: Rig): Promise<void> {
  for (const tenant_id of TENANTS) {
    await rig.routeToWebhook(tenant_id);
    for (const [n, rule] of RULES.entries())
      await rig.api.post('/rules', { tenant_id, name: `Rule ${n}`, ...rule });
    await rig.api.post('/features', {
      tenant_id,
      name: 'Calls',
      alert_settings: { upperbound: '100', lowerbound: '0' },
    });
  }
}

/** The processor time of a process and all below it, those that have ended included. It needs Linux. */
function readSeconds(pid: number, all = residents()): number {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1]?.split(' ') ?? [];
  const own = sumBy(fields.slice(11, 15), Number) / TICKS_PER_SECOND;
  return (
    own +
    sumBy(
      all.filter(({ parent }) => parent === pid),
      (child) => readSeconds(child.pid, all),
    )
  );
}

async function readTransactionId(url: string): Promise<number> {
  const [row] = await query<{ id: string }>(
    url,
    'select pg_snapshot_xmax(pg_current_snapshot())::text as id',
  );
  return Number(row?.id);
}

/** `npm start`, whose PostgreSQL is among its own processes. Only a transaction that writes is given an id. */
export const idle: Benchmark = () =>
  withResources(async (own): Promise<Figure[]> => {
    const folder = own(scratchFolder()).path;
    const rig = await startRig(own, { mode: 'embedded', settings: { TOCSIN_DATA_DIR: folder } });
    const password = readFileSync(join(folder, 'postgres.password'), 'utf8').trim();
    const url = (await findEmbeddedPostgres(join(folder, 'postgres'), password)) ?? '';
    await saveRules(rig);

    await sleep(SETTLING_SECONDS * SECOND);
    const secondsBefore = readSeconds(rig.pid);
    const idBefore = await readTransactionId(url);
    await sleep(SECONDS * SECOND);
    const seconds = readSeconds(rig.pid) - secondsBefore;
    const writes = (await readTransactionId(url)) - idBefore;
    expectSame('webhooks received', rig.webhook.accepted.length, 0);
    return [
      {
        name: 'Idle, Tocsin and PostgreSQL',
        value: (100 * seconds) / SECONDS,
        unit: '% of a core',
        target: { atMost: 1 },
      },
      {
        name: 'Idle, writing transactions',
        value: writes / SECONDS,
        unit: 'a second',
        target: { atMost: 1 },
      },
    ];
  });
