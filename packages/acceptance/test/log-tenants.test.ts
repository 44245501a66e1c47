import { START_ORDER, startServices } from '@tocsin/cli';
import { openHost } from '@tocsin/runtime';
import { Api, closeIn, connectPublisher, eventually, freshBrokers, freshSettings } from '@tocsin/testkit';

const own = closeIn(afterAll);
let api, publisher;

beforeAll(async () => {
  const settings = { ...(await freshSettings()), ...(await freshBrokers()), TOCSIN_LOG_LEVEL: 'silent' };
  await startServices(START_ORDER, openHost(settings, own), own);
  api = Api.of(settings);
  await api.untilHealthy();
  publisher = own(await connectPublisher(settings.RABBITMQ_URL));
});

const watch = (tenant_id, query) =>
  api.post('/rules', { tenant_id, kind: 'log', name: query, query, interval: '1s' });

async function countMatches(tenant, query) {
  const alerts = (await api.alerts(`tenant_id=${tenant}`)).filter(({ rule_name }) => rule_name === query);
  return alerts.reduce((sum, { log_count }) => sum + log_count, 0);
}

test("a log entry's tenant_id is an ordinary field wherever something else names the tenant", async () => {
  await Promise.all([watch('acme', 'boom'), watch('acme', 'tenant_id:rival'), watch('rival', 'boom')]);
  const entries = ['rival', { id: 7 }, '', undefined].map((tenant_id) => ({ message: 'boom', tenant_id }));
  const shipper = await api.withKey('acme', 'ingest');
  expect(await shipper.post('/logs', entries)).toMatchObject({ accepted: 4 });
  expect(await api.post('/logs?tenant_id=acme', entries)).toMatchObject({ accepted: 4 });
  expect((await shipper.request('POST', '/logs?tenant_id=rival', entries)).status).toBe(403);
  await publisher.publish('log.app', entries, { headers: { tenant_id: 'acme' } });
  await publisher.publish('@acme/log.app', entries, { headers: { tenant_id: 'rival' } });
  await publisher.publish('log.app', entries[0]);

  await eventually(async () => {
    expect(await countMatches('acme', 'boom')).toBe(16);
    expect(await countMatches('acme', 'tenant_id:rival')).toBe(4);
    expect(await countMatches('rival', 'boom')).toBe(1);
  });
});

test('an entry with an id counts once, whether it names its tenant or its key does', async () => {
  const entry = { id: 'r1', tenant_id: 'same' };
  expect(await api.post('/logs', entry)).toMatchObject({ accepted: 1 });
  expect(await (await api.withKey('same', 'ingest')).post('/logs', entry)).toMatchObject({ duplicates: 1 });
});

test("what comes under another message's id is set aside as its sender's, and counts once replayed", async () => {
  await watch('shop', 'boom');
  for (const message of ['boom 1', 'boom 1', 'boom 2'])
    await publisher.publish('@shop/log.app', { message, tenant_id: 'customer' }, { messageId: 'm' });
  await eventually(async () => expect(await countMatches('shop', 'boom')).toBe(1));
  await eventually(async () => expect((await api.get('/set-aside')).total).toBe(1));

  const [item] = (await api.get('/set-aside')).items;
  expect(item).toMatchObject({
    tenant_id: 'shop',
    body: expect.stringContaining('boom 2'),
    reason: 'message_id: was already used for another message',
  });
  expect(await api.post(`/set-aside/${item.id}/replay`)).toMatchObject({ replayed: true });
  await eventually(async () => expect(await countMatches('shop', 'boom')).toBe(2));
});
