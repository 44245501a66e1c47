import { createPublisher } from '@tocsin/client';
import { DAY, HOUR, MINUTE, SECOND } from '@tocsin/contracts';
import { closeIn, connectPublisher, eventually, freshBrokers, Timeline } from '@tocsin/testkit';
import { shareTocsin } from '../team';
import { addRuleTeam, many } from './rule-helpers';

const shared = shareTocsin();
const { at, after, fromNow } = shared;
let team;

beforeEach(async () => {
  team = await addRuleTeam(shared);
});

const FIVE_IN_5M = { threshold: 5, window: '5m' };
const SILENT = { operator: '<', threshold: 1 };
const from = (host, more = {}) => ({ subjects: { host }, ...more });
const aged = (ms, more = {}) => ({ occurred_at: fromNow(-ms), ...more });
const timeOfDay = (time) => time.slice(11, 19);

async function stopFor(ms) {
  const { tocsin } = shared;
  await tocsin.stop();
  tocsin.clock.moveTo(tocsin.clock.now() + ms);
  await tocsin.restart();
}

describe('episodes', () => {
  test.each([
    [true, ['resolved Rule'], ['opened Rule']],
    [false, [], ['opened Rule', 'resolved Rule']],
  ])('with auto_resolve %s, an unanswered alert hides no later one', async (auto_resolve, between, later) => {
    await team.addEventRule({ ...FIVE_IN_5M, auto_resolve });
    await team.sendEvents(many(5, {}));
    expect(team.news()).toEqual(['opened Rule']);
    await after(2 * DAY);
    expect(team.news()).toEqual(between);
    await team.sendEvents(many(500, {}));
    expect(team.news()).toEqual(later);
    const [first, second] = await team.listAlerts();
    expect([first.status, first.outcome === 'superseded']).toEqual(['resolved', !auto_resolve]);
    expect(second).toMatchObject({ status: 'active', observed: '500' });
  });

  test('a lasting outage that is acknowledged stays quiet until it ends', async () => {
    await team.addEventRule(FIVE_IN_5M);
    await team.sendEvents(many(5, {}));
    await team.respond('Rule', 'acknowledge');
    expect(team.news()).toEqual(['acknowledged Rule', 'opened Rule']);
    for (let round = 0; round < 5; round++) {
      await after(4 * MINUTE);
      await team.sendEvents(many(5, {}));
    }
    expect(team.news()).toEqual([]);
    await at('09:25:01');
    expect(team.news()).toEqual(['resolved Rule']);
    expect(await team.listAlerts()).toHaveLength(1);
  });

  test('the warning and the alarm each wait for their own `for`', async () => {
    await team.addEventRule({ warn_threshold: 3, threshold: 10, window: '15m', for: '5m' });
    await team.sendEvents(many(3, {}));
    await at('09:04:59');
    await team.sendEvents(many(7, {}));
    const levels = [];
    for (const time of ['09:04:59', '09:05:00', '09:09:58', '09:09:59']) {
      await at(time);
      levels.push((await team.listAlerts()).map(({ level }) => level).join());
    }
    expect(levels).toEqual(['', 'warning', 'warning', 'in_alarm']);
    expect(team.news()).toEqual(['escalated Rule', 'opened Rule']);
  });

  test('keep_firing_for bridges a lull, and counts afresh from the next', async () => {
    await team.addEventRule({ threshold: 1, window: '1m', keep_firing_for: '10m' });
    await team.sendEvents({});
    await at('09:10:00');
    await team.sendEvents({});
    await at('09:20:59');
    expect(team.news()).toEqual(['opened Rule']);
    await at('09:21:01');
    expect(team.news()).toEqual(['resolved Rule']);
  });

  test("a quota's warning and its alarm, days apart, are one alert", async () => {
    await team.addEventRule({ aggregate: 'sum', window: '20d', warn_threshold: 80, threshold: 100 });
    await team.sendEvents({ value: 85 });
    await team.respond('Rule', 'acknowledge');
    await after(9 * DAY);
    await team.sendEvents({ value: 20 });
    expect(await team.listAlerts()).toMatchObject([{ status: 'active', level: 'in_alarm', observed: '105' }]);
  });

  test('subjects that differ only far into their names have an alert each', async () => {
    await team.addEventRule({ threshold: 1, window: '5m', group_by: 'url' });
    const visit = (end) => ({ metadata: { url: `/${'a'.repeat(300)}/${end}` } });
    await team.sendEvents(visit(1));
    await at('09:03:00');
    await team.sendEvents(visit(2));
    await at('09:06:00');
    expect((await team.listAlerts()).map(({ status }) => status)).toEqual(['resolved', 'active']);
  });
});

