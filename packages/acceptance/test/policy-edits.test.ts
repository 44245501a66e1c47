import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HOUR, MINUTE, SECOND } from '@tocsin/contracts';
import { scratchFolder, until } from '@tocsin/testkit';
import { alert, resolved, shareTocsin } from './team';

const system = shareTocsin();
const { at, after } = system;

describe('a channel', () => {
  const RULE = { kind: 'event', name: 'Ruled', event_type: 'e', scope: 'host', threshold: 1, window: '1h' };
  const ROUTE = { name: 'All', match: { alert_type: 'test' } };

  async function apply(team, channel) {
    const file = join(team.own(scratchFolder()).path, 'tocsin.yaml');
    const channels = [channel.name];
    const config = {
      tenant: team.id,
      channels: [channel],
      routes: [{ ...ROUTE, channels }],
      rules: [{ ...RULE, channels }],
    };
    writeFileSync(file, JSON.stringify(config));
    expect(await system.tocsin.command('apply', '--prune', file)).toMatchObject({ code: 0, stderr: '' });
    await system.tocsin.settle();
  }

  test.each([
    [
      'the API',
      (team) =>
        team.call('PUT', `/channels/${team.channels.ops.id}`, { ...team.channels.ops, name: 'night' }),
    ],
    ['apply --prune', (team) => apply(team, { ...team.hooks.ops.config, name: 'night' })],
  ])(
    'that is renamed by %s gets new alerts, and the resolve of those that were open',
    async (_name, rename) => {
      const team = await system.addTeam();
      const route = await team.addRoute(ROUTE);
      const rule = await team.post('/rules', { ...RULE, channels: ['ops'] });
      await team.send(alert('Before'));
      expect(team.news()).toEqual(['opened Before']);

      await rename(team);
      await team.send(resolved('Before'), alert('After'));
      await team.post('/events', { event_type: 'e', subjects: { host: 'a' } });
      expect(team.news()).toEqual([
        'opened After',
        expect.stringMatching(/^opened .*Ruled/),
        'resolved Before',
      ]);
      for (const path of [`/routes/${route.id}`, `/rules/${rule.id}`])
        expect((await team.get(path)).channels).toEqual(['night']);
      expect((await team.get('/deliveries?channel=night&status=sent')).total).toBe(4);
    },
  );

  test.each([
    [
      '/routes',
      { name: 'User', channels: ['ops'], routes: [{ escalation: [{ after: '5m', channels: ['lead'] }] }] },
    ],
    ['/rules', { ...RULE, name: 'User', channels: ['lead'] }],
    ['/channels', { name: 'User', type: 'webhook', url: 'http://127.0.0.1:1/unused', fallback: 'lead' }],
  ])('cannot be deleted while one of the %s uses it', async (path, body) => {
    const team = await system.addTeam('lead');
    const user = await team.post(path, body);
    const remove = () => team.api.request('DELETE', `/channels/${team.channels.lead.id}`);
    expect(await remove()).toMatchObject({ status: 409, body: { detail: expect.stringContaining('User') } });
    await team.call('DELETE', `${path}/${user.id}`);
    expect((await remove()).status).toBe(204);
  });
});

