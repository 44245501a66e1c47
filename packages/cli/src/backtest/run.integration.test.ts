import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DAY } from '@tocsin/contracts';
import { closeIn, REPOSITORY, scratchFolder, Timeline } from '@tocsin/testkit';
import { backtest } from './run';

const own = closeIn(afterAll);
const data = process.env.TOCSIN_TEST_DATA;
let folder;

beforeAll(() => (folder = own(scratchFolder()).path));
afterEach(() => jest.restoreAllMocks());

function write(name, content) {
  writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  return join(folder, name);
}

async function run(rule, options, env = {}) {
  const [out, notices] = [[], []];
  jest.spyOn(console, 'log').mockImplementation((text) => out.push(text));
  jest.spyOn(console, 'error').mockImplementation((text) => notices.push(text.replace(`${folder}/`, '')));
  const code = await backtest(typeof rule === 'string' ? rule : write('rule.json', rule), options, env);
  return { code, notices, text: out.join('\n'), ...(options.json && out[0] && JSON.parse(out[0])) };
}

const sightings = ({ alerts }) => alerts.map(({ at, subject, observed }) => `${at} ${subject} ${observed}`);
const peak = { kind: 'event', event_type: 'e', aggregate: 'max', threshold: 10, window: '1m' };

describe('on a file', () => {
  (data ? test : test.skip)("a load balancer's two weeks give what a plain count does", async () => {
    const file = join(data, 'nab', 'elb_request_count_8c0756.csv');
    const rows = readFileSync(file, 'utf8').trim().split('\n').slice(1);
    const points = rows.map((row) => row.split(',')).map(([time, n]) => [Date.parse(`${time}Z`), Number(n)]);
    // Rows are five minutes apart, so a sum rises only as one comes, having let go of all older than 14 minutes.
    const crossings = (limit) =>
      points.flatMap(([now, added], row) => {
        const recent = points.slice(Math.max(0, row - 3), row + 1).filter(([at]) => now - at <= 14 * 60_000);
        const sum = recent.reduce((total, [, n]) => total + n, 0);
        return sum >= limit && sum - added < limit ? `${new Date(now).toISOString()} default ${sum}` : [];
      });

    const rule = { ...peak, aggregate: 'sum', threshold: 600, window: '14m', auto_resolve: true };
    const result = await run(rule, { file, threshold: ['400', '800'], json: true });
    expect(sightings(result)).toEqual(crossings(600));
    expect(result.comparison.map(({ alert_count }) => alert_count)).toEqual(
      [400, 800].map((limit) => crossings(limit).length),
    );
    expect(result.alerts.length).toBeGreaterThan(10);
  });

  test('it prints what the manual shows', async () => {
    const example = (name) => join(REPOSITORY, 'docs', name);
    const [, shown] = /```text\n(.*?)\n```/s.exec(readFileSync(example('backtests.md'), 'utf8'));
    const options = { file: example('examples/requests.csv'), threshold: ['150', '500'] };
    expect(await run(example('examples/busy.yaml'), options)).toEqual({ code: 0, notices: [], text: shown });
  });

  test('columns give subjects and metadata, whatever their case, and a bad row is left out alone', async () => {
    const file = write(
      'a.csv',
      'Time,Host,Region,Load\n2026-01-15 10:00,7,eu,11\n2026-01-15 10:01,8,us,12\n2026-01-15 10:02,9,eu,lots',
    );
    const rule = { ...peak, scope: 'host', filters: { region: 'eu' } };
    const result = await run(rule, { file, timeZone: 'Europe/Berlin', json: true });
    expect(result).toMatchObject({ code: 1, notices: ['a.csv: line 4: "lots" is not a number'] });
    expect(sightings(result)).toEqual(['2026-01-15T09:00:00.000Z 7 11']);
  });

  test('it says what it has assumed', async () => {
    const file = write('a.csv', 'time,value\n2026-01-15 10:00,11');
    const rule = { ...peak, aggregate: 'count', scope: 'host', filters: { region: 'eu' } };
    expect((await run(rule, { file })).notices).toEqual([
      'a.csv: warning: there is no column "host", so all rows are of one subject',
      'a.csv: warning: there is no column "region", so every row passes that filter',
      'a.csv: warning: each row counts as one event; to add up "value", give the rule aggregate: sum',
    ]);
  });

  test("a log is judged by its entries' own times", async () => {
    const lines = ['10:00:01 ERROR a', '10:00:59 ERROR b', '10:01:00 ERROR c', '10:01:30 INFO d'];
    const file = write('app.log', lines.map((line) => `2026-01-15 ${line}`).join('\n'));
    const result = await run(
      { kind: 'log', index: 'web', query: 'ERROR', threshold: 2 },
      { file, json: true },
    );
    expect(sightings(result)).toEqual(['2026-01-15T10:00:59.000Z web 2']);
  });

  test('an exported table serves a metric rule, and a time series serves bounds', async () => {
    const table = write('ads.csv', 'Day,Campaign,Cost\n2026-01-15,Brand,6\n2026-01-16,Brand,5');
    const spend = { kind: 'metric', metric_key: 'spend', scope: 'campaign', operator: '>', threshold: 10 };
    expect(
      sightings(await run(spend, { file: table, platform: 'google', currency: 'USD', json: true })),
    ).toEqual(['2026-01-16T00:00:00.000Z Brand 11']);
    const file = write('w1.csv', 'day,left\n2026-01-15,200\n2026-01-16,50\n2026-01-17,5\n2026-01-18,100');
    const { alerts } = await run(
      { alert_settings: { upperbound: 100, lowerbound: 10 } },
      { file, json: true },
    );
    expect(alerts).toMatchObject([
      { subject: 'w1', level: 'warning', alarmed_at: '2026-01-17T00:00:00.000Z', last_observed: '100' },
    ]);
  });

  test("a signal's text cannot steer the terminal", async () => {
    const file = write('a.csv', 'time,host,value\n2026-01-15 10:00,a\x9b2Jb,11');
    const { text } = await run({ ...peak, scope: 'host', name: 'x\x1b[2J' }, { file });
    expect(text.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  });

  test.each([
    [{ threshold: ['x'] }, '--threshold: must be a decimal number'],
    [{ from: '2026-02-01' }, '--from: must not be after 2026-01-15T10:00:00.000Z, where the data ends'],
    [{ column: ['load=value'] }, '--column: the file has no column "load"'],
    [{ timeZone: 'Mars' }, '--time-zone must be a time zone'],
  ])('%j is refused: %s', async (options, message) => {
    const file = write('a.csv', 'time,value\n2026-01-15 10:00,11');
    await expect(run(peak, { file, ...options })).rejects.toThrow(message);
  });
});

describe('on a server', () => {
  let tocsin, env;
  const rule = { kind: 'event', event_type: 'e', threshold: 2, window: '1m', auto_resolve: true };
  const ask = (body, api = tocsin.api) =>
    api.request('POST', '/rules/backtest', { tenant_id: 'acme', rule, ...body });

  beforeAll(async () => {
    tocsin = own(await Timeline.start());
    env = { TOCSIN_URL: tocsin.api.url, TOCSIN_KEY: tocsin.settings.TOCSIN_OPERATOR_KEY };
    const events = ['08:50:10', '08:50:20', '08:50:30', '08:55:00'].map((time) => ({
      event_type: 'e',
      occurred_at: `2026-03-02T${time}Z`,
    }));
    await tocsin.api.post(
      '/events',
      events.flatMap((event) => ['acme', 'other'].map((tenant_id) => ({ ...event, tenant_id }))),
    );
    await tocsin.settle();
  });

  test("a reader gets its own tenant's alerts, comparison and series, and nothing changes", async () => {
    const reader = await tocsin.api.withKey('acme', 'read');
    const { body } = await ask(
      { from: '12m', to: '2026-03-02T08:55:59Z', thresholds: [1, 4], points: 4 },
      reader,
    );
    expect(body.alerts).toMatchObject([
      {
        at: '2026-03-02T08:50:20.000Z',
        subject: 'acme',
        observed: '2',
        resolved_at: '2026-03-02T08:51:20.000Z',
      },
    ]);
    expect(body.comparison.map(({ alert_count }) => alert_count)).toEqual([2, 0]);
    expect(body.series).toEqual({
      step_ms: 120_000,
      points: [
        { at: '2026-03-02T08:48:00.000Z', min: null, max: null },
        { at: '2026-03-02T08:50:00.000Z', min: '0', max: '3' },
        { at: '2026-03-02T08:52:00.000Z', min: '0', max: '0' },
        { at: '2026-03-02T08:54:00.000Z', min: '0', max: '1' },
      ],
    });
    await tocsin.settle();
    for (const list of ['/alerts', '/rules', '/deliveries']) expect((await tocsin.get(list)).total).toBe(0);

    expect((await ask({ rule: { ...rule, tenant_id: 'other' } }, reader)).status).toBe(403);
    expect((await ask({ rule: { ...rule, scope: 'global' } }, reader)).status).toBe(403);
    expect((await ask({ rule: { ...rule, scope: 'global', threshold: 6 } })).body.summary.alert_count).toBe(
      1,
    );
  });

  test.each([
    [{ rule: { kind: 'spike' } }, 'rule.kind: must be one of event, log, metric, balance'],
    [{ rule: { kind: 'log', query: 'a AND (' } }, 'rule.query: '],
    [{ from: '1h', to: '2h' }, 'from: must not be after to'],
    [
      { rule: { ...rule, warn_threshold: 2 }, thresholds: [1] },
      'thresholds.0: with 1, warn_threshold: must not',
    ],
  ])('%j is refused: %s', async (body, detail) => {
    expect(await ask(body)).toMatchObject({ status: 400, body: { detail: expect.stringContaining(detail) } });
  });

  test('the command finds a stored rule by its name', async () => {
    await tocsin.post('/rules', { ...rule, name: 'Twice', enabled: false });
    expect(sightings(await run('Twice', { json: true }, env))).toEqual(['2026-03-02T08:50:20.000Z acme 2']);
    await expect(run('Thrice', {}, env)).rejects.toThrow('the server has no rule "Thrice"; it has "Twice"');
  });

  test('once the journal has let events go, their counts by the minute serve, and it says so', async () => {
    await tocsin.after(15 * DAY);
    const { body } = await ask({ from: '2026-03-02' });
    expect(sightings(body)).toEqual(['2026-03-02T08:50:00.000Z acme 3']);
    expect(body.notes.map(({ code }) => code)).toEqual(['by_minute']);
  });

  const codesOf = ({ notes }) => notes.map(({ code }) => code);

  test.each([
    ['untallied', { from: '2026-03-02', rule: { ...rule, filters: { region: 'eu' } } }],
    ['before_retention', { from: '91d' }],
    ['before_retention', { from: '15d', rule: { kind: 'log', query: 'error' } }],
  ])('it notes %s for %j', async (code, body) => {
    expect(codesOf((await ask(body)).body)).toContain(code);
  });

  test('it counts the alerts that a metric rule adds before the rows of a day have come', async () => {
    const row = { client: 'c', platform: 'meta', campaign: 'Spring', spend: 100 };
    await tocsin.post(
      '/metrics',
      ['10', '11', '12'].map((day) => ({ ...row, metric_date: `2026-03-${day}` })),
    );
    const low = {
      kind: 'metric',
      metric_key: 'spend',
      scope: 'campaign',
      operator: '<',
      threshold: 150,
      window: '2d',
      on_no_data: 'zero',
    };
    const range = { rule: low, from: '2026-03-11', to: '2026-03-12' };
    const [plain, scheduled] = [await ask(range), await ask({ ...range, scheduled_runs: true })];
    expect([plain.body.summary.alert_count, scheduled.body.summary.alert_count]).toEqual([0, 2]);
    expect(plain.body.notes).toEqual([{ code: 'early', message: expect.stringContaining('adds 2') }]);
    const waiting = await ask({ ...range, rule: { ...low, on_no_data: 'skip' }, scheduled_runs: true });
    expect(waiting.body.summary.alert_count).toBe(0);
  });
});