describe('time', () => {
  test('ten events over 81 seconds are not ten in 30, but ten over 29 are', async () => {
    await team.addEventRule({ threshold: 10, window: '30s', scope: 'host' });
    await at('09:01:30');
    for (let left = 9; left >= 0; left--)
      await team.sendEvents(from('slow', aged(left * 9 * SECOND)), from('fast', aged(left * 3200)));
    expect(await team.listAlerts()).toMatchObject([{ subject: 'fast', observed: '10' }]);
  });

  test('a sender whose clock is slower than the window is long fires, and once', async () => {
    await team.addEventRule({ threshold: 3, window: '1m' });
    for (let sent = 1; sent <= 9; sent++) {
      await after(15 * SECOND);
      await team.sendEvents(aged(2 * MINUTE));
      expect([sent, team.news()]).toEqual([sent, sent === 3 ? ['opened Rule'] : []]);
    }
    await after(MINUTE);
    expect(team.news()).toEqual(['resolved Rule']);
  });

  test('a flood from a slow clock is told once, though another sender of the series is on time', async () => {
    await team.addEventRule({ threshold: 5, window: '1m' });
    for (let round = 0; round < 10; round++) {
      await after(30 * SECOND);
      await team.sendEvents({}, many(5, aged(2 * MINUTE)));
    }
    expect(team.news().filter((told) => told.startsWith('opened'))).toEqual(['opened Rule']);
  });

  test('a backlog that comes in pieces is one episode', async () => {
    await team.addEventRule(FIVE_IN_5M);
    await at('09:50:00');
    await team.sendEvents({});
    for (let minutes = 40; minutes >= 16; minutes -= 4)
      await team.sendEvents(many(5, aged(minutes * MINUTE)));
    expect(team.news()).toEqual(['opened Rule', 'resolved Rule']);
  });

  test('heartbeats from a slow clock are no silence, until they stop', async () => {
    await team.addEventRule({ ...SILENT, window: '1m' });
    for (let beat = 0; beat < 6; beat++) {
      await after(40 * SECOND);
      await team.sendEvents(aged(2 * MINUTE));
    }
    expect(team.news()).toEqual([]);
    await after(61 * SECOND);
    expect(team.news()).toEqual(['opened Rule']);
  });

  test.each(['occurred_at', 'timestamp', 'time'])(
    'an event with %s in 2020 counts in 2020',
    async (field) => {
      await team.addEventRule({ threshold: 1, window: '5m' });
      await team.sendEvents({ [field]: '2020-05-01T12:00:00Z' });
      expect(await team.listAlerts()).toEqual([]);
      const range = 'from=2020-05-01T00:00:00Z&to=2020-05-02T00:00:00Z';
      expect((await team.get(`/aggregates?event_type=e&${range}`)).buckets).toMatchObject([{ count: 1 }]);
    },
  );

  test('an event from the future counts as it arrives', async () => {
    await team.addEventRule({ threshold: 1, window: '5m' });
    await team.sendEvents(aged(-50 * MINUTE));
    expect(team.news()).toEqual(['opened Rule']);
    await at('09:05:01');
    expect(team.news()).toEqual(['resolved Rule']);
  });

  test('a crossing that late events reveal is told within max_delay, with its time', async () => {
    await team.addEventRule({ ...FIVE_IN_5M, scope: 'host' });
    await team.addEventRule({ ...FIVE_IN_5M, scope: 'host', name: 'Patient', max_delay: '3h' });
    await at('12:00:00');
    await team.sendEvents(from('recent'), from('old'));
    await team.sendEvents(many(5, from('recent', aged(50 * MINUTE))), many(5, from('old', aged(2 * HOUR))));
    const alerts = await team.listAlerts();
    const shown = alerts.map((one) => [one.title, one.late, timeOfDay(one.first_detected_at), one.status]);
    expect(shown.sort()).toEqual([
      ['Patient: host old', true, '10:00:00', 'resolved'],
      ['Patient: host recent', true, '11:10:00', 'resolved'],
      ['Rule: host recent', true, '11:10:00', 'resolved'],
    ]);
    expect(team.news().filter((told) => told.startsWith('opened'))).toHaveLength(3);
  });
});