describe.each([
  ['single alerts', {}],
  ['an incident', { group_by: ['service'] }],
])('a route that escalates %s', (_name, grouping) => {
  const STEPS = [
    { after: '5m', channels: ['lead'] },
    { after: '10m', channels: ['chief'] },
  ];

  async function start() {
    const team = await system.addTeam('lead', 'chief');
    const route = await team.addRoute({ ...grouping, escalation: STEPS });
    await team.send(alert('A', { severity: 'critical' }));
    expect(team.news()).toEqual(['opened A']);
    return { team, route };
  }

  test('goes on as before when it is saved unchanged', async () => {
    const { team, route } = await start();
    await at('09:01:00');
    const incidents = await team.listIncidents();
    await team.saveRoute(route);
    expect([team.allNews(), await team.listIncidents()]).toEqual([{}, incidents]);
    await team.send(alert('B', { severity: 'critical' }));
    await at('09:01:30');
    expect(team.allNews()).toEqual({ ops: ['opened B'] });
    await at('09:05:00');
    expect(team.allNews()).toEqual({ lead: [expect.stringMatching(/^unanswered A/)] });
  });

  test('fires its second step on time when the first has fired and is removed', async () => {
    const { team, route } = await start();
    await at('09:05:00');
    expect(team.allNews()).toEqual({ lead: ['unanswered A'] });
    await team.saveRoute(route, { escalation: STEPS.slice(1) });
    await at('09:09:59');
    expect(team.allNews()).toEqual({});
    await at('09:10:00');
    expect(team.allNews()).toEqual({ chief: ['unanswered A'] });
  });

  test('follows a step that is cut short, and one that is put off', async () => {
    const { team, route } = await start();
    await team.saveRoute(route, {
      escalation: [
        { ...STEPS[0], after: '10s' },
        { ...STEPS[1], after: '20m' },
      ],
    });
    await at('09:00:10');
    expect(team.allNews()).toEqual({ lead: ['unanswered A'] });
    await at('09:19:59');
    expect(team.allNews()).toEqual({});
    await at('09:20:00');
    expect(team.allNews()).toEqual({ chief: ['unanswered A'] });
  });

  test('tells a channel that is added of what is open, and no other again', async () => {
    const { team, route } = await start();
    await team.saveRoute(route, { name: 'Renamed', channels: ['ops', 'chief'] });
    await after(MINUTE);
    expect(team.allNews()).toEqual({ chief: ['opened A'] });
  });
});

test.each([
  ['business hours start sooner', { hours: { business: { start: '10:00', end: '22:00' } } }, 10],
  ['business hours start later', { hours: { business: { start: '14:00', end: '22:00' } } }, 14],
  ['the zone changes', { time_zone: 'Africa/Lagos' }, 11],
])('an alert that is held until 12:00 follows when %s', async (_name, settings, hour) => {
  const team = await system.addTeam();
  await team.call('PUT', '/settings', { hours: { business: { start: '12:00', end: '22:00' } } });
  await team.addRoute({ timing: 'smart' });
  await team.send(alert('Held', { severity: 'high' }));
  await team.call('PUT', '/settings', settings);
  await at('09:00:05');
  await after((hour - 9) * HOUR - 6 * SECOND);
  expect(team.news()).toEqual([]);
  await after(SECOND);
  expect(team.news()).toEqual(['opened Held']);
});

test("an alert that waits for a route's hours follows the tenant's new zone", async () => {
  const team = await system.addTeam();
  await team.addRoute({ active_hours: [{ start: '12:00', end: '20:00' }] });
  await team.send(alert('Held'));
  expect(team.news()).toEqual([]);
  await team.call('PUT', '/settings', { time_zone: 'Asia/Tokyo' });
  await after(MINUTE);
  expect(team.news()).toEqual(['opened Held']);
});

test("a new silence touches only the alerts that it matches, and another tenant's escalation is on time", async () => {
  const [crowded, other] = [await system.addTeam(), await system.addTeam('lead')];
  await crowded.addRoute();
  await other.addRoute({ escalation: [{ after: '1m', channels: ['lead'] }] });
  await crowded.post('/silences', { matchers: ['service="noisy"'], duration: '1d' });
  await crowded.send(
    alert('Loud'),
    ...Array.from({ length: 200 }, (_, n) => alert(`${n}`, { service: 'noisy' })),
  );
  await other.send(alert('Urgent'));
  const countDeliveries = async () => (await crowded.get('/deliveries')).total;
  const deliveries = await countDeliveries();
  const stream = crowded.own(await crowded.api.stream('snapshot=false&repeats=true'));

  await crowded.api.post('/silences', { matchers: ['service="absent"'], duration: '1d' });
  await after(MINUTE);
  expect(other.news('lead')).toEqual(['unanswered Urgent']);
  await crowded.post('/silences', { match: { alert_id: (await crowded.find('Loud')).id }, duration: '1d' });
  await until('the stream has the silenced alert', () =>
    stream.events.some(({ alert }) => alert.title === 'Loud'),
  );
  expect(stream.events).toMatchObject([{ alert: { muted: { by: 'silence' } } }]);
  expect(await countDeliveries()).toBe(deliveries);
  stream.close();
});
