import { setImmediate } from 'node:timers/promises';
import { ManualClock } from '@tocsin/runtime';
import { MAX_WAIT_MS } from './outgoing';
import { Senders } from './senders';

function start() {
  const clock = new ManualClock(0);
  const [started, unsent] = [[], []];
  const senders = new Senders(clock, {
    attempt: (outgoing) => new Promise((end) => started.push({ ...outgoing, end })),
    onUnsent: (messages) => unsent.push(...messages),
  });
  const add = (count, channel) =>
    senders.add(Array.from({ length: count }, () => ({ channel, leasedAt: 0 })));
  async function end(isAccepted, afterMs) {
    clock.moveTo(afterMs);
    started[0].end(isAccepted);
    await setImmediate();
  }
  return { senders, started, unsent, add, end };
}

const hook = { id: 'hook', tenant_id: 'acme' };

test.each([
  ['a quick success makes room for a queue', true, 100, [33, 0], 32 + 32 * 20 - 39],
  ['a failure gives back what waits', false, 100, [32, 8], 1],
  ['what has waited too long for its lease is not started', true, MAX_WAIT_MS + 1, [32, 8], 1],
])('%s', async (_name, isAccepted, afterMs, counts, room) => {
  const { senders, started, unsent, add, end } = start();
  expect(senders.findRoom(hook)).toBe(32);
  add(40, hook);
  await end(isAccepted, afterMs);
  expect([[started.length, unsent.length], senders.findRoom(hook)]).toEqual([counts, room]);
});

test('a tenant with very many sends under way has one at a time for each further channel', () => {
  const { senders, started, add } = start();
  for (let n = 0; n < 60; n++) add(32, { id: `c${n}`, tenant_id: 'noisy' });
  expect(started).toHaveLength(1024 + 28);
  expect([senders.findRoom({ id: 'new', tenant_id: 'noisy' }), senders.findRoom(hook)]).toEqual([1, 32]);
});
