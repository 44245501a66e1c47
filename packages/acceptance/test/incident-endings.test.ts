import { MINUTE } from '@tocsin/contracts';
import { alert, resolved, shareTocsin } from './team';

const system = shareTocsin();

test('deleted alerts leave no text in their incident, and no pager open', async () => {
  const team = await system.addTeam();
  const pagerDuty = await team.addPagerDuty();
  await team.addRoute({ channels: ['pagerduty'], group_wait: '1m' });
  await team.send(alert('Secret'));
  await team.send(alert('Plain'));
  await team.send(resolved('Plain'));
  expect(pagerDuty.incidents).toMatchObject([{ status: 'triggered' }]);

  await team.call('DELETE', `/alerts/${(await team.find('Secret')).id}`);
  await system.after(MINUTE);
  expect(await team.listIncidents()).toMatchObject([{ title: 'Plain', status: 'resolved', alert_count: 1 }]);
  expect(pagerDuty.incidents).toMatchObject([{ status: 'resolved' }]);

  await team.call('DELETE', `/alerts/${(await team.find('Plain')).id}`);
  expect(await team.listIncidents()).toEqual([]);
});

test('a pager that a route has told hears the end, though it is also the fallback of a grouped channel', async () => {
  const team = await system.addTeam();
  const pagerDuty = await team.addPagerDuty();
  const { config } = team.hooks.ops;
  await team.post('/channels', { name: 'chat', ...config, fallback: 'pagerduty', fallback_after: '1m' });
  team.hooks.ops.override = () => ({ status: 500 });
  await team.addRoute({ channels: ['pagerduty'] });
  await team.addRoute({ name: 'Grouped', channels: ['chat'], group_wait: '1m' });
  await team.send(alert('Disk'));
  for (let n = 0; n < 3; n++) await system.after(MINUTE);
  await team.send(resolved('Disk'));
  for (let n = 0; n < 3; n++) await system.after(MINUTE);
  expect(pagerDuty.incidents).toMatchObject([{ status: 'resolved' }]);
});

test('a pager that stands in for a failing channel is paged once for the runs of a log rule', async () => {
  const team = await system.addTeam();
  const pagerDuty = await team.addPagerDuty();
  await team.post('/channels', {
    name: 'chat',
    ...team.hooks.ops.config,
    fallback: 'pagerduty',
    fallback_after: '1s',
  });
  team.hooks.ops.override = () => ({ status: 500 });
  await team.post('/rules', { kind: 'log', name: 'Errors', query: 'level:error', channels: ['chat'] });
  for (let run = 0; run < 3; run++) {
    await team.post('/logs', { level: 'error' });
    await system.after(MINUTE);
  }
  await system.after(MINUTE / 2);
  const { deliveries } = await team.get('/deliveries');
  const count = (name) =>
    deliveries.filter(({ channel, type }) => channel === name && type === 'alert.opened').length;
  expect([count('chat'), count('pagerduty'), pagerDuty.incidents.length]).toEqual([3, 1, 1]);
});

test.each([
  ['by itself', {}],
  ['as an incident', { group_wait: '1m' }],
])('deleting an open alert closes the page that was sent for it %s', async (_name, grouping) => {
  const team = await system.addTeam();
  const pagerDuty = await team.addPagerDuty();
  await team.addRoute({ channels: ['pagerduty'], ...grouping });
  await team.send(alert('Secret'));
  expect(pagerDuty.incidents).toMatchObject([{ status: 'triggered' }]);
  await team.call('DELETE', `/alerts/${(await team.find('Secret')).id}`);
  await system.after(MINUTE);
  expect(pagerDuty.incidents).toMatchObject([{ status: 'resolved' }]);
  expect(JSON.stringify(await team.get('/deliveries'))).not.toContain('Secret');
});

test.each([0, 2])(
  'with a cap of %i, only the newest alert reminds once the merging window has passed',
  async (cap) => {
    const team = await system.addTeam();
    await team.call('PUT', '/settings', { merging: { window: '10m', max_occurrences: cap } });
    await team.addRoute({ repeat: '1h' });
    for (let n = 0; n < 5; n++) await team.send(alert('Disk'));
    await system.after(20 * MINUTE);
    await team.send(alert('Disk'));
    expect(team.news()).toEqual(['opened Disk', 'opened Disk']);
    await system.after(70 * MINUTE);
    expect(team.news()).toEqual(['reminder Disk']);
  },
);
