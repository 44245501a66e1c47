import { HOUR, MINUTE } from '@tocsin/contracts';
import { closeIn, query, Timeline } from '@tocsin/testkit';

const own = closeIn(afterEach);
const RULE = { kind: 'event', name: 'Rule', event_type: 'e', window: '5m' };

test('aggregation keeps just the reach that a rule has now', async () => {
  const tocsin = own(await Timeline.start());
  const rule = await tocsin.post('/rules', { ...RULE, threshold: 2 });
  const reaches = () =>
    query(tocsin.settings.DATABASE_URL, 'select least_count::int from aggregation.tracked_reaches');
  await tocsin.call('PUT', `/rules/${rule.id}`, { ...rule, threshold: 50 });
  expect(await reaches()).toEqual([{ least_count: 50 }]);
  await tocsin.call('PUT', `/rules/${rule.id}`, { ...rule, enabled: false });
  expect(await reaches()).toEqual([]);
});

test('a rule that aggregation has lost is told to it again, and finds what it has missed', async () => {
  const tocsin = own(await Timeline.start());
  await tocsin.post('/rules', { ...RULE, threshold: 2, window: '2h' });
  const body = { ...RULE, event_type: 'idle', threshold: 9 };
  await tocsin.post('/config/rules', { changes: Array(200).fill({ operation: 'createRule', body }) });
  await query(tocsin.settings.DATABASE_URL, 'truncate aggregation.tracked_reaches, aggregation.event_heads');
  await tocsin.post('/events', [{ event_type: 'e' }, { event_type: 'e' }]);
  expect(tocsin.webhook.accepted).toEqual([]);
  await tocsin.after(HOUR + MINUTE);
  await tocsin.after(1000);
  expect(tocsin.webhook.accepted).toMatchObject([{ type: 'alert.opened', data: { observed: '2' } }]);
  expect(await query(tocsin.settings.DATABASE_URL, 'select from aggregation.tracked_reaches')).toHaveLength(
    201,
  );
});
