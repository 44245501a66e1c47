// Random rules run live on random signals, many at once, and each is then backtested over the same time.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { backtestInput, DAY, HOUR, SECOND } from '@tocsin/contracts';
import { groupBy, isoTime } from '@tocsin/runtime';
import { closeIn, scratchFolder, Timeline, until } from '@tocsin/testkit';
import fc from 'fast-check';
import { backtestFile } from './data-file';

const own = closeIn(afterEach);
const SEED = 20_260_302;
const TENANTS = ['one', 'two', 'three'];

const { constantFrom: oneOf, nat, record } = fc;
const draw = (arbitrary, numRuns, salt = 0) =>
  fc.sample(arbitrary, { seed: SEED + salt, numRuns, unbiased: true });
const sorted = (items) => items.toSorted((a, b) => JSON.stringify(a).localeCompare(JSON.stringify(b)));
const operator = oneOf('>', '>=', '>=', '<', '<=', '==', '!=');

/** Deals the rules out to the tenants, and saves them. */
async function save(tocsin, rules) {
  const saved = [];
  for (const [n, fields] of rules.entries()) {
    const rule = { ...fields, name: `Rule ${n}`, tenant_id: TENANTS[n % TENANTS.length] };
    const { kind, ...feature } = rule;
    saved.push(
      kind === 'balance'
        ? { ...rule, id: (await tocsin.api.post('/features', feature)).id }
        : await tocsin.api.post('/rules', rule),
    );
  }
  await tocsin.settle();
  return saved;
}

/** Gives a function that lists the alerts so far, each with the version that it was opened as. */
async function watchAlerts(tocsin) {
  const stream = own(await tocsin.api.stream());
  return async () => {
    const alerts = (await Promise.all(TENANTS.map((id) => tocsin.api.alerts(`tenant_id=${id}`)))).flat();
    const versions = () => groupBy(stream.events, ({ alert }) => alert.id);
    await until('the stream has every alert', () => versions().size === alerts.length);
    const byId = versions();
    return alerts.map((alert) => ({ ...alert, opened: byId.get(alert.id)[0].alert }));
  };
}

/** PostgreSQL gives a metric's quotient 16 digits or more, and a file's has 16. */
const rounded = (value) => value && Number(value).toPrecision(14);
const essenceOf = ({
  at,
  subject,
  observed,
  level,
  occurrence_count,
  last_observed,
  resolved_at,
  metric_date,
}) => ({
  ...{ at, subject, level, occurrence_count },
  // A backtest knows the day of a metric row, and not when it was uploaded.
  resolved_at: metric_date ? resolved_at !== null : resolved_at?.slice(0, 19),
  values: [observed, last_observed].map(rounded),
});
const comparable = ({ alerts }) => sorted(alerts.map(essenceOf));
const asBacktested = ({ opened, ...alert }) =>
  essenceOf({
    ...alert,
    at: alert.metric_date ? `${alert.metric_date}T00:00:00.000Z` : alert.first_detected_at,
    observed: opened.observed,
    level: opened.level,
    last_observed: alert.observed,
  });

/** Holds the backtests of stored signals and of a file to the live alerts. Resolves to those. */
async function compare(tocsin, rules, signals, alerts, asked) {
  const folder = own(scratchFolder());
  const expected = rules.map(({ id }) =>
    sorted(alerts.filter((alert) => (alert.rule_id ?? alert.metadata.feature_id) === id).map(asBacktested)),
  );
  for (const [n, rule] of rules.entries()) {
    const file = join(folder.path, `${rule.kind}.ndjson`);
    // A log file is one tenant's, whatever fields its entries have.
    const ofKind = signals[rule.kind].filter(
      ({ tenant_id }) => rule.kind !== 'log' || tenant_id === rule.tenant_id,
    );
    writeFileSync(file, ofKind.map((signal) => JSON.stringify(signal)).join('\n'));
    const stored = await tocsin.api.post('/rules/backtest', { rule, ...asked });
    const { result: filed } = await backtestFile(backtestInput.parse({ rule, ...asked }), file, {});
    expect({ rule, stored: comparable(stored), filed: comparable(filed) }).toEqual({
      rule,
      stored: expected[n],
      filed: expected[n],
    });
  }
  return groupBy(
    rules.flatMap(({ kind }, n) => expected[n].map((alert) => ({ ...alert, kind }))),
    ({ kind }) => kind,
  );
}

