import fc from 'fast-check';
import { person, play } from '../../test/merging';
import { fromReadyMade } from './detections';

const START = Date.UTC(2026, 0);
const ms = (seconds) => (seconds === null ? null : START + 1000 * seconds);

/** Times are in seconds: when it reached Tocsin, then the sender's start and end. */
const sent = (status) => (at, starts, ends) => ({
  now: ms(at),
  detect: (profile) =>
    fromReadyMade(
      {
        ...{ tenant_id: 't', type: 'Down', title: 'Down', status, order: ms(at) * 1000 },
        timestamp: new Date(ms(at)).toISOString(),
        claim: { fingerprint: 'f', starts_at: ms(starts), ends_at: ms(ends) },
      },
      profile,
    ),
});
const [firing, resolved] = [sent('firing'), sent('resolved')];
const closed = (at) => person(ms(at), { action: 'resolve' });
const DELETION = { alter: (_states, alerts) => alerts.clear() };
const EXPIRY = {
  alter(states, alerts) {
    for (const [state] of states.values()) Object.assign(state, { is_firing: false, expires_at: null });
    for (const alert of alerts.values()) Object.assign(alert, { status: 'resolved', outcome: 'expired' });
  },
};
const describeAll = (steps) =>
  play(steps)
    .map(({ status, outcome }) => outcome ?? status)
    .join(' ');

const [first, again, end] = [firing(10, 10, 250), firing(70, 10, 310), resolved(100, 10, 100)];

test.each([
  ['a repeated resolve is no news', [first, end, resolved(160, 10, 100)], 'resolved'],
  ['a resolve alone opens nothing', [end], ''],
  ['a firing that its resolve overtook is kept, once', [end, again, first], 'resolved'],
  ['a new start is a new alert', [first, end, firing(101, 101, 341)], 'resolved active'],
  [
    'which the old resolve does not end',
    [first, end, firing(101, 101, 341), resolved(160, 10, 100)],
    'resolved active',
  ],
  ['even when that comes late', [firing(101, 101, 341), end], 'active'],
  ['a replica that lags does not bring it back', [first, end, firing(130, 15, 370)], 'resolved'],
  ['nor after its own resolve', [first, end, resolved(105, 15, 105), firing(130, 15, 370)], 'resolved'],
  ['one that keeps at it does', [first, end, firing(161, 15, 401)], 'resolved active'],
  ['a sender that restarts while it fires keeps its alert', [first, firing(200, 200, 440)], 'active'],
  ['a re-send after an expiry opens it again', [first, EXPIRY, firing(400, 10, 640)], 'expired active'],
  ['one that was under way before it does not', [again, EXPIRY, first], 'expired'],
  ['a re-send after a resolve by hand opens it again', [first, closed(20), again], 'resolved active'],
  ['unless it was under way', [first, closed(71), again], 'resolved'],
  ['a deleted one stays so', [first, DELETION, again], ''],
  ['until it has ended', [first, DELETION, end, firing(101, 101, 341)], 'active'],
  ['a resolve from a clock a little ahead counts at once', [first, firing(99, 10, 100)], 'resolved'],
  ['from one further ahead, not yet', [first, firing(70, 10, 100)], 'active'],
  ['but when it is repeated', [first, firing(70, 10, 100), resolved(130, 10, 100)], 'resolved'],
  ['a clock that is behind still resolves', [firing(190, 10, 250), resolved(200, 10, 20)], 'resolved'],
  ['a brief alert after a long one is no resolve', [first, end, firing(101, 101, 102)], 'resolved active'],
  ['an end before the start is an end', [first, resolved(20, 10, 5)], 'resolved'],
  ['without a start, a re-send is still no news', [firing(10, null, 310), firing(20, null, 320)], 'active'],
  [
    'and arrival gives the order',
    [firing(10, null, 310), resolved(11, null, 9), firing(12, null, 312)],
    'resolved active',
  ],
])('from Prometheus: %s', (_name, steps, expected) => {
  expect(describeAll(steps)).toBe(expected);
});

const endless = (at, starts) => firing(at, starts, null);

test.each([
  ['it fires until it is resolved', [endless(40, 10), endless(9e4, 10)], 'active'],
  [
    'a later start ends the one whose resolve never came',
    [endless(40, 10), endless(900, 870)],
    'superseded active',
  ],
  ['however soon it comes', [endless(10, 10), endless(20, 20)], 'superseded active'],
  ['or however late both are told', [endless(900, 10), endless(900, 800)], 'superseded active'],
  ['but not that of a replica', [endless(40, 10), endless(45, 15), endless(9e4, 10)], 'active'],
  [
    'an end in the future swallows no new start',
    [endless(40, 10), resolved(50, 10, 1800), endless(60, 55)],
    'resolved active',
  ],
  [
    'nor its resolve',
    [endless(40, 10), resolved(50, 10, 1800), endless(60, 55), resolved(90, 55, 90)],
    'resolved resolved',
  ],
  [
    'a start in the future is one episode',
    [endless(10, 1800), endless(70, 1800), resolved(99, 1800, 1890)],
    'resolved',
  ],
])('from a webhook: %s', (_name, steps, expected) => {
  expect(describeAll(steps)).toBe(expected);
});

test('a re-send makes no new version', () => {
  expect(play([first, again])).toMatchObject([{ version: 1, occurrence_count: 1 }]);
});

test.each([
  ['is that of the newest re-send, in any order', [again, first], 310],
  ['owes nothing to an earlier alert', [firing(10, 10, 9000), end, firing(101, 101, 341)], 341],
  ['or to its stragglers', [end, firing(101, 101, 341), firing(102, 10, 9000)], 341],
])('the expiry %s', (_name, steps, ends) => {
  const expiries = [];
  play([...steps, { alter: (states) => expiries.push([...states.values()][0][0].expires_at) }]);
  expect(expiries).toEqual([ms(ends)]);
});

/** What Prometheus sends for spells of firing and of calm that last these seconds, in turn. */
function sentOver(spells) {
  let at = 1;
  return spells.flatMap((length, turn) => {
    const [from, started] = [at, at - spells[turn - 1]];
    at += length;
    return Array.from({ length: Math.ceil(length / 60) }, (_, n) => from + 60 * n).map((now) =>
      turn % 2 === 0 ? firing(now, from, now + 240) : resolved(now, started, from),
    );
  });
}

test('in any order, and however often each comes, one alert is open only if the last spell is firing', () => {
  const histories = fc
    .array(fc.integer({ min: 1, max: 400 }), { minLength: 1, maxLength: 6 })
    .chain((spells) => {
      const twice = [...sentOver(spells), ...sentOver(spells)];
      return fc.tuple(fc.constant(spells), fc.shuffledSubarray(twice, { minLength: twice.length }));
    });
  const property = fc.property(histories, ([spells, steps]) => {
    const alerts = play(steps);
    expect(alerts.filter(({ status }) => status === 'active')).toHaveLength(spells.length % 2);
  });
  fc.assert(property, { seed: 7, numRuns: 1000 });
});