describe('silence', () => {
  test('a job that has never run is told after one window', async () => {
    await team.addEventRule({ ...SILENT, window: '25h' });
    await after(25 * HOUR - SECOND);
    expect(team.news()).toEqual([]);
    await after(2 * SECOND);
    expect(team.news()).toEqual(['opened Rule']);
    await after(10 * DAY);
    expect(await team.listOpen()).toEqual([`${team.id} 0`]);
    team.news();
    await team.sendEvents({});
    expect(team.news()).toEqual(['resolved Rule']);
  });

  test('a gap between heartbeats in neighbouring minutes is noticed', async () => {
    await team.addEventRule({ ...SILENT, window: '1m' });
    await at('09:00:05');
    await team.sendEvents({});
    await at('09:01:04');
    expect(team.news()).toEqual([]);
    await at('09:01:06');
    expect(team.news()).toEqual(['opened Rule']);
    await at('09:01:55');
    await team.sendEvents({});
    expect(team.news()).toEqual(['resolved Rule']);
  });

  test('listed subjects fire unseen and are never forgotten, and the others are', async () => {
    await team.addEventRule({
      ...SILENT,
      window: '10m',
      scope: 'host',
      subjects: ['db'],
      forget_after: '1d',
    });
    await at('09:04:00');
    await team.sendEvents(from('web'));
    await at('09:10:01');
    expect(await team.listOpen()).toEqual(['db 0']);
    await at('09:14:01');
    expect(await team.listOpen()).toEqual(['db 0', 'web 0']);
    await after(DAY);
    expect(await team.listAlerts()).toMatchObject([
      { subject: 'db', status: 'active' },
      { subject: 'web', status: 'resolved', outcome: 'forgotten' },
    ]);
  });

  test('a forgotten subject that returns gets a whole window', async () => {
    await team.addEventRule({
      operator: '<',
      threshold: 3,
      window: '5m',
      scope: 'host',
      forget_after: '20m',
    });
    await team.sendEvents(many(3, from('db')));
    await at('09:21:00');
    await team.sendEvents(from('db'));
    await at('09:25:59');
    expect(await team.listAlerts()).toMatchObject([{ outcome: 'forgotten' }]);
    await at('09:26:01');
    expect(await team.listOpen()).toEqual(['db 0']);
  });

  test('an alert that is resolved by hand opens again after one more silent window', async () => {
    await team.addLogRule({ ...SILENT, window: '10m', group_by: ['dc', 'host'], subjects: [['eu', 'db']] });
    await at('09:12:00');
    await team.respond('Rule: dc eu, host db', 'resolve');
    await at('09:21:59');
    expect(await team.listOpen()).toEqual([]);
    await at('09:22:01');
    expect(await team.listOpen()).toEqual(['eu, db 0']);
  });

  test('a job that is to run each day is told as the first day without it ends', async () => {
    await team.addEventRule({ ...SILENT, period: 'day' });
    await team.sendEvents({});
    await after(DAY);
    await team.sendEvents({});
    await after(DAY + 14 * HOUR);
    expect(team.news()).toEqual([]);
    await after(HOUR + SECOND);
    expect(team.news()).toEqual(['opened Rule']);
  });
});

