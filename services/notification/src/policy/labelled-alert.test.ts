import { makePolicy } from '../../test/simulation';
import { matchRoutes } from '../routing/stages/match-routes';
import { inferAlert, listUnjudged } from './labelled-alert';

const disk = { alertname: 'DiskFull', host: 'db-1' };

// prettier-ignore
test.each([
  [{ match: { rule_name: 'DiskFull', entity_type: 'host', subject: 'db-1' } }, disk, ['r'], []],
  [{ match: { entity_id: 'db-1:9100', service: 'node' } }, { instance: 'db-1:9100', job: 'node' }, ['r'], []],
  [{ match: { metadata: { 'labels.host': 'db-1' } } }, disk, ['r'], []],
  [{ match: { metadata: { 'labels.zone': 'eu' } } }, disk, [], []],
  [{ match: { subject: 'db-2' } }, disk, [], []],
  [{ match: { subject: 'db-1' } }, { ...disk, env: 'prod' }, [], ['r: subject']],
  [{ match: { kind: 'log', metadata: { plan: 'gold' } } }, disk, [], ['r: kind,metadata.plan']],
  [{ match: { kind: 'log', rule_name: 'Other' } }, disk, [], []],
  [{ match: { kind: 'log' }, matchers: ['host="db-2"'] }, disk, [], []],
  [{ routes: [{ match: { kind: 'log' } }] }, disk, ['r'], ['r / 1: kind']],
])('route %j and labels %j: taken by %j, and not judged for %j', (route, labels, taken, unjudged) => {
  const policy = makePolicy({ routes: [{ channels: ['chat'], ...route }] });
  const alert = inferAlert('acme', labels, 'warning');
  expect(matchRoutes(alert, policy).map(({ name }) => name)).toEqual(taken);
  expect(listUnjudged(policy.routes[0], alert).map(({ route, fields }) => `${route.name}: ${fields}`)).toEqual(unjudged);
});
