import { DAY } from '@tocsin/contracts';
import { closeIn, Timeline } from '@tocsin/testkit';

const own = closeIn(afterEach);
afterEach(() => jest.restoreAllMocks());

async function logStory(TOCSIN_LOG_LEVEL) {
  const lines = [];
  jest.spyOn(process.stderr, 'write').mockImplementation((line) => lines.push(String(line)) > 0);
  const tocsin = own(await Timeline.start({ settings: { TOCSIN_LOG_LEVEL } }));
  const oven = (type) => ({ type, title: 'A secret', entity_type: 'oven', entity_id: 'one' });
  await tocsin.post('/alerts', [oven('hot'), oven('smoking')]);
  await tocsin.post('/alerts', oven('hot'));
  await tocsin.after(2.5 * DAY);
  expect(lines.join()).not.toContain('A secret');
  const logged = lines
    .filter((line) => /"(alerts were|an alert was) /.test(line))
    .map((line) => JSON.parse(line));
  return { logged, alerts: await tocsin.api.alerts() };
}

test('at info, each batch has a line for what was enriched, chained, merged or escalated', async () => {
  const { logged } = await logStory('info');
  expect(logged.map(({ level, msg, count }) => `${level}: ${count} ${msg}`)).toEqual([
    'info: 2 alerts were enriched',
    'info: 2 alerts were chained',
    'info: 1 alerts were merged',
    'info: 2 alerts were escalated',
  ]);
});

test('at debug, so has each alert', async () => {
  const { logged, alerts } = await logStory('debug');
  const [hot, smoking] = ['hot', 'smoking'].map((type) =>
    alerts.find(({ alert_type }) => alert_type === type),
  );
  expect(logged.filter(({ alert_id }) => alert_id === hot.id)).toMatchObject([
    { level: 'debug', msg: 'an alert was enriched', tenant_id: 'acme', priority_level: 'standard' },
    { msg: 'an alert was chained', chain_type: 'related_entity', chain_id: smoking.metadata.chain.chain_id },
    { msg: 'an alert was merged', occurrence_count: 2 },
    {
      msg: 'an alert was escalated',
      priority_score: hot.priority_score,
      boost: 10,
      reason: 'Pending for 60 hours',
    },
  ]);
});