const eventRule = record({
  kind: oneOf('event'),
  event_type: oneOf('e'),
  scope: oneOf('tenant', 'host'),
  filters: oneOf({}, {}, { file_type: 'pdf' }, { region: 'eu' }),
  aggregate: oneOf('count', 'failure_count', 'sum', 'min', 'max', 'avg'),
  operator,
  threshold: fc.integer({ min: 1, max: 4 }),
  timing: oneOf({ window: '1m' }, { window: '90s' }, { window: '3m' }, { period: 'day' }),
  for: oneOf(null, null, '30s', '1m'),
  auto_resolve: oneOf(true, true, false),
  warns: oneOf(true, true, false),
  recovers: fc.boolean(),
}).map(({ timing, warns, recovers, ...rule }) => {
  const earlier = { '>': -1, '<': 1 }[rule.operator[0]];
  return {
    ...rule,
    ...timing,
    warn_threshold: earlier && warns ? rule.threshold + earlier : null,
    recover_threshold: earlier && recovers && rule.threshold > 1 ? rule.threshold + 1.5 * earlier : null,
  };
});

const logRule = record({
  kind: oneOf('log'),
  query: oneOf('status:>=500', 'status:200 OR host:a', 'NOT host:b'),
  interval: oneOf('30s', '1m', '2m'),
  threshold: oneOf(1, 2, 3),
  group_by: oneOf(null, 'host', ['host', 'status']),
});

const balanceRule = record({
  kind: oneOf('balance'),
  alert_settings: record({ upperbound: oneOf(3, 4, 5), lowerbound: oneOf(0, 1, 3) }),
});

const tenant_id = oneOf(...TENANTS);
const host = oneOf('a', 'b');

test('event, log and balance rules', async () => {
  const [STEP_MS, STEPS] = [30 * SECOND, 16];
  // A day ends half way, which starts the periods anew.
  const start = Date.parse('2026-03-02T23:56:00Z');
  const tocsin = own(await Timeline.start({ start: isoTime(start) }));
  const time = nat(STEPS - 1).map((step) => isoTime(start + step * STEP_MS));
  const to = isoTime(start + STEPS * STEP_MS);
  // A file's range ends with its last signal, so each tenant has one at the very end.
  const closing = (signal) => TENANTS.map((id) => ({ tenant_id: id, ...signal }));
  const event = record({
    tenant_id,
    event_type: oneOf('e', 'e', 'e', 'other'),
    occurred_at: time,
    subjects: record({ host }),
    value: oneOf(undefined, '0', '1', '2.5', '4', '-1'),
    metadata: record({
      file_type: oneOf('pdf', 'png'),
      region: oneOf('eu', 'us'),
      error_code: oneOf('E1', undefined),
    }),
  });
  const log = record({ tenant_id, '@timestamp': time, host, status: oneOf(200, 404, 502) });
  const balance = record({ tenant_id, as_of: time, wallet_id: host, ongoing_balance: nat(6) });
  const instantOf = (one) => `${one.tenant_id} ${one.wallet_id} ${one.as_of}`;
  const signals = {
    event: [...draw(event, 90), ...closing({ event_type: 'other', occurred_at: to })],
    log: [...draw(log, 70, 1), ...closing({ '@timestamp': to, host: 'b', status: 404 })],
    balance: [
      ...[...groupBy(draw(balance, 50, 2), instantOf).values()].map(([first]) => first),
      ...closing({ as_of: to, wallet_id: 'last', ongoing_balance: 9 }),
    ],
  };
  const rules = await save(tocsin, [...draw(eventRule, 36), ...draw(logRule, 6), ...draw(balanceRule, 3)]);
  const alerts = await watchAlerts(tocsin);

  for (let step = 0; step <= STEPS; step++) {
    const now = isoTime(start + step * STEP_MS);
    await tocsin.at(now);
    for (const [kind, all] of Object.entries(signals)) {
      const due = all.filter((one) => (one.occurred_at ?? one['@timestamp'] ?? one.as_of) === now);
      if (due.length > 0) await tocsin.api.post(`/${kind}s`, due);
    }
    await tocsin.settle();
    // What leaves a window in this very millisecond is judged in the next.
    if (step < STEPS) await tocsin.after(1);
  }

  const seen = await compare(tocsin, rules, signals, await alerts(), { from: isoTime(start), to });
  for (const kind of Object.keys(signals)) expect(seen.get(kind).length).toBeGreaterThan(10);
  const events = seen.get('event');
  expect(events.filter(({ level }) => level === 'warning').length).toBeGreaterThan(2);
  expect(events.filter(({ resolved_at }) => resolved_at).length).toBeGreaterThan(10);
});

