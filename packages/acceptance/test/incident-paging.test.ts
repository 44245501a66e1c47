import { DAY, HOUR, MINUTE, SECOND } from '@tocsin/contracts';
import { startSlackHook } from '@tocsin/testkit';
import { alert, resolved, shareTocsin } from './team';

const system = shareTocsin();
const { at, after, fromNow } = system;

const critical = (title, more) => alert(title, { severity: 'critical', ...more });
const ESCALATION = [{ after: '10m', channels: ['lead'] }];

async function start(route = {}) {
  const team = await system.addTeam('lead');
  return { team, route: await team.addRoute({ group_by: ['service'], group_wait: '30s', ...route }) };
}

async function addChat(team) {
  const slack = team.own(await startSlackHook(system.tocsin.clock));
  await team.post('/channels', { name: 'chat', ...slack.config });
  return slack;
}

/** Links have the gateway's own address here. */
const readPage = async (link) => (await fetch(link)).text();

async function click(link) {
  const { status } = await fetch(link, { method: 'POST', body: new URLSearchParams({ name: '' }) });
  await system.tocsin.settle();
  return status;
}

describe('on a grouped route', () => {
  test('300 criticals are one incident, and one click on the link in its message stops it all', async () => {
    const team = await system.addTeam('lead');
    const pagerDuty = await team.addPagerDuty();
    await team.addRoute({
      channels: ['ops', 'pagerduty'],
      group_by: ['service'],
      repeat: '15m',
      escalation: ESCALATION,
    });
    const runbook_url = 'https://wiki.example.com/hosts';
    await team.send(
      ...Array.from({ length: 300 }, (_, n) => critical(`Host ${n}`, { service: 'api', runbook_url })),
    );
    await after(30 * SECOND);
    const [incident, ...surplus] = await team.listIncidents();
    expect([incident, surplus]).toMatchObject([
      { number: 1, status: 'active', alert_count: 300, labels: { service: 'api' } },
      [],
    ]);
    const messages = team.hooks.ops.accepted.splice(0);
    expect(messages.length).toBeLessThanOrEqual(2);
    expect(messages.reduce((sum, { group }) => sum + group.count, 0)).toBe(300);

    const [{ group, links }] = messages;
    expect(group.incident_id).toBe(incident.id);
    const page = await readPage(links.acknowledge);
    for (const part of ['Incident #1 · Active', '300 alerts, 300 unresolved', 'and 280 more', runbook_url])
      expect(page).toContain(part);
    expect(await click(links.alert)).toBe(403);
    expect(await click(links.acknowledge)).toBe(200);
    expect(await readPage(links.alert)).toContain('Acknowledged by a link sent to ops');
    expect((await team.get('/alerts?status=acknowledged')).total).toBe(300);

    await after(HOUR);
    expect(team.hooks.lead.accepted).toEqual([]);
    expect(team.hooks.ops.accepted).toMatchObject([
      { type: 'alert.acknowledged', group: { count: 300, incident_status: 'acknowledged' } },
    ]);
    expect(pagerDuty.incidents).toMatchObject([{ dedup_key: incident.id, status: 'acknowledged' }]);
  });

  test("an incident's page leads to its alerts, by links that allow no more than its own", async () => {
    const { team } = await start();
    await team.send(critical('<b>Disk</b>', { message: 'Only 2% is free.' }));
    await after(30 * SECOND);
    const [{ links }] = team.hooks.ops.accepted;
    for (const [link, status] of [
      [links.alert, 403],
      [links.acknowledge, 200],
    ]) {
      const page = await readPage(link);
      expect(page).not.toContain('<b>');
      const inner = new URL(/href="(\.\/.*?)"/.exec(page)[1], link);
      expect(await readPage(inner)).toMatch(/Active · critical priority.*Only 2% is free/s);
      expect(await click(inner)).toBe(status);
    }
  });

  test('an incident that nobody answers escalates as one', async () => {
    const { team } = await start({ escalation: ESCALATION });
    await team.send(alert('A'), alert('B'));
    await at('09:00:30');
    await at('09:05:00');
    await team.send(alert('C'));
    await at('09:05:30');
    await at('09:10:29');
    expect(team.allNews()).toEqual({ ops: ['opened A, B', 'opened C'] });
    await at('09:10:30');
    await at('10:00:00');
    expect(team.allNews()).toEqual({ lead: ['unanswered A, B, C'] });
  });

  test.each([
    ['another critical', critical('First')],
    ['a warning', alert('First')],
  ])('by default, a critical that comes a minute after %s waits 30 seconds at most', async (_name, first) => {
    const { team } = await start({ group_wait: null });
    await team.send(first);
    await at('09:00:30');
    await at('09:01:00');
    await team.send(critical('Second'));
    await at('09:01:30');
    expect(team.news().join()).toContain('Second');
  });

  test('each value of group_by has its incident, and "..." keeps every alert apart', async () => {
    const { team } = await start({ group_by: ['labels.cluster'] });
    await team.addRoute({ name: 'Apart', channels: ['lead'], group_by: ['...'], group_wait: '30s' });
    const inCluster = (title, cluster) =>
      alert(title, { entity_type: 'host', entity_id: title, labels: { cluster } });
    await team.send(inCluster('A', 'eu'), inCluster('B', 'eu'), inCluster('C', 'us'));
    await after(30 * SECOND);
    expect(team.allNews()).toEqual({
      ops: ['opened A, B', 'opened C'],
      lead: ['opened A', 'opened B', 'opened C'],
    });
  });

  test('later alerts are an update each group_interval, and restart paging only at a higher level', async () => {
    const team = await system.addTeam('lead');
    const pagerDuty = await team.addPagerDuty();
    await team.addRoute({
      ...{ channels: ['ops', 'pagerduty'], escalation: ESCALATION },
      ...{ group_by: ['service'], group_wait: '30s', group_interval: '5m' },
    });
    await team.send(alert('A'));
    await at('09:00:30');
    const [{ id }] = await team.listIncidents();
    await team.post(`/incidents/${id}/acknowledge`);
    await at('09:05:30');
    team.news();
    await at('09:06:00');
    await team.send(alert('B'), alert('C'));
    await at('09:10:29');
    expect(team.news()).toEqual([]);
    await at('09:10:30');
    expect(team.news()).toEqual([expect.stringMatching(/ B, C$/)]);
    await at('10:00:00');
    expect([team.allNews(), pagerDuty.notified.length]).toEqual([{}, 1]);
    expect((await team.get(`/incidents/${id}`)).status).toBe('acknowledged');

    await team.send(critical('D'));
    await at('10:05:30');
    expect((await team.get(`/incidents/${id}`)).status).toBe('active');
    expect([team.news().join(), pagerDuty.notified.length]).toEqual([expect.stringContaining('D'), 2]);
    await at('10:16:00');
    expect(team.news('lead')).toEqual([expect.stringMatching(/^unanswered .*D$/)]);
  });

  test.each([
    ['a person', (team) => team.respond('C', 'resolve')],
    ['its sender', (team) => team.send(resolved('C'))],
  ])('an incident resolves when %s resolves its last alert, and says so once', async (_name, resolveLast) => {
    const team = await system.addTeam();
    const [slack, pagerDuty] = [await addChat(team), await team.addPagerDuty()];
    await team.addRoute({ channels: ['ops', 'chat', 'pagerduty'], group_wait: '30s' });
    await team.send(alert('A'), alert('B'), alert('C'));
    await after(MINUTE);
    await team.send(resolved('A'), resolved('B'));
    await after(MINUTE);
    expect([await team.listIncidents(), pagerDuty.incidents]).toMatchObject([
      [{ status: 'active' }],
      [{ status: 'triggered' }],
    ]);

    await resolveLast(team);
    expect(await team.listIncidents()).toMatchObject([{ status: 'resolved', alert_count: 3 }]);
    await after(HOUR);
    expect(
      team.hooks.ops.accepted.map(({ type, group }) => [type, group.count, group.incident_status]),
    ).toEqual([
      ['alert.opened', 3, 'active'],
      ['alert.resolved', 2, 'active'],
      ['alert.resolved', 1, 'resolved'],
    ]);
    expect(slack.texts.map((text) => /Incident #1( is \w+)?/.exec(text)[0])).toEqual([
      'Incident #1',
      'Incident #1 is still',
      'Incident #1 is resolved',
    ]);
    expect(pagerDuty.events.filter(({ event_action }) => event_action === 'resolve')).toHaveLength(1);
  });

  test('the snooze of an alert that has resolved does not wake an incident whose other alerts are acknowledged', async () => {
    const { team } = await start();
    await team.send(alert('Kept'), alert('Brief'));
    await team.respond('Kept', 'acknowledge');
    await team.respond('Brief', 'snooze', { for: '5m' });
    await team.send(resolved('Brief'));
    await after(10 * MINUTE);
    expect(await team.listIncidents()).toMatchObject([{ status: 'acknowledged', snoozed_until: null }]);
  });

  test('a late resolve opens no incident, a firing after the end a second, and one after group_for a third', async () => {
    const { team } = await start({ group_for: '2h' });
    await team.send(alert('First'));
    await at('11:00:00');
    await team.post(`/incidents/${(await team.listIncidents())[0].id}/resolve`);
    await at('11:02:00');
    await team.send(resolved('First'));
    expect(await team.listIncidents()).toHaveLength(1);
    for (const time of ['11:05', '11:30', '11:55', '12:20', '12:45', '13:10']) {
      await at(`${time}:00`);
      await team.send(alert(time));
    }
    expect(await team.listIncidents()).toMatchObject([
      { number: 1, alert_count: 1, status: 'resolved' },
      { number: 2, alert_count: 5, status: 'active' },
      { number: 3, alert_count: 1, status: 'active' },
    ]);
  });

  test('what is done to an incident is done to its alerts, and is on its timeline', async () => {
    const { team } = await start();
    await team.send(alert('A'), alert('B'));
    await after(MINUTE);
    const [{ id }] = await team.listIncidents();
    const path = `/incidents/${id}`;
    async function expectAll(status, news) {
      await after(MINUTE);
      expect([await team.get(path), ...(await team.api.alerts())]).toMatchObject(Array(3).fill({ status }));
      expect(team.news()).toEqual([news]);
    }
    expect(await team.api.alerts()).toMatchObject([{ incident_id: id }, { incident_id: id }]);
    await expectAll('active', 'opened A, B');

    expect(await team.post(`${path}/snooze`, { for: '1h' })).toMatchObject({ snoozed_until: fromNow(HOUR) });
    await expectAll('acknowledged', 'acknowledged A, B');
    await after(59 * MINUTE);
    await expectAll('active', 'unacknowledged A, B');
    await team.post(`${path}/acknowledge`);
    await expectAll('acknowledged', 'acknowledged A, B');
    await team.post(`${path}/unacknowledge`);
    await expectAll('active', 'unacknowledged A, B');
    await team.post(`${path}/assign`, { assignee: 'night shift' });
    await team.post(`${path}/resolve`);
    await team.post(`${path}/notes`, { text: 'A cable was loose' });
    await expectAll('resolved', 'resolved A, B');

    const { timeline, assigned_to } = await team.get(path);
    expect(assigned_to).toBe('night shift');
    expect(timeline.map(({ type }) => type)).toEqual(
      expect.arrayContaining([
        'opened',
        'snoozed',
        'acknowledged',
        'unacknowledged',
        'assigned',
        'resolved',
        'note',
      ]),
    );
    expect(JSON.stringify(timeline)).toContain('A cable was loose');

    const other = await system.addTeam();
    expect(await other.get('/incidents?status=all')).toMatchObject({ incidents: [], total: 0 });
    expect((await other.api.request('GET', path)).status).toBe(404);
    expect((await other.api.request('POST', `${path}/notes`, { text: 'Hello' })).status).toBe(404);
  });
});

