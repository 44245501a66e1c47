import { HOUR, MINUTE } from '@tocsin/contracts';
import { closeIn, eventually, startFakeModel, startReceiver, Timeline } from '@tocsin/testkit';

const own = closeIn(afterAll);
let tocsin, model, orchestrator;

beforeAll(async () => {
  model = own(
    await startFakeModel('openai', ({ user }) => ({
      text: `The model has seen it ${JSON.parse(user).frequency.occurrence_count} times.`,
    })),
  );
  orchestrator = own(await startReceiver('', () => ({ status: 404 })));
  const settings = { TOCSIN_ORCHESTRATOR_URL: orchestrator.url, TOCSIN_CONTEXT_DEADLINE_MS: '10000' };
  tocsin = own(await Timeline.start({ settings: { ...model.settings, ...settings } }));
});

const set = (settings) => tocsin.call('PUT', '/settings', settings);
const find = async (title) => (await tocsin.api.alerts()).find((alert) => alert.title === title);
const seen = (count) => `The model has seen it ${count} times.`;
/** A summary is written in the background. */
const untilSeen = (title, count) =>
  eventually(async () => expect((await find(title)).summary.summary_text).toBe(seen(count)));

test.each([
  [{ summary_triggers: { growth: 1 } }, 'summary_triggers.growth: must be more than 1'],
  [{ summary_triggers: { growth: 'much' } }, 'summary_triggers.growth: must be'],
  [{ log_entries: { kept: 101 } }, 'log_entries.kept: must be from 1 to 100'],
  [{ orchestrator: { look_back: '5m' } }, 'orchestrator.look_back: must be from 1h to 30d'],
])('%j is refused', async (settings, cause) => {
  const { status, body } = await tocsin.api.request('PUT', '/settings?tenant_id=acme', settings);
  expect([status, body.detail]).toEqual([400, expect.stringContaining(cause)]);
});

test('the orchestrator is asked as far back as the tenant says, in whole hours', async () => {
  await set({ orchestrator: { look_back: '150m' } });
  await tocsin.post('/alerts', { type: 'low', title: 'Low', entity_id: 'rye' });
  expect(orchestrator.requests.at(-1).path).toMatch(/&hours_ago=3$/);
});

test('a log alert keeps and shows as many entries as its tenant said when it opened', async () => {
  await set({ log_entries: { kept: 20, shown: 15 } });
  await tocsin.post('/rules', { kind: 'log', name: 'Any', query: '*' });
  const entries = Array.from({ length: 30 }, (_, n) => ({ n }));
  await tocsin.post('/logs', entries);
  await tocsin.after(MINUTE);
  expect(tocsin.webhook.accepted.at(-1).data).toMatchObject({ log_count: 30, logs: entries.slice(0, 15) });

  await set({ log_entries: { kept: 1 } });
  await tocsin.after(10_000);
  const { id } = await find('Any');
  expect((await tocsin.get(`/alerts/${id}`)).logs).toEqual(entries.slice(0, 15));
  expect((await tocsin.get(`/alerts/${id}/logs`)).logs).toEqual(entries.slice(0, 20));
});

test("summaries follow the tenant's triggers, and the last 20 that were replaced can be read", async () => {
  await set({ summary_triggers: { growth: 3 } });
  for (const count of [1, 1, 3, 3]) {
    await tocsin.post('/alerts', { type: 'disk', title: 'Disk' });
    await untilSeen('Disk', count);
  }
  const { id } = await find('Disk');
  const readTexts = async () =>
    (await tocsin.get(`/alerts/${id}/summaries`)).summaries.map(({ summary_text }) => summary_text);
  expect(await readTexts()).toEqual(['Disk.', seen(1), seen(3)]);
  expect((await tocsin.api.request('GET', `/alerts/${id}/summaries?tenant_id=rival`)).status).toBe(404);

  for (let n = 0; n < 20; n++) await tocsin.api.post(`/alerts/${id}/summary`);
  expect(await readTexts()).toEqual([seen(3), ...Array(20).fill(seen(4))]);
  await tocsin.call('DELETE', `/alerts/${id}`);
});

test('the model is given the last hours of the events that a rule selects, or does without', async () => {
  const rule = { event_type: 'upload', scope: 'host', filters: { disk: 'a' }, threshold: 2, window: '5m' };
  await tocsin.post('/rules', { kind: 'event', name: 'Uploads', ...rule });
  const upload = (host, disk, value) => ({
    event_type: 'upload',
    subjects: { host },
    metadata: { disk },
    value,
  });
  await tocsin.post('/events', [upload('web', 'a'), upload('web', 'b'), upload('db', 'a')]);
  await tocsin.after(2 * HOUR);
  await tocsin.post('/events', [upload('web', 'a', '1.5'), upload('web', 'a', '2')]);
  await untilSeen('Uploads: host web', 1);
  const readAggregates = () =>
    JSON.parse(model.prompts.findLast(({ user }) => user.includes('Uploads')).user).historical_context
      .recent_aggregates;
  expect(readAggregates()).toHaveLength(12);
  expect(readAggregates().slice(-3)).toEqual([
    { hour: '2026-03-02T09:00:00.000Z', count: 1 },
    { hour: '2026-03-02T10:00:00.000Z', count: 0 },
    { hour: '2026-03-02T11:00:00.000Z', count: 2, sum: '3.5', max: '2' },
  ]);

  const { id } = await find('Uploads: host web');
  await tocsin.stopService('aggregation');
  expect((await tocsin.api.post(`/alerts/${id}/summary`)).summary.confidence_score).toBe(0.7);
  expect(readAggregates()).toBeUndefined();
});
