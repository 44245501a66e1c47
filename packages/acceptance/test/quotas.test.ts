import { QUOTAS, SECOND } from '@tocsin/contracts';
import { closeIn, Timeline } from '@tocsin/testkit';

const own = closeIn(afterAll);
let tocsin, api;
beforeAll(async () => {
  tocsin = own(await Timeline.start());
  ({ api } = tocsin);
  // Filling the real quotas through the API takes minutes.
  for (const kind of Object.keys(QUOTAS)) jest.replaceProperty(QUOTAS, kind, 2);
});

const BODIES = {
  rules: (name) => ({ kind: 'log', name, query: 'x', enabled: false }),
  features: (name) => ({ name }),
  channels: (name) => ({ name, ...tocsin.webhook.config }),
  routes: (name) => ({ name, channels: ['hook'] }),
  silences: (name) => ({ name, match: { alert_type: 'x' }, duration: '1s' }),
  inhibitions: (name) => ({ name, source: { alert_type: 'x' }, target: { alert_type: 'y' } }),
  playbooks: (name) => ({ name, types: {} }),
  api_keys: (name) => ({ name, role: 'read' }),
};

test.each(Object.keys(QUOTAS))('the last place for %s goes to one of several at once', async (kind) => {
  const path = `/${kind.replace('api_', '')}?tenant_id=${kind}`;
  if (kind === 'routes') await api.post('/channels?tenant_id=routes', BODIES.channels('hook'));
  await api.post(path, BODIES[kind]('first'));
  const answers = await Promise.all(
    ['a', 'b', 'c', 'd'].map((name) => api.request('POST', path, BODIES[kind](name))),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual([201, 409, 409, 409]);
  expect(answers.find(({ status }) => status === 409).body.detail).toContain('at most 2 ');
});

test('a quota holds for a list of changes as a whole', async () => {
  const first = await api.post('/features?tenant_id=applied', { name: 'first' });
  const create = (name) => ({ operation: 'createFeature', body: { name } });
  const apply = (changes) => api.post('/config/rules', { tenant_id: 'applied', changes });
  const refused = await apply([create('a'), create('b')]);
  expect([refused.applied, refused.results.flatMap(({ errors }) => errors)]).toEqual([
    false,
    [{ field: '', cause: expect.stringContaining('at most 2 features') }],
  ]);
  expect(
    (await apply([create('a'), create('b'), { operation: 'deleteFeature', id: first.id }])).applied,
  ).toBe(true);
});

test('a quota leaves out silences that have ended', async () => {
  const path = '/silences?tenant_id=ended';
  for (const name of ['a', 'b']) await api.post(path, BODIES.silences(name));
  await tocsin.after(SECOND);
  for (const name of ['c', 'd']) await api.post(path, BODIES.silences(name));
  expect((await api.get(path)).total).toBe(4);
});
