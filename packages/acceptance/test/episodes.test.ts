import { DAY, HOUR, MINUTE, SECOND } from '@tocsin/contracts';
import { startSlackHook } from '@tocsin/testkit';
import { alert, resolved, shareTocsin } from './team';

const system = shareTocsin({ settings: { TOCSIN_ALERT_RETENTION: '7d' } });
const { after, fromNow } = system;

async function start(route = {}) {
  const team = await system.addTeam();
  await team.addRoute(route);
  return team;
}

const listStatuses = async (team) => (await team.api.alerts()).map(({ status }) => status);

describe('which alerts are one problem', () => {
  test('two services with the same type and entity have an alert each, until a resolve names no service', async () => {
    const team = await start();
    const from = (service, more) => alert(`${service} is slow`, { service, entity_id: 'db-1', ...more });
    await team.send(from('billing'), from('search'), from('mail'));
    await team.send(from('search', { status: 'resolved' }));
    expect(team.news()).toEqual([
      ...['opened billing is slow', 'opened mail is slow', 'opened search is slow'],
      'resolved search is slow',
    ]);
    expect((await team.find('billing is slow')).status).toBe('active');

    await team.send(resolved('Over', { entity_id: 'db-1' }));
    expect(team.news()).toEqual(['resolved billing is slow', 'resolved mail is slow']);
  });

  test("a sender's own fingerprint decides, whatever the title and entity", async () => {
    const team = await start();
    await team.send(alert('Same', { fingerprint: 'a' }), alert('Same', { fingerprint: 'b' }));
    await team.send(alert('Other words', { fingerprint: 'a', entity_id: 'other' }));
    expect(team.news()).toEqual(['opened Same', 'opened Same']);
    await team.send(resolved('Anything', { fingerprint: 'b' }));
    expect((await listStatuses(team)).sort()).toEqual(['active', 'resolved']);
  });

  test.each([
    ['no cap', 0, 1],
    ['a cap', 10, 4],
  ])(
    'with %s, 30 repeats of an answered alert are quiet, and its impact counts once',
    async (_name, cap, stored) => {
      const team = await start();
      if (cap) await team.call('PUT', '/settings', { merging: { max_occurrences: cap } });
      const firing = alert('Oven', { metadata: { financial_impact_eur: 1000 } });
      await team.send(firing);
      await team.respond('Oven', 'acknowledge');
      await team.respond('Oven', 'assign', { assignee: 'night shift' });
      const silence = await team.post('/silences', {
        match: { alert_id: (await team.find('Oven')).id },
        duration: '1d',
      });
      team.news();

      for (let wave = 0; wave < 3; wave++)
        await team.send(...Array.from({ length: 10 }, (_, n) => ({ ...firing, id: `${wave}-${n}` })));
      expect(team.news()).toEqual([]);
      const all = await team.api.alerts();
      expect(all).toHaveLength(stored);
      expect(all.find(({ next_alert_id }) => next_alert_id === null)).toMatchObject({
        status: 'acknowledged',
        assigned_to: 'night shift',
        muted: { by: 'silence', id: silence.id },
      });
      expect(JSON.stringify(await team.get('/alerts/analytics/dashboard'))).toMatch(
        /"business_impact_total_eur":"1000(\.0+)?"/,
      );
    },
  );

  test('repeats keep one alert for days, since the 24 hours count from the last', async () => {
    const team = await start();
    for (let turn = 0; turn < 3; turn++) {
      await team.send(alert('Drip', { severity: 'low' }));
      await after(20 * HOUR);
    }
    expect(team.news()).toEqual(['opened Drip']);
  });
});