describe('downtime', () => {
  test('after Tocsin was stopped, each host gets a whole window', async () => {
    await team.addEventRule({ ...SILENT, window: '2m', scope: 'host' });
    const hosts = Array.from({ length: 50 }, (_, n) => from(`h${n}`));
    await team.sendEvents(hosts);
    await stopFor(10 * MINUTE);
    await at('09:11:59');
    expect(await team.listAlerts()).toEqual([]);
    await team.sendEvents(hosts.slice(1));
    await at('09:12:01');
    expect(team.news()).toEqual(['opened Rule: host h0']);
  });

  test('a host whose last heartbeat waited out the downtime gets one window and no more', async () => {
    await team.addEventRule({ ...SILENT, window: '5m', scope: 'host' });
    await team.sendEvents(from('db'));
    await stopFor(50 * MINUTE);
    await team.sendEvents(from('db', aged(49 * MINUTE)));
    await at('09:55:01');
    expect(team.news()).toEqual(['opened Rule: host db']);
  });

  test('a forgotten subject stays so after downtime', async () => {
    await team.addEventRule({ ...SILENT, window: '5m', scope: 'host', forget_after: '20m' });
    await team.sendEvents(from('db'));
    await at('09:21:00');
    await stopFor(2 * MINUTE);
    await after(10 * MINUTE);
    await team.post('/rules/evaluate', {});
    expect(await team.listAlerts()).toMatchObject([{ outcome: 'forgotten' }]);
  });

  test('a burst is told with its count, however long the downtime', async () => {
    await team.addEventRule(FIVE_IN_5M);
    await stopFor(3 * HOUR);
    await team.sendEvents(many(500, aged(3 * HOUR - MINUTE)));
    expect(team.hooks.ops.accepted[0]).toMatchObject({
      type: 'alert.opened',
      data: { late: true, observed: '500' },
    });
  });

  test("an acknowledged incident of a log rule's runs outlasts the downtime", async () => {
    await team.addLogRule({});
    await team.sendLogs({ level: 'error' });
    await at('09:01:00');
    await team.respond('Rule', 'acknowledge');
    await stopFor(10 * MINUTE);
    await after(10 * SECOND);
    await team.sendLogs({ level: 'error' });
    await after(40 * SECOND);
    expect(await team.listIncidents()).toMatchObject([{ status: 'acknowledged', alert_count: 2 }]);
  });

  test('an acknowledged problem that outlasts the downtime is not told again', async () => {
    await team.addEventRule(FIVE_IN_5M);
    await team.sendEvents(many(5, {}));
    await team.respond('Rule', 'acknowledge');
    team.news();
    await stopFor(10 * MINUTE);
    await after(10 * SECOND);
    await team.sendEvents(many(5, {}));
    expect(team.news()).toEqual([]);
    await after(5 * MINUTE + SECOND);
    expect(team.news()).toEqual(['resolved Rule']);
  });

  describe('while signals wait in RabbitMQ', () => {
    const own = closeIn(afterEach);

    /** The publisher reads the system's clock as it is handed an event. */
    function publishAt(time, publisher, event) {
      jest.useFakeTimers({
        now: time,
        doNotFake: ['nextTick', 'queueMicrotask', 'setImmediate', 'setTimeout'],
      });
      const sent = publisher.event(event);
      jest.useRealTimers();
      return sent;
    }

    test('a burst is told as late, and a trickle adds up to none', async () => {
      const brokers = await freshBrokers();
      const tocsin = own(await Timeline.start({ settings: brokers }));
      const start = tocsin.clock.now();
      for (const name of ['burst', 'trickle', 'last'])
        await tocsin.post('/rules', { kind: 'event', name, event_type: name, threshold: 5, window: '15m' });
      await tocsin.post('/rules/evaluate');
      await tocsin.stop();

      const bare = own(await connectPublisher(brokers.RABBITMQ_URL));
      const burst = many(50, { tenant_id: 'acme', event_type: 'burst' });
      for (let n = 1; n <= 10; n++)
        await bare.publish('event.burst', burst, { timestamp: start / SECOND + 5 * n });
      const ours = own(createPublisher({ url: brokers.RABBITMQ_URL, tenant: 'acme' }));
      for (let n = 1; n <= 6; n++) await publishAt(start + n * 10 * MINUTE, ours, { event_type: 'trickle' });
      await publishAt(start + HOUR, ours, many(5, { event_type: 'last' }));
      tocsin.clock.moveTo(start + HOUR + 2 * MINUTE);
      await tocsin.restart();

      const listTold = () => tocsin.webhook.accepted.filter(({ type }) => type === 'alert.opened');
      await eventually(() =>
        expect(
          listTold()
            .map(({ data }) => data.title)
            .sort(),
        ).toEqual(['burst', 'last']),
      );
      await eventually(async () =>
        expect(await tocsin.get('/aggregates?event_type=trickle')).toMatchObject({ buckets: { length: 6 } }),
      );
      await tocsin.post('/rules/evaluate');
      const alerts = (await tocsin.api.alerts()).filter(({ title }) => title !== 'last');
      expect(alerts).toMatchObject([{ title: 'burst', late: true }]);
      expect(alerts[0].first_detected_at).toMatch(/^2026-03-02T09:00:/);
    });
  });
});

