import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadService, START_ORDER, startServices } from '@tocsin/cli';
import { MINUTE, queues, SECOND } from '@tocsin/contracts';
import { isoTime, ManualClock, openHost, withLifetime } from '@tocsin/runtime';
import {
  Api,
  closeIn,
  eventually,
  freePorts,
  freshBrokers,
  freshSettings,
  promtool,
  REPOSITORY,
  scratchFolder,
  startReceiver,
  startRelay,
  startWebhookReceiver,
  until,
} from '@tocsin/testkit';
import { parse } from 'yaml';

const own = closeIn(afterAll);
const RULES = join(REPOSITORY, 'infra/prometheus/rules.yml');
const alerting = parse(readFileSync(RULES, 'utf8')).groups.flatMap(({ rules }) => rules);
const panelQueries = JSON.parse(readFileSync(join(REPOSITORY, 'infra/grafana/tocsin.json'), 'utf8'))
  .panels.flatMap(({ targets }) => targets)
  .map(({ expr }) => expr.replaceAll('$__rate_interval', '5m'));

const INTERVAL_MS = 10 * SECOND;
const clock = new ManualClock(Date.parse('2026-03-02T09:00:00Z'));
const services = new Map();
let host, settings, api, broker, watchdog, webhook;

const pass = (ms) => clock.moveTo(clock.now() + ms);
const start = async (name) => services.set(name, await (await loadService(name)).start(host));
const stop = (name) => services.get(name).close();

async function valueOf(series) {
  const lines = (await host.metrics.registry.metrics()).split('\n');
  return Number(lines.find((line) => line.startsWith(`${series} `))?.slice(series.length));
}

const untilMetric = (series, value) =>
  eventually(async () => expect([series, await valueOf(series)]).toEqual([series, value]), 50);
const untilAboveZero = (series) => until(`${series} is above 0`, async () => (await valueOf(series)) > 0, 50);

beforeAll(async () => {
  watchdog = own(await startReceiver('/ping', () => ({ status: 200 })));
  webhook = own(await startWebhookReceiver(clock));
  const { RABBITMQ_URL } = await freshBrokers();
  broker = own(await startRelay(RABBITMQ_URL));
  settings = {
    ...(await freshSettings()),
    RABBITMQ_URL: broker.url,
    TOCSIN_HEARTBEAT_URL: watchdog.url,
    TOCSIN_HEARTBEAT_INTERVAL: '10s',
  };
  host = openHost(settings, own, clock);
  own({ close: () => Promise.all([...services.keys()].map(stop)) });
  for (const name of START_ORDER) await start(name);
  api = await Api.of(settings).withKey('acme', 'admin');
  await api.post('/channels', { name: 'hook', type: 'webhook', url: webhook.url, secret: webhook.secret });
});