describe('a new episode pages', () => {
  test('under a fixed id three days later, while an exact resend counts once', async () => {
    const team = await start();
    const first = alert('Backup', { id: 'backup', timestamp: fromNow(0) });
    await team.send(first);
    await after(MINUTE);
    await team.send(resolved('Backup', { id: 'backup', timestamp: fromNow(0) }));
    await team.send(first);
    expect(team.news()).toEqual(['opened Backup', 'resolved Backup']);
    await after(3 * DAY);
    await team.send({ ...first, timestamp: fromNow(0) });
    expect(team.news()).toEqual(['opened Backup']);
    expect(await listStatuses(team)).toEqual(['resolved', 'active']);
  });

  test('under a fixed id with no timestamp, once it has been resolved', async () => {
    const team = await start();
    for (let episode = 0; episode < 2; episode++) {
      await team.send(alert('Backup', { id: 'backup' }));
      await team.send(resolved('Backup', { id: 'backup' }));
      expect(team.news()).toEqual(['opened Backup', 'resolved Backup']);
      await after(3 * DAY);
    }
  });

  test.each([false, true])(
    'when Alertmanager gives a later start with no resolve (acknowledged: %s)',
    async (isAcknowledged) => {
      const team = await start();
      const fire = (startsAt) =>
        team.post('/alertmanager', {
          version: '4',
          alerts: [{ status: 'firing', labels: { alertname: 'Lag' }, startsAt }],
        });
      const began = fromNow(0);
      await fire(began);
      if (isAcknowledged) await team.respond('Lag', 'acknowledge');
      team.news();
      await after(4 * HOUR);
      await fire(began);
      expect(team.news()).toEqual([]);
      await fire(fromNow(-MINUTE));
      expect(team.news()).toEqual(['opened Lag', 'resolved Lag']);
      expect(await listStatuses(team)).toEqual(['resolved', 'active']);
    },
  );

  test('after a resolve that was stamped ahead; and a firing that was stamped ahead can be resolved', async () => {
    const team = await start();
    await team.send(alert('Skew'), alert('Ahead', { timestamp: fromNow(30 * MINUTE) }));
    await after(SECOND);
    await team.send(resolved('Skew', { timestamp: fromNow(30 * MINUTE) }));
    team.news();
    await after(10 * MINUTE);
    await team.send(alert('Skew', { timestamp: fromNow(0) }), resolved('Ahead', { timestamp: fromNow(0) }));
    expect(team.news()).toEqual(['opened Skew', 'resolved Ahead']);
  });

  test('when an alert that was resolved by hand goes on firing, from Prometheus or any other sender', async () => {
    const team = await start();
    const startsAt = fromNow(0);
    async function fire() {
      await team.sendLabelled({ labels: { alertname: 'Scraped' }, startsAt, endsAt: fromNow(4 * MINUTE) });
      await team.send(alert('Sent'));
    }
    await fire();
    for (const title of ['Scraped', 'Sent']) await team.respond(title, 'resolve');
    team.news();
    await after(MINUTE);
    await fire();
    expect(team.news()).toEqual(['opened Scraped', 'opened Sent']);
    await after(MINUTE);
    await fire();
    expect(team.news()).toEqual([]);
  });
});

describe('an open alert', () => {
  test.each([
    [{ match: { severity: 'critical' } }, { severity: 'urgent' }, { severity: 'critical' }],
    [{ matchers: ['severity="critical"'] }, { severity: 'urgent' }, { severity: 'critical' }],
    [{ match: { metadata: { region: 'eu' } } }, {}, { metadata: { region: 'eu' } }],
    [{ matchers: ['team="db"'] }, {}, { labels: { team: 'db' } }],
  ])('pages once a repeat makes it match %j', async (route, first, repeat) => {
    const team = await start(route);
    await team.send(alert('Disk', first));
    expect(team.news()).toEqual([]);
    await team.send(alert('Disk', repeat));
    await team.send(alert('Disk', repeat));
    expect(team.news()).toEqual([expect.stringMatching(/^(opened|escalated) Disk$/)]);
  });

  test('stays acknowledged however old it gets, but not when it gets worse or its deadline nears', async () => {
    const team = await start();
    const high = (title, more) => alert(title, { severity: 'high', ...more });
    await team.send(high('Old'), high('Worse'), high('Due', { metadata: { deadline: fromNow(80 * HOUR) } }));
    for (const title of ['Old', 'Worse', 'Due']) await team.respond(title, 'acknowledge');
    team.news();
    await team.send(alert('Worse', { severity: 'critical' }));
    expect(team.news()).toEqual(['escalated Worse']);
    await after(49 * HOUR);
    expect(team.news()).toEqual([]);
    await after(26 * HOUR);
    expect(team.news()).toEqual(['escalated Due']);
    expect((await team.find('Old')).status).toBe('acknowledged');
  });

  test("can be resolved for as long as its tenant keeps it, though that is longer than the server's retention", async () => {
    const team = await start();
    await team.call('PUT', '/settings', { cleanup: { enabled: true, retention_days: 90, at: '03:00' } });
    await team.send(alert('Lasting', { severity: 'low' }));
    await after(8 * DAY);
    await after(2 * HOUR);
    await team.send(resolved('Lasting'));
    expect(team.news()).toEqual(['opened Lasting', 'resolved Lasting']);
    expect(await listStatuses(team)).toEqual(['resolved']);
  });

  test("has its labels, its runbook and the tenant's time on its card", async () => {
    const team = await system.addTeam();
    const slack = team.own(await startSlackHook(system.tocsin.clock));
    await team.post('/channels', { name: 'chat', ...slack.config });
    await team.addRoute({ channels: ['chat'] });
    await team.call('PUT', '/settings', { time_zone: 'Asia/Tokyo' });
    const labels = { cluster: 'eu-1', namespace: 'shop' };
    const runbook_url = 'https://wiki.example.com/crash-loop';
    await team.sendLabelled({ labels: { alertname: 'CrashLoop', ...labels }, annotations: { runbook_url } });
    await team.send(alert('Sent', { labels, runbook_url }));

    expect(await team.api.alerts()).toMatchObject(Array(2).fill({ labels, runbook_url }));
    expect(slack.texts).toEqual(
      Array(2).fill(expect.stringMatching(/18:00:00 Asia\/Tokyo.*cluster=eu-1, namespace=shop/s)),
    );
    expect(slack.requests.map(({ body }) => body)).toEqual(
      Array(2).fill(expect.stringContaining(`"url":"${runbook_url}"`)),
    );
  });
});
