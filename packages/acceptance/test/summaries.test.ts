import { DAY, MINUTE } from '@tocsin/contracts';
import { closeIn, eventually, startFakeModel, Timeline, until } from '@tocsin/testkit';

const own = closeIn(afterEach);
const BY_TEMPLATE = { confidence_score: 0.5 };
const BY_MODEL = { confidence_score: 0.85 };

function written({ user }) {
  const { alert_description, frequency } = JSON.parse(user);
  const summary = {
    summary_text: `${alert_description.title} x${frequency.occurrence_count}`,
    impact_summary: 'Nobody can upload.',
    affected_scope: 'uploads',
    suggested_actions: ['Check the disk.'],
    severity: 'info',
  };
  return { text: JSON.stringify(summary) };
}

async function start(api, settings = {}) {
  const model = own(await startFakeModel(api, written));
  const tocsin = own(await Timeline.start({ settings: { ...model.settings, ...settings } }));
  const find = async (title) => (await tocsin.api.alerts()).find((alert) => alert.title === title);
  const send = (title, fields) => tocsin.post('/alerts', { type: 'upload_failed', title, ...fields });
  /** A summary is written in the background, so this waits until it is as expected. */
  const expectSummary = (title, expected) =>
    eventually(async () => {
      const { summary } = await find(title);
      expect(summary).toMatchObject(expected);
      return summary;
    });
  async function raise(title, expected, fields) {
    await send(title, fields);
    return expectSummary(title, expected);
  }
  const untilAnswers = (count) =>
    until(
      `the model has answered ${count} times`,
      async () => (await tocsin.api.metric('tocsin_model_calls_total')) === count,
    );
  const force = async (title) => (await tocsin.post(`/alerts/${(await find(title)).id}/summary`)).summary;
  return { model, tocsin, find, send, expectSummary, raise, untilAnswers, force };
}

test('JSON, prose and a cut-off answer have their confidences, and none is notified', async () => {
  const { model, tocsin, find, raise, untilAnswers } = await start('openai');
  await tocsin.call('PUT', '/settings', { language: 'es' });
  expect(await raise('Json', BY_MODEL, { severity: 'critical' })).toEqual({
    summary_text: 'Json x1',
    impact_summary: 'Nobody can upload.',
    affected_scope: 'uploads',
    suggested_actions: ['Check the disk.'],
    severity: 'critical',
    confidence_score: 0.85,
    generated_at: '2026-03-02T09:00:00.000Z',
  });
  expect(model.prompts[0].system).toContain('"es"');

  model.write = () => ({ text: 'Las subidas están', ending: 'cut-off' });
  const template = await raise('Cut', { ...BY_TEMPLATE, summary_text: expect.stringContaining('Cut') });
  await untilAnswers(2);

  model.write = () => ({ text: 'Las subidas están fallando.' });
  const prose = await raise('Prose', { confidence_score: 0.7 });
  expect(prose).toEqual({ ...template, summary_text: 'Las subidas están fallando.', confidence_score: 0.7 });

  await tocsin.settle();
  expect((await find('Cut')).summary).toEqual(template);
  expect(tocsin.webhook.accepted.map(({ data }) => data.title)).toEqual(['Json', 'Cut', 'Prose']);
  expect(model.requests).toHaveLength(3);
});

test('a summary is written again as its alert grows, changes severity or ages, and on request', async () => {
  const { model, tocsin, raise, force } = await start('anthropic');
  await tocsin.call('PUT', '/settings', { merging: { window: '7d', max_occurrences: 100 } });
  for (const count of [1, 2, 3, 3, 5, 5]) await raise('Disk', { summary_text: `Disk x${count}` });

  const critical = { severity: 'critical' };
  await raise('Disk', { summary_text: 'Disk x7', ...critical }, critical);
  await tocsin.after(DAY + MINUTE);
  await raise('Disk', { summary_text: 'Disk x8' }, critical);
  await raise('Disk', { summary_text: 'Disk x8' }, critical);
  expect((await force('Disk')).summary_text).toBe('Disk x9');

  model.override = () => ({ status: 503 });
  expect((await force('Disk')).confidence_score).toBe(0.5);
  expect(model.requests).toHaveLength(8);
});

test('the budget counts retries, outlasts a restart and is new the next day; a tenant can opt out', async () => {
  const { model, tocsin, expectSummary, raise, untilAnswers, force } = await start('openai', {
    TOCSIN_MODEL_DAILY_BUDGET: '2',
  });
  model.override = () => ({ status: 429 });
  await raise('First', BY_TEMPLATE);
  await untilAnswers(1);
  model.override = undefined;
  await tocsin.after(10_000);
  await expectSummary('First', BY_MODEL);

  await tocsin.restart();
  await raise('Second', BY_TEMPLATE);
  expect((await force('Second')).confidence_score).toBe(0.5);
  await raise('First', BY_TEMPLATE);
  expect(model.requests).toHaveLength(2);

  await tocsin.at('2026-03-03T00:00:00Z');
  await raise('Second', { summary_text: 'Second x2' });

  await tocsin.call('PUT', '/settings', { model_summaries: false });
  await raise('Private', BY_TEMPLATE);
  expect((await force('Private')).confidence_score).toBe(0.5);
  expect(model.requests).toHaveLength(3);
});

test('a hanging model holds up no alert and no shutdown, and the most urgent are asked for first', async () => {
  const { model, tocsin, find, send, expectSummary, force } = await start('openai', {
    TOCSIN_MODEL_DEADLINE: '10m',
  });
  model.override = () => 'hang';
  const titles = ['A', 'B', 'C', 'D', 'E', 'Urgent'];
  for (const title of titles) await send(title, { severity: title === 'Urgent' ? 'critical' : 'warning' });
  await eventually(() => expect(model.requests).toHaveLength(4));
  expect(tocsin.webhook.accepted.map(({ data }) => [data.title, data.summary.confidence_score])).toEqual(
    titles.map((title) => [title, 0.5]),
  );
  expect((await tocsin.post(`/alerts/${(await find('A')).id}/acknowledge`)).status).toBe('acknowledged');

  await tocsin.stop();
  tocsin.clock.moveTo(tocsin.clock.now() + 11 * MINUTE);
  await tocsin.restart();
  await eventually(() => expect(model.requests).toHaveLength(8));
  expect(model.requests.slice(4).filter(({ body }) => body.includes('Urgent'))).toHaveLength(1);

  await tocsin.stop();
  model.override = undefined;
  tocsin.clock.moveTo(tocsin.clock.now() + 11 * MINUTE);
  await tocsin.restart();
  for (const title of titles) await expectSummary(title, { summary_text: `${title} x1` });

  await tocsin.restart({ TOCSIN_MODEL_URL: '', TOCSIN_MODEL_NAME: '', TOCSIN_MODEL_KEY: '' });
  expect((await force('A')).confidence_score).toBe(0.5);
});