describe('log rules without a window', () => {
  const ERROR = { level: 'error' };

  test('the threshold is counted over a sliding interval', async () => {
    await team.addLogRule({ threshold: 10, interval: '30s' });
    for (let sent = 1; sent <= 18; sent++) {
      await at(`09:00:${20 + sent}`);
      await team.sendLogs(ERROR);
      expect([sent, team.news()]).toEqual([sent, sent === 10 ? ['opened Rule'] : []]);
    }
    expect(await team.listAlerts()).toMatchObject([{ log_count: 10 }]);
  });

  test('a burst does not wait for the end of a long interval', async () => {
    await team.addLogRule({ threshold: 50, interval: '4h' });
    await at('09:05:00');
    await team.sendLogs(many(500, ERROR));
    const alerts = await team.listAlerts();
    expect(alerts).toMatchObject([{ log_count: 500 }]);
    expect(await team.countEntries(alerts[0])).toBe(100);
  });

  test('an error a minute is an alert for each run, but one page and one resolve', async () => {
    const pagerDuty = await team.addPagerDuty();
    await team.addLogRule({ query: 'level:error', channels: ['pagerduty'] });
    for (let minute = 0; minute < 5; minute++) {
      await team.sendLogs(ERROR, { level: 'info' });
      await after(MINUTE);
      if (minute === 0) await team.respond('Rule', 'acknowledge');
    }
    await after(MINUTE + SECOND);
    expect(await team.listAlerts()).toMatchObject(many(5, { log_count: 1, status: 'resolved' }));
    expect(await team.listIncidents()).toMatchObject([{ status: 'resolved', alert_count: 5 }]);
    const actions = pagerDuty.events.map(({ event_action }) => event_action);
    expect(actions).toEqual(['trigger', 'acknowledge', 'resolve']);
  });

  test('past 1,000 groups, the smallest share an alert and no entry is lost', async () => {
    const { tocsin } = shared;
    const api = await tocsin.api.withKey('crowd', 'admin');
    await api.post('/rules', { kind: 'log', name: 'Rule', query: '*', group_by: 'user' });
    const users = Array.from({ length: 1100 }, (_, n) => many(n < 1000 ? 2 : 1, { user: `u${n}` }));
    await api.post('/logs', users.flat());
    await tocsin.settle();
    await at('09:01:00');
    expect((await api.get('/alerts?status=open')).total).toBe(1001);
    expect(await api.alerts('subject=(other)')).toMatchObject([{ log_count: 100 }]);
    await at('09:02:01');
    expect((await api.get('/alerts?status=open')).total).toBe(0);
  });
});

