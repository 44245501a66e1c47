import { randomUUID } from 'node:crypto';
import { HOUR, MINUTE, SECOND } from '@tocsin/contracts';
import { alert, resolved, shareTocsin } from './team';

const system = shareTocsin();
const { after, fromNow } = system;

async function start(route = {}) {
  const team = await system.addTeam('lead');
  await team.addRoute(route);
  return team;
}

test('a snooze is quiet through repeats and a restart, and pages when it runs out unless the alert has ended', async () => {
  const team = await start();
  await team.send(alert('Lasting'), alert('Brief'), alert('Worse'), alert('Kept'));
  for (const title of ['Lasting', 'Brief', 'Worse', 'Kept'])
    await team.respond(title, 'snooze', { for: '1h' });
  expect(await team.find('Lasting')).toMatchObject({ status: 'acknowledged', snoozed_until: fromNow(HOUR) });
  await team.respond('Kept', 'snooze', { for: '3h' });
  team.news();

  await team.send(alert('Lasting'), resolved('Brief'), alert('Worse', { severity: 'critical' }));
  await system.tocsin.restart();
  await after(HOUR - SECOND);
  expect(team.news()).toEqual(['escalated Worse', 'resolved Brief']);
  await after(SECOND);
  expect(team.news()).toEqual(['unacknowledged Lasting']);
  expect(await team.find('Lasting')).toMatchObject({ status: 'active', snoozed_until: null });
});

test('undoing an acknowledgement pages again, and starts the escalation again', async () => {
  const team = await start({ escalation: [{ after: '10m', channels: ['lead'] }] });
  await team.send(alert('Disk'));
  await team.respond('Disk', 'acknowledge');
  await after(HOUR);
  await team.respond('Disk', 'unacknowledge');
  await team.respond('Disk', 'unacknowledge');
  await after(10 * MINUTE - SECOND);
  expect(team.allNews()).toEqual({ ops: ['acknowledged Disk', 'opened Disk', 'unacknowledged Disk'] });
  await after(SECOND);
  expect(team.allNews()).toEqual({ lead: ['unanswered Disk'] });
});

test.each([
  ['turns critical', (team) => team.send(alert('Disk', { severity: 'critical' }))],
  ['has its acknowledgement undone', (team) => team.respond('Disk', 'unacknowledge')],
  ['comes out of its snooze', () => after(HOUR)],
])('PagerDuty pages again for an acknowledged warning that %s', async (_name, change) => {
  const team = await system.addTeam();
  const pagerDuty = await team.addPagerDuty();
  await team.addRoute({ channels: ['pagerduty'] });
  const listStatuses = () => pagerDuty.incidents.map(({ status }) => status);
  await team.send(alert('Disk', { severity: 'warning' }));
  await team.respond('Disk', 'snooze', { for: '1h' });
  expect(listStatuses()).toEqual(['acknowledged']);
  await change(team);
  expect([pagerDuty.notified.length, listStatuses()]).toEqual([2, ['resolved', 'triggered']]);
  await team.send(resolved('Disk'));
  expect([pagerDuty.notified.length, listStatuses()]).toEqual([2, ['resolved', 'resolved']]);
});

test('a note is kept whatever has happened to the alert meanwhile, and tells nobody', async () => {
  const team = await start();
  await team.send(alert('Disk'));
  await team.respond('Disk', 'acknowledge', { notes: 'note 1' });
  await team.respond('Disk', 'acknowledge', { notes: 'note 2' });
  await team.respond('Disk', 'notes', { text: 'note 3' });
  await team.send(resolved('Disk'));
  await team.respond('Disk', 'notes', { text: 'note 4' });
  await team.respond('Disk', 'resolve', { resolution_notes: 'note 5' });

  const timeline = JSON.stringify(await team.get(`/alerts/${(await team.find('Disk')).id}/timeline`));
  expect(timeline.match(/note \d/g).sort()).toEqual([1, 2, 3, 4, 5].map((n) => `note ${n}`));
  expect(team.news()).toEqual(['acknowledged Disk', 'opened Disk', 'resolved Disk']);
});

test("a bulk action answers for each id, and a bad one or another tenant's costs no other", async () => {
  const [team, other] = [await start(), await start()];
  await team.send(alert('A'), alert('B'));
  await other.send(alert('Theirs'));
  const found = [await team.find('A'), await other.find('Theirs'), await team.find('B')];
  const ids = [...found.map(({ id }) => id), randomUUID(), 'no id'];
  team.news();

  const { results } = await team.post('/alerts/bulk', { action: 'acknowledge', ids });
  expect(results.map(({ id, ok }) => [id, ok])).toEqual(
    [true, false, true, false, false].map((ok, at) => [ids[at], ok]),
  );
  expect(team.news()).toEqual(['acknowledged A', 'acknowledged B']);
  expect((await other.find('Theirs')).status).toBe('active');
  await team.post('/alerts/bulk', { action: 'resolve', ids });
  expect(team.news()).toEqual(['resolved A', 'resolved B']);
});

test('an alert shows what mutes it and until when, for as long as that lasts', async () => {
  const team = await start();
  const readMute = async () => (await team.find('Slow')).muted;
  await team.send(alert('Slow'));
  expect(await readMute()).toBeNull();

  const silence = await team.post('/silences', { matchers: ['alertname="test"'], duration: '1h' });
  expect(await readMute()).toMatchObject({ by: 'silence', id: silence.id, until: fromNow(HOUR) });
  await team.call('PUT', `/silences/${silence.id}`, { ...silence, ends_at: fromNow(2 * HOUR) });
  expect(await readMute()).toMatchObject({ until: fromNow(2 * HOUR) });
  await after(2 * HOUR);
  expect(await readMute()).toBeNull();

  const inhibition = await team.post('/inhibitions', {
    name: 'Down',
    source: { alert_type: 'down' },
    target: {},
  });
  await team.send(alert('Down', { type: 'down' }));
  expect(await readMute()).toMatchObject({ by: 'inhibition', id: inhibition.id, until: null });
  await team.send(resolved('Down', { type: 'down' }));
  expect(await readMute()).toBeNull();
  expect(team.news()).toEqual(['opened Down', 'opened Slow', 'resolved Down']);
});
