import { SECOND } from '@tocsin/contracts';
import { chunks, isoTime } from '@tocsin/runtime';
import { closeIn, Timeline } from '@tocsin/testkit';
import fc from 'fast-check';

const own = closeIn(afterEach);
const [WINDOW, THRESHOLD, SLOT] = [60, 4, 240];
const HOSTS = ['a', 'b', 'c'];

/** A burst fits into one window. A trickle has as many signals, but never enough of them together. */
const cluster = fc.oneof(
  fc.array(fc.nat(WINDOW - 2), { maxLength: 2 * THRESHOLD }),
  fc.nat(20).map((start) => [0, 1, 2, 3, 4].map((n) => start + n * 21)),
);
const story = fc.record({
  clusters: fc.array(fc.tuple(...HOSTS.map(() => cluster)), { minLength: 4, maxLength: 4 }),
  delays: fc.infiniteStream(fc.constantFrom(0, 0, 0, 3, 100, 700)),
  repeats: fc.infiniteStream(fc.boolean()),
});

/** The seconds at which a window, looked at every second, begins to hold enough. */
function bruteForce(times) {
  const holds = (now) => times.filter((at) => at <= now && at > now - WINDOW).length >= THRESHOLD;
  return Array.from({ length: 5 * SLOT }, (_, now) => now).filter((now) => holds(now) && !holds(now - 1));
}

test.each([1, 2, 3])(
  'late, repeated and unordered signals on two replicas give the alerts of a brute-force window (seed %i)',
  async (seed) => {
    const [{ clusters, delays, repeats }] = fc.sample(story, { seed, numRuns: 1 });
    const tocsin = own(await Timeline.start({ replicas: 2 }));
    const start = tocsin.clock.now();
    const common = { threshold: THRESHOLD, window: `${WINDOW}s`, group_by: 'host' };
    const rules = [
      await tocsin.post('/rules', { ...common, kind: 'event', name: 'Events', event_type: 'fault' }),
      await tocsin.post('/rules', { ...common, kind: 'log', name: 'Entries', query: 'level:error' }),
    ];
    const signals = clusters
      .flatMap((ofSlot, slot) =>
        ofSlot.flatMap((seconds, index) =>
          seconds.map((second) => ({ host: HOSTS[index], at: slot * SLOT + second })),
        ),
      )
      .map((signal, id) => ({ ...signal, id: `s${id}`, time: isoTime(start + signal.at * SECOND) }));
    const sendings = signals.flatMap((signal) =>
      (repeats.next().value ? [1, 2] : [1]).map(() => ({
        ...signal,
        sentAt: signal.at + delays.next().value,
      })),
    );

    for (let now = WINDOW; now < 4 * SLOT + 800; now += WINDOW) {
      await tocsin.at(isoTime(start + now * SECOND));
      const due = sendings.filter(({ sentAt }) => sentAt < now && sentAt >= now - WINDOW);
      await Promise.all(
        chunks(due, 3).flatMap((some, index) => {
          const api = tocsin.replicas[index % 2];
          const events = some.map(({ id, time, host }) => ({
            id,
            time,
            event_type: 'fault',
            metadata: { host },
          }));
          const entries = some.map(({ id, time, host }) => ({ id, time, host, level: 'error' }));
          return [api.post('/events?tenant_id=acme', events), api.post('/logs?tenant_id=acme', entries)];
        }),
      );
      await tocsin.settle();
    }
    await tocsin.after(1000 * SECOND);

    const expected = HOSTS.flatMap((host) =>
      bruteForce(signals.filter((one) => one.host === host).map(({ at }) => at)).map((at) => [host, at]),
    );
    expect(expected.length).toBeGreaterThan(0);
    const toSecond = (time) => (Date.parse(time) - start) / SECOND;
    // Live, an alert has the time at which the signals that had come by then crossed.
    const inSlots = (alerts) => alerts.map(([host, at]) => `${host} ${Math.floor(at / SLOT)}`).sort();
    for (const rule of rules) {
      const alerts = await tocsin.api.alerts(`rule_id=${rule.id}`);
      expect(inSlots(alerts.map((one) => [one.subject, toSecond(one.first_detected_at)]))).toEqual(
        inSlots(expected),
      );
      expect(alerts.filter(({ status }) => status !== 'resolved')).toEqual([]);
      const backtest = await tocsin.post('/rules/backtest', { rule, from: isoTime(start) });
      expect(backtest.alerts.map((one) => [one.subject, toSecond(one.at)]).sort()).toEqual(
        expected.toSorted(),
      );
    }
  },
);