const metricRule = record({
  kind: oneOf('metric'),
  measure: oneOf(
    ...['sum', 'avg', 'min', 'max'].map((aggregate) => ({ metric_key: 'spend', aggregate })),
    ...['avg', 'weighted'].map((aggregate) => ({ metric_key: 'cpc', aggregate })),
    { metric_key: 'clicks' },
    { metric_key: 'demo_spend', dimension: 'age', key: 'young' },
  ),
  scope: oneOf('tenant', 'client', 'campaign', 'ad_set'),
  campaign: oneOf(null, null, 'a'),
  currency: oneOf(null, null, 'USD'),
  operator,
  threshold: oneOf(0, 2, 4, 8),
  window: oneOf('1d', '2d', '3d'),
  on_no_data: oneOf('skip', 'skip', 'zero', 'alert'),
  clamp_to_upload: oneOf(false, false, true),
}).map(({ measure, ...rule }) => ({ ...rule, ...measure }));

test.each([
  ['after each upload', false],
  ['and by the clock', true],
])('metric rules, %s', async (_, scheduled_runs) => {
  const DAYS = 4;
  const start = Date.parse('2026-03-02T00:00:00Z');
  const days = Array.from({ length: DAYS }, (_, n) => isoTime(start + n * DAY).slice(0, 10));
  // With the clock standing still after the last day, only uploads make runs.
  const tocsin = own(
    await Timeline.start({ start: isoTime(scheduled_runs ? start - HOUR : start + 9 * DAY) }),
  );
  const row = record({
    campaign: host,
    ad_set: oneOf(undefined, 'x', 'y'),
    audience: oneOf({}, {}, {}, { dimension: 'age', key: 'young' }),
    spend: oneOf('0', '1.5', '2', '7'),
    clicks: oneOf(undefined, 0, 1, 4),
    currency: oneOf(...Array(9).fill('USD'), 'EUR'),
  }).map(({ audience, ...fields }) => ({ ...fields, ...audience, client: 'Bakery', platform: 'meta' }));
  const uploads = draw(fc.array(row, { minLength: 1, maxLength: 4 }), DAYS * TENANTS.length, +scheduled_runs);
  const metric = uploads.flatMap((rows, n) =>
    rows.map((one) => ({ ...one, tenant_id: TENANTS[n % TENANTS.length], metric_date: days[n % DAYS] })),
  );
  const rules = await save(tocsin, draw(metricRule, 21, +scheduled_runs));
  const alerts = await watchAlerts(tocsin);

  for (const day of days) {
    if (scheduled_runs) await tocsin.at(`${day}T00:00:00Z`);
    await tocsin.api.post(
      '/metrics',
      metric.filter(({ metric_date }) => metric_date === day),
    );
    await tocsin.settle();
    if (scheduled_runs) await tocsin.at('12:00:00');
  }

  const asked = { from: days[0], to: days.at(-1), scheduled_runs };
  const seen = await compare(tocsin, rules, { metric }, await alerts(), asked);
  expect(seen.get('metric').length).toBeGreaterThan(30);
});
