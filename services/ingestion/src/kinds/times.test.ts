import { MINUTE } from '@tocsin/contracts';
import { isoTime } from '@tocsin/runtime';
import { readyMadeAlerts } from './alerts';
import { balances } from './balances';
import { events } from './events';
import { keepIfEarlier } from './kind';

const now = Date.parse('2026-01-15T10:00:00Z');
const sentAt = now - 10 * MINUTE;
const LONG_AGO = Date.parse('2020-05-01T12:00:00Z');
const accept = (kind, fields) => kind.accept({ tenant_id: 'acme', ...fields }, { now, sentAt }).value;

test.each([
  [{}, sentAt],
  [{ occurred_at: isoTime(LONG_AGO), timestamp: isoTime(now) }, LONG_AGO],
  [{ timestamp: '2020-05-01 14:00:00+02' }, LONG_AGO],
  [{ timestamp: LONG_AGO / 1000 }, LONG_AGO],
  [{ timestamp: LONG_AGO / 1000 + 0.25 }, LONG_AGO + 250],
  [{ time: LONG_AGO }, LONG_AGO],
  [{ time: `${LONG_AGO}000000` }, LONG_AGO],
  [{ timestamp: 'noon', time: isoTime(LONG_AGO) }, LONG_AGO],
  [{ time: 250_000_000 }, sentAt],
  [{ time: '2020-05-01 12:00:00' }, sentAt],
  [{ time: { total: 5 }, timestamp: '0001-01-01T00:00:00Z' }, sentAt],
  [{ occurred_at: isoTime(now + 1) }, now],
  [{ timestamp: '2999-01-01T00:00:00Z' }, now],
])('the time of an event with %j', (fields, at) => {
  expect(accept(events, { event_type: 'paid', ...fields })).toMatchObject({
    at,
    received_at: at === now ? undefined : now,
  });
});

describe.each([
  ['a balance', balances, 'as_of', { wallet_id: 'w', credit_balance: '1' }],
  ['an alert', readyMadeAlerts, 'timestamp', { type: 'down', title: 'Down' }],
])('%s', (_name, createKind, field, item) => {
  test.each([
    ['with its own time is ordered by that', isoTime(LONG_AGO), LONG_AGO, LONG_AGO],
    ["without one has its message's, but is ordered by arrival", undefined, sentAt, now],
    ['from the future counts as of its arrival', isoTime(now + 50 * MINUTE), now, now],
  ])('%s', (_case, own, time, order) => {
    expect(accept(createKind(), { ...item, [field]: own })).toMatchObject({
      [field]: isoTime(time),
      order: order * 1000,
    });
  });
});

test("a message's timestamp that is recent or in the future means now", () => {
  const kept = [-2001, -2000, MINUTE].map((ms) => keepIfEarlier(now + ms, now));
  expect(kept).toEqual([now - 2001, undefined, undefined]);
});
