import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { restore } from '@tocsin/cli';
import { closeIn, freshDatabase, scratchFolder, Timeline } from '@tocsin/testkit';

const RELEASE = join(__dirname, 'releases', '0.1.0');
const own = closeIn(afterEach);

test('the alerts that release 0.1.0 left open have labels, and take their next repeat and their resolve', async () => {
  const {
    now: start,
    settings,
    answers,
  } = JSON.parse(gunzipSync(readFileSync(join(RELEASE, 'expected.json.gz'))));
  const env = { DATABASE_URL: await freshDatabase(), TOCSIN_DATA_DIR: own(scratchFolder()).path };
  await restore(join(RELEASE, 'tocsin.backup'), env);
  const tocsin = own(await Timeline.start({ database: env.DATABASE_URL, start, settings }));
  const find = (type) => tocsin.api.alerts(`tenant_id=acme&alert_type=${type}`);

  for (const { id, version, thread_id } of answers['/alerts'].alerts)
    expect(await tocsin.get(`/alerts/${id}`)).toMatchObject({
      version,
      thread_id,
      time_zone: 'Europe/Madrid',
    });
  expect((await find('DiskFull'))[0].labels).toEqual({ alertname: 'DiskFull', host: 'db-1' });
  expect((await find('outage'))[0].labels).toEqual({
    alertname: 'outage',
    service: 'checkout',
    severity: 'critical',
  });

  const outage = { type: 'outage', service: 'checkout', title: 'Not yet answered', severity: 'critical' };
  const disk = { labels: { alertname: 'DiskFull', host: 'db-1' }, startsAt: '2026-03-02T08:55:00Z' };
  await tocsin.after(1000);
  for (const [status, expected] of [
    ['firing', 'active'],
    ['resolved', 'resolved'],
  ]) {
    await tocsin.post('/alerts', { ...outage, status });
    await tocsin.post('/alertmanager', { alerts: [{ ...disk, status }] });
    expect(await find('outage')).toMatchObject([{ status: expected, occurrence_count: 2 }]);
    expect(await find('DiskFull')).toMatchObject([{ status: expected }]);
  }
  await tocsin.post('/alerts', outage);
  const [first, second] = await find('outage');
  expect(second).toMatchObject({ thread_id: first.thread_id, previous_alert_id: first.id });

  await tocsin.post('/balances', { wallet_id: 'main', credit_balance: '5000' });
  await tocsin.post('/metrics?platform=meta', { campaign: 'Spring', metric_date: '2026-03-01', spend: '1' });
  for (const time of ['09:15:00', '09:25:00', '09:35:00']) await tocsin.at(time);
  const stillOpen = await tocsin.api.alerts('tenant_id=acme&status=open');
  expect(stillOpen.filter(({ kind }) => ['balance', 'log', 'metric'].includes(kind))).toEqual([]);
});
