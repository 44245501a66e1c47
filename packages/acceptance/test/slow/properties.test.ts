import { chunks, groupBy } from '@tocsin/runtime';
import { closeIn, Timeline } from '@tocsin/testkit';
import fc from 'fast-check';

const own = closeIn(afterAll);
const NOW = Date.parse('2026-03-02T09:00:00Z');
let tocsin;
let tenants = 0;

beforeAll(async () => (tocsin = own(await Timeline.start({ replicas: 2 }))));

/** Sends the batches all at once, to the two replicas in turn. */
async function sendAtOnce(path, tenant, batches) {
  await Promise.all(
    batches.map((batch, n) => tocsin.replicas[n % 2].post(`${path}?tenant_id=${tenant}`, batch)),
  );
  await tocsin.settle();
}

/** The items, some of them twice, in any order and in batches of any size. */
const deliveriesOf = (items) =>
  fc
    .subarray(items)
    .chain((repeats) =>
      fc.shuffledSubarray([...items, ...repeats], { minLength: items.length + repeats.length }),
    )
    .chain((shuffled) =>
      fc.integer({ min: 1, max: 25 }).map((size) => ({ items, batches: chunks(shuffled, size) })),
    );

const events = fc
  .array(
    fc.record({
      // No two times share a step, and none lies on the edge of another's window.
      age: fc.nat(110).map((n) => n * 11_000),
      host: fc.constantFrom('a', 'b', 'c'),
      value: fc.nat(9),
      file_type: fc.constantFrom('pdf', 'png'),
      error_code: fc.constantFrom('E1', 'E2', undefined),
    }),
    { minLength: 20, maxLength: 120, size: 'max' },
  )
  .map((all) =>
    all.map(({ age, host, value, ...metadata }, id) => ({
      ...{
        id,
        event_type: 'e',
        occurred_at: new Date(NOW - age).toISOString(),
        subjects: { host },
        value,
        metadata,
      },
    })),
  );

const RULES = [
  { name: 'all', scope: 'tenant', aggregate: 'count', threshold: 25, filters: {} },
  {
    name: 'filtered',
    scope: 'host',
    aggregate: 'count',
    threshold: 2,
    filters: { file_type: 'pdf', error_code: 'E1' },
  },
  { name: 'failures', scope: 'host', aggregate: 'failure_count', threshold: 8, filters: {} },
  { name: 'total', scope: 'host', aggregate: 'sum', threshold: 25, filters: { file_type: 'png' } },
];
const WEIGHTS = {
  count: () => 1,
  failure_count: ({ metadata }) => (metadata.error_code ? 1 : 0),
  sum: ({ value }) => value,
};
const total = (items, aggregate) => items.reduce((sum, item) => sum + WEIGHTS[aggregate](item), 0);

/** For each rule and subject that holds: its value as it is judged now, and as of its newest event. */
function referenceAlerts(items, tenant) {
  const timeOf = ({ occurred_at }) => Date.parse(occurred_at);
  const all = RULES.flatMap(({ name, scope, aggregate, threshold, filters }) => {
    const counted = items
      .filter((item) => aggregate !== 'failure_count' || item.metadata.error_code)
      .filter(({ metadata }) => Object.entries(filters).every(([key, value]) => metadata[key] === value));
    return [...groupBy(counted, ({ subjects }) => subjects[scope] ?? tenant)].flatMap(([subject, own]) => {
      const valueAt = (end) =>
        total(
          own.filter((item) => timeOf(item) > end - 10 * 60_000),
          aggregate,
        );
      const newest = Math.max(...own.map(timeOf));
      // A series whose events come late is judged behind the clock, within a window by at most five minutes.
      const values = [
        valueAt(newest > NOW - 600_000 ? Math.max(newest, NOW - 300_000) : newest),
        valueAt(newest),
      ];
      return values[0] >= threshold ? [[`${name} ${subject}`, values]] : [];
    });
  });
  return new Map(all);
}

function referenceBuckets(items) {
  return [...groupBy(items, ({ occurred_at }) => Math.floor(Date.parse(occurred_at) / 300_000))]
    .sort(([a], [b]) => a - b)
    .map(([n, inBucket]) => [
      n * 300_000,
      ...['count', 'failure_count', 'sum'].map((aggregate) => total(inBucket, aggregate)),
    ]);
}

