import { makePolicy } from '../../test/simulation';
import { release } from './sequence';

const change = (sequence, alert_status = 'warning') => ({
  sequence,
  alert_status,
  alert_type: 'feature_balance',
  wallet: { id: 'w1' },
});

/** Each step is one batch, or "give up" for the end of the wait. */
function delivered(steps, match = {}) {
  let thread = { sequence: 0, held: [], told: [] };
  return steps.map((step) => {
    const giveUp = step === 'give up';
    const result = release(
      thread,
      giveUp ? [] : step,
      makePolicy({ routes: [{ match, channels: ['hook', 'chat'] }] }),
      giveUp,
    );
    thread = result.thread;
    return result.released.flatMap(({ change, recipients }) => recipients.map(() => change.sequence));
  });
}

const numbered = (...batches) =>
  batches.map((batch) => (Array.isArray(batch) ? batch.map((n) => change(n)) : batch));

test.each([
  ['in order', numbered([1], [2, 3]), [[1], [2, 3]]],
  ['one that overtook another waits for it', numbered([1], [4], [3], [2]), [[1], [], [], [2, 3, 4]]],
  [
    'but not for ever, and the straggler still goes out',
    numbered([2], 'give up', [3], [1]),
    [[], [2], [3], [1]],
  ],
  ['a count that starts again', numbered([1, 2, 3], [1], [2]), [[1, 2, 3], [1], [2]]],
])('%s', (_name, steps, expected) => {
  expect(delivered(steps)).toEqual(expected);
});

test('a route for alarms hears each one through to its recovery, and nothing else', () => {
  const levels = ['ok', 'warning', 'in_alarm', 'warning', 'ok', 'warning'];
  expect(delivered([levels.map((level, n) => change(n + 1, level))], { severity: 'critical' })).toEqual([
    [3, 4, 5],
  ]);
});
