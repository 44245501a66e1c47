import { HOUR } from '@tocsin/contracts';
import { closeIn, query, Timeline } from '@tocsin/testkit';

const own = closeIn(afterAll);

test('a backtest over more signals than the journal hands out starts later, and says so', async () => {
  const tocsin = own(await Timeline.start());
  for (const age of ['old', 'new']) {
    await tocsin.post('/logs?index=app', { message: `${age} error` });
    await tocsin.after(6 * HOUR);
  }
  const backtest = () =>
    tocsin.post('/rules/backtest', { from: '1d', rule: { kind: 'log', query: 'error' } });
  expect(await backtest()).toMatchObject({ summary: { alert_count: 2 }, notes: [] });
  await query(tocsin.settings.DATABASE_URL, 'update ingestion.journal set signals = 20000000');
  expect(await backtest()).toMatchObject({ summary: { alert_count: 1 }, notes: [{ code: 'cut' }] });
});
