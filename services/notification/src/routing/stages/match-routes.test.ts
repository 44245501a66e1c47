import { makePolicy } from '../../../test/simulation';
import { matchRoutes } from './match-routes';

const policy = makePolicy({
  routes: [
    {
      name: 'all',
      matchers: ['env!="dev"'],
      channels: ['chat'],
      routes: [
        { name: 'audit', matchers: ['severity="critical"'], channels: ['hook'], continue: true },
        {
          name: 'api',
          matchers: ['service=~"api-.*"'],
          channels: ['mail'],
          routes: [{ matchers: ['zone=eu'] }],
        },
        { name: 'later', matchers: ['service=~".*-web"'], channels: ['sms'] },
        { name: 'nobody', matchers: ['service=test'], channels: [] },
      ],
    },
    { name: 'beside', matchers: ['team=core'], channels: ['sms'] },
    { name: 'rest', fallback: true, channels: ['pager'] },
  ],
});

test.each([
  [{}, ['all: chat']],
  [{ severity: 'critical' }, ['all / audit: hook']],
  [{ severity: 'critical', service: 'api-web' }, ['all / audit: hook', 'all / api: mail']],
  [{ service: 'api-1', zone: 'eu' }, ['all / api / 1: mail']],
  [{ service: 'shop-web', team: 'core' }, ['all / later: sms', 'beside: sms']],
  [{ service: 'my-api-1' }, ['all: chat']],
  [{ env: 'dev' }, ['rest: pager']],
  [{ env: 'dev', team: 'core' }, ['beside: sms']],
  [{ service: 'test' }, ['all / nobody: ', 'rest: pager']],
])('%j takes %j', (labels, expected) => {
  const routes = matchRoutes({ labels }, policy);
  expect(routes.map(({ name, channels }) => `${name}: ${channels.map((channel) => channel.name)}`)).toEqual(
    expected,
  );
});

test('the fallback route leaves alone what a rule sends somewhere', () => {
  expect(matchRoutes({ labels: { env: 'dev' }, channels: ['chat'] }, policy)).toEqual([]);
});
