import { HOUR } from '@tocsin/contracts';
import { alert, resolved, shareTocsin } from './team';

const system = shareTocsin();
const { at, after, fromNow } = system;

describe('a tree of routes', () => {
  const TREE = {
    channels: ['ops'],
    routes: [
      { matchers: ['severity="critical"'], channels: ['audit'], continue: true },
      {
        matchers: ['service=~"api-.*"', 'env!="dev"'],
        channels: ['api'],
        routes: [
          { matchers: ['team="db"'], channels: ['db'] },
          { matchers: ['region!~"eu|us"'] },
          { matchers: ['region="us"'], channels: ['audit'] },
        ],
      },
      { matchers: ['{service=~"api-pay|web", team=""}'], channels: ['web'] },
    ],
  };
  const CASES = [
    [{ service: 'mail' }, ['ops']],
    // A child that takes the alert relieves the parent, even if it says continue.
    [{ service: 'mail', severity: 'critical' }, ['audit']],
    [{ service: 'api-pay', region: 'eu' }, ['api']],
    [{ service: 'api-pay', severity: 'critical', team: 'db' }, ['audit', 'db']],
    [{ service: 'api-pay', region: 'asia' }, ['api']],
    [{ service: 'api-pay', region: 'us' }, ['audit']],
    [{ service: 'api-pay', region: 'us', severity: 'critical' }, ['audit']],
    [{ service: 'api-pay', env: 'dev' }, ['web']],
    // A pattern must match the whole value, and a missing label is an empty one.
    [{ service: 'old-api-pay' }, ['ops']],
    [{ service: 'webshop' }, ['ops']],
    [{ service: 'web' }, ['web']],
    [{ service: 'web', team: 'front' }, ['ops']],
  ];

  test('sends each alert where Alertmanager would, and routes/test says so beforehand', async () => {
    const team = await system.addTeam('audit', 'api', 'db', 'web');
    await team.addRoute(TREE);
    for (const [labels, channels] of CASES)
      expect([labels, (await team.api.post('/routes/test', { labels })).channels.sort()]).toEqual([
        labels,
        channels,
      ]);
    expect([team.allNews(), await team.api.alerts()]).toEqual([{}, []]);

    await team.sendLabelled(...CASES.map(([labels], n) => ({ labels: { alertname: `${n}`, ...labels } })));
    const news = Object.entries(team.allNews());
    const told = CASES.map(([labels], n) => [
      labels,
      news.flatMap(([channel, all]) => all.filter((one) => one === `opened ${n}`).map(() => channel)).sort(),
    ]);
    expect(told).toEqual(CASES);
  });

  test('hands its grouping and escalation down to children that have none of their own', async () => {
    const team = await system.addTeam('db', 'lead');
    await team.addRoute({
      ...{ group_by: ['service'], group_wait: '1m', escalation: [{ after: '10m', channels: ['lead'] }] },
      routes: [
        { matchers: ['service="db"'], channels: ['db'] },
        { matchers: ['service="web"'], group_wait: '5m', escalation: [] },
      ],
    });
    await team.send(
      alert('A', { service: 'db' }),
      alert('B', { service: 'db' }),
      alert('C', { service: 'web' }),
    );
    await at('09:01:00');
    expect(team.allNews()).toEqual({ db: ['opened A, B'] });
    await at('09:05:00');
    expect(team.allNews()).toEqual({ ops: ['opened C'] });
    await at('10:00:00');
    expect(team.allNews()).toEqual({ lead: ['unanswered A, B'] });
  });
});

test('top-level routes all apply, and the fallback gets only what no route or rule sent anywhere', async () => {
  const team = await system.addTeam('db', 'rule', 'rest');
  await team.addRoute({ name: 'Rest', fallback: true, channels: ['rest'] });
  await team.addRoute({ name: 'Databases', matchers: ['service="db"'], channels: ['db'] });
  await team.addRoute({ name: 'Critical', match: { severity: 'critical' } });
  await team.post('/rules', {
    kind: 'event',
    name: 'Ruled',
    event_type: 'e',
    threshold: 1,
    window: '5m',
    channels: ['rule'],
  });
  await team.post('/silences', { matchers: ['service="noisy"'], duration: '1h' });
  await team.send(
    alert('Both', { service: 'db', severity: 'critical' }),
    alert('Stray'),
    alert('Silenced', { service: 'noisy' }),
  );
  await team.post('/events', { event_type: 'e' });
  expect(team.allNews()).toEqual({
    ...{ db: ['opened Both'], ops: ['opened Both'] },
    ...{ rule: [expect.stringContaining('Ruled')], rest: ['opened Stray'] },
  });
  expect((await team.post('/routes/test', { labels: { service: 'mail' } })).channels).toEqual(['rest']);
});

