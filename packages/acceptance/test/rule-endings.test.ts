import { closeIn, Timeline } from '@tocsin/testkit';

const own = closeIn(afterEach);
let tocsin;

beforeEach(async () => {
  tocsin = own(await Timeline.start());
});

const ERRORS = { kind: 'log', name: 'Errors', query: 'level:error', group_by: 'host', threshold: 2 };
const SPEND = { kind: 'metric', name: 'Spend', metric_key: 'spend', scope: 'campaign', operator: '>' };

const log = (...hosts) =>
  tocsin.post(
    '/logs',
    hosts.map((host) => ({ level: 'error', host })),
  );
const upload = (day, spends) =>
  tocsin.post(
    '/metrics',
    Object.entries(spends).map(([campaign, spend]) => ({ campaign, spend, metric_date: `2026-03-0${day}` })),
  );

/** As "web-1" or, with its day, "Sale 2". */
async function listOpen() {
  const { alerts } = await tocsin.get('/alerts?status=open');
  return alerts.map(({ subject, metric_date = '' }) => `${subject} ${metric_date.slice(9)}`.trim()).sort();
}

async function listIncidents() {
  const { incidents } = await tocsin.get('/incidents?status=all');
  return incidents.map(({ status, alert_count }) => `${status} ${alert_count}`).sort();
}

test("a log rule's alerts resolve for each group with the first run that does not cross", async () => {
  await tocsin.post('/rules', ERRORS);
  for (const minute of [1, 2]) {
    await log('a', 'a', 'b', 'b');
    await tocsin.at(`09:0${minute}:00`);
  }
  expect(await listOpen()).toEqual(['a', 'a', 'b', 'b']);

  await log('a', 'a', 'b');
  await tocsin.at('09:03:00');
  await tocsin.after(1000);
  expect(await listOpen()).toEqual(['a', 'a', 'a']);
  expect(await listIncidents()).toEqual(['active 3', 'resolved 2']);

  await tocsin.at('09:04:00');
  await tocsin.after(1000);
  expect(await listOpen()).toEqual([]);
  await log('a', 'a');
  await tocsin.at('09:05:00');
  expect(await listIncidents()).toEqual(['active 1', 'resolved 2', 'resolved 3']);
});

test("a metric rule's alerts resolve with a later day that has data and does not cross", async () => {
  await tocsin.post('/rules', { ...SPEND, threshold: 100, window: '2d', on_no_data: 'zero' });
  await tocsin.at('2026-03-02T23:00:00Z');
  await upload(1, { Sale: 120, Brand: 120 });
  await upload(2, { Sale: 60, Brand: 60 });
  const all = ['Brand 1', 'Brand 2', 'Sale 1', 'Sale 2'];
  expect(await listOpen()).toEqual(all);

  // The window of the 3rd is a day short, that of the 5th is empty, and February is over.
  await tocsin.at('2026-03-03T01:00:00Z');
  await tocsin.post('/rules/evaluate', { to: '2026-03-05' });
  await tocsin.post('/metrics', { campaign: 'Sale', spend: 1, metric_date: '2026-02-20' });
  expect(await listOpen()).toEqual(all);

  await upload(3, { Sale: 10 });
  expect(await listOpen()).toEqual(['Brand 1', 'Brand 2']);
  await upload(2, { Sale: 60 });
  expect(await listOpen()).toEqual(['Brand 1', 'Brand 2']);

  await upload(3, { Brand: 50 });
  await upload(3, { Brand: 5 });
  expect(await listOpen()).toEqual([]);
  expect(await listIncidents()).toEqual(['resolved 2', 'resolved 3']);
  await upload(3, { Brand: 50 });
  expect(await listOpen()).toEqual(['Brand 3']);
});

test('a renamed campaign ends under its id, and its namesake does not end with it', async () => {
  await tocsin.post('/rules', { ...SPEND, threshold: 100, window: '1d' });
  const row = (campaign_id, campaign, day, spend) => ({
    campaign_id,
    campaign,
    spend,
    metric_date: `2026-03-0${day}`,
  });
  await tocsin.post('/metrics', [row('1', 'Sale', 1, 150), row('2', 'Sale', 1, 150)]);
  await tocsin.post('/metrics', row('1', 'Spring sale', 2, 5));
  expect((await tocsin.get('/alerts?status=open')).alerts).toMatchObject([{ campaign_id: '2' }]);
});
