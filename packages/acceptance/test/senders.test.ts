import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DAY, HOUR, MINUTE, SECOND, SEVERITY_SYNONYMS } from '@tocsin/contracts';
import { createClient } from '@tocsin/client';
import { isoTime } from '@tocsin/runtime';
import { closeIn, REPOSITORY, Timeline } from '@tocsin/testkit';
import { CloudEvent, HTTP } from 'cloudevents';

const own = closeIn(afterAll);
const ZERO = '0001-01-01T00:00:00Z';
let tocsin, operator, key;

beforeAll(async () => {
  tocsin = own(await Timeline.start());
  operator = createClient({ url: tocsin.api.url, key: tocsin.settings.TOCSIN_OPERATOR_KEY });
  key = (await tocsin.post('/keys', { name: 'sender', role: 'ingest' })).key;
});

const fromNow = (ms) => isoTime(tocsin.clock.now() + ms);
const named = (type, tenant = 'acme') => tocsin.api.alerts(`tenant_id=${tenant}&alert_type=${type}`);
const states = async (type) => (await named(type)).map(({ status, outcome }) => outcome ?? status);
const told = (type) =>
  tocsin.webhook.accepted.filter(({ data }) => data.alert_type === type).map(({ type }) => type);

async function send(...body) {
  const answer = await createClient({ url: tocsin.api.url, key }).sendPrometheusAlerts({ body });
  await tocsin.settle();
  return answer;
}

/** Returns the function that sends this alert with an end that far ahead. */
function startFiring(alertname, labels) {
  const startsAt = fromNow(0);
  return (ms) => send({ labels: { alertname, ...labels }, startsAt, endsAt: fromNow(ms) });
}

const listenFor = (seconds) => tocsin.after(seconds * SECOND);

