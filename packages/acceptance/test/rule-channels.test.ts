import { closeIn, startWebhookReceiver, Timeline } from '@tocsin/testkit';

const own = closeIn(afterAll);
let tocsin;

beforeAll(async () => {
  tocsin = own(await Timeline.start());
});

const ruleFor = (event_type, ...channels) => ({
  ...{ kind: 'event', name: `Rule for ${event_type}`, event_type, channels },
  ...{ threshold: 1, window: '5m', auto_resolve: true },
});
const request = (method, path, body, tenant = 'acme') =>
  tocsin.api.request(method, `${path}?tenant_id=${tenant}`, body);
const rename = (channel, name) => tocsin.call('PUT', `/channels/${channel.id}`, { ...channel, name });

async function createChannel(name, tenant) {
  const receiver = own(await startWebhookReceiver(tocsin.clock));
  const { url, secret } = receiver;
  const { body: channel } = await request(
    'POST',
    '/channels',
    { name, type: 'webhook', url, secret },
    tenant,
  );
  return { channel, receiver };
}

test('a rule follows its renamed channel, even when another takes the old name', async () => {
  const { channel, receiver } = await createChannel('ops');
  const rule = await tocsin.post('/rules', { ...ruleFor('ping', 'ops'), scope: 'user' });
  await tocsin.post('/events', { event_type: 'ping', subjects: { user: 'before' } });
  await rename(channel, 'team');
  const namesake = await createChannel('ops');
  await tocsin.post('/events', { event_type: 'ping', subjects: { user: 'after' } });
  await tocsin.at('09:06:00');

  expect(receiver.accepted.map(({ type, data }) => `${type} ${data.subject}`).sort()).toEqual([
    ...['alert.opened after', 'alert.opened before'],
    ...['alert.resolved after', 'alert.resolved before'],
  ]);
  expect(namesake.receiver.accepted).toEqual([]);
  expect((await tocsin.get('/alerts?subject=after')).alerts).toMatchObject([{ channels: ['team'] }]);
  expect(await tocsin.get(`/rules/${rule.id}`)).toEqual({ ...rule, channels: ['team'] });
  expect((await tocsin.get('/rules')).rules).toEqual([{ ...rule, channels: ['team'] }]);

  expect((await request('DELETE', `/channels/${namesake.channel.id}`)).status).toBe(204);
  expect(await request('DELETE', `/channels/${channel.id}`)).toMatchObject({
    status: 409,
    body: { detail: expect.stringContaining('Rule for ping') },
  });
  await tocsin.call('DELETE', `/rules/${rule.id}`);
  expect((await request('DELETE', `/channels/${channel.id}`)).status).toBe(204);
});

test("a name that no channel of the rule's tenant has is refused, with its place", async () => {
  await rename((await createChannel('old')).channel, 'new');
  await createChannel('theirs', 'other');
  await createChannel('operators', '_operator');
  expect(await request('POST', '/rules', ruleFor('a', 'hook', 'theirs', 'old'))).toMatchObject({
    status: 400,
    body: {
      errors: [
        {
          field: 'channels.1',
          cause: 'there is no channel named "theirs"; create it first, or name another',
        },
        { field: 'channels.2', cause: 'there is no channel named "old"; it is now called "new"' },
      ],
    },
  });
  expect((await tocsin.get('/rules?search=for a')).total).toBe(0);

  const global = (name) => tocsin.api.request('POST', '/rules', { ...ruleFor('b', name), scope: 'global' });
  expect([(await global('hook')).status, (await global('operators')).status]).toEqual([400, 201]);
});
