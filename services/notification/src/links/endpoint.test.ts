import { ManualClock, Unavailable } from '@tocsin/runtime';
import { linkEndpoint } from './endpoint';
import { signToken } from './token';

test('during an outage a link gets a page that says so, and its token stays out of the log', async () => {
  const key = Buffer.alloc(32, 1);
  const id = '00000000-0000-4000-8000-000000000001';
  const token = signToken(
    { target: 'alert', id, channelId: id, purpose: 'acknowledge', expiresAt: 1000 },
    key,
  );
  const db = {
    selectFrom() {
      throw new Unavailable('PostgreSQL is down');
    },
  };
  const log = { warn: jest.fn() };

  const page = await linkEndpoint({ db, log, clock: new ManualClock(0) }, key).respond({
    caller: { name: 'gateway', tenant_id: null },
    request: { query: {} },
    bytes: Buffer.from(JSON.stringify({ token, language: 'en' })),
  });
  expect(page).toMatchObject({ status: 503, html: expect.stringContaining('cannot be reached just now') });
  expect(log.warn.mock.calls).toEqual([[{ cause: 'PostgreSQL is down' }, 'a link was answered with 503']]);
});