describe('Prometheus', () => {
  test('an alert expires at the end of its last re-send, and opens anew if it comes back', async () => {
    const fire = startFiring('Lapsing');
    await fire(4 * SECOND);
    await listenFor(2);
    await fire(4 * SECOND);
    await listenFor(3);
    expect(await states('Lapsing')).toEqual(['active']);
    await listenFor(1);
    expect(await states('Lapsing')).toEqual(['expired']);
    await fire(4 * SECOND);
    expect(told('Lapsing')).toEqual(['alert.opened', 'alert.resolved', 'alert.opened']);
  });

  test('more than ten re-sends over more than a day leave the alert as it was, even with a daily clean-up', async () => {
    await tocsin.call('PUT', '/settings', { cleanup: { enabled: true, at: '03:00', retention_days: 1 } });
    const fire = startFiring('Steady', { severity: 'critical' });
    await fire(DAY);
    const [{ id, last_detected_at }] = await named('Steady');
    for (let sends = 0; sends < 12; sends++) {
      await tocsin.after(4 * HOUR);
      await fire(DAY);
    }
    expect(await named('Steady')).toMatchObject([
      { id, last_detected_at, status: 'active', occurrence_count: 1 },
    ]);
    expect(told('Steady')).toEqual(['alert.opened']);
    const before = await named('Steady');
    await fire(DAY);
    expect(await named('Steady')).toEqual(before);
    expect(await named('Lapsing')).toEqual([]);
  });

  test('the time for which Tocsin was down does not count', async () => {
    const [fire, fireOnce] = [startFiring('Survivor'), startFiring('Gone')];
    await fire(4 * SECOND);
    await fireOnce(4 * SECOND);
    await tocsin.stop();
    tocsin.clock.moveTo(tocsin.clock.now() + HOUR);
    await tocsin.restart();
    await listenFor(3);
    expect([await states('Survivor'), await states('Gone')]).toEqual([['active'], ['active']]);
    await fire(4 * SECOND);
    await listenFor(1);
    expect([await states('Survivor'), await states('Gone')]).toEqual([['active'], ['expired']]);
  });

  test.each([
    ['acknowledge', ['acknowledged'], ['resolved', 'active']],
    ['resolve', ['resolved', 'active'], ['resolved', 'resolved', 'active']],
  ])('once a person says %s, a re-send leaves it %j', async (action, resent, firedAnew) => {
    const fire = startFiring(action);
    await fire(MINUTE);
    await tocsin.post(`/alerts/${(await named(action))[0].id}/${action}`);
    await listenFor(2);
    await fire(MINUTE);
    expect(await states(action)).toEqual(resent);
    await fire(0);
    await listenFor(1);
    await startFiring(action)(MINUTE);
    expect(await states(action)).toEqual(firedAnew);
  });

  test('a restart of Prometheus, which gives a later start, is no new occurrence', async () => {
    await startFiring('Restarted')(MINUTE);
    await listenFor(1);
    await startFiring('Restarted')(MINUTE);
    expect(await named('Restarted')).toMatchObject([{ status: 'active', occurrence_count: 1 }]);
  });

  test('a firing that its resolve has overtaken ends up resolved', async () => {
    const fire = startFiring('Overtaken');
    await listenFor(1);
    await fire(0);
    await fire(MINUTE);
    await fire(0);
    expect(await states('Overtaken')).toEqual(['resolved']);
  });

  test('zero times mean now and five minutes, but never from Alertmanager, and a clock far ahead loses nothing', async () => {
    const relayed = { status: 'firing', labels: { alertname: 'Relayed' }, startsAt: ZERO, endsAt: ZERO };
    await tocsin.post('/alertmanager', { alerts: [relayed] });
    await send(
      { labels: { alertname: 'Zero' }, startsAt: ZERO, endsAt: '0001-01-01T00:00:00.000Z' },
      { labels: { alertname: 'Ahead' }, startsAt: fromNow(DAY), endsAt: fromNow(2 * DAY) },
    );
    const opened = { status: 'active', first_detected_at: fromNow(0) };
    const [[zero], [ahead]] = [await named('Zero'), await named('Ahead')];
    expect([zero, ahead]).toMatchObject([opened, opened]);
    await listenFor(5 * 60 - 1);
    expect(await states('Zero')).toEqual(['active']);
    await listenFor(1);
    expect((await Promise.all(['Zero', 'Ahead', 'Relayed'].map(states))).flat()).toEqual([
      'expired',
      'active',
      'active',
    ]);
  });

  test('each label set is an alert, and silences and inhibitions match on labels', async () => {
    await tocsin.post('/silences', { match: { metadata: { 'labels.env': 'test' } }, duration: '1h' });
    await tocsin.post('/inhibitions', {
      ...{ name: 'Dark', source: { alert_type: 'PowerOut' }, target: { alert_type: 'Slow' } },
      equal: ['metadata.labels.zone'],
    });
    await send({ labels: { alertname: 'PowerOut', zone: 'a' } });
    const slow = [{ zone: 'a' }, { zone: 'b' }, { zone: 'b', env: 'test' }];
    await send(...slow.map((labels) => ({ labels: { alertname: 'Slow', ...labels } })));
    expect(await states('Slow')).toEqual(['active', 'active', 'active']);
    const sent = tocsin.webhook.accepted.filter(({ data }) => data.alert_type === 'Slow');
    expect(sent.map(({ data }) => data.metadata.labels)).toEqual([{ alertname: 'Slow', zone: 'b' }]);
  });

  test('a bad alert gets its reason, and the rest go through', async () => {
    const labels = { alertname: 'Fine' };
    expect(
      await send({}, { labels: { a: '' } }, { labels: { a: [] } }, { labels, endsAt: 'soon' }, 7, { labels }),
    ).toEqual({
      accepted: 1,
      duplicates: 0,
      rejected: [
        { index: 0, reason: 'labels: is required' },
        { index: 1, reason: 'labels: must not be empty' },
        { index: 2, reason: 'labels.a: must be text' },
        { index: 3, reason: expect.stringMatching(/^endsAt: must be an RFC 3339 time/) },
        { index: 4, reason: 'must be an object' },
      ],
    });
    expect(await states('Fine')).toEqual(['active']);
  });

  test('the label tenant_id names the tenant only for the operator', async () => {
    const body = [{ labels: { alertname: 'Owned', tenant_id: 'rival' } }, { labels: { alertname: 'Owned' } }];
    await send(body[0]);
    expect([(await named('Owned')).length, (await named('Owned', 'rival')).length]).toEqual([1, 0]);
    expect((await operator.sendPrometheusAlerts({ body })).rejected).toEqual([
      { index: 1, reason: expect.stringMatching(/^tenant_id: is required/) },
    ]);
    await tocsin.settle();
    expect([(await named('Owned')).length, (await named('Owned', 'rival')).length]).toEqual([1, 1]);
  });
});