describe('the heartbeat', () => {
  const expected = [];
  const heard = () => watchdog.requests.map(({ body }) => JSON.parse(body).issued_at);

  async function expectBeat() {
    expected.push(isoTime(clock.now()));
    await eventually(() => expect(heard()).toEqual(expected));
  }

  /** A pulse has set out once the gateway has nothing left to do. */
  async function nextPulse() {
    pass(INTERVAL_MS);
    await until(
      'it has set out',
      async () => (await services.get('gateway').readActivity()).busyWith.length === 0,
    );
  }

  test('comes at the start', expectBeat);

  test.each([
    ['ingestion', queues.signals],
    ['aggregation', queues.history],
    ['rule-evaluation', queues.logs],
    ['enrichment', queues.findings],
    ['notification', queues.alertChanges],
  ])('stops with %s, whose queue the others report, and is not made up for', async (name, queue) => {
    const stale = 'tocsin_heartbeats_total{outcome="stale"}';
    const before = await valueOf(stale);
    await stop(name);
    await nextPulse();
    await untilAboveZero(`tocsin_queue_oldest_seconds{queue="${queue.name}",place="broker"}`);
    expect(await valueOf(`tocsin_queue_messages{queue="${queue.name}",place="broker"}`)).toBeGreaterThan(0);
    expect(await valueOf(`tocsin_queue_consumers{queue="${queue.name}"}`)).toBe(0);
    expect(heard()).toEqual(expected);

    await nextPulse();
    await start(name);
    await expectBeat();
    await untilMetric(stale, before + 1);
    await untilMetric(`tocsin_queue_oldest_seconds{queue="${queue.name}",place="broker"}`, 0);
  });

  test('passes through every queue', async () => {
    const consumed = () =>
      Promise.all(
        Object.values(queues).map(({ name }) => valueOf(`tocsin_messages_consumed_total{queue="${name}"}`)),
      );
    const before = await consumed();
    pass(INTERVAL_MS);
    await expectBeat();
    expect((await consumed()).map((count, at) => count > before[at])).toEqual(before.map(() => true));
  });

  test('is withheld while a channel cannot be decrypted', async () => {
    const withheld = 'tocsin_heartbeats_total{outcome="withheld"}';
    const before = await valueOf(withheld);
    await stop('notification');
    const env = { ...settings, TOCSIN_SECRET_KEY: 'not-the-key-that-it-had' };
    services.set('notification', await (await loadService('notification')).start({ ...host, env }));
    pass(INTERVAL_MS);
    await untilMetric(withheld, before + 1);

    await stop('notification');
    await start('notification');
    pass(INTERVAL_MS);
    await expectBeat();
  });

  test('stops with the gateway', async () => {
    await stop('gateway');
    pass(INTERVAL_MS);
    await untilMetric('tocsin_service_ready{service="gateway"}', 0);
    pass(INTERVAL_MS);
    await start('gateway');
    await expectBeat();
  });

  test('is counted when it fails', async () => {
    watchdog.override = () => ({ status: 500 });
    pass(INTERVAL_MS);
    await expectBeat();
    await untilMetric('tocsin_heartbeats_total{outcome="failed"}', 1);
    watchdog.override = undefined;
  });

  test('comes once an interval from two replicas', async () => {
    const env = { ...settings, ...(await freePorts()) };
    const second = own(
      await withLifetime((own) => startServices(['notification', 'gateway'], openHost(env, own, clock), own)),
    );
    for (let beats = 0; beats < 3; beats++) {
      pass(INTERVAL_MS);
      await expectBeat();
    }
    await second.close();
    expect(heard()).toEqual(expected);
  });
});

test('health fails while rules cannot judge silence, since their watermark is held up', async () => {
  const faults = async () => (await (await api.health()).json()).services['rule-evaluation'].faults;
  await stop('aggregation');
  pass(MINUTE + SECOND);
  // A step that was under way when the clock jumped looks stalled too, until it ends.
  await eventually(async () =>
    expect(await faults()).toEqual([
      { code: 'stalled', detail: expect.stringContaining('silence is not judged') },
    ]),
  );
  await start('aggregation');
  await eventually(async () => {
    pass(SECOND);
    expect(await faults()).toEqual([]);
  }, 100);
});