describe('on any route', () => {
  async function startWithPeople() {
    const team = await system.addTeam();
    const [slack, pagerDuty] = [await addChat(team), await team.addPagerDuty()];
    await team.addRoute({ channels: ['ops', 'chat', 'pagerduty'] });
    const count = () => ({
      webhook: team.hooks.ops.accepted.filter(({ type }) => type === 'alert.opened').length,
      chat: slack.texts.filter((text) => text.includes('Acknowledge the incident')).length,
      pager: pagerDuty.notified.length,
    });
    return { team, pagerDuty, count };
  }

  test("a log rule's runs are one incident: all go to webhooks, to chat until it is acknowledged, and one to a pager", async () => {
    const { team, pagerDuty, count } = await startWithPeople();
    const rule = await team.post('/rules', {
      kind: 'log',
      name: 'Errors',
      query: 'level:error',
      interval: '1m',
    });
    async function run() {
      await team.post('/logs', { level: 'error', message: `At ${fromNow(0)}` });
      await after(MINUTE);
    }
    await run();
    await run();
    expect(count()).toEqual({ webhook: 2, chat: 2, pager: 1 });
    expect(team.hooks.ops.accepted[0].group).toBeUndefined();
    await click(team.hooks.ops.accepted[0].links.acknowledge);
    await run();
    expect(await team.listIncidents()).toMatchObject([{ status: 'acknowledged', alert_count: 3 }]);
    expect(count()).toEqual({ webhook: 3, chat: 2, pager: 1 });

    await after(MINUTE);
    expect([
      ...(await team.listIncidents()),
      ...(await team.api.alerts()),
      ...pagerDuty.incidents,
    ]).toMatchObject(Array(5).fill({ status: 'resolved' }));
    await run();
    expect(count()).toEqual({ webhook: 4, chat: 3, pager: 2 });
    await team.call('DELETE', `/rules/${rule.id}`);
  });

  test("a metric rule's days are one incident, of which people are told once, and which ends with a good day", async () => {
    const { team, pagerDuty, count } = await startWithPeople();
    await team.post('/rules', {
      kind: 'metric',
      name: 'Spend',
      metric_key: 'spend',
      operator: '>',
      threshold: 100,
      window: '1d',
    });
    async function spend(amount) {
      await team.post('/metrics', {
        platform: 'meta',
        campaign: 'Sale',
        metric_date: fromNow(0).slice(0, 10),
        spend: amount,
      });
      await after(DAY);
    }
    await spend(150);
    await spend(160);
    expect(await team.listIncidents()).toMatchObject([{ status: 'active', alert_count: 2 }]);
    expect(count()).toEqual({ webhook: 2, chat: 1, pager: 1 });
    await spend(50);
    expect([
      ...(await team.listIncidents()),
      ...(await team.api.alerts()),
      ...pagerDuty.incidents,
    ]).toMatchObject(Array(4).fill({ status: 'resolved' }));
  });
});