test('random events in random batches, with repeats, give the aggregates and alerts of a plain count', async () => {
  let alertsSeen = 0;
  const property = fc.asyncProperty(events.chain(deliveriesOf), async ({ items, batches }) => {
    const tenant_id = `tenant-${tenants++}`;
    for (const rule of RULES)
      await tocsin.api.post('/rules', { tenant_id, kind: 'event', event_type: 'e', window: '10m', ...rule });
    await sendAtOnce('/events', tenant_id, batches);

    for (const host of [undefined, 'a', 'b', 'c']) {
      const { buckets } = await tocsin.api.get(
        `/aggregates?tenant_id=${tenant_id}&event_type=e${host ? `&scope=host&subject=${host}` : ''}`,
      );
      expect(
        buckets.map((one) => [
          Date.parse(one.bucket_start_at),
          one.count,
          one.failure_count,
          Number(one.value_sum),
        ]),
      ).toEqual(referenceBuckets(items.filter(({ subjects }) => !host || subjects.host === host)));
    }
    const alerts = await tocsin.api.alerts(`tenant_id=${tenant_id}&status=active`);
    const expected = referenceAlerts(items, tenant_id);
    const nameOf = ({ rule_name, subject }) => `${rule_name} ${subject}`;
    expect(alerts.map(nameOf).sort()).toEqual([...expected.keys()].sort());
    for (const alert of alerts) {
      const [present, atLastEvent] = expected.get(nameOf(alert));
      expect(Number(alert.observed)).toBeGreaterThanOrEqual(present);
      expect(Number(alert.observed)).toBeLessThanOrEqual(atLastEvent);
    }
    alertsSeen += alerts.length;
  });
  await fc.assert(property, { seed: 20_260_302, numRuns: 15, endOnFailure: true });
  expect(alertsSeen).toBeGreaterThan(30);
});

const STATES = { 5: 'in_alarm', 50: 'warning', 500: 'ok' };
const balances = fc
  .array(fc.constantFrom(5, 50, 500), { minLength: 10, maxLength: 60, size: 'max' })
  .map((amounts) =>
    amounts.map((ongoing_balance, n) => ({
      wallet_id: 'w',
      ongoing_balance,
      as_of: new Date(NOW - 100_000 + n).toISOString(),
    })),
  );

test('concurrent balances never give the same state twice in a row, and end in the state of the newest', async () => {
  const arrivals = balances.chain((items) =>
    fc.oneof(deliveriesOf(items), fc.constant({ items, batches: chunks(items, 1) })),
  );
  const property = fc.asyncProperty(arrivals, async ({ items, batches }) => {
    const tenant_id = `tenant-${tenants++}`;
    const { url, secret } = tocsin.webhook;
    await tocsin.api.post('/channels', { tenant_id, name: 'hook', type: 'webhook', url, secret });
    await tocsin.api.post('/routes', { tenant_id, name: 'all', channels: ['hook'] });
    await tocsin.api.post('/features', {
      tenant_id,
      name: 'Feature',
      alert_settings: { upperbound: 100, lowerbound: 10 },
    });
    await sendAtOnce('/balances', tenant_id, batches);

    const log = (await tocsin.api.get(`/alert-logs?tenant_id=${tenant_id}&limit=500`)).alert_logs.reverse();
    const states = log.map(({ alert_status }) => alert_status);
    const newest = STATES[items.at(-1).ongoing_balance];
    expect(states.filter((state, n) => state === states[n - 1])).toEqual([]);
    expect(states.at(-1)).toBe(newest);
    const hooks = tocsin.webhook.accepted.filter((hook) => hook.tenant_id === tenant_id);
    expect(hooks.map(({ sequence, alert_status }) => [sequence, alert_status])).toEqual(
      states.map((state, n) => [n + 1, state]),
    );
    const active = await tocsin.api.alerts(`tenant_id=${tenant_id}&status=active`);
    expect(active.map(({ level }) => level)).toEqual(newest === 'ok' ? [] : [newest]);
  });
  await fc.assert(property, { seed: 20_260_302, numRuns: 15, endOnFailure: true });
});
