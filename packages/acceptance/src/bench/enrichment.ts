import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { JsonObject } from '@tocsin/contracts';
import { chunks } from '@tocsin/runtime';
import { REPOSITORY, until } from '@tocsin/testkit';
import { timed } from './pace';
import { onRig, expectSame } from './rig';

const ALERTS = 20_000;
const tenant_id = 'storm';

const example = (name: string): string => readFileSync(join(REPOSITORY, 'docs', 'examples', name), 'utf8');

export const enrichment = onRig(async ({ api, publisher }) => {
  await api.post(`/playbooks?tenant_id=${tenant_id}`, example('bakery-playbook.json'));
  await api.must('PUT', '/settings', { tenant_id, time_zone: 'Europe/Madrid', language: 'es' });
  const demos = example('bakery-alerts.ndjson')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as JsonObject);
  const alerts = Array.from({ length: ALERTS }, (_, n) => ({
    ...demos[n % demos.length],
    tenant_id,
    entity_id: `e${n}`,
  }));
  const total = async (filters = ''): Promise<unknown> => (await api.get(`/alerts?limit=1&${filters}`)).total;

  const ms = await timed(async () => {
    await Promise.all(chunks(alerts, 200).map((message) => publisher.publish('alert.bakery.storm', message)));
    await until('every alert is stored', async () => (await total()) === ALERTS, 250);
  });
  const value = ms / ALERTS;

  expectSame('prevented issues', await total('type_class=prevented_issue'), ALERTS / demos.length);
  expectSame('critical alerts', await total('priority_level=critical'), ALERTS / demos.length);
  return [
    {
      name: '20,000 alerts with a playbook, enriched and stored',
      value,
      unit: 'ms each',
      target: { atMost: 2 },
    },
  ];
});
