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
