import { closeIn, startReceiver } from '@tocsin/testkit';
import { backfill } from './backfill';

const own = closeIn(afterEach);
afterEach(() => jest.restoreAllMocks());

test('a step is asked for again when the server is away, and for longer while it says to wait', async () => {
  const busy = { status: 503, body: '{"limit":"requests_in_flight","retry_after":0}' };
  const step = { events: 3, uncounted: 0, differences: 1, skipped_minutes: 0, examples: [], next: null };
  const replies = [{ status: 502 }, ...Array(20).fill(busy), { status: 200, body: JSON.stringify(step) }];
  const server = own(await startReceiver('', () => replies.shift()));
  const printed = jest.spyOn(console, 'log').mockImplementation();
  jest.spyOn(process.stderr, 'write').mockImplementation();

  await backfill({ from: '2026-03-02', to: '2026-03-02' }, { TOCSIN_URL: server.url, TOCSIN_KEY: 'k' });
  expect(printed.mock.calls).toEqual([
    ['3 events in the journal; mended 1 differences and 0 uncounted events'],
  ]);
  expect(server.requests).toHaveLength(22);
});