describe("Alertmanager's webhook", () => {
  const post = (alerts, more) =>
    tocsin.post('/alertmanager', { version: '4', status: 'firing', alerts, ...more });

  test('each alert has its own status', async () => {
    const [one, other] = ['One', 'Other'].map((alertname) => ({
      ...{ status: 'firing', labels: { alertname }, startsAt: fromNow(0), endsAt: ZERO },
    }));
    await post([one, other]);
    await listenFor(1);
    const answer = await post(
      [one, { ...other, status: 'resolved', endsAt: fromNow(0) }, { ...one, status: 'odd' }],
      {
        truncatedAlerts: 3,
      },
    );
    expect(answer).toMatchObject({
      accepted: 2,
      rejected: [{ index: 2, reason: 'status: must be one of firing, resolved' }],
      warnings: [expect.stringContaining('left out 3')],
    });
    expect([told('One'), told('Other')]).toEqual([['alert.opened'], ['alert.opened', 'alert.resolved']]);
  });

  test("Grafana's is read too, with its links and values", async () => {
    const alert = {
      ...{ status: 'firing', labels: { alertname: 'Queue', severity: 'SEV-2' }, annotations: {} },
      ...{ startsAt: '2026-03-02T10:00:00.123456789+01:00', endsAt: ZERO, generatorURL: '' },
      ...{ dashboardURL: 'https://grafana.example.com/d/q', panelURL: '', values: { B: 44.5 } },
    };
    await post([alert], { version: '1', orgId: 1, state: 'alerting', truncatedAlerts: 0 });
    expect(await named('Queue')).toMatchObject([
      {
        severity: 'high',
        metadata: { values: { B: 44.5 } },
        smart_actions: expect.arrayContaining([expect.objectContaining({ url: alert.dashboardURL })]),
      },
    ]);
    await post([{ ...alert, status: 'resolved', endsAt: fromNow(0), values: null }], { version: '1' });
    expect(await states('Queue')).toEqual(['resolved']);
  });

  test.each([
    [{ version: '5', alerts: [] }, 'version: must be one of 1, 4'],
    [{ version: '4' }, 'alerts: is required'],
    [[{ alerts: [] }, { alerts: [] }], 'the body must be one JSON object'],
    ['{"alerts": [', expect.stringMatching(/^not valid JSON/)],
  ])('%j is refused', async (body, detail) => {
    expect((await tocsin.api.request('POST', '/alertmanager?tenant_id=acme', body)).body).toMatchObject({
      status: 400,
      detail,
    });
  });
});

test("severity words, and a tenant's own, mean the same on every way in", async () => {
  await tocsin.call('PUT', '/settings', { severity_words: { 'Code red': 'urgent', minor: 'info' } });
  const meanings = {
    warn: 'warning',
    err: 'high',
    sev1: 'critical',
    code_red: 'urgent',
    minor: 'info',
    odd: 'warning',
  };
  const words = Object.keys(meanings);
  const labelled = (alertname) =>
    words.map((severity) => ({
      status: 'firing',
      labels: { alertname, severity },
      annotations: { summary: severity },
    }));
  await tocsin.post(
    '/alerts',
    words.map((severity) => ({ type: 'ready', title: severity, severity })),
  );
  await tocsin.post('/alertmanager', { alerts: labelled('forwarded') });
  await send(...labelled('direct'));
  for (const alerts of [await named('ready'), await named('forwarded'), await named('direct')]) {
    expect(Object.fromEntries(alerts.map(({ title, severity }) => [title, severity]))).toEqual(meanings);
    expect(alerts.flatMap(({ enrichment_notes }) => enrichment_notes)).toEqual([
      'severity: "odd" counts as warning, since it is not in the setting severity_words',
    ]);
  }
});

