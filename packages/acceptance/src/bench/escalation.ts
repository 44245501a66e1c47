import { setTimeout as sleep } from 'node:timers/promises';
import { query, until } from '@tocsin/testkit';
import { copyFirstAlert } from './copies';
import { onRig, expectSame } from './rig';

const ALERTS = 100_000;
const HOURS = 100;

export const escalation = onRig(async ({ api, databaseUrl }) => {
  const count = async (where: string): Promise<number> =>
    Number(
      (
        await query<{ n: string }>(databaseUrl, `select count(*) as n from enrichment.alerts where ${where}`)
      )[0]?.n,
    );
  await api.post('/alerts', { tenant_id: 'ignored', type: 'late', title: 'Ignored', severity: 'high' });
  await until('there is an alert to copy', async () => (await api.alerts()).length === 1);
  // A thousand for each hour of age, and half an hour into it, so that none crosses a step while this runs.
  await copyFirstAlert(databaseUrl, ALERTS - 1, {
    created_at: `now() - (n % ${HOURS} + 0.5) * interval '1 hour'`,
  });
  const age = `floor(extract(epoch from now() - created_at) / 3600)`;

  async function timePass(due: string, escalated: number): Promise<number> {
    await query(
      databaseUrl,
      `update enrichment.alerts set escalate_at = created_at where ${due};
       update enrichment.jobs set due_at = 'epoch' where name = 'escalate alerts'`,
    );
    const start = performance.now();
    while ((await count('escalate_at <= now()')) > 0) await sleep(250);
    const seconds = (performance.now() - start) / 1000;
    expectSame('alerts escalated', (await api.get('/alerts?limit=1&type_class=escalation')).total, escalated);
    return seconds;
  }

  const name = 'Escalation over 100,000 active alerts';
  return [
    {
      name: `${name}, with an hour's 2,000 due`,
      value: await timePass(`${age} in (48, 72)`, 2000),
      unit: 's',
      target: { atMost: 5 },
    },
    {
      name: `${name}, with 50,000 due at once`,
      value: await timePass(`${age} >= 48 and boost = 0`, 52_000),
      unit: 's',
    },
  ];
});