describe('log rules with a window', () => {
  test('every aggregate has the value that it has for events', async () => {
    const expected = { count: '4', failure_count: '1', sum: '6.3', min: '0.1', max: '6', avg: '2.1' };
    for (const aggregate of Object.keys(expected)) {
      const field = aggregate.endsWith('count') ? undefined : 'http.took';
      const rule = { aggregate, field, query: 'path:pay', threshold: '0.1', window: '5m' };
      await team.api.post('/rules', { ...rule, kind: 'log', name: `log ${aggregate}` });
      await team.addEventRule({ ...rule, name: `event ${aggregate}` });
    }
    const entries = [
      { path: 'pay', http: { took: 0.1 }, error_code: 'E1' },
      { path: 'pay', 'http.took': '0.2', error_code: 0 },
      { path: 'pay', http: { took: 6 }, error_code: false },
      { path: 'pay', http: { took: '-' } },
      { path: 'home', http: { took: 99 }, error_code: 'E1' },
    ];
    await team.sendLogs(entries);
    await team.sendEvents(entries.map((metadata) => ({ metadata })));
    const found = (await team.listAlerts()).map(({ title, observed }) => `${title} ${observed}`);
    const both = Object.entries(expected).flatMap((pair) =>
      ['log', 'event'].map((kind) => [kind, ...pair].join(' ')),
    );
    expect(found.sort()).toEqual(both.sort());
  });

  test('one alert goes through its levels, and ends past the recovery threshold', async () => {
    await team.addLogRule({ window: '5m', recover_threshold: 2, warn_threshold: 3, threshold: 5 });
    const steps = [];
    for (const [time, count] of [
      ['09:00:00', 3],
      ['09:02:00', 2],
      ['09:05:01', 0],
      ['09:07:01', 0],
    ]) {
      await at(time);
      if (count > 0) await team.sendLogs(many(count, { message: time }));
      steps.push(
        ...(await team.listAlerts()).map(({ status, level, observed }) => `${status} ${level} ${observed}`),
      );
    }
    expect(steps.slice(0, 3)).toEqual(['active warning 3', 'active in_alarm 5', 'active warning 2']);
    expect(steps[3]).toMatch(/^resolved \w+ 0$/);
    expect(team.news().filter((told) => told.startsWith('opened'))).toHaveLength(1);
  });

  test('entries count by their own time', async () => {
    await team.addLogRule({ threshold: 3, window: '1m', group_by: 'app' });
    await at('09:30:00');
    const entry = (app, ms) => ({ app, '@timestamp': fromNow(-ms) });
    await team.sendLogs(
      [20, 15, 10].map((minutes) => entry('trickle', minutes * MINUTE)),
      [1210, 1205, 1200].map((seconds) => entry('burst', seconds * SECOND)),
      many(3, entry('last year', 400 * DAY)),
    );
    const alerts = await team.listAlerts();
    expect(alerts).toMatchObject([{ subject: 'burst', late: true }]);
    expect(await team.countEntries(alerts[0])).toBe(3);
    expect(timeOfDay(alerts[0].first_detected_at)).toBe('09:10:00');
  });

  test('entries on a local clock that name no zone count now', async () => {
    await team.addLogRule({ threshold: 1, window: '1m', group_by: 'app' });
    const entry = (app, hours) => ({ app, time: fromNow(hours * HOUR).slice(0, 19) });
    await team.sendLogs(entry('Denver', -7), entry('Delhi', 5.5));
    expect(await team.listOpen()).toEqual(['Delhi 1', 'Denver 1']);
    await at('09:01:01');
    expect(await team.listOpen()).toEqual([]);
  });
});