describe('the metrics', () => {
  const timed = (part, attempt) => `tocsin_signal_to_delivery_seconds_${part}{attempt="${attempt}"}`;
  const undelivered = (what, state) => `tocsin_undelivered_${what}{channel_state="${state}"}`;

  test('time an event from its acceptance, through an outbox that is stuck, to its delivery', async () => {
    await api.post('/rules', {
      kind: 'event',
      name: 'Any',
      event_type: 'ping',
      threshold: 1,
      window: '5m',
      channels: ['hook'],
    });
    broker.cut();
    await untilMetric('tocsin_service_ready{service="ingestion"}', 0);
    await api.post('/events', { event_type: 'ping' });
    pass(7 * SECOND);
    await untilMetric('tocsin_outbox_oldest_seconds{service="ingestion"}', 7);
    broker.mend();
    await untilMetric(timed('count', 'first'), 1);
    expect(await valueOf(timed('sum', 'first'))).toBe(7);
    await untilMetric('tocsin_outbox_messages{service="ingestion"}', 0);
  });

  test('count what is due and undelivered, but not what waits on purpose', async () => {
    const route = (type, more) =>
      api.post('/routes', { name: type, match: { alert_type: type }, channels: ['hook'], ...more });
    await route('urgent');
    await route('grouped', { group_by: ['service'], group_wait: '10m' });
    await api.post('/alerts', { type: 'grouped', title: 'In no hurry' });
    await until('it waits', async () => (await api.get('/deliveries')).total === 2);
    pass(5 * SECOND);

    webhook.override = () => ({ status: 503 });
    await api.post('/alerts', { type: 'urgent', title: 'Now' });
    await untilMetric(undelivered('messages', 'failing'), 1);
    pass(20 * SECOND);
    await untilMetric(undelivered('oldest_seconds', 'failing'), 20);
    await until('it has failed again', async () => {
      const [{ attempts, sending }] = (await api.get('/deliveries')).deliveries;
      return attempts === 2 && !sending;
    });

    webhook.override = undefined;
    pass(10 * SECOND);
    await untilMetric(timed('sum', 'later'), 30);
    for (const state of ['working', 'failing'])
      expect(await valueOf(undelivered('oldest_seconds', state))).toBe(0);

    // Neither the end of a wait nor a person's acknowledgement is a signal's doing.
    await api.post(`/alerts/${(await api.alerts('alert_type=urgent'))[0].id}/acknowledge`);
    pass(10 * MINUTE);
    await until('all is sent', async () => (await api.get('/deliveries?status=sent')).total === 4);
    expect([await valueOf(timed('count', 'first')), await valueOf(timed('count', 'later'))]).toEqual([1, 1]);
  });

  test('have a series, with those labels, for all that a rule or a panel names', async () => {
    await api.post('/alerts', { type: 'urgent', title: 'Now' });
    const expressions = [...alerting.map(({ expr }) => expr), ...panelQueries];
    const selectors = expressions.flatMap((expression) => {
      const bare = expression.replace(/by \(.*?\)|\[.*?\]|\w+\(|\b(or|and|unless|sum|max|min)\b/g, ' ');
      const found = [...bare.matchAll(/([a-z_]+)(?:\{(.*?)\})?/g)];
      expect(found).not.toEqual([]);
      const grouped = [...expression.matchAll(/by \((.*?)\)/g)].flatMap(([, names]) => names.split(', '));
      return found.map(([, name, matchers = '']) => ({
        name,
        parts: [
          ...matchers.replaceAll('!=', '=').split(', '),
          ...(found.every((one) => one[1] === name) ? grouped.map((label) => `${label}="`) : []),
        ],
      }));
    });
    await eventually(async () => {
      const lines = (await (await fetch(`${api.url}/metrics`)).text()).split('\n');
      const isExposed = ({ name, parts }) =>
        lines.some((line) => line.split(/[{ ]/)[0] === name && parts.every((part) => line.includes(part)));
      expect(selectors.filter((selector) => !isExposed(selector))).toEqual([]);
    });
  });
});

test("promtool takes the rules and the panels' queries, and every rule passes a test in which it fires", () => {
  const panels = join(own(scratchFolder()).path, 'panels.yml');
  const rules = panelQueries.map((expr, at) => ({ record: `query${at}`, expr }));
  writeFileSync(panels, JSON.stringify({ groups: [{ name: 'panels', rules }] }));
  expect(promtool('check', 'rules', RULES, panels)).toBe('');

  const file = RULES.replace('.yml', '.test.yml');
  expect(promtool('test', 'rules', file)).toBe('');
  const cases = parse(readFileSync(file, 'utf8')).tests.flatMap(({ alert_rule_test }) => alert_rule_test);
  const fired = cases.filter(({ exp_alerts }) => exp_alerts).map(({ alertname }) => alertname);
  expect(new Set(fired)).toEqual(new Set(alerting.map(({ alert }) => alert)));
});
