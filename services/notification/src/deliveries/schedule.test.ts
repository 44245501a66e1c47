import { planNextAttempt, findChannelPause, advanceRateLimit } from './schedule';

const DAY = 86_400_000;
const retry = (retryAfter) => ({ outcome: 'retry', answer: 'HTTP 500', retryAfter });

// prettier-ignore
test.each([
  ['a success ends it',               { outcome: 'sent' },                    1,    0,           0, 'sent',    null],
  ['so does a final refusal',         { outcome: 'final', answer: 'gone' },   1,    0,           0, 'failed',  null],
  ['the first pause is a second',     retry(),                                1,    0,           0, 'pending', 1000],
  ['with jitter',                     retry(),                                1,    0,           1, 'pending', 1250],
  ['it doubles',                      retry(),                                5,    0,           0, 'pending', 16_000],
  ['up to five minutes',              retry(),                                2000, 0,           0, 'pending', 300_000],
  ['still with jitter',               retry(),                                2000, 0,           1, 'pending', 270_000],
  ['Retry-After in seconds',          retry('30'),                            1,    0,           0, 'pending', 30_000],
  ['Retry-After as a date',           retry('Thu, 01 Jan 1970 00:02:00 GMT'), 1,    0,           0, 'pending', 120_000],
  ['Retry-After is bounded',          retry('999999'),                        1,    0,           0, 'pending', 3_600_000],
  ['nonsense in it is ignored',       retry('soon'),                          1,    0,           0, 'pending', 1000],
  ['it goes on for three days',       retry(),                                1,    3 * DAY - 1, 0, 'pending', 3 * DAY + 999],
  ['and no longer',                   retry(),                                1,    3 * DAY,     0, 'failed',  null],
])('%s', (_name, result, attempts, now, chance, status, nextAttemptAt) => {
  expect(planNextAttempt(result, { attempts, tryingSince: 0, retriesLeft: Infinity }, now, chance)).toMatchObject({ status, nextAttemptAt });
});

test.each([
  [1, 'pending'],
  [0, 'failed'],
])('with %i retries left a delivery is %s', (retriesLeft, status) => {
  expect(planNextAttempt(retry(), { attempts: 3, tryingSince: 0, retriesLeft }, 0, 0).status).toBe(status);
});

test.each([
  ['a plain failure holds back only its own delivery', retry(), 3, 0],
  ['Retry-After holds back the channel', retry('30'), 1, 30_000],
  ['so does throttling, for longer each time', { ...retry(), throttled: true }, 3, 4000],
  ['up to a minute', { ...retry(), throttled: true }, 99, 60_000],
])('%s', (_name, result, attempts, pause) => {
  expect(findChannelPause(result, attempts, 0)).toBe(pause);
});

test('a rate limit lets a burst through, then keeps the pace, and saves up no more than a burst', () => {
  let limit = { clearAt: 0, opensAt: 0 };
  const times = [0, 0, 0, 0, 0, 9000, 9000, 9000, 9000].map((wanted) => {
    const at = Math.max(wanted, limit.opensAt);
    limit = advanceRateLimit(limit.clearAt, { burst: 3, everyMs: 100 }, at);
    return at;
  });
  expect(times).toEqual([0, 0, 0, 100, 200, 9000, 9000, 9000, 9100]);
});