test('the manual lists every severity word', () => {
  const page = readFileSync(join(REPOSITORY, 'docs/senders.md'), 'utf8').replace(/ +/g, ' ');
  for (const [severity, words] of Object.entries(SEVERITY_SYNONYMS))
    expect(page).toContain(`| \`${severity}\` | ${words.map((word) => `\`${word}\``).join(', ')}`);
});

describe('CloudEvents', () => {
  test('the webhook handshake is answered without a key', async () => {
    const { status, headers } = await fetch(`${tocsin.api.url}/api/v1/events?tenant_id=acme`, {
      method: 'OPTIONS',
      headers: { 'webhook-request-origin': 'events.example.com', 'webhook-request-rate': '120' },
    });
    expect({ status, ...Object.fromEntries(headers) }).toMatchObject({
      status: 200,
      allow: 'OPTIONS, POST',
      'webhook-allowed-origin': 'events.example.com',
      'webhook-allowed-rate': '*',
    });
  });

  const eventOf = (type, more) =>
    new CloudEvent({ type, source: '/shop', id: type, time: fromNow(0), ...more });
  const batchOf = (...events) => ({
    headers: { 'content-type': 'application/cloudevents-batch+json' },
    body: JSON.stringify(events),
  });

  async function post({ headers, body }) {
    const answer = await tocsin.api.request('POST', '/events', body, {
      ...headers,
      authorization: `Bearer ${key}`,
    });
    await tocsin.settle();
    return answer.body;
  }

  test.each([
    ['structured', HTTP.structured],
    ['binary', HTTP.binary],
    ['batch', batchOf],
  ])('in %s mode, rules see the subject, the value, the data and the extensions', async (type, encode) => {
    await tocsin.post('/rules', {
      ...{
        kind: 'event',
        name: type,
        event_type: type,
        scope: 'subject',
        aggregate: 'sum',
        threshold: 1,
        window: '5m',
      },
      filters: { source: '/shop', region: 'eu', error_code: 'DECLINED' },
    });
    const event = eventOf(type, {
      subject: 'order-7',
      region: 'eu',
      data: { value: '19.9', error_code: 'DECLINED' },
    });
    expect(await post(encode(event))).toEqual({ accepted: 1, duplicates: 0, rejected: [] });
    expect(await named(type)).toMatchObject([{ subject: 'order-7', observed: '19.9' }]);
  });

  test('the source and the id together count once, in whatever mode', async () => {
    const event = eventOf('once', { data: Buffer.from([0xff, 0]), datacontenttype: 'image/png' });
    expect(await post(HTTP.binary(event))).toMatchObject({ accepted: 1 });
    expect(await post(HTTP.structured(event))).toMatchObject({ accepted: 0, duplicates: 1 });
    expect(
      await post(batchOf(event, event.cloneWith({ source: '/till' }), event.cloneWith({ id: '2' }))),
    ).toMatchObject({
      accepted: 2,
      duplicates: 1,
    });
  });

  test('a bad one gets its reason in its own words, and the rest go through', async () => {
    const good = eventOf('good').toJSON();
    const faults = [
      { source: null },
      { specversion: '0.3' },
      { specversion: undefined },
      { time: '1969-01-01T00:00:00Z' },
      {},
    ];
    expect(await post(batchOf(...faults.map((fault) => ({ ...good, ...fault }))))).toMatchObject({
      accepted: 1,
      rejected: [
        'source: must be text',
        ...Array(2).fill('specversion: must be "1.0"'),
        'time: is before 1970',
      ].map((reason, index) => ({ index, reason })),
    });
    expect(await post(batchOf())).toEqual({ accepted: 0, duplicates: 0, rejected: [] });
  });

  test.each([HTTP.structured, HTTP.binary])("a tenant's key cannot name another tenant", async (encode) => {
    expect(await post(encode(eventOf('theirs', { tenantid: 'rival' })))).toMatchObject({ status: 403 });
  });
});