test.each([
  ['active_hours', { days: ['monday'], start: '19:00', end: '23:00', time_zone: 'Asia/Tokyo' }],
  ['muted_hours', { start: '14:00', end: '10:00' }],
])('a route with %s sends only from 10:00 to 14:00, and then what is still active', async (field, hours) => {
  const team = await system.addTeam();
  await team.addRoute({ [field]: [hours] });
  const test = async (time) =>
    (await team.post('/routes/test', { labels: { service: 'db' }, at: time })).channels;
  expect([await test(undefined), await test(fromNow(HOUR)), await test(fromNow(5 * HOUR))]).toEqual([
    [],
    ['ops'],
    [],
  ]);

  await team.send(alert('Lasting'), alert('Brief'));
  await team.send(resolved('Brief'));
  await at('09:59:59');
  expect(team.news()).toEqual([]);
  await at('10:00:00');
  expect(team.news()).toEqual(['opened Lasting']);
  await at('14:00:00');
  await team.send(alert('Late'));
  expect(team.news()).toEqual([]);
});

test('what could not work is refused with its place and the remedy, and nothing is saved', async () => {
  const team = await system.addTeam();
  const route = (fields) => ['/routes', { name: 'Bad', channels: ['ops'], ...fields }];
  const refusals = [
    ...['api-.*', 'api-*', '!prod', 'web, api'].map((service) => [
      ...route({ match: { service } }),
      /match\.service.*matchers/,
    ]),
    [
      ...route({ routes: [{ match: { metadata: { env: ['eu', 'us-*'] } } }] }),
      /routes\W+0\W+match\.metadata\.env.*matchers/,
    ],
    ['/silences', { match: { service: 'api-.*' }, duration: '1h' }, /match\.service.*matchers/],
    ['/inhibitions', { name: 'Bad', source: { service: '!prod' }, target: {} }, /source\.service.*matchers/],
    [...route({ matchers: ['env="prod"', 'service'] }), /matchers\W+1.*service=/],
    [...route({ routes: [{ matchers: ['service=~"api-("'] }] }), /routes\W+0\W+matchers\W+0/],
    ['/silences', { matchers: ['service=~"*api"'], duration: '1h' }, /matchers\W+0/],
    [...route({ channels: ['opps'] }), /channels.*opps/],
    [
      ...route({ routes: [{ escalation: [{ after: '5m', channels: ['nobody'] }] }] }),
      /routes\W+0\W+escalation.*nobody/,
    ],
    ['/rules', { kind: 'log', name: 'Bad', query: '*', channels: ['nobody'] }, /channels.*nobody/],
    ['/channels', { name: 'bad', ...team.hooks.ops.config, fallback: 'nobody' }, /fallback.*nobody/],
  ];
  for (const [path, body, cause] of refusals) {
    const answer = await team.api.request('POST', path, body);
    expect([body, answer.status, JSON.stringify(answer.body)]).toEqual([
      body,
      400,
      expect.stringMatching(cause),
    ]);
  }
  for (const [list, total] of Object.entries({
    routes: 0,
    silences: 0,
    inhibitions: 0,
    rules: 0,
    channels: 1,
  }))
    expect((await team.get(`/${list}`))[list]).toHaveLength(total);
});

test('an inhibition with matchers compares labels as Alertmanager does, a missing one as an empty one', async () => {
  const team = await system.addTeam();
  await team.addRoute();
  await team.post('/inhibitions', {
    name: 'Worse',
    source_matchers: ['severity="critical"'],
    target_matchers: ['severity=~"warning|critical"'],
    equal: ['cluster'],
  });
  const critical = (title, labels) => alert(title, { severity: 'critical', labels });
  await team.send(critical('Source'), critical('Its peer'), critical('Source in eu', { cluster: 'eu' }));
  await team.send(
    alert('Nowhere'),
    alert('In eu', { labels: { cluster: 'eu' } }),
    alert('In us', { labels: { cluster: 'us' } }),
  );
  await after(HOUR);
  expect(team.news()).toEqual(['opened In us', 'opened Its peer', 'opened Source', 'opened Source in eu']);

  await team.send(resolved('Source'));
  expect(team.news()).toEqual(['resolved Source']);
  await team.send(resolved('Its peer'));
  expect(team.news()).toEqual(['opened Nowhere', 'resolved Its peer']);
});
